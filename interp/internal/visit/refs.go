package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A RefsRules has a method for each variant of chapter 4 that is no primitive.
type RefsRules[C, R any] interface {
	SetdynamicExp(*eopl.SetdynamicExp, C) R
}

// Refs calls the method of v for the variant of e, if it is one of these.
func Refs[C, R any](v RefsRules[C, R], e source.Node, context C) (result R, visited bool) {
	if e, ok := e.(*eopl.SetdynamicExp); ok {
		return v.SetdynamicExp(e, context), true
	}
	return result, false
}
