package listing

import (
	"slices"

	"github.com/valueof-lang/valueof/internal/ebnf"
)

// asLists returns a rule without its lookaheads, in which each list that the tags spell
// out round by round is one repetition with a separator.
func asLists(rule *ebnf.Rule) *ebnf.Rule {
	if rule.Items == nil || rule.Kind == ebnf.Part {
		return rule
	}
	tidy := &ebnf.Rule{Kind: rule.Kind, Separator: rule.Separator}
	for _, item := range rule.Items {
		if item.Kind == ebnf.Ahead || item.Kind == ebnf.NotAhead {
			continue
		}
		item = asLists(item)
		if last := len(tidy.Items) - 1; last >= 0 && rule.Kind == ebnf.Sequence {
			if list := joined(tidy.Items[last], item); list != nil {
				tidy.Items = append(tidy.Items[:last], list...)
				continue
			}
		}
		tidy.Items = append(tidy.Items, item)
	}
	switch {
	case len(tidy.Items) != 1:
	case rule.Kind == ebnf.Sequence:
		return tidy.Items[0]
	case rule.Kind == ebnf.Optional && tidy.Items[0].Kind == ebnf.OneOrMore:
		return &ebnf.Rule{Kind: ebnf.ZeroOrMore, Items: tidy.Items[0].Items, Separator: tidy.Items[0].Separator}
	}
	return tidy
}

// joined returns the list that an element and the rule after it make, or nil.
func joined(element, rest *ebnf.Rule) []*ebnf.Rule {
	optional := rest.Kind == ebnf.Optional || rest.Kind == ebnf.ZeroOrMore
	if rest.Kind == ebnf.Optional {
		rest = rest.Items[0]
	}
	if rest.Kind == ebnf.Choice && len(rest.Items) == 2 && rest.Items[1].Kind == ebnf.OneOrMore { // with commas, or without
		rest = rest.Items[0]
	}
	if rest.Kind != ebnf.ZeroOrMore && rest.Kind != ebnf.OneOrMore || rest.Separator != nil {
		return nil
	}
	round := rest.Items[0]
	if round.Kind != ebnf.Sequence || len(round.Items) != 2 || round.Items[0].Kind != ebnf.Literal || !same(round.Items[1], element) {
		return nil
	}
	list := &ebnf.Rule{Kind: ebnf.OneOrMore, Items: []*ebnf.Rule{element}, Separator: round.Items[0]}
	if optional {
		return []*ebnf.Rule{list}
	}
	return []*ebnf.Rule{element, list.Separator, list}
}

func same(a, b *ebnf.Rule) bool {
	return a.Kind == b.Kind && a.Text == b.Text && slices.EqualFunc(a.Items, b.Items, same)
}
