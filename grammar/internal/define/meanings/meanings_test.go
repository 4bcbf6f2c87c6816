package meanings

import (
	"testing"

	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/source"
)

func TestMeaningsComeFromShapesWordsAndNames(t *testing.T) {
	for productions, want := range map[string]string{
		`(e ("Si" e "entonces" e "sino" e "finSI") it)`:                                   "if $1 then $2 else $3",
		`(e ("unless" e "then" e "else" e) it)`:                                           "if $1 then $3 else $2",
		`(e ("declarar" "(" (separated-list id "=" e ";") ")" "{" e "}") it)`:             "let $( $1 = $2 )* in $3",
		`(e ("sea" (arbno par) "en" e) it) (par (id "=" e) a-pair)`:                       "let $( $1 )* in $2",
		`(e ("función" "(" (separated-list tipo id ",") ")" e) it) (tipo ("int") an-int)`: "proc ($( $2 ),*) $3",
		`(e ("(" e op e ")") it) (op ("~") resta)`:                                        "$2($1, $3)",
		`(e ("(" e op e ")") use) (op ("+") suma) (op ("~") it)`:                          "-",
		`(e ("(" e (arbno e) ")") it)`:                                                    "($1 $( $2 )*)",
		`(e ("zero? (" e ")") it)`:                                                        "zero?($1)",
		`(e ("mostrar" "(" e ")") it)`:                                                    "",
		`(e ("'" id "'") it)`:                                                             "",
		`(e ("[" e "]") it)`:                                                              "",
		`(e (op-hex "(" e ")") use) (op-hex ("add1") it)`:                                 "",
	} {
		file, err := source.Decode("", []byte(`(define lexical '((id (letter) symbol) (n (digit) number)))
			(define grammar '((p (e) program) (e (n) number) `+productions+`))`))
		if err != nil {
			t.Fatal(err)
		}
		g, faults := sllgen.Load(file, "", nil)
		if g == nil {
			t.Fatal(productions, faults)
		}
		if got := Infer(g)["it"]; got != want {
			t.Errorf("%s means %q, want %q", productions, got, want)
		}
	}
}
