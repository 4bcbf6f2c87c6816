package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A TypedRules has a method for each variant of chapter 7 that is an expression.
type TypedRules[C, R any] interface {
	TypedProcExp(*eopl.TypedProcExp, C) R
	TypedLetrecExp(*eopl.TypedLetrecExp, C) R
	UnpairExp(*eopl.UnpairExp, C) R
}

// Typed calls the method of v for the variant of e, if it is one of these.
func Typed[C, R any](v TypedRules[C, R], e source.Node, context C) (result R, visited bool) {
	switch e := e.(type) {
	case *eopl.TypedProcExp:
		return v.TypedProcExp(e, context), true
	case *eopl.TypedLetrecExp:
		return v.TypedLetrecExp(e, context), true
	case *eopl.UnpairExp:
		return v.UnpairExp(e, context), true
	}
	return result, false
}
