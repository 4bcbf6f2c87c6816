package advice_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/testkit/faulttest"
)

func TestMistakesGetTheirHints(t *testing.T) {
	for _, c := range []struct{ language, text, at, says string }{
		{"", "let f = proc (x) x in f(add1(3))", "1:24", "write (f add1(3))"},
		{"", "(f 1, 2)", "1:5", "write (f 1 2)"},
		{"", "let n = 3 in n * 2", "1:16", "write *(n, 2)"},
		{"", "if x = 1 then 1 else 2", "1:6", "write equal?(x, 1)"},
		{"eopl", "(- 3 1)", "1:4", "write -(3, 1)"},
		{"", "let n = 3 in n-1", "1:14", "write -(n, 1)"},
		{"", "let f = proc (n) (f n) in f", "1:19", "use letrec"},
		{"", "let a = 1 b = a in b", "1:15", "use let*"},
		{"", "minus(minus(5),9)", "1:15", "minus(-(minus(5),9))"},
		{"", "If true then 1 else 2", "1:4", `"If" in lower case`},
		{"", "if true then 1 els 2", "1:16", `"else" in place of "els"`},
		{"", "let lista = 1 in lsita", "1:18", `did you mean "lista"`},
		{"eopl", "let list = 1 in 2", "1:5", "reserved word"},
		{"", "let f(x) = x in f", "1:6", "f = proc (x)"},
		{"", "letrec f = proc (x) x in f", "1:10", "write f(x) ="},
		{"", "let f = add1 in f", "1:14", "write proc (x) add1(x)"},
		{"", "{with {map {fun {f l} {f {car l}}}} {map add1 {list 1 2}}}", "1:42", "write {fun {x} {add1 x}}"},
		{"", "{with {{a 1} {b 2}} {a + b}}", "1:24", "write {+ a b}"},
		{"", "let add1 = proc (x) +(x, 1) in (add1 2)", "1:5", "reserved word of eopl"},
		{"", "(with {{a 2}} {potencia a 2})", "1:16", `free variable "potencia"`},
		{"letrec", "(let-exp x (const-exp 5) (var-exp x))", "1:12", "the program is let x = 5 in x"},
		{"", "(add (num 3) (num 2))", "1:2", "the program is {+ 3 2}"},
		{"", "(withS (list (binding 'x (numS 1))) (opS + (list (idS 'x) (numS 2))))", "1:23", "{with {{x 1}} {+ x 2}}"},
		{"", "let r = newref(1) in set(r, 5)", "1:25", "write setref(r, 5)"},
		{"", "let r = newref(1) x = 1 in setref x = 5", "1:35", "write set x = 5"},
		{"letrec", "let f = proc (a) proc (b) a in (f 1 2)", "1:37", "write ((f 1) 2)"},
		{"", "class c extends object method initialize() (m) method m() 1 new c()", "1:45", "write send self m()"},
		{"", "class c extends object method initialize() m() method m() 1 new c()", "1:46", "write send self m()"},
		{"", "cond true => 1 else => 2 end", "1:16", "cond has no else"},
		{"", "list(1, 2 3)", "1:11", "every gap"},
		{"", "-(3, 1", "1:7", "bracket at 1:2"},
		{"eopl", `(run "-(1, 2)")`, "1:6", "only the program"},
		{"", `(run "-(1, 2)")`, "1:2", "only the program"},
		{"eopl", "(with (x 1) x)", "1:2", "--lang plai"},
		{"letrec", "-(v, 1)", "1:3", "--env ivx"},
		{"letrec", "cons(1, 2)", "1:1", "--lang eopl"},
		{"let-bool", "if 1 then 2 else 3", "1:4", "a test must be"},
		{"", "{1 + 2}", "1:4", "write {+ 1 2}"},
		{"", "{+ 1\n  {* 2 3)}", "2:9", `"{*" at 2:3`},
		{"", "{+ 1 {* 2 3}", "1:1", "never closed"},
		{"", "{with {f {fun {n} {f n}}} f}", "1:20", "use rec"},
		{"", "{rec {{a b} {b 1}} a}", "1:10", "not those after"},
		{"", "{car '(1 2)}", "1:6", "{list 1 2}"},
		{"plai", "{lambda {x} 1}", "1:2", `"fun"`},
		{"rcfwbael", "{with {x 1} x}", "1:8", "{with {{id expr} …} body}"},
		{"", "let f = proc (x) x in f 3", "1:25", "write (f 3)"},
		{"", "let f = proc (x) x in +(f(1), f(2))", "1:29", "write (f 2)"},
		{"", "let x = 0 in set x = 1; x", "1:23", "begin set x = 1; x end"},
		{"", "1 + 2 * 3 - 4", "1:3", "write -(+(1, *(2, 3)), 4)"},
		{"", "mul(1, 2)", "1:4", "write *(1, 2)"},
		{"eopl", "or(true, false)", "1:1", "--lang univalle"},
		{"", "+(1, % 2)", "1:5", "starts a comment"},
		{"", "{if true then 1 else 2}", "1:17", "write {if true 1 2}"},
		{"", "{define x 1}", "1:2", "{with"},
		{"", "if true 1 2", "1:9", `"else" is missing before "2"`},
		{"", "x = 5 in x", "1:7", `"let" is missing before "x"`},
		{"", "let x := 5 in x", "1:7", `"=" in place of ":="`},
		{"", "if true: 1 else: 2", "1:8", `"then" in place of ":"`},
		{"", "if true then 1 elif false then 2 else 3", "1:16", `"else if" in place of "elif"`},
		{"", "try raise 1 except (e) e", "1:13", `"catch" in place of "except"`},
		{"", "let x = 3 in return x", "1:21", `remove the "return"`},
		{"", "let var x = 1 in x", "1:9", `remove the "var"`},
		{"", "proc (n) -> -(n, 1)", "1:11", `remove the "->"`},
		{"", "proc (n) { n }", "1:10", "remove the brackets around n"},
		{"", "proc n, m -(n, m)", "1:6", "write proc (n, m)"},
		{"", "zero? 0)", "1:7", `"(" is missing after "zero?"`},
		{"", "-(add1(1, 2)", "1:9", `")" is missing after "1"`},
		{"", "list[1, 2]", "1:5", "write list(1, 2)"},
		{"", "let f x y = x in (f 1 2)", "1:7", "write f = proc (x, y)"},
		{"", "letrec f n = n in (f 1)", "1:12", "write f(n) ="},
		{"", "proc (f : int -> int) (f 1)", "1:15", "write (int -> int)"},
		{"", "let x = 1 in begin x = 2; x end", "1:22", "write set x = 2"},
		{"", "let a = newarray(3, 0) in a[1]", "1:28", "write arrayref(a, 1)"},
		{"", "let a = newarray(3, 0) in a[1] = 2", "1:28", "write arrayset(a, 1, 2)"},
		{"", "class a field x 1", "1:9", `"extends object" is missing`},
		{"classes", "proc (o) o.get(1)", "1:11", "write send o get(1)"},
		{"", "module m interface [x : int] body [x = 1] m.x", "1:44", "write from m take x"},
		{"plai", "{fun x {+ x 1}}", "1:6", "write {fun {x} …}"},
		{"", "{with {x = 5} x}", "1:10", `remove the "="`},
		{"", "letrec f(n) = n * (f -(n, 1)) in f", "1:17", "write *(n, (f -(n, 1)))"},
		{"", "let x = 1 in begin set x to 2; x end", "1:26", `"=" in place of "to"`},
		{"", "let r = newref(1) in begin r := 2; r end", "1:30", "write setref(r, 2)"},
		{"", "class a inherits object 1", "1:9", `"extends" in place of "inherits"`},
		{"", "if true do 1 else 2", "1:12", `"then" in place of "do"`},
		{"", "fun x -> x", "1:1", "proc (name, …) body"},
		{"", "letrec int f(n int) = n in f", "1:16", `":" is missing after "n"`},
		{"", "let rec f(n) = n in (f 1)", "1:9", `"letrec" in place of "let rec"`},
		{"", "cond true then 1 end", "1:11", `"==>" in place of "then"`},
		{"", "let p = newpair(1, 2) in p.left", "1:27", "write left(p)"},
		{"", "module m interface [a : int, b : int] body [a = 1 b = 2] 0", "1:28", `remove the ","`},
		{"", "#scpe dynamic\n1", "1:1", `"#scope"`},
	} {
		fault := faulttest.First(t, c.text, c.language)
		if shown := fault.Render(source.English, false); fault.Span.Position().String() != c.at || !strings.Contains(shown, c.says) {
			t.Errorf("%s\nshould say %s at %s:\n%s", c.text, c.says, c.at, shown)
		}
	}
}

