package value

import "github.com/valueof-lang/valueof/grammar/source"

// This file holds the functions of the primitives on numbers.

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

func folding(op Op) function {
	return func(r *Runtime, node source.Node, operands []Value) Value { return r.fold(op, node, operands) }
}

func byOne(op Op) function {
	return func(r *Runtime, node source.Node, operands []Value) Value {
		return r.arithmetic(op, node, operands[0], Int(1))
	}
}

func ordering(op Op) function {
	return func(r *Runtime, node source.Node, operands []Value) Value {
		return r.Truth(r.inOrder(op, node, operands))
	}
}

func modulo(r *Runtime, node source.Node, operands []Value) Value {
	if operands[1].IsZero() {
		divisionByZero(node, 1)
	}
	return r.modulo(node, operands[0], operands[1])
}

func expt(r *Runtime, node source.Node, operands []Value) Value {
	return r.power(node, operands[0], operands[1])
}

func isZero(r *Runtime, _ source.Node, operands []Value) Value { return r.Truth(operands[0].IsZero()) }
