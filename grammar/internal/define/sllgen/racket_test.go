package sllgen_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

// A sketch is a random grammar: for each category, the items of each production.
type sketch [][][]item

type item struct {
	atom      string // a literal in quotes, a class or a category
	repeated  []item
	separator string
}

func randomItems(random *rand.Rand, categories, depth int) (items []item) {
	literals := []string{`"("`, `")"`, `"if"`, `"-"`, `"="`, `"=>"`, `","`, `"end"`, `"x1"`}
	for range random.IntN(4) + depth {
		switch roll := random.IntN(12); {
		case roll < 6:
			items = append(items, item{atom: literals[random.IntN(len(literals))]})
		case roll < 8:
			items = append(items, item{atom: []string{"id", "num", "text"}[random.IntN(3)]})
		case roll < 10 || depth == 2:
			items = append(items, item{atom: fmt.Sprint("c", random.IntN(categories))})
		default:
			items = append(items, item{repeated: randomItems(random, categories, depth+1), separator: []string{"", `","`, `";"`}[random.IntN(3)]})
		}
	}
	return items
}

func spell(items []item) string {
	var words []string
	for _, i := range items {
		switch {
		case i.repeated == nil:
			words = append(words, i.atom)
		case i.separator == "":
			words = append(words, "(arbno "+spell(i.repeated)+")")
		default:
			words = append(words, "(separated-list "+spell(i.repeated)+" "+i.separator+")")
		}
	}
	return strings.Join(words, " ")
}

func (s sketch) String() string {
	var productions strings.Builder
	for c, alternatives := range s {
		for a, items := range alternatives {
			fmt.Fprintf(&productions, "(c%d (%s) v%[1]d-%[3]d) ", c, spell(items), a)
		}
	}
	return "'(" + productions.String() + ")"
}

func (s sketch) derive(random *rand.Rand, items []item, depth int) (tokens []string) {
	for _, i := range items {
		switch category, err := strconv.Atoi(strings.TrimPrefix(i.atom, "c")); {
		case depth > 5:
		case i.repeated != nil:
			for round := range random.IntN(3) {
				if round > 0 {
					tokens = append(tokens, strings.Trim(i.separator, `"`))
				}
				tokens = append(tokens, s.derive(random, i.repeated, depth+1)...)
			}
		case err == nil:
			tokens = append(tokens, s.derive(random, s[category][random.IntN(len(s[category]))], depth+1)...)
		case i.atom[0] == '"':
			tokens = append(tokens, strings.Trim(i.atom, `"`))
		default:
			tokens = append(tokens, map[string][]string{"id": {"ñu", "ifs"}, "num": {"07", "-2"}, "text": {`"a b"`, `"\"`}}[i.atom][random.IntN(2)])
		}
	}
	return tokens
}

// text returns a program, at times with a token lost or with no blanks between tokens.
func (s sketch) text(random *rand.Rand) string {
	tokens := s.derive(random, []item{{atom: "c0"}}, 0)
	if len(tokens) > 0 && random.IntN(4) == 0 {
		tokens[random.IntN(len(tokens))] = ""
	}
	return strings.Join(tokens, []string{" ", " ", " % c\n", ""}[random.IntN(4)])
}

// judgeInRacket reads a grammar and its texts from each line, and writes a line for each.
const judgeInRacket = `#lang racket/base
(define namespace (make-base-namespace))
(eval '(require (only-in eopl sllgen:make-string-parser)) namespace)
(define lex (caddr (read)))
(for ([job (in-port read)])
  (define productions (cadr (car job)))
  (for ([production productions])
    (eval (list 'define (caddr production) (list 'lambda 'fields (list 'cons (list 'quote (caddr production)) 'fields))) namespace))
  (define parse (with-handlers ([exn:fail? (lambda (e) #f)]) (eval (list 'sllgen:make-string-parser lex (car job)) namespace)))
  (for ([text (cdr job)])
    (writeln (if parse (with-handlers ([exn:fail? (lambda (e) 'error)]) (parse text)) 'refused))))
`

func TestVerdictsAndTreesAreThoseOfSLLGEN(t *testing.T) {
	racket, random := needs.Program(t, "racket"), rand.New(rand.NewPCG(13, 1))
	type trial struct{ grammar, text, ours string }
	var trials []trial
	jobs, outcomes := lexicon, map[string]int{}
	for range 400 {
		s := make(sketch, 1+random.IntN(3))
		for c := range s {
			for range 1 + random.IntN(2) {
				s[c] = append(s[c], randomItems(random, len(s), 0))
			}
		}
		options := language("main.rkt", lexicon+"(sllgen:make-string-parser lex "+s.String()+")")
		faults := options.CheckLanguage()
		if slices.ContainsFunc(faults, func(f *source.Error) bool { return strings.Contains(f.Error(), "can match nothing") }) {
			continue // SLLGEN may take it, and then loop.
		}
		jobs += "(" + s.String()
		for range 6 {
			text := s.text(random)
			ours := treeOf(text, options)
			file, _ := source.Decode("", []byte(text))
			switch tokens, _ := grammar.Tokens(file, options); {
			case slices.ContainsFunc(tokens, func(token grammar.Token) bool { return token.Class == "invalid" }):
				continue // SLLGEN drops the rest of the text.
			case strings.HasPrefix(ours, "main.rkt:"):
				ours = "refused"
			case strings.HasPrefix(ours, "program:"):
				ours = "error"
			}
			outcomes[ours[:1]]++
			trials, jobs = append(trials, trial{s.String(), text, ours}), jobs+" "+strconv.Quote(text)
		}
		jobs += ")\n"
	}
	if min(outcomes["r"], outcomes["e"], outcomes["("]) < 100 {
		t.Errorf("too few of some outcome: %v", outcomes)
	}
	script := filepath.Join(t.TempDir(), "judge.rkt")
	if err := os.WriteFile(script, []byte(judgeInRacket), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), racket, script)
	command.Stdin, command.Stderr = strings.NewReader(jobs), os.Stderr
	output, err := command.Output()
	theirs := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(theirs) != len(trials) {
		t.Fatalf("%d answers to %d trials: %v", len(theirs), len(trials), err)
	}
	for i, trial := range trials {
		if theirs[i] != trial.ours {
			t.Errorf("%s on %q:\nours   %s\nSLLGEN %s", trial.grammar, trial.text, trial.ours, theirs[i])
		}
	}
}
