package langfile_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/testkit/faulttest"
	"github.com/valueof-lang/valueof/interp"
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
		{head + "if $a:Expression", 3, "both ways: if if 1 then 1 else 1"},
		{head + "end $a:Expression", 3, "clashes with cond-exp"},
		{head + "$a:Expression plus $b:Expression", 3, "left-recursive"},
		{head + "own $( )* end", 3, "can match nothing"},
		{head + "own $( $a:Expression )*", 3, "cannot be told"},
		{head + "own $a:Thing", 3, "needs a category"},
		{head + "own $a:Expression , $a:Expression", 3, "declared twice"},
		{head + "own $a:Expression\n#means 1", 3, "$a is unused"},
		{head + "own $a:Expression\n#means +($a,\n  $b)", 5, "unknown hole $b"},
		{head + "own( $( $a:Expression ),* )\n#means $a", 4, "must be inside"},
		{head + "own $a:Expression\n#means list($( $a )*)", 4, "no hole that is repeated"},
		{head + "own $a:Expression\n#means if $a then 1", 4, "does not parse"},
		{head + "$a:Expression $b:Expression\n#precedence left 1", 3, "a word or sign must follow"},
		{head + "$a:Expression ~ $b:Expression\n#precedence up 1", 4, "left, right or none"},
		{head + "$a:Expression ~ $b:Expression\n#precedence left 1\n#form b\n#syntax $a:Expression & $b:Expression\n#precedence right 1", 7, "#precedence left 1"},
		{head + "own $s:String\n#means $s", 4, "#use strings"},
		{head + "own $a:Expression\n#means list($a, \"text\")", 4, "#use strings"},
		{head + "own $a:Expression $( else $b:Expression )?", 3, "cannot be told"},
		{head + "$s:S !\n#form s S\n#syntax $e:Expression ;", 3, "through own-exp, s"},
		{head + "own $s:S\n#form s S\n#syntax < $s:S >", 5, "no S ever ends"},
		{"#lang eopl\n#comment -", 2, "cannot start a comment"},
		{"#lang eopl\n#program Stmt", 2, "its values are Expression"},
		{"#lang letrec\n#use new-object-exp", 2, "a form of classes"},
		{"#lang letrec\n#use mul-exp", 2, `"mult-exp"`},
		{"#lang plai\n#form own\n#syntax own $a:Expression", 3, "in braces"},
		{"#lang eopl\n#remove asign-exp", 2, `"assign-exp"`},
		{"#lang ./own.lang", 1, "cycle"},
	} {
		path := languageFile(t, c.text)
		fault := faulttest.First(t, "1", path)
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
	if fault := faulttest.First(t, strings.Repeat("twice ", 80)+"1", path); fault.Kind != source.Limit {
		t.Errorf("got %v", fault)
	}
}

func TestFollowingTheFixOfAClashMendsIt(t *testing.T) {
	infix := func(sign string) string {
		return "#form op" + sign + "\n#syntax $a:Expression " + sign + " $b:Expression\n#precedence left 6\n#means +($a, $b)\n"
	}
	for _, c := range []struct{ base, forms, program string }{
		{"eopl", "#form sum\n#syntax ( $a:Expression + $b:Expression )\n#means +($a, $b)\n", "(proc (x) (x + 1) 2)"},
		{"eopl", infix("+") + infix("*") + infix("<"), "1 + 1 * 1 < 0"},
		{"eopl", "#form group\n#syntax ( $a:Expression )\n#means $a\n", "((3))"},
		{"eopl", "#form when\n#syntax if $a:Expression then $b:Expression\n#means if $a then $b else 0\n", "if true then 3"},
		{"letrec", infix("-") + "#form negative\n#syntax - $a:Expression\n#precedence right 8\n#means -(0, $a)\n#use plus-exp\n", "4 - - 1"},
		{"eopl", "#form call\n#syntax $f:Identifier ( $a:Expression )\n#means ($f $a)\n", "let f = proc (x) x in f(3)"},
		{"plai", "#form and\n#syntax {and $a:Expression $b:Expression}\n#means {if $a $b false}\n", "{if {and true true} 3 0}"},
	} {
		text := "#lang " + c.base + "\n" + c.forms
		shown := faulttest.First(t, c.program, languageFile(t, text)).Render(source.English, false)
		_, removal, found := strings.Cut(shown, "add the line ")
		if !found {
			t.Errorf("no fix in\n%s", shown)
		} else if got := valueOf(c.program, languageFile(t, text+removal)); got != "3" {
			t.Errorf("%s\ngives %s after\n%s", c.program, got, shown)
		}
	}
}

