package declare

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The parser never backtracks, so the next token (or the word after a brace) must
// always tell it what to do. This file checks that a new form keeps it so.

// checkStart returns the word or sign that selects the form.
func (d *declaration) checkStart(rule *rules.Rule, concrete source.Span) (string, error) {
	items := rule.Items
	if len(items) == 0 {
		return "", fault(concrete, source.Msg("#%s needs something after it", "syntax"))
	}
	if first, _ := rule.First(); slices.ContainsFunc(first, func(r *rules.Rule) bool { return r.Kind == rules.Slot }) {
		return "", fault(d.spans[items[0]], source.Msg("a form that starts with an expression is left-recursive: the parser would never get past its start"),
			source.Msg("start the form with a word or sign of its own"))
	}
	if bracket := d.grammar.Family.Bracket; bracket != "" && items[0].Text == bracket {
		if items = items[1:]; !balanced(rule) {
			return "", fault(concrete, source.Msg("the brackets of this form do not pair up"))
		}
	} else if bracket != "" && len(items) > 1 {
		return "", fault(d.spans[items[0]], source.Msg("a form of this family stands in braces: {word …}"))
	}
	lead, at := items[0], d.spans[items[0]]
	if lead.Kind != rules.Literal {
		return "", fault(at, source.Msg("this form starts like %s", d.startingLike(lead)), source.Msg("start the form with a word or sign of its own"))
	}
	if other := d.grammar.Opening(lead.Text); other != nil {
		return "", fault(at, source.Msg("this form starts like %s", other.Name),
			source.Msg("start it with a new word or sign, or put #remove %s before it", other.Name))
	}
	for _, other := range d.grammar.Variants {
		if other.Form == nil && spells(other.Rule, lead.Text) || slices.ContainsFunc(afterExpressions(other.Rule), is(lead.Text)) {
			return "", fault(at, source.Msg("%q cannot start a form: it already has a place inside %s", lead.Text, other.Name))
		}
	}
	return lead.Text, nil
}

func (d *declaration) startingLike(lead *rules.Rule) source.Message {
	for _, other := range d.grammar.Variants {
		if other.Rule.Kind == lead.Kind && other.Rule.Text == lead.Text {
			return source.Msg("%s", other.Name)
		}
	}
	return source.Msg("whatever may follow it")
}

func is(text string) func(*rules.Rule) bool {
	return func(r *rules.Rule) bool { return r.Kind == rules.Literal && r.Text == text }
}

func spells(rule *rules.Rule, text string) bool {
	return slices.ContainsFunc(slices.Collect(rule.All()), is(text))
}

func balanced(sequence *rules.Rule) bool {
	depth := 0
	for _, item := range sequence.Items {
		switch {
		case is("{")(item):
			depth++
		case is("}")(item):
			depth--
		case item.Items != nil && !balanced(item.Items[0]):
			return false
		}
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}

// follow calls visit with each rule inside rule, and what may come just after it.
func follow(rule *rules.Rule, after []*rules.Rule, visit func(rule *rules.Rule, after []*rules.Rule)) {
	visit(rule, after)
	switch rule.Kind {
	case rules.Sequence:
		for _, item := range slices.Backward(rule.Items) {
			follow(item, after, visit)
			first, empty := item.First()
			if empty {
				first = append(first, after...)
			}
			after = first
		}
	case rules.ZeroOrMore, rules.OneOrMore:
		again, _ := rule.First()
		if rule.Separator != nil {
			again = []*rules.Rule{rule.Separator}
		}
		follow(rule.Items[0], append(again, after...), visit)
	case rules.Part, rules.Choice, rules.Optional:
		for _, item := range rule.Items {
			follow(item, after, visit)
		}
	}
}

// afterExpressions returns what may follow an expression inside rule.
func afterExpressions(rule *rules.Rule) (all []*rules.Rule) {
	follow(rule, nil, func(inner *rules.Rule, after []*rules.Rule) {
		if inner.Kind == rules.Slot {
			all = append(all, after...)
		}
	})
	return all
}

func (d *declaration) checkRepetitions(form *rules.Rule) (err error) {
	var afterForm []*rules.Rule
	for _, other := range d.grammar.Variants {
		afterForm = append(afterForm, afterExpressions(other.Rule)...)
	}
	told := d.guardBraces(form)
	follow(form, afterForm, func(rule *rules.Rule, after []*rules.Rule) {
		if rule.Kind != rules.ZeroOrMore && rule.Kind != rules.OneOrMore {
			return
		}
		goesOn, empty := rule.Items[0].First()
		if empty {
			err = fault(d.spans[rule], source.Msg("this repetition can match nothing, so it would never end"))
			return
		}
		if told[rule] || rule.Separator != nil && rule.Kind == rules.OneOrMore {
			goesOn = nil
		}
		if rule.Separator != nil {
			goesOn = append(goesOn, rule.Separator)
		}
		for _, next := range goesOn {
			if slices.ContainsFunc(after, func(other *rules.Rule) bool { return d.overlap(next, other, form) }) {
				err = fault(d.spans[rule], source.Msg("the end of this repetition cannot be told: what follows it may start like one more round"),
					source.Msg("close it with a word or a bracket of its own"))
			}
		}
	})
	return err
}

// overlap reports whether one token can start both rules.
func (d *declaration) overlap(a, b, form *rules.Rule) bool {
	if b.Kind == rules.Slot {
		a, b = b, a
	}
	switch {
	case a.Kind != rules.Slot:
		return a.Kind == b.Kind && a.Text == b.Text
	case b.Kind != rules.Literal:
		return true
	}
	return b.Text == form.Items[0].Text || d.grammar.Starts(a.Text, parsing.Token{Type: parsing.Sign, Value: b.Text})
}

// guardBraces lets the word after a brace end or continue a repetition, as else
// does in cond. It returns the repetitions that it settled.
func (d *declaration) guardBraces(form *rules.Rule) map[*rules.Rule]bool {
	told := map[*rules.Rule]bool{}
	marker := func(items []*rules.Rule) *rules.Rule {
		if len(items) < 2 || d.grammar.Family.Bracket == "" || !is(d.grammar.Family.Bracket)(items[0]) {
			return nil
		}
		word := items[1]
		if word.Kind != rules.Literal || word.Text == "{" || word.Text == "}" || d.grammar.Opening(word.Text) != nil {
			return nil
		}
		return &rules.Rule{Kind: rules.Sequence, Items: slices.Clone(items[:2])}
	}
	for _, sequence := range slices.Collect(form.All()) {
		for i, item := range sequence.Items {
			if item.Kind != rules.ZeroOrMore && item.Kind != rules.OneOrMore {
				continue
			}
			body := item.Items[0]
			own, next := marker(body.Items), marker(sequence.Items[i+1:])
			guard := &rules.Rule{Kind: rules.NotAhead, Items: []*rules.Rule{next}}
			switch {
			case own != nil && (next == nil || next.Items[1].Text != own.Items[1].Text):
				guard = &rules.Rule{Kind: rules.Ahead, Items: []*rules.Rule{own}}
			case own != nil || next == nil:
				continue
			}
			body.Items, told[item] = slices.Insert(body.Items, 0, guard), true
		}
	}
	return told
}
