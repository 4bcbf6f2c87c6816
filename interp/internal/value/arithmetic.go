package value

import (
	"math"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// This file holds the functions of the primitives on numbers.

func (r *Runtime) fold(op Op, node source.Node, operands []Value) Value {
	if len(operands) == 0 {
		return Int(map[Op]int64{Add: 0, Mul: 1}[op])
	}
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
		if !ordered || !holds(op, order) {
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

func differ(r *Runtime, node source.Node, operands []Value) Value {
	return r.Truth(!r.inOrder(Equal, node, operands))
}

// extreme is min or max. As in Racket, one float makes the result a float.
func extreme(better Op) function {
	return func(r *Runtime, node source.Node, operands []Value) Value {
		best := operands[0]
		for _, v := range operands[1:] {
			if order, ordered := r.compare(node, v, best); ordered && holds(better, order) || v.IsFloat() && math.IsNaN(v.float()) {
				best = v
			}
		}
		if slices.ContainsFunc(operands, Value.IsFloat) {
			return FromFloat(best.float())
		}
		return best
	}
}

func sqrt(r *Runtime, node source.Node, operands []Value) Value {
	v := operands[0]
	if sign, ordered := r.compare(node, v, Int(0)); ordered && sign < 0 {
		budget.Fail(source.Type, node.Span(), source.Msg("the square root of %s is a complex number", r.Brief(v)))
	} else if v.IsFloat() {
		return FromFloat(math.Sqrt(v.float()))
	}
	return r.exactly(node, v.bits(), func() Value { return squareRoot(v) })
}

func isZero(r *Runtime, _ source.Node, operands []Value) Value { return r.Truth(operands[0].IsZero()) }

// fitsFloat reports whether a number keeps its size as a float.
func (v Value) fitsFloat() bool {
	return v.IsSmall() || v.IsFloat() || v.float() != 0 && !math.IsInf(v.float(), 0)
}

// mixed computes with a float and another number. As in Racket, an exact one that no
// float can hold is not rounded to 0 or to an infinity first.
func (r *Runtime) mixed(op Op, node source.Node, a, b Value) Value {
	if a.fitsFloat() && b.fitsFloat() {
		return FromFloat(inexact(op, a.float(), b.float()))
	}
	if a.ratio() == nil || b.ratio() == nil || op >= Mul && (a.IsZero() || b.IsZero()) { // Only its sign counts.
		sized := func(v Value) float64 {
			if v.IsFloat() {
				return v.float()
			}
			return float64(v.ratio().Sign())
		}
		return FromFloat(inexact(op, sized(a), sized(b)))
	}
	return r.exactly(node, 4*(a.bits()+b.bits()), func() Value { return FromFloat(r.onRatios(op, a, b).float()) })
}

// holds reports whether a comparison is true of two numbers in some order.
func holds(op Op, order int) bool {
	switch {
	case order < 0:
		return op == Less || op == LessOrEqual
	case order > 0:
		return op == Greater || op == GreaterOrEqual
	}
	return op != Less && op != Greater
}