func valueOf(text, language string) string {
	program, err := grammar.ParseString("program", text, grammar.Options{Language: language})
	if err != nil {
		return err.Error()
	}
	result, err := interp.Run(context.Background(), program, interp.Options{})
	if err != nil {
		return err.Error()
	}
	return result.Value
}

func TestWhatAFileCanDo(t *testing.T) {
	const alike = "#lang eopl\n#form a\n#syntax ( $a:Expression ~ $b:Expression )\n#means -($a, $b)\n#form b\n#syntax ( $a:Expression & $b:Expression )\n#means *($a, $b)"
	const sums = "#lang letrec\n#form sum\n#syntax $a:Expression + $b:Expression\n#precedence left 6\n#means -($a, -(0, $b))"
	for _, c := range []struct{ name, file, program, want string }{
		{"forms that start alike", alike, "((proc (x) x 7) ~ (2 & 3))", "1"},
		{"alike and deep", alike, strings.Repeat("(", 3000) + "1" + strings.Repeat(" & 1)", 3000), "1"},
		{"a chain", sums, "0" + strings.Repeat(" + 1", 5000), "5000"},
		{"a chain nests", sums, "0" + strings.Repeat(" + 1", 20_000), "error[limit]"},
		{"endless self-use", "#lang eopl\n#form loop-exp\n#syntax again $a:Expression\n#means again $a", "again 1", "expansion of loop-exp does not end"},
		{"an unused hole", "#lang eopl\n#form num Type\n#syntax num\n#form the\n#syntax the $_t:Type $e:Expression\n#means $e", "the num 4", "4"},
		{"one operator removed", "#lang rcfwbael\n#remove and", "{with {{and 2}} {+ and 1}}", "3"},
		{"borrowed forms", "#lang letrec\n#use mult-exp raise try", "try *(2, raise 3) catch (x) *(x, x)", "9"},
		{"comments", "#lang eopl\n#comment #", "#uno\n+(1, # dos\n2)", "3"},
		{"definitions", "#lang letrec\n#define even(n) = if zero?(n) then 1\n  else (odd -(n, 1))\n#define odd(n) = if zero?(n) then 0 else (even -(n, 1))", "(odd 7)", "1"},
		{"typed definitions", "#lang typed\n#define f(n) = if zero?(n) then 0 else (f -(n, 1))", "(f true)", "error[type]"},
		{"recursion in fwae", "#lang fwae\n#define {sum n} {if0 n 0 {+ n {sum {- n 1}}}}", "{sum 4}", "10"},
		{"lazy definitions", "#lang rcfwbael\n#define {first a b} a", "{first 1 {/ 1 0}}", "1"},
		{"the base wins in a meaning", "#lang eopl\n#remove if-exp\n#form if\n#syntax if $a:Expression then $b:Expression else $c:Expression\n#means if zero?($a) then $b else $c\n" +
			"#form unless\n#syntax unless $a:Expression\n#means if $a then 0 else 1", "unless false", "1"},
		{"version 1: a form's word as a name in its meaning", "#lang eopl\n#form f\n#syntax from $a:Expression upto $b:Expression\n#means let upto = $b in -(upto, $a)", "from 1 upto 5", "4"},
		{"version 1: an earlier form in place of a removed one", "#lang eopl\n#remove minus-exp\n#form m\n#syntax minus( $a:Expression )\n#means sub1($a)\n" +
			"#form twice\n#syntax twice $a:Expression\n#means minus(minus($a))", "twice 5", "3"},
	} {
		if got := valueOf(c.program, languageFile(t, c.file)); got != c.want && (len(c.want) < 9 || !strings.Contains(got, c.want)) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
