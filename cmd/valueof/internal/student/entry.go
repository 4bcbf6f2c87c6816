package student

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/internal/racket"
	"github.com/valueof-lang/valueof/interp"
)

// This file chooses the entry of an interpreter: the candidate that gets most sample programs right.

// A sample is a program with its value. The first of a list is the number 7.
type sample struct{ program, value string }

// isComputed reports whether the value is a number that the program does not spell.
func (s sample) isComputed() bool {
	_, err := strconv.Atoi(s.value)
	return err == nil && !strings.Contains(s.program, s.value)
}

// sevens holds programs of each usual syntax whose value is 7.
var sevens = []string{
	"7", "{+ 3 4}", "{- 9 2}", "{with {x 7} x}", "{with {{x 7}} x}", "{with* {{x 7}} x}", "{let {[x 7]} x}", "{let {x 7} x}",
	"{{fun {x} x} 7}", "{{fun {x} x} {7}}", "{{lambda {x} x} 7}", "{cond {#f 1} {else 7}}", "{openbox {newbox {- 9 2}}}", "{deref {newref {- 9 2}}}",
	"{rec {f {fun {n} n}} {f 7}}", "{rec {{f {fun {n} n}}} {f 7}}", "{rec {{f {fun {n} n}}} {f {7}}}",
	"-(9, 2)", "+(3, 4)", "let x = 7 in x", "(proc (x) x 7)", "deref(newref(-(9, 2)))",
}

// samplesFor adds programs in the student's own syntax, if there is one.
func samplesFor(ctx context.Context, own *grammar.Language) (samples []sample) {
	if own != nil {
		samples = ownSamples(ctx, own)
	}
	for _, program := range sevens {
		samples = append(samples, sample{program, "7"})
	}
	return samples
}

func ownSamples(ctx context.Context, own *grammar.Language) (samples []sample) {
	templates := own.Templates()
	if len(templates) == 0 || !templates[0].Whole {
		return nil
	}
	samples = []sample{{filled(templates[0], func() string { return "7" }), "7"}}
	for _, t := range templates {
		next := 11
		text := filled(t, func() string { next -= 2; return fmt.Sprint(max(next, 1)) })
		text = filled(templates[0], func() string { return text })
		file, _ := source.Decode("", []byte(text)) // It is valid text.
		program, err := own.Parse(file, grammar.Options{})
		if err != nil || next > 7 || len(samples) > 12 {
			continue
		}
		if result, err := interp.Run(ctx, program, interp.Options{Limits: interp.Limits{MaxSteps: 100}}); err == nil {
			samples = append(samples, sample{text, result.Value})
		}
	}
	return samples
}

func filled(t grammar.Template, expression func() string) string {
	var text strings.Builder
	for _, part := range t.Parts {
		if part.Spaced {
			text.WriteByte(' ')
		}
		if part.Hole == "Expression" {
			part.Text = expression()
		}
		text.WriteString(part.Text)
	}
	return text.String()
}

// A candidate is an entry with its reply to the program 7.
type candidate struct {
	entry string
	reply reply
	// score counts the samples that it gets right. One that is only printed counts for less.
	score int
	// computes is set if it gets a computed sample right, which a mere parser cannot do.
	computes bool
}

const returned, printed = 3, 2

func (r *Racket) chooseEntry(ctx context.Context) error {
	usual, err := r.candidates(ctx, false)
	best := bestOf(usual)
	if err == nil && best.score <= returned { // With no usual name, 7 alone shows nothing: any constructor gives it.
		var others []candidate
		others, err = r.candidates(ctx, true)
		if others = slices.DeleteFunc(others, func(c candidate) bool { return !c.computes }); bestOf(others).score > returned {
			best = bestOf(others)
		}
	}
	switch {
	case err != nil:
		return err
	case best.score > 0:
		return r.use(ctx, best.entry)
	}
	return r.noEntry(usual)
}

func bestOf(candidates []candidate) (best candidate) {
	for _, c := range candidates {
		if c.score > best.score {
			best = c
		}
	}
	return best
}

func (r *Racket) candidates(ctx context.Context, wide bool) (all []candidate, _ error) {
	r.entry = ""
	rows, err := r.request(ctx, loadLimit, fmt.Sprintf("(entries %s %s)", racket.WriteString(r.samples[0].program), map[bool]string{true: "#t", false: "#f"}[wide]))
	if err != nil {
		return nil, err
	} else if rows[0] != "value" {
		return []candidate{{reply: rows}}, nil
	}
	for row := range slices.Chunk(rows[1:], 3) {
		c := candidate{entry: row[0], reply: row[1:]}
		if c.reply.answer().Kind == answer.Value {
			if err := r.score(ctx, &c); err != nil {
				return nil, err
			}
		}
		all = append(all, c)
	}
	return all, nil
}

func (r *Racket) score(ctx context.Context, c *candidate) error {
	const limit = 200 * time.Millisecond
	if err := r.use(ctx, c.entry); err != nil {
		return err
	}
	for _, s := range r.samples {
		ran, err := r.request(ctx, limit, fmt.Sprintf("(run %s %f)", racket.WriteString(s.program), limit.Seconds()))
		if err != nil {
			return err
		}
		if ran.answer().Shown() == s.value {
			c.score += map[string]int{"value": returned, "printed": printed}[ran[0]]
			c.computes = c.computes || s.isComputed()
		} else if c.score == 0 {
			break
		}
	}
	return nil
}

func (r *Racket) noEntry(tried []candidate) error {
	name, program := r.path, r.samples[0].program
	message := source.Msg("no usual entry, such as run or interp, was found in %s", name)
	var hints []source.Message
	for _, c := range tried {
		message = source.Msg("no entry of %s answers 7 to the program %s", name, program)
		if !strings.HasPrefix(c.entry, "(car ") && len(hints) < 6 {
			hints = append(hints, source.Msg("%s gives: %s", c.entry, answer.Brief(c.reply.answer().Text)))
		}
	}
	if r.failure != "" {
		hints = append(hints, source.Msg("a definition failed: %s", answer.Brief(r.failure)))
	}
	return unreachable(message, append(hints, source.Msg("name it with --entry, such as %s", "--entry '(interp (parse $datum) (mtSub))'"))...)
}
