package listing

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
)

// asLists returns a rule without its lookaheads, in which each list that the tags spell
// out round by round is one repetition with a separator.
func asLists(rule *rules.Rule) *rules.Rule {
	if rule.Items == nil || rule.Kind == rules.Part {
		return rule
	}
	tidy := &rules.Rule{Kind: rule.Kind, Separator: rule.Separator}
	for _, item := range rule.Items {
		if item.Kind == rules.Ahead || item.Kind == rules.NotAhead {
			continue
		}
		item = asLists(item)
		if last := len(tidy.Items) - 1; last >= 0 && rule.Kind == rules.Sequence {
			if list := joined(tidy.Items[last], item); list != nil {
				tidy.Items = append(tidy.Items[:last], list...)
				continue
			}
		}
		tidy.Items = append(tidy.Items, item)
	}
	switch {
	case len(tidy.Items) != 1:
	case rule.Kind == rules.Sequence:
		return tidy.Items[0]
	case rule.Kind == rules.Optional && tidy.Items[0].Kind == rules.OneOrMore:
		return &rules.Rule{Kind: rules.ZeroOrMore, Items: tidy.Items[0].Items, Separator: tidy.Items[0].Separator}
	}
	return tidy
}

// joined returns the list that an element and the rule after it make, or nil.
func joined(element, rest *rules.Rule) []*rules.Rule {
	optional := rest.Kind == rules.Optional || rest.Kind == rules.ZeroOrMore
	if rest.Kind == rules.Optional {
		rest = rest.Items[0]
	}
	if rest.Kind == rules.Choice && len(rest.Items) == 2 && rest.Items[1].Kind == rules.OneOrMore { // with commas, or without
		rest = rest.Items[0]
	}
	if rest.Kind != rules.ZeroOrMore && rest.Kind != rules.OneOrMore || rest.Separator != nil {
		return nil
	}
	round := rest.Items[0]
	if round.Kind != rules.Sequence || len(round.Items) != 2 || round.Items[0].Kind != rules.Literal || !same(round.Items[1], element) {
		return nil
	}
	list := &rules.Rule{Kind: rules.OneOrMore, Items: []*rules.Rule{element}, Separator: round.Items[0]}
	if optional {
		return []*rules.Rule{list}
	}
	return []*rules.Rule{element, list.Separator, list}
}

func same(a, b *rules.Rule) bool {
	return a.Kind == b.Kind && a.Text == b.Text && slices.EqualFunc(a.Items, b.Items, same)
}
