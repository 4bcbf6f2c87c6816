package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A ClassesRules has a method for each variant of chapter 9 that is a program or an expression.
type ClassesRules[C, R any] interface {
	ClassProgram(*eopl.ClassProgram, C) R
	NewObjectExp(*eopl.NewObjectExp, C) R
	MethodCallExp(*eopl.MethodCallExp, C) R
	SuperCallExp(*eopl.SuperCallExp, C) R
	SelfExp(*eopl.SelfExp, C) R
	InstanceofExp(*eopl.InstanceofExp, C) R
	CastExp(*eopl.CastExp, C) R
	FieldrefExp(*eopl.FieldrefExp, C) R
	FieldsetExp(*eopl.FieldsetExp, C) R
}

// Classes calls the method of v for the variant of e, if it is one of these.
func Classes[C, R any](v ClassesRules[C, R], e source.Node, context C) (result R, visited bool) {
	switch e := e.(type) {
	case *eopl.ClassProgram:
		return v.ClassProgram(e, context), true
	case *eopl.NewObjectExp:
		return v.NewObjectExp(e, context), true
	case *eopl.MethodCallExp:
		return v.MethodCallExp(e, context), true
	case *eopl.SuperCallExp:
		return v.SuperCallExp(e, context), true
	case *eopl.SelfExp:
		return v.SelfExp(e, context), true
	case *eopl.InstanceofExp:
		return v.InstanceofExp(e, context), true
	case *eopl.CastExp:
		return v.CastExp(e, context), true
	case *eopl.FieldrefExp:
		return v.FieldrefExp(e, context), true
	case *eopl.FieldsetExp:
		return v.FieldsetExp(e, context), true
	}
	return result, false
}
