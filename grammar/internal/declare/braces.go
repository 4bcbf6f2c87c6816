package declare

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file holds what is special to the forms of the PLAI family.

func (d *declaration) checkBraces() error {
	items := d.variant.Own().Items
	if !balanced(d.variant.Rule) {
		return fault(d.Syntax, source.Msg("the brackets of this form do not pair up"))
	}
	if d.variant.Category == rules.Expression && !d.variant.IsOperator() && !is("{")(items[0]) && len(items) > 1 {
		return fault(d.spans[items[0]], source.Msg("a form of this family stands in braces: {word …}"))
	}
	return nil
}

func is(text string) func(*rules.Rule) bool {
	return func(r *rules.Rule) bool { return r.Kind == rules.Literal && r.Text == text }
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

// guardBraces lets the word after a brace end or continue a repetition, as else
// does in cond. It returns the repetitions that it settled.
func guardBraces(g *parsing.Grammar, form *rules.Rule) map[*rules.Rule]bool {
	told := map[*rules.Rule]bool{}
	marker := func(items []*rules.Rule) *rules.Rule {
		if len(items) < 2 || !is(g.Family.Bracket)(items[0]) {
			return nil
		}
		word := items[1]
		if word.Kind != rules.Literal || word.Text == "{" || word.Text == "}" || g.Opening(word.Text) != nil {
			return nil
		}
		return &rules.Rule{Kind: rules.Sequence, Items: slices.Clone(items[:2])}
	}
	for _, sequence := range slices.Collect(form.All()) {
		for i, item := range sequence.Items {
			if !item.Repeats() {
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
