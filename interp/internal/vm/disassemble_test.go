package vm

import (
	"io"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

func disassembly(t *testing.T, text string) string {
	t.Helper()
	program, err := grammar.ParseString("program", text, grammar.Options{})
	if err != nil {
		t.Fatal(err)
	}
	core, err := program.Core()
	if err != nil {
		t.Fatal(err)
	}
	limits := budget.Limits{Depth: 100, Memory: 1 << 30}
	return compile(value.NewRuntime(budget.New(t.Context(), limits, io.Discard), program), Source{Body: core}).String()
}

func TestEveryOpcodeDisassembles(t *testing.T) {
	for op := range opcodeCount {
		if name, fields, _ := strings.Cut(listings[op], " "); name == "" || len(fields) != 3 {
			t.Errorf("opcode %d is listed as %q", op, listings[op])
		}
	}
}

func TestFibonacciCompilesTightly(t *testing.T) {
	const want = `function 1, of 1:
   9  if-less r1 2 @11
  10  return r1
  11  add r3 r1 -1
  12  call-known r2 @9
  13  add r4 r1 -2
  14  call-known r3 @9
  15  return-sum r2 r3
  16  return r2
`
	if got := disassembly(t, "letrec fib(n) = if less?(n, 2) then n else +((fib -(n, 1)), (fib -(n, 2))) in (fib 9)"); !strings.HasSuffix(got, want) {
		t.Errorf("got\n%swant it to end in\n%s", got, want)
	}
}

func TestCostlyInstructionsAppearOnlyWhereNeeded(t *testing.T) {
	for _, c := range []struct{ instruction, with, without string }{
		{" box ", "proc (n) proc () set n = 1", "proc (n) proc () n"},
		{" thunk ", "{with {f {fun {a b} {if0 a 0 b}}} {f 1 {f 2 3}}}", "{with {f {fun {a b} {+ a b}}} {f 1 {f 2 3}}}"},
		{" thunk ", "{rec {{f {fun {n a} {if0 n a {f {/ n n} {f 0 a}}}}}} {f 1 2}}", "{rec {{f {fun {n a} {if0 n a {f {- n 1} {f 0 a}}}}}} {f 1 2}}"},
		{" thunk ", "{rec {{f {fun {l a} {if0 {car l} a {f {cdr l} {f l a}}}}}} {f empty 2}}", "{rec {{f {fun {l a} {if {empty? l} a {f {cdr l} {f empty a}}}}}} {f empty 2}}"},
		{" tail-call ", "{fun {Y} {rec {f {fun {n} {f n}}} {f 1}}}", "{fun {y} {rec {f {fun {n} {f n}}} {f 1}}}"},
	} {
		if got := disassembly(t, c.with); !strings.Contains(got, c.instruction) {
			t.Errorf("%s has no%s:\n%s", c.with, c.instruction, got)
		}
		if got := disassembly(t, c.without); strings.Contains(got, c.instruction) {
			t.Errorf("%s has a%s:\n%s", c.without, c.instruction, got)
		}
	}
}
