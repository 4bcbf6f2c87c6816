package visit

import (
	"reflect"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Table holds the rules of one pass P for the variants of the later chapters. Each file of rules adds
// its own, so a new form needs no change to this package.
type Table[P, C, R any] map[reflect.Type]func(P, source.Node, C) R

// Add makes a method the rule for the variant that it takes.
func Add[P, C, R any, Variant source.Node](table Table[P, C, R], rule func(P, Variant, C) R) {
	table[reflect.TypeFor[Variant]()] = func(pass P, e source.Node, context C) R { return rule(pass, e.(Variant), context) }
}

// Apply runs the rule for the variant of e. A variant that has none must be a primitive.
func (t Table[P, C, R]) Apply(pass P, e source.Node, context C, primitive func(P, source.Node, C) R) R {
	if rule := t[reflect.TypeOf(e)]; rule != nil {
		return rule(pass, e, context)
	}
	return primitive(pass, e, context)
}
