package student

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/internal/racket"
)

const (
	// loadLimit bounds the compiling and the top level of an interpreter.
	loadLimit = 60 * time.Second
	// grace is for a program that Racket's own timer cannot stop.
	grace = 3 * time.Second
	// batch is the number of programs that a crosscheck sends at once.
	batch = 20
)

// A Racket is a file that one racket process has loaded. If a program kills that, the next starts another.
type Racket struct {
	// grammar is the language of the file's SLLGEN grammar, or nil.
	grammar *grammar.Language

	files   Files
	path    string
	entry   string
	samples []sample
	process *process
	// failure is the error of the first definition that failed.
	failure   string
	hasParser bool
}

// Load starts racket on a file. If entry is empty, the candidates are tried.
func Load(ctx context.Context, path string, files Files, entry string) (*Racket, error) {
	if _, err := files.Read(path); err != nil {
		return nil, err
	}
	r := &Racket{files: files, path: path, entry: entry}
	r.grammar, _ = grammar.Options{Language: path, ReadFile: files.open}.LookupLanguage() // It may have none.
	r.samples = samplesFor(ctx, r.grammar)
	err := r.start(ctx)
	if err == nil && entry == "" {
		err = r.chooseEntry(ctx)
	}
	if err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

func (r *Racket) start(ctx context.Context) (err error) {
	if r.process, err = startRacket(ctx); err != nil {
		return err
	}
	var beside []string
	for _, path := range r.files.parsersBeside(r.path) {
		beside = append(beside, pathLiteral(path))
	}
	loaded, err := r.process.exchange(ctx, fmt.Sprintf("(load %s (%s))", pathLiteral(r.path), strings.Join(beside, " ")), loadLimit)
	if loaded, err = r.supplyFiles(ctx, loaded, err); err != nil {
		return err
	} else if loaded[0] != "value" {
		return r.doesNotLoad(loaded.field(1))
	} else if r.failure = loaded.field(1); r.entry != "" {
		return r.use(ctx, r.entry)
	}
	return nil
}

// supplyFiles answers the driver for as long as it asks for the text of a file.
func (r *Racket) supplyFiles(ctx context.Context, last reply, err error) (reply, error) {
	for deadline := time.Now().Add(loadLimit); err == nil && last[0] == "read"; {
		var path []byte
		for _, b := range last.field(1) {
			path = append(path, byte(b))
		}
		text := "#f"
		if file, err := r.files.open(r.asGiven(string(path))); err == nil {
			text = racket.WriteString(file.Whole().Saved())
		}
		last, err = r.process.exchange(ctx, text, time.Until(deadline))
	}
	return last, err
}

// asGiven keeps the name of the main file, which standard input may have been.
func (r *Racket) asGiven(path string) string {
	if absolute, _ := filepath.Abs(r.path); absolute == path {
		return r.path
	}
	return path
}

// pathLiteral spells a path as bytes, which no locale changes.
func pathLiteral(path string) string {
	absolute, _ := filepath.Abs(path) // Without a working folder, racket finds no file.
	var literal strings.Builder
	for _, b := range []byte(absolute) {
		fmt.Fprintf(&literal, `\%03o`, b)
	}
	return `#"` + literal.String() + `"`
}

func (r *Racket) doesNotLoad(message string) error {
	var hints []source.Message
	if missing := regexp.MustCompile(`collection not found(?s:.*)collection: "([^"/]+)`).FindStringSubmatch(message); missing != nil {
		message, _, _ = strings.Cut(message, "\n  in collection directories")
		hints = append(hints, source.Msg("install it with: %s", "raco pkg install "+missing[1]))
	}
	folder, _ := filepath.Abs(filepath.Dir(r.path))
	return unreachable(source.Msg("%s does not load: %s", r.path, answer.Brief(strings.ReplaceAll(message, folder+string(filepath.Separator), ""))), hints...)
}

// request starts another process if the last one has ended.
func (r *Racket) request(ctx context.Context, limit time.Duration, request string) (reply, error) {
	if !r.process.isAlive() {
		if err := r.start(ctx); err != nil {
			return nil, err
		}
	}
	last, err := r.process.exchange(ctx, request, limit+grace)
	return r.supplyFiles(ctx, last, err)
}

func (r *Racket) use(ctx context.Context, entry string) error {
	used, err := r.request(ctx, loadLimit, fmt.Sprintf("(use %s %s)", racket.WriteString(entry), racket.WriteString(r.samples[0].program)))
	if err == nil && used[0] != "value" {
		return r.doesNotLoad(used.field(1))
	}
	r.entry, r.hasParser = entry, used.field(1) != ""
	return err
}

// Entry returns the expression that runs a program.
func (r *Racket) Entry() string { return r.entry }

// Path returns the file that holds the entry.
func (r *Racket) Path() string { return r.path }

// Ask runs the programs in turn. It sends them all at once, and again those that a lost process left.
func (r *Racket) Ask(ctx context.Context, programs []string, limit time.Duration) (answers []answer.Answer, _ error) {
	for len(answers) < len(programs) {
		var requests strings.Builder
		for _, text := range programs[len(answers):] {
			fmt.Fprintf(&requests, "(run %s %f)", racket.WriteString(text), limit.Seconds())
		}
		ran, err := r.request(ctx, limit, requests.String())
		for err == nil {
			if answers = append(answers, ran.answer()); len(answers) == len(programs) || !r.process.isAlive() {
				break
			}
			ran, err = r.process.receive(ctx, limit+grace)
		}
		if err != nil {
			return nil, err
		}
	}
	return answers, nil
}

func (r reply) answer() answer.Answer {
	if r[0] == "cut" {
		return tooLong
	}
	kind := map[string]answer.Kind{"error": answer.Error, "endless": answer.Endless}[r[0]]
	return answer.Answer{Kind: kind, Text: r.field(1), Output: r.field(2), Place: r.field(3)}
}

// parser returns a function that gives the tree of a program, or "" if the student's parser refuses it.
// It is nil if the entry has no parser that can be called alone.
func (r *Racket) parser(ctx context.Context) func(program string) string {
	if !r.hasParser {
		return nil
	}
	return func(program string) string {
		parsed, err := r.request(ctx, time.Second, "(parse "+racket.WriteString(program)+")")
		if err != nil || parsed[0] != "value" { // A process that is lost is noticed by Ask.
			return ""
		}
		return cmp.Or(parsed.field(1), "()")
	}
}

// words returns the symbols that the student's files quote. The words of their language are among those.
func (r *Racket) words(ctx context.Context) []string {
	words, err := r.request(ctx, time.Second, "(words)")
	if err != nil || words[0] != "value" {
		return nil
	}
	return words[1:]
}

// Close ends the process.
func (r *Racket) Close() { r.process.end() }
