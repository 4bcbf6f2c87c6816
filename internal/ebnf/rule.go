// Package ebnf holds the right-hand sides of productions, and reads them from struct
// tags. Everything that describes a grammar works from these rules.
package ebnf

import (
	"cmp"
	"iter"
)

// A RuleKind says what a Rule matches.
type RuleKind int

// The kinds of rule.
const (
	Literal  RuleKind = iota // the word or sign Text
	Terminal                 // a token of the class named Text
	Slot                     // a phrase of the category named Text
	Part                     // the helper production Text, whose rule is Items[0]
	Sequence
	Choice
	Optional
	ZeroOrMore
	OneOrMore
	Ahead    // matches nothing, where Items[0] would match
	NotAhead // matches nothing, where Items[0] would not
)

// The classes of token that a terminal of a built-in family may name.
const (
	Identifier = "Identifier"
	Number     = "Number"
	// String is what a class of a grammar of one's own may yield besides.
	String = "String"
)

// The categories that every family has.
const (
	Expression = "Expression"
	// Test is the test of a conditional. It is an Expression in every grammar
	// that has no variants of its own for it.
	Test = "Bool-exp"
)

// A Rule is a production's right-hand side, read from struct tags or from a
// #syntax line. Everything that describes a grammar works from rules.
type Rule struct {
	Kind  RuleKind
	Text  string
	Items []*Rule
	// Field is the struct field or the hole that receives what the rule matched.
	Field string
	// Separator stands between the rounds of a declared repetition.
	Separator *Rule
	// Floor is the lowest level of the operators that may continue the phrase of a slot.
	Floor int
	// Yields is Identifier, Number or String for a terminal of a grammar of one's own.
	Yields string
	// Columns is set for a repetition that gives a list for each field, not one of rounds.
	Columns bool
}

// All yields r and every rule inside it.
func (r *Rule) All() iter.Seq[*Rule] {
	return func(yield func(*Rule) bool) { r.walk(yield) }
}

func (r *Rule) walk(yield func(*Rule) bool) bool {
	if !yield(r) {
		return false
	}
	for _, item := range r.Items {
		if !item.walk(yield) {
			return false
		}
	}
	return r.Separator == nil || yield(r.Separator)
}

// First returns the literals, terminals and slots that r can start with, and
// whether r can match nothing.
func (r *Rule) First() (first []*Rule, empty bool) {
	switch r.Kind {
	case Literal, Terminal, Slot:
		return []*Rule{r}, false
	case Ahead, NotAhead:
		return nil, true
	case Sequence:
		for _, item := range r.Items {
			more, itemEmpty := item.First()
			if first = append(first, more...); !itemEmpty {
				return first, false
			}
		}
		return first, true
	}
	for _, item := range r.Items {
		more, itemEmpty := item.First()
		first, empty = append(first, more...), empty || itemEmpty
	}
	return first, empty || r.Kind == Optional || r.Kind == ZeroOrMore
}

// Repeats reports whether r takes its item some number of times.
func (r *Rule) Repeats() bool {
	return r.Kind == Optional || r.Kind == ZeroOrMore || r.Kind == OneOrMore
}

// Holes returns the rules inside r that fill a field.
func (r *Rule) Holes() (holes []*Rule) {
	for inner := range r.All() {
		if inner.Field != "" {
			holes = append(holes, inner)
		}
	}
	return holes
}

// Takes returns the category of a slot, or what a terminal yields.
func (r *Rule) Takes() string { return cmp.Or(r.Yields, r.Text) }
