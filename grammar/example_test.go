package grammar_test

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

func ExampleParseString() {
	program, err := grammar.ParseString("example", "-(x, 1)", grammar.Options{Language: "letrec"})
	if err != nil {
		log.Fatal(err)
	}
	difference := program.Tree().(*eopl.Program).Body.(*eopl.DiffExp)
	fmt.Println(difference.Operands[1].Span())
	// Output: example:1:6
}

func ExampleParseString_error() {
	_, err := grammar.ParseString("example", "(f 1, 2)", grammar.Options{})
	if fault, ok := errors.AsType[*source.Error](err); ok {
		fmt.Println(fault.Kind, fault.Span.Position(), fault.Hints[0].In(source.Spanish))
	}
	// Output: syntax 1:5 los argumentos de una llamada no llevan comas: escribe (f 1 2)
}

func ExampleProgram_Dump() {
	program, err := grammar.ParseString("example", "{with {{x 1}} x}", grammar.Options{})
	if err == nil {
		err = program.Dump(os.Stdout, grammar.DumpOptions{Format: "sexp", Desugar: true})
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output: (app (fun 'x (id 'x)) (num 1))
}
