package eopl

import "fmt"

// A Visitor has a method for each variant. Each takes the node and a context of
// type C, such as an environment, and gives a result of type R.
type Visitor[C, R any] interface {
	ConstExp(*ConstExp, C) R
	VarExp(*VarExp, C) R
	DiffExp(*DiffExp, C) R
	ZeroExp(*ZeroExp, C) R
	IfExp(*IfExp, C) R
	LetExp(*LetExp, C) R
	ProcExp(*ProcExp, C) R
	CallExp(*CallExp, C) R
	LetrecExp(*LetrecExp, C) R

	MinusExp(*MinusExp, C) R
	PlusExp(*PlusExp, C) R
	MultExp(*MultExp, C) R
	DivExp(*DivExp, C) R
	Add1Exp(*Add1Exp, C) R
	Sub1Exp(*Sub1Exp, C) R
	EqualExp(*EqualExp, C) R
	GreaterExp(*GreaterExp, C) R
	LessExp(*LessExp, C) R
	CompareExp(*CompareExp, C) R
	BoolExp(*BoolExp, C) R
	ConsExp(*ConsExp, C) R
	CarExp(*CarExp, C) R
	CdrExp(*CdrExp, C) R
	NullExp(*NullExp, C) R
	EmptylistExp(*EmptylistExp, C) R
	ListExp(*ListExp, C) R
	PrintExp(*PrintExp, C) R

	CondExp(*CondExp, C) R
	MultiLetExp(*MultiLetExp, C) R
	LetStarExp(*LetStarExp, C) R
	UnpackExp(*UnpackExp, C) R
	MultiProcExp(*MultiProcExp, C) R
	AppExp(*AppExp, C) R
	MultiLetrecExp(*MultiLetrecExp, C) R
	BeginExp(*BeginExp, C) R
	AssignExp(*AssignExp, C) R
}

// Visit calls the method of v for the variant of e. The predicates of let-bool
// go to the methods of the expressions that they mirror.
func Visit[C, R any](v Visitor[C, R], e Expression, context C) R {
	switch e := e.(type) {
	case *ConstExp:
		return v.ConstExp(e, context)
	case *VarExp:
		return v.VarExp(e, context)
	case *DiffExp:
		return v.DiffExp(e, context)
	case *ZeroExp:
		return v.ZeroExp(e, context)
	case *IfExp:
		return v.IfExp(e, context)
	case *LetExp:
		return v.LetExp(e, context)
	case *ProcExp:
		return v.ProcExp(e, context)
	case *CallExp:
		return v.CallExp(e, context)
	case *LetrecExp:
		return v.LetrecExp(e, context)
	case *MinusExp:
		return v.MinusExp(e, context)
	case *PlusExp:
		return v.PlusExp(e, context)
	case *MultExp:
		return v.MultExp(e, context)
	case *DivExp:
		return v.DivExp(e, context)
	case *Add1Exp:
		return v.Add1Exp(e, context)
	case *Sub1Exp:
		return v.Sub1Exp(e, context)
	case *EqualExp:
		return v.EqualExp(e, context)
	case *GreaterExp:
		return v.GreaterExp(e, context)
	case *LessExp:
		return v.LessExp(e, context)
	case *CompareExp:
		return v.CompareExp(e, context)
	case *BoolExp:
		return v.BoolExp(e, context)
	case *ConsExp:
		return v.ConsExp(e, context)
	case *CarExp:
		return v.CarExp(e, context)
	case *CdrExp:
		return v.CdrExp(e, context)
	case *NullExp:
		return v.NullExp(e, context)
	case *EmptylistExp:
		return v.EmptylistExp(e, context)
	case *ListExp:
		return v.ListExp(e, context)
	case *PrintExp:
		return v.PrintExp(e, context)
	case *CondExp:
		return v.CondExp(e, context)
	case *MultiLetExp:
		return v.MultiLetExp(e, context)
	case *LetStarExp:
		return v.LetStarExp(e, context)
	case *UnpackExp:
		return v.UnpackExp(e, context)
	case *MultiProcExp:
		return v.MultiProcExp(e, context)
	case *AppExp:
		return v.AppExp(e, context)
	case *MultiLetrecExp:
		return v.MultiLetrecExp(e, context)
	case *BeginExp:
		return v.BeginExp(e, context)
	case *AssignExp:
		return v.AssignExp(e, context)
	case *ZeroBoolExp:
		return v.ZeroExp(&e.ZeroExp, context)
	case *EqualBoolExp:
		return v.EqualExp(&e.EqualExp, context)
	case *GreaterBoolExp:
		return v.GreaterExp(&e.GreaterExp, context)
	case *LessBoolExp:
		return v.LessExp(&e.LessExp, context)
	case *NullBoolExp:
		return v.NullExp(&e.NullExp, context)
	}
	panic(fmt.Sprintf("eopl.Visit has no case for %T", e))
}
