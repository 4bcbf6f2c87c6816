package declare_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

func languageFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "own.lang")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBadGrammarsAreExplainedAtTheirLine(t *testing.T) {
	const head = "#lang eopl\n#form own-exp\n#syntax "
	for _, c := range []struct {
		text string
		line int
		says string
	}{
		{head + "if $a:Expression", 3, "starts like if-exp"},
		{head + "then $a:Expression", 3, "already has a place"},
		{head + "$a:Expression plus $b:Expression", 3, "left-recursive"},
		{head + "own $( )* end", 3, "can match nothing"},
		{head + "own $( $a:Expression )*", 3, "cannot be told"},
		{head + "own $a:Thing", 3, "must say what it takes"},
		{head + "own $a:Expression , $a:Expression", 3, "declared twice"},
		{head + "own $a:Expression\n#means 1", 3, "$a is unused"},
		{head + "own $a:Expression\n#means +($a,\n  $b)", 5, "unknown hole $b"},
		{head + "own( $( $a:Expression ),* )\n#means $a", 4, "must stand inside"},
		{head + "own $a:Expression\n#means list($( $a )*)", 4, "no hole that is repeated"},
		{head + "own $a:Expression\n#means if $a then 1", 4, "does not parse"},
		{head + "own $a:Expression\n#means own $a", 4, "cannot use itself"},
		{"#lang plai\n#form own\n#syntax own $a:Expression", 3, "in braces"},
		{"#lang eopl\n#remove asign-exp", 2, `"assign-exp"`},
		{"#lang ./own.lang", 1, "cycle"},
	} {
		path := languageFile(t, c.text)
		fault := firstFault(t, "1", path)
		shown := fault.Render(source.English, false)
		if fault.Kind != source.Syntax || fault.Span.File.Name() != path || fault.Span.Position().Line != c.line || !strings.Contains(shown, c.says) {
			t.Errorf("%s\nshould say %s at line %d:\n%s", c.text, c.says, c.line, shown)
		}
	}
}

func TestFormWithoutMeaningParsesButDoesNotRun(t *testing.T) {
	program, err := grammar.ParseString("program", "add1(own 1)", grammar.Options{Language: languageFile(t, "#lang eopl\n#form own-exp\n#syntax own $n:Number")})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := program.Core(); err == nil || !strings.HasPrefix(err.Error(), "program:1:6: error[syntax]: the form own-exp has no meaning yet") {
		t.Errorf("got %v", err)
	}
}

func TestFormsThatDoubleEndInALimit(t *testing.T) {
	path := languageFile(t, "#lang eopl\n#form twice-exp\n#syntax twice $a:Expression\n#means +($a, $a)")
	if fault := firstFault(t, strings.Repeat("twice ", 80)+"1", path); fault.Kind != source.Limit {
		t.Errorf("got %v", fault)
	}
}

// firstFault returns the error of parsing text or, if it parses, of checking it.
func firstFault(t *testing.T, text, language string) *source.Error {
	t.Helper()
	program, err := grammar.ParseString("program", text, grammar.Options{Language: language})
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return fault
	}
	for _, fault := range program.Check() {
		if !fault.Warning {
			return fault
		}
	}
	t.Fatalf("%s has no fault", text)
	return nil
}
