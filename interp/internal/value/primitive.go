package value

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// An Op is a primitive.
type Op int

// The primitives. Those up to Zero take numbers.
const (
	Add Op = iota
	Sub
	Mul
	Div
	Modulo
	Expt
	Add1
	Sub1
	Less
	LessOrEqual
	Equal
	Greater
	GreaterOrEqual
	Zero
	Not
	And
	Or
	Null
	Car
	Cdr
	MakePair
	MakeList
	Print
)

var opNames = [...]string{
	"+", "-", "*", "/", "modulo", "expt", "add1", "sub1", "<", "<=", "=", ">", ">=", "zero?",
	"not", "and", "or", "empty?", "car", "cdr", "cons", "list", "print",
}

func (op Op) String() string { return opNames[op] }

// Named returns the primitive that an operator of the PLAI family, or a sign of
// comparison, stands for.
func Named(name string) Op {
	if name == "==" {
		return Equal
	}
	return Op(slices.Index(opNames[:], name))
}

// A Runtime is what the primitives of one run share.
type Runtime struct {
	*budget.Budget
	Language *grammar.Language
	Settings grammar.Settings
	// Truncates is set where / on two integers gives their quotient.
	Truncates bool
	// SourceOf returns the expression that made a procedure. The engine sets it.
	SourceOf func(Value) source.Node
	// OnPrint sees each line that print writes. It may be nil.
	OnPrint func(line string)

	literals map[source.Number]Value
}

// NewRuntime returns the runtime for a program.
func NewRuntime(b *budget.Budget, program *grammar.Program) *Runtime {
	return &Runtime{
		Budget: b, Language: program.Language(), Settings: program.Settings(),
		Truncates: program.Settings().Division == grammar.Quotient, literals: map[source.Number]Value{},
	}
}

// Truth returns what a predicate gives.
func (r *Runtime) Truth(b bool) Value {
	switch {
	case r.Settings.Truth != grammar.IntTruth:
		return Bool(b)
	case b:
		return Int(1)
	}
	return Int(0)
}

// Apply applies a primitive to the values of the operands of node.
func (r *Runtime) Apply(op Op, node source.Node, operands ...Value) Value {
	if op <= Div && len(operands) == 2 && operands[0].Is(Float) && operands[1].Is(Float) { // It cannot fail.
		return fromFloat(inexact(op, *Unwrap[float64](operands[0]), *Unwrap[float64](operands[1])))
	}
	r.check(op, node, operands)
	switch op {
	case Add, Sub, Mul, Div:
		return r.fold(op, node, operands)
	case Add1:
		return r.arithmetic(Add, node, operands[0], Int(1))
	case Sub1:
		return r.arithmetic(Sub, node, operands[0], Int(1))
	case Modulo:
		if operands[1].IsZero() {
			divisionByZero(node, 1)
		}
		return r.modulo(node, operands[0], operands[1])
	case Expt:
		return r.power(node, operands[0], operands[1])
	case Zero:
		return r.Truth(operands[0].IsZero())
	case Not, And:
		return Bool(slices.Contains(operands, False) == (op == Not))
	case Or:
		return Bool(slices.Contains(operands, True))
	case Null:
		return r.Truth(operands[0] == EmptyList)
	case Car:
		return operands[0].Cell().Car
	case Cdr:
		return operands[0].Cell().Cdr
	case MakePair:
		r.Charge(2)
		return Cons(operands[0], operands[1])
	case MakeList:
		r.Charge(2 * len(operands))
		list := EmptyList
		for i := len(operands) - 1; i >= 0; i-- {
			list = Cons(operands[i], list)
		}
		return list
	case Print:
		line := r.Show(operands[0], false)
		if r.Print(line); r.OnPrint != nil {
			r.OnPrint(line)
		}
		return Int(1)
	}
	return r.Truth(r.inOrder(op, node, operands))
}

func (r *Runtime) fold(op Op, node source.Node, operands []Value) Value {
	result, first := operands[0], 1
	if len(operands) == 1 && op == Sub {
		return r.arithmetic(Mul, node, result, Int(-1))
	} else if len(operands) == 1 && op == Div {
		result, first = Int(1), 0
	}
	for i := first; i < len(operands); i++ {
		if op == Div && operands[i] == Int(0) {
			divisionByZero(node, i)
		}
		result = r.arithmetic(op, node, result, operands[i])
	}
	return result
}

func (r *Runtime) inOrder(op Op, node source.Node, operands []Value) bool {
	for i := 1; i < len(operands); i++ {
		order, ordered := r.compare(node, operands[i-1], operands[i])
		holds := [...]bool{Less: order < 0, LessOrEqual: order <= 0, Equal: order == 0, Greater: order > 0, GreaterOrEqual: order >= 0}
		if !ordered || !holds[op] {
			return false
		}
	}
	return true
}

// Test returns whether the value of a test counts as true.
func (r *Runtime) Test(v Value, test source.Node) bool {
	truth := r.Settings.Truth
	switch {
	case v.Is(Boolean) && truth != grammar.IntTruth:
		return v == True
	case v.IsNumber() && (truth == grammar.IntTruth || truth == grammar.MixedTruth):
		return !v.IsZero()
	}
	panic(r.badTest(v, test))
}

// Unpack returns the elements of a list that must have the given length.
func (r *Runtime) Unpack(list Value, length int, node source.Node) []Value {
	elements, count, rest := make([]Value, 0, length), 0, list
	for ; rest.Is(Pair); rest, count = rest.Cell().Cdr, count+1 {
		if count < length {
			elements = append(elements, rest.Cell().Car)
		}
	}
	if rest != EmptyList {
		budget.Fail(source.Type, node.Span(), source.Msg("%s expects %s, but got %s", "unpack", source.Msg("a list"), r.Brief(list)))
	}
	if count != length {
		budget.Fail(source.Arity, node.Span(), source.Msg("unpack expects a list of length %d, but this one has length %d", length, count))
	}
	return elements
}
