package plai

import "fmt"

// An FWAEVisitor has a method for each variant of FWAE. Each takes the node and a
// context of type C, such as an environment, and gives a result of type R.
type FWAEVisitor[C, R any] interface {
	Num(*Num, C) R
	ID(*ID, C) R
	Add(*Add, C) R
	Sub(*Sub, C) R
	Mul(*Mul, C) R
	Div(*Div, C) R
	If0(*If0, C) R
	With(*With, C) R
	Fun(*Fun, C) R
	App(*App, C) R
}

// A Visitor has a method for each variant of FWAE and of the core AST.
type Visitor[C, R any] interface {
	FWAEVisitor[C, R]
	Bool(*Bool, C) R
	ListT(*ListT, C) R
	Op(*Op, C) R
	If(*If, C) R
}

// A SugarVisitor has a method for each variant of the sugared tree.
type SugarVisitor[C, R any] interface {
	IDS(*IDS, C) R
	NumS(*NumS, C) R
	BoolS(*BoolS, C) R
	ListS(*ListS, C) R
	OpS(*OpS, C) R
	IfS(*IfS, C) R
	If0S(*If0S, C) R
	CondS(*CondS, C) R
	WithS(*WithS, C) R
	WithStarS(*WithStarS, C) R
	RecS(*RecS, C) R
	FunS(*FunS, C) R
	AppS(*AppS, C) R
}

// VisitFWAE calls the method of v for the variant of e.
func VisitFWAE[C, R any](v FWAEVisitor[C, R], e Expression, context C) R {
	switch e := e.(type) {
	case *Num:
		return v.Num(e, context)
	case *ID:
		return v.ID(e, context)
	case *Add:
		return v.Add(e, context)
	case *Sub:
		return v.Sub(e, context)
	case *Mul:
		return v.Mul(e, context)
	case *Div:
		return v.Div(e, context)
	case *If0:
		return v.If0(e, context)
	case *With:
		return v.With(e, context)
	case *Fun:
		return v.Fun(e, context)
	case *App:
		return v.App(e, context)
	}
	panic(fmt.Sprintf("plai.VisitFWAE has no case for %T", e))
}

// Visit calls the method of v for the variant of e.
func Visit[C, R any](v Visitor[C, R], e Expression, context C) R {
	switch e := e.(type) {
	case *Bool:
		return v.Bool(e, context)
	case *ListT:
		return v.ListT(e, context)
	case *Op:
		return v.Op(e, context)
	case *If:
		return v.If(e, context)
	}
	return VisitFWAE[C, R](v, e, context)
}

// VisitSugar calls the method of v for the variant of e.
func VisitSugar[C, R any](v SugarVisitor[C, R], e SAST, context C) R {
	switch e := e.(type) {
	case *IDS:
		return v.IDS(e, context)
	case *NumS:
		return v.NumS(e, context)
	case *BoolS:
		return v.BoolS(e, context)
	case *ListS:
		return v.ListS(e, context)
	case *OpS:
		return v.OpS(e, context)
	case *IfS:
		return v.IfS(e, context)
	case *If0S:
		return v.If0S(e, context)
	case *CondS:
		return v.CondS(e, context)
	case *WithS:
		return v.WithS(e, context)
	case *WithStarS:
		return v.WithStarS(e, context)
	case *RecS:
		return v.RecS(e, context)
	case *FunS:
		return v.FunS(e, context)
	case *AppS:
		return v.AppS(e, context)
	}
	panic(fmt.Sprintf("plai.VisitSugar has no case for %T", e))
}
