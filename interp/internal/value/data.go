package value

import (
	"cmp"
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file holds the functions of the primitives on booleans and lists, and print.

func not(r *Runtime, node source.Node, operands []Value) Value {
	if !operands[0].Is(Boolean) && cmp.Or(r.Settings.Truth, grammar.BoolTruth) == grammar.BoolTruth {
		r.badOperand(r.Primitive(Not), node, 0, operands[0])
	}
	return r.Truth(!r.Test(operands[0], node))
}

func isNumber(r *Runtime, _ source.Node, operands []Value) Value {
	return r.Truth(operands[0].IsNumber())
}

func and(_ *Runtime, _ source.Node, operands []Value) Value {
	return Bool(!slices.Contains(operands, False))
}

func or(_ *Runtime, _ source.Node, operands []Value) Value {
	return Bool(slices.Contains(operands, True))
}

func isNull(r *Runtime, _ source.Node, operands []Value) Value {
	return r.Truth(operands[0] == EmptyList)
}

func car(_ *Runtime, _ source.Node, operands []Value) Value { return operands[0].Cell().Car }

func cdr(_ *Runtime, _ source.Node, operands []Value) Value { return operands[0].Cell().Cdr }

func cons(r *Runtime, _ source.Node, operands []Value) Value {
	r.Charge(2)
	return Cons(operands[0], operands[1])
}

func makeList(r *Runtime, _ source.Node, operands []Value) Value {
	r.Charge(2 * len(operands))
	result := EmptyList
	for _, element := range slices.Backward(operands) {
		result = Cons(element, result)
	}
	return result
}

func printLine(r *Runtime, _ source.Node, operands []Value) Value {
	line := r.Show(operands[0], false)
	if r.Print(line); r.OnPrint != nil {
		r.OnPrint(line)
	}
	return Int(1)
}
