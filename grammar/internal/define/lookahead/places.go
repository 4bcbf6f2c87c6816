package lookahead

import (
	"cmp"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Place is a rule inside a variant, with what stands around it there.
type Place struct {
	Rule *ebnf.Rule
	// Before and Rest are the shortest texts of the variant on either side.
	Before, Rest Text
	// After holds the leaves that may come next. Last is set if the variant may end instead.
	After []Opening
	Last  bool
}

// First returns the leaves that a rule can start with, and whether it can match nothing.
// rest is the text after the rule. The text of a slot's opening starts after its phrase.
func (a *Analysis) First(rule *ebnf.Rule, rest Text) (first []Opening, empty bool) {
	if a.Spend(1) {
		return nil, false
	}
	switch rule.Kind {
	case ebnf.Literal, ebnf.Terminal:
		return []Opening{{Token: Token{rule.Kind, rule.Text}, Text: Join(a.Shortest(rule), rest)}}, false
	case ebnf.Slot:
		return []Opening{{Token: Token{rule.Kind, a.grammar.Category(rule.Text)}, Text: rest}}, len(a.Shortest(rule)) == 0
	case ebnf.Ahead, ebnf.NotAhead:
		return nil, true
	case ebnf.Sequence:
		for i, item := range rule.Items {
			more, itemEmpty := a.First(item, Join(a.Shortest(&ebnf.Rule{Kind: ebnf.Sequence, Items: rule.Items[i+1:]}), rest))
			if first = append(first, more...); !itemEmpty {
				return first, false
			}
		}
		return first, true
	}
	for _, item := range rule.Items {
		more, itemEmpty := a.First(item, rest)
		first, empty = append(first, more...), empty || itemEmpty
	}
	if empty && rule.Separator != nil {
		more, _ := a.First(rule.Separator, rest)
		first = append(first, more...)
	}
	return first, empty || rule.Kind == ebnf.Optional || rule.Kind == ebnf.ZeroOrMore
}

// Again returns the leaves with which a repetition goes on after a round.
func (a *Analysis) Again(repetition Place) []Opening {
	round := repetition.Rule.Items[0]
	if separator := repetition.Rule.Separator; separator != nil {
		round = &ebnf.Rule{Kind: ebnf.Sequence, Items: []*ebnf.Rule{separator, round}}
	}
	again, _ := a.First(round, repetition.Rest)
	return again
}

// Places returns every rule of a variant.
func (a *Analysis) Places(variant *parser.Variant) []Place {
	if a.places[variant] == nil {
		a.places[variant] = a.appendPlaces(nil, Place{Rule: variant.Rule, Last: true})
	}
	return a.places[variant]
}

func (a *Analysis) appendPlaces(places []Place, place Place) []Place {
	if a.Spend(len(place.After)) {
		return places
	}
	places = append(places, place)
	rule := place.Rule
	switch rule.Kind {
	case ebnf.Sequence:
		befores := []Text{place.Before}
		for i, item := range rule.Items {
			befores = append(befores, Join(befores[i], a.Shortest(item)))
		}
		for i, item := range slices.Backward(rule.Items) {
			place.Rule, place.Before = item, befores[i]
			places = a.appendPlaces(places, place)
			first, empty := a.First(item, place.Rest)
			if empty {
				first = append(first, place.After...)
			}
			place.After, place.Last, place.Rest = first, place.Last && empty, Join(a.Shortest(item), place.Rest)
		}
	case ebnf.ZeroOrMore, ebnf.OneOrMore:
		place.After = append(a.Again(place), place.After...)
		fallthrough
	case ebnf.Part, ebnf.Choice, ebnf.Optional:
		for _, place.Rule = range rule.Items {
			places = a.appendPlaces(places, place)
		}
	}
	return places
}

// Beyond returns the tokens that may come after a place of a variant. Those from outside
// the variant have a Host.
func (a *Analysis) Beyond(variant *parser.Variant, place Place) []Opening {
	after := a.Tokens(place.After)
	if place.Last && variant != a.grammar.Program {
		after = append(after, a.Follows(variant.Category)...)
	}
	return after
}

// Reaching returns the context of a variant in which one of Beyond's tokens can come.
func (a *Analysis) Reaching(variant *parser.Variant, next Opening) Context {
	lead, _ := a.Lead(cmp.Or(next.Host, variant))
	return Context{Join(lead.Before, next.Before), lead.After}
}
