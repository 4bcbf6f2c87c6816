package sllgen_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

const lexicon = `(define lex '((blank (whitespace) skip) (note ("%" (arbno (not #\newline))) skip)
  (id (letter (arbno (or letter digit))) symbol) (num (digit (arbno digit)) number) (num ("-" digit (arbno digit)) number)
  (text ("\"" (arbno (not #\")) "\"") string)))
`

// language returns options that read files from memory. The first is main.rkt.
func language(name string, files ...string) grammar.Options {
	return grammar.Options{Language: name, ReadFile: func(path string) (*source.File, error) {
		return source.Decode(path, []byte(files[slices.Index([]string{"main.rkt", "other.rkt"}, path)]))
	}}
}

func treeOf(text string, options grammar.Options) string {
	program, err := grammar.ParseString("program", text, options)
	var tree strings.Builder
	if err == nil {
		err = program.Dump(&tree, grammar.DumpOptions{Format: "sexp"})
	}
	if err != nil {
		return err.Error()
	}
	return strings.TrimSpace(tree.String())
}

func TestTrees(t *testing.T) {
	const lists = lexicon + `(define g '((p ((arbno id "(" (separated-list id ":" num ",") ")")) calls)))`
	const two = lexicon + `(define a '((p (num) first))) (define b '((p (text) second))) (sllgen:make-string-parser lex b)`
	for _, c := range []struct {
		options    grammar.Options
		text, want string
	}{
		{language("main.rkt", lists), "f(a:1,b:007) g()", "(calls (f g) ((a b) ()) ((1 7) ()))"},
		{language("main.rkt", lists), "% nothing", "(calls () () ())"},
		{language("main.rkt", lists), "f() ¿", `program:1:5: error[syntax]: expected the end of the program, but found "¿"`},
		{language("main.rkt", two), `"a\b"`, `(second "\"a\\b\"")`},
		{language("main.rkt:a", two), "-3", "(first -3)"},
		{language("main.rkt", `#lang eopl`+"\n"+`(require "other.rkt") #\( #;(x) #| ( |#`, lists), "f()", "(calls (f) (()) (()))"},
	} {
		if got := treeOf(c.text, c.options); got != c.want {
			t.Errorf("%s gives %s, want %s", c.text, got, c.want)
		}
	}
}

func faultsOf(productions string) string {
	var shown strings.Builder
	for _, fault := range language("main.rkt", lexicon+"(sllgen:make-string-parser lex '(\n"+productions+"))").CheckLanguage() {
		shown.WriteString(fault.Render(source.English, false))
	}
	return shown.String()
}

func TestEveryFaultIsShownAtItsPlace(t *testing.T) {
	for productions, wanted := range map[string][]string{
		`(e (nun) a) (e ("x" (or id num)) b) (e ("y") a) ((e ("z") c))`:       {":5:5:", `did you mean "num"`, "only a lexical rule", "already a variant named a", "brackets too many"},
		`(p ("go" e) s) (e (id) v) (e ("(" e "+" e ")") a) (e ("(" e ")") b)`: {`a and b can both start with "("`, "go • (", `(b-rest ("+" e ")") a)`},
		`(e (num) n) (e (e "+" e) plus)`:                                      {"left-recursive", `(e ("(" e "+" e ")") plus)`},
		`(p ("let" (arbno id "=" e) e) l) (e (id) v)`:                         {"in l, <id> can start one more round", "let • x"},
		`(p (o "a") s) (o () none) (o ("a") some)`:                            {"o can be empty"},
		`(p ((arbno o) ".") s) (o () none)`:                                   {"can match nothing"},
		`(p (id) s) (q (num) t)`:                                              {"warning[syntax]: no program can hold the category q"},
		`(p ("(" p ")") s)`:                                                   {"warning[syntax]: no p ever ends"},
		`(p (id) p)`:                                                          {"names a category"},
		strings.Repeat("(", 5000):                                             {"error[limit]"},
	} {
		shown := faultsOf(productions)
		for _, want := range wanted {
			if !strings.Contains(shown, want) {
				t.Errorf("%.80s should say %s:\n%s", productions, want, shown)
			}
		}
	}
}

func TestFactoringMendsAConflict(t *testing.T) {
	_, fix, _ := strings.Cut(faultsOf(`(e (id) v) (e ("(" e "+" e ")") a) (e ("(" e ")") b)`), "in their place: ")
	if shown := faultsOf("(e (id) v) " + fix); fix == "" || shown != "" {
		t.Errorf("after %s:\n%s", fix, shown)
	}
}

func TestAGrammarOfHugeTextsIsJudged(t *testing.T) {
	var productions strings.Builder
	for i := range 200 {
		fmt.Fprintf(&productions, "(c%d (c%d c%[2]d) v%[1]d)\n", i, i+1)
	}
	if shown := faultsOf(productions.String() + "(c200 (id) last)"); shown != "" {
		t.Error(shown)
	}
}

// FuzzScanner tries any file as a grammar, and any text in it.
func FuzzScanner(f *testing.F) {
	f.Add(lexicon+`(define g '((p ((arbno id "(" (separated-list e ",") ")") o) calls) (e (num) n) (e (text) t) (o () no) (o ("!") yes)))`, `f(1, "a") % c`)
	f.Add(`(define l '((a ((or "a" (concat any #\b))) make-string) (n ("#x" digit) number))) (define g '((p (a "ab" n) v)))`, "aab#x1")
	f.Fuzz(func(t *testing.T, file, text string) {
		options := language("main.rkt", file)
		options.ReadFile = func(path string) (*source.File, error) { return source.Decode(path, []byte(file)) }
		program, err := grammar.ParseString("program", text, options)
		if err != nil {
			if _, ok := errors.AsType[*source.Error](err); !ok {
				t.Fatal(err)
			}
			return
		}
		if before, after := treeOf(text, options), treeOf(program.Format(), options); before != after {
			t.Errorf("fmt turns %s into %s", before, after)
		}
	})
}
