// Package visit finds the rule of a pass for a node's variant.
//
// The core forms of each family have a visitor interface, with one method for all primitives. The forms
// of the later chapters go through a Table. The visitors of packages eopl and plai serve other modules:
// they are released, and so can never gain a method.
package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A LetrecRules has a method for each variant of LETREC and its extensions. Each takes the
// node and a context of type C, such as an environment, and gives a result of type R.
type LetrecRules[C, R any] interface {
	ConstExp(*eopl.ConstExp, C) R
	VarExp(*eopl.VarExp, C) R
	IfExp(*eopl.IfExp, C) R
	LetExp(*eopl.LetExp, C) R
	ProcExp(*eopl.ProcExp, C) R
	CallExp(*eopl.CallExp, C) R
	LetrecExp(*eopl.LetrecExp, C) R
	BoolExp(*eopl.BoolExp, C) R
	EmptylistExp(*eopl.EmptylistExp, C) R
	CondExp(*eopl.CondExp, C) R
	MultiLetExp(*eopl.MultiLetExp, C) R
	LetStarExp(*eopl.LetStarExp, C) R
	UnpackExp(*eopl.UnpackExp, C) R
	MultiProcExp(*eopl.MultiProcExp, C) R
	AppExp(*eopl.AppExp, C) R
	MultiLetrecExp(*eopl.MultiLetrecExp, C) R
	BeginExp(*eopl.BeginExp, C) R
	AssignExp(*eopl.AssignExp, C) R

	// Primitive gets each variant that has a row in the table of primitives.
	Primitive(source.Node, C) R
	// Other gets the variants of the other chapters.
	Other(source.Node, C) R
}

// Letrec calls the method of v for the variant of e. The predicates of let-bool
// are the primitives that they mirror.
func Letrec[C, R any](v LetrecRules[C, R], e source.Node, context C) R {
	switch e := e.(type) {
	case *eopl.ConstExp:
		return v.ConstExp(e, context)
	case *eopl.VarExp:
		return v.VarExp(e, context)
	case *eopl.IfExp:
		return v.IfExp(e, context)
	case *eopl.LetExp:
		return v.LetExp(e, context)
	case *eopl.ProcExp:
		return v.ProcExp(e, context)
	case *eopl.CallExp:
		return v.CallExp(e, context)
	case *eopl.LetrecExp:
		return v.LetrecExp(e, context)
	case *eopl.BoolExp:
		return v.BoolExp(e, context)
	case *eopl.EmptylistExp:
		return v.EmptylistExp(e, context)
	case *eopl.CondExp:
		return v.CondExp(e, context)
	case *eopl.MultiLetExp:
		return v.MultiLetExp(e, context)
	case *eopl.LetStarExp:
		return v.LetStarExp(e, context)
	case *eopl.UnpackExp:
		return v.UnpackExp(e, context)
	case *eopl.MultiProcExp:
		return v.MultiProcExp(e, context)
	case *eopl.AppExp:
		return v.AppExp(e, context)
	case *eopl.MultiLetrecExp:
		return v.MultiLetrecExp(e, context)
	case *eopl.BeginExp:
		return v.BeginExp(e, context)
	case *eopl.AssignExp:
		return v.AssignExp(e, context)
	case *eopl.DiffExp, *eopl.PlusExp, *eopl.MultExp, *eopl.ListExp,
		*eopl.ZeroExp, *eopl.MinusExp, *eopl.Add1Exp, *eopl.Sub1Exp, *eopl.CarExp, *eopl.CdrExp, *eopl.NullExp, *eopl.PrintExp,
		*eopl.DivExp, *eopl.EqualExp, *eopl.GreaterExp, *eopl.LessExp, *eopl.CompareExp, *eopl.ConsExp:
		return v.Primitive(e, context)
	case *eopl.ZeroBoolExp:
		return v.Primitive(&e.ZeroExp, context)
	case *eopl.EqualBoolExp:
		return v.Primitive(&e.EqualExp, context)
	case *eopl.GreaterBoolExp:
		return v.Primitive(&e.GreaterExp, context)
	case *eopl.LessBoolExp:
		return v.Primitive(&e.LessExp, context)
	case *eopl.NullBoolExp:
		return v.Primitive(&e.NullExp, context)
	}
	return v.Other(e, context)
}
