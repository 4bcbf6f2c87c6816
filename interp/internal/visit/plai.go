package visit

import (
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// An FWAERules has a method for each variant of FWAE.
type FWAERules[C, R any] interface {
	Num(*plai.Num, C) R
	ID(*plai.ID, C) R
	Fun(*plai.Fun, C) R
	App(*plai.App, C) R
	With(*plai.With, C) R
	If0(*plai.If0, C) R
	Primitive(source.Node, C) R
}

// FWAE calls the method of v for the variant of e. Any other variant is a primitive.
func FWAE[C, R any](v FWAERules[C, R], e source.Node, context C) R {
	switch e := e.(type) {
	case *plai.Num:
		return v.Num(e, context)
	case *plai.ID:
		return v.ID(e, context)
	case *plai.Fun:
		return v.Fun(e, context)
	case *plai.App:
		return v.App(e, context)
	case *plai.With:
		return v.With(e, context)
	case *plai.If0:
		return v.If0(e, context)
	}
	return v.Primitive(e, context)
}

// A CurriedRules has a method for each variant of FWAE and of the core of RCFWBAEL.
type CurriedRules[C, R any] interface {
	FWAERules[C, R]
	Bool(*plai.Bool, C) R
	If(*plai.If, C) R
	// Later gets the variants of the later chapters.
	Later(source.Node, C) R
}

// Curried calls the method of v for the variant of e.
func Curried[C, R any](v CurriedRules[C, R], e source.Node, context C) R {
	switch e := e.(type) {
	case *plai.Bool:
		return v.Bool(e, context)
	case *plai.If:
		return v.If(e, context)
	case *plai.Num, *plai.ID, *plai.Fun, *plai.App, *plai.With, *plai.If0, *plai.Op, *plai.Add, *plai.Sub:
		return FWAE[C, R](v, e, context)
	}
	return v.Later(e, context)
}
