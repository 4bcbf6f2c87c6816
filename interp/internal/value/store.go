package value

import (
	"unsafe"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// This file holds the functions of the primitives on references, boxes, pairs and arrays.

// The numbers that the book's code gives for a store.
const SetrefGives, SetleftGives, SetrightGives, ArraysetGives = 23, 82, 83, 73

// A selector finds the place that a primitive's first operands name.
type selector func(r *Runtime, node source.Node, operands []Value) *Value

func content(_ *Runtime, _ source.Node, operands []Value) *Value { return Unwrap[Value](operands[0]) }

func leftHalf(_ *Runtime, _ source.Node, operands []Value) *Value { return &operands[0].Cell().Car }

func rightHalf(_ *Runtime, _ source.Node, operands []Value) *Value { return &operands[0].Cell().Cdr }

func element(r *Runtime, node source.Node, operands []Value) *Value {
	elements, index := operands[0].Elements(), operands[1]
	if !index.IsSmall() || index.word < 0 || index.word >= int64(len(elements)) {
		parts := ast.Children(node)
		budget.Fail(source.Range, parts[1].Span(), source.Msg("an array of %d elements has no index %s", len(elements), r.Brief(index)),
			source.Msg("indices start at 0"))
	}
	return &elements[index.word]
}

// Elements returns the elements of an array.
func (v Value) Elements() []Value { return *Unwrap[[]Value](v) }

func fetching(place selector) function {
	return func(r *Runtime, node source.Node, operands []Value) Value { return *place(r, node, operands) }
}

// storing puts the last operand in a place, and gives the number that the book's code does.
func storing(place selector, result int64) function {
	return func(r *Runtime, node source.Node, operands []Value) Value {
		r.update(operands[0], place(r, node, operands), operands[len(operands)-1])
		return Int(result)
	}
}

func (r *Runtime) update(holder Value, place *Value, v Value) {
	if *place = v; r.OnUpdate != nil {
		r.OnUpdate(holder, place)
	}
}

func setBox(r *Runtime, node source.Node, operands []Value) Value {
	r.update(operands[0], content(r, node, operands), operands[1])
	return operands[1]
}

func holding(kind Kind) function {
	return func(r *Runtime, _ source.Node, operands []Value) Value {
		r.Charge(1)
		return Wrap(kind, new(operands[0]))
	}
}

func newPair(r *Runtime, _ source.Node, operands []Value) Value {
	r.Charge(2)
	return Wrap(MutablePair, &Cell{operands[0], operands[1]})
}

func newArray(r *Runtime, node source.Node, operands []Value) Value {
	const small, hopeless = 1 << 12, 1 << 50
	size := operands[0]
	if size.Is(Big) && size.big().Sign() > 0 {
		size = Int(hopeless)
	}
	if !size.IsSmall() || size.word < 0 {
		parts := ast.Children(node)
		budget.Fail(source.Range, parts[0].Span(), source.Msg("the size of an array is a whole number, 0 or more, but this is %s", r.Brief(size)))
	}
	if size.word > small {
		r.Reserve(min(size.word, hopeless) * int64(unsafe.Sizeof(size)))
	}
	r.Charge(2 + int(size.word))
	// Not slices.Repeat: its long copies cannot be interrupted, and the collector spins while it waits.
	elements := make([]Value, size.word)
	for i := range elements {
		elements[i] = operands[1]
	}
	return Wrap(Array, &elements)
}

func arrayLength(_ *Runtime, _ source.Node, operands []Value) Value {
	return Int(int64(len(operands[0].Elements())))
}

// A Lock is what a mutex points at.
type Lock struct{ Closed bool }

func newMutex(r *Runtime, _ source.Node, _ []Value) Value {
	r.Charge(1)
	return Wrap(Mutex, &Lock{})
}
