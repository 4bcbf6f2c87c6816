package grammar_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

func addFiles(f *testing.F, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob("../testdata/" + pattern) // The patterns are well formed.
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(string(text))
		}
	}
}

func demandDiagnostic(t *testing.T, err error) {
	fault, ok := errors.AsType[*source.Error](err)
	if !ok {
		t.Fatalf("%v is no diagnostic", err)
	}
	if shown := fault.Render(source.Spanish, false); fault.Kind != source.Usage && fault.Span.File == nil {
		t.Fatalf("no position: %s", shown)
	}
}

// fuzzParser demands a diagnostic, or a tree that every pass can take and that
// printing and laying out keep.
func fuzzParser(f *testing.F, languages ...string) {
	f.Fuzz(func(t *testing.T, text string) {
		for _, language := range languages {
			options := grammar.Options{Language: language}
			program, err := grammar.ParseString("fuzz", text, options)
			if err != nil {
				demandDiagnostic(t, err)
				continue
			}
			for _, fault := range program.Check() {
				demandDiagnostic(t, fault)
			}
			dump := func(p *grammar.Program, format string) string {
				var out strings.Builder
				if err := p.Dump(&out, grammar.DumpOptions{Format: format}); err != nil {
					t.Fatal(err)
				}
				return out.String()
			}
			for _, format := range []string{"repr", "tree", "json", "dot", "svg"} {
				dump(program, format)
			}
			for _, respelled := range []string{dump(program, "source"), program.Format()} {
				again, err := grammar.ParseString("fuzz", respelled, options)
				if err != nil || dump(again, "sexp") != dump(program, "sexp") {
					t.Fatalf("in %s, %q is another tree (%v)", language, respelled, err)
				}
			}
		}
	})
}

func FuzzEOPL(f *testing.F) {
	addFiles(f, "*/*.eopl", "*/*.flp", "*/*.letrec")
	f.Add("unpack a b = list(1 2.5) in cond {zero?(a) ⇒ f(b)} end")
	fuzzParser(f, "eopl", "letrec", "let-bool", "../testdata/languages/for.lang", "../testdata/languages/arithmetic.lang", "statements")
}

func FuzzPLAI(f *testing.F) {
	addFiles(f, "*/*.fwae", "*/*.rcfwbael")
	f.Add("'(with* ([x 1/2]) #| c |# #;{a} {cond {#t {min x 1e3}} {else empty}})")
	f.Add(`\`)
	f.Add(`|%a|`) // Without its bars, it would be a comment.
	fuzzParser(f, "plai", "fwae", "../testdata/languages/operators.lang")
}

func FuzzLanguageFile(f *testing.F) {
	addFiles(f, "languages/*.lang")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Count(text, ".lang") > 0 {
			t.Skip("it would read other files")
		}
		file, err := source.Decode("fuzz.lang", []byte(text))
		var cases []grammar.Case
		if err == nil {
			cases, err = grammar.Cases(file, grammar.Options{})
		}
		if err != nil {
			demandDiagnostic(t, err)
		}
		for _, c := range cases {
			program, err := c.Parse()
			if err == nil {
				err = errors.Join(program.Language().WriteGrammar(io.Discard, "html"), program.Dump(io.Discard, grammar.DumpOptions{Format: "source", Desugar: true}))
			}
			if err != nil {
				demandDiagnostic(t, err)
			}
		}
	})
}
