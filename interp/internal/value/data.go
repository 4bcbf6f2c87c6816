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

func having(typeName string) function {
	return func(r *Runtime, _ source.Node, operands []Value) Value {
		return r.Truth(operands[0].TypeName() == typeName)
	}
}

func isList(v Value) bool { return v.TypeName() == "list" }

func length(r *Runtime, node source.Node, operands []Value) Value {
	if operands[0].Is(String) {
		return stringLength(r, node, operands)
	}
	count := 0
	for v := operands[0]; v.Is(Pair); v = v.Cell().Cdr {
		count++
	}
	r.Charge(count / 4)
	return Int(int64(count))
}

// appendLists shares the last list, and copies the others.
func appendLists(r *Runtime, _ source.Node, operands []Value) Value {
	result := EmptyList
	end := &result
	for i, v := range operands {
		for ; i < len(operands)-1 && v.Is(Pair); v = v.Cell().Cdr {
			r.Charge(2)
			*end = Cons(v.Cell().Car, EmptyList)
			end = &end.Cell().Cdr
		}
		*end = v
	}
	return result
}

func printLine(r *Runtime, _ source.Node, operands []Value) Value {
	var line string
	if operands[0].Is(String) {
		line = operands[0].text()
		r.Charge(len(line) / 16)
	} else {
		line = r.Show(operands[0], false)
	}
	if r.Print(line); r.OnPrint != nil {
		r.OnPrint(line)
	}
	return Int(1)
}