func TestNoHintWhereNoneIsSure(t *testing.T) {
	for _, text := range []string{"let total = 1 in quotient", "1 @", "{with {apple 1} pear}"} {
		if fault := faulttest.First(t, text, ""); len(fault.Hints) > 0 {
			t.Errorf("%s gets the hints %v", text, fault.Hints)
		}
	}
}

func TestNoHintLeadsToANewFault(t *testing.T) {
	for text, misleading := range map[string]string{
		"sqrt(4)":                       "(sqrt 4)",
		"let f = proc (a, b) a in f(1)": "(f 1)",
		"proc (n : num) n":              "remove",
		"-(let x = 1 x + 2, (y) y)":     "still open",
		"let int x = 1 in x":            "proc",
		"let x = 1 in x = 2":            "set",
		"proc (a -> b) a":               "remove",
		"let x = true in !x":            "remove",
		"let a = 1 in list(a = a)":      "remove",
		"proc (n :: int) n":             "remove",
		"-((5, 3)":                      "missing",
		"add(1, 2)":                     "add1",
		"(with ((x 5)) y)":              "use --lang plai",
		"{lambda x x}":                  `"fun"`,
	} {
		if shown := faulttest.First(t, text, "eopl").Render(source.English, false); strings.Contains(strings.SplitN(shown, "^", 2)[1], misleading) {
			t.Errorf("%s\nshould not say %s:\n%s", text, misleading, shown)
		}
	}
}

