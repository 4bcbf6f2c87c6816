package grammar_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
)

// largeProgram repeats a procedure with a mix of the usual forms.
func largeProgram(bytes int) string {
	var text strings.Builder
	text.WriteString("letrec\n")
	for i := 0; text.Len() < bytes; i++ {
		fmt.Fprintf(&text, `  walk%d(items, total) = %% one more procedure
    if null?(items) then -(total, %[1]d)
    else let first = car(items) twice = proc (n) *(n, 2)
         in cond less?(first, 10) ==> (walk%[1]d cdr(items) +(total, (twice first)))
                 true ==> cons(first, emptylist) end
`, i)
	}
	return text.String() + "in 0\n"
}

func BenchmarkParse(b *testing.B) {
	for _, kilobytes := range []int{100, 1000, 4000} {
		b.Run(fmt.Sprint(kilobytes, "kB"), timeParsing("#lang eopl\n"+largeProgram(kilobytes*1000)))
	}
	// The program binds "first", a word of another language, so the guess must walk the tree.
	b.Run("guessed", timeParsing(largeProgram(1_000_000)))
}

func timeParsing(text string) func(*testing.B) {
	return func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		b.ReportAllocs()
		for b.Loop() {
			if _, err := grammar.ParseString("large", text, grammar.Options{}); err != nil {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkPlainUnion is the yardstick: the same structs, in the order of the
// grammar, under participle's Union and its regex lexer.
func BenchmarkPlainUnion(b *testing.B) {
	members := []eopl.Expression{
		&eopl.ConstExp{}, &eopl.VarExp{}, &eopl.IfExp{}, &eopl.DiffExp{}, &eopl.PlusExp{}, &eopl.MultExp{}, &eopl.ZeroExp{},
		&eopl.EqualExp{}, &eopl.GreaterExp{}, &eopl.LessExp{}, &eopl.NullExp{}, &eopl.BoolExp{}, &eopl.MinusExp{}, &eopl.ConsExp{},
		&eopl.CarExp{}, &eopl.CdrExp{}, &eopl.EmptylistExp{}, &eopl.CondExp{}, &eopl.MultiLetExp{}, &eopl.MultiProcExp{},
		&eopl.AppExp{}, &eopl.MultiLetrecExp{},
	}
	var tests []eopl.Test
	for _, member := range members {
		tests = append(tests, member)
	}
	parser := participle.MustBuild[eopl.Program](
		participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
			{Name: "blank", Pattern: `\s+|%[^\n]*`},
			{Name: "Number", Pattern: `-?\d+(\.\d+)?`},
			{Name: "Keyword", Pattern: `(zero|equal|greater|less|null)\?|(if|then|else|letrec|let|in|proc|cond|end|true|false|minus|cons|car|cdr|emptylist)\b`},
			{Name: "Identifier", Pattern: `\pL[\pL\d_?$-]*`},
			{Name: "Sign", Pattern: `==>|[-+*(),=]`},
		})),
		participle.Union(members...), participle.Union(tests...))
	text := largeProgram(1_000_000)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := parser.ParseString("large", text); err != nil {
			b.Fatal(err)
		}
	}
}
