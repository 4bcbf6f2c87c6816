package value

import (
	"sync"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// A Runtime is what the primitives of one run share.
type Runtime struct {
	*budget.Budget
	grammar.Traits
	Settings grammar.Settings
	// Truncates is set where / on two integers gives their quotient.
	Truncates bool
	// SourceOf returns the expression that made a procedure. The engine sets it.
	SourceOf func(Value) source.Node
	// UsedY is set once the fixed-point combinator has been met.
	UsedY bool
	// OnPrint sees each line that print writes. It may be nil.
	OnPrint func(line string)

	// OnUpdate sees each store into a place of a reference, box, pair or array. It may be nil.
	OnUpdate func(holder Value, place *Value)

	// Written returns the declared forms of the program and of its initial bindings.
	Written func() *ast.Written

	primitives *table
	literals   map[source.Number]Value
	// spareWords is what is left of the latest block of short strings.
	spareWords []stringHeader
}

// NewRuntime returns the runtime for a program.
func NewRuntime(b *budget.Budget, program *grammar.Program) *Runtime {
	return &Runtime{
		Budget: b, Traits: program.Language().Traits(), primitives: primitives(), Settings: program.Settings(),
		Truncates: program.Settings().Division == grammar.Quotient, literals: map[source.Number]Value{},
		Written: sync.OnceValue(func() (written *ast.Written) {
			for _, p := range withBindings(program) {
				if core, err := p.Core(); err == nil {
					written = written.Add(p.Tree(), core)
				}
			}
			return written
		}),
	}
}

func withBindings(program *grammar.Program) (all []*grammar.Program) {
	for _, binding := range program.Bindings() {
		all = append(all, binding.Value)
	}
	return append(all, program)
}

// Trees returns all the code that a run of a program may evaluate.
func Trees(program *grammar.Program) (trees []source.Node) {
	for _, p := range withBindings(program) {
		if core, err := p.Core(); err == nil {
			trees = append(trees, core)
		}
	}
	return trees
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