func TestAShapeIsTranslated(t *testing.T) {
	if shown := faulttest.First(t, "let x = 1", "letrec").Render(source.Spanish, false); !strings.Contains(shown, "let nombre = expr in cuerpo") {
		t.Error(shown)
	}
}

// sound holds programs with blanks around every token.
var sound = []string{
	"letrec f ( n ) = if zero? ( n ) then 1 else * ( n , ( f - ( n , 1 ) ) ) in ( f 3 )",
	"let x = 1 in begin set x = 2 ; try raise x catch ( e ) letcc k in throw e to k end",
	"module m interface [ x : ( int -> int ) ] body [ x = proc ( n : int ) n ] from m take x",
	"class a extends object field x method get ( ) x send new a ( ) get ( )",
	"{ with { { f { fun { x } { if { < x 1 } x 2 } } } } { f 1 } }",
}

func TestADroppedWordIsNamed(t *testing.T) {
	for _, text := range sound {
		tokens := strings.Fields(text)
		for i, word := range tokens {
			if !slices.Contains([]string{"then", "else", "in", "catch", "to", "end", "interface", "body", "take", ";"}, word) {
				continue
			}
			mistaken := strings.Join(slices.Delete(slices.Clone(tokens), i, i+1), " ")
			if hints := fmt.Sprint(faulttest.First(t, mistaken, "").Hints); !strings.Contains(hints, strconv.Quote(word)) {
				t.Errorf("%s\nlacks %s, but gets %s", mistaken, word, hints)
			}
		}
	}
}

func TestAnySlipGetsAnErrorInsideTheText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	slips := append(strings.Fields(strings.Join(sound, " ")), "", ":=", "=>", "!", ".", "return", "elif", "y")
	for range 1500 {
		tokens := strings.Fields(sound[random.IntN(len(sound))])
		for range 1 + random.IntN(2) {
			tokens[random.IntN(len(tokens))] = slips[random.IntN(len(slips))]
		}
		text := strings.Join(tokens[:len(tokens)-random.IntN(2)*random.IntN(len(tokens))], " ")
		_, err := grammar.ParseString("program", text, grammar.Options{})
		if fault, ok := errors.AsType[*source.Error](err); err != nil && (!ok || fault.Span.End > len(text)) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
