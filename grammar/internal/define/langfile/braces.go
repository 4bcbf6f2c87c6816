package langfile

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file holds what is special to the forms of the PLAI family.

func (d *declaration) checkBraces() error {
	items := d.variant.Own().Items
	if !balanced(d.variant.Rule) {
		return fault(d.Syntax, source.Msg("the brackets of this form do not pair up"))
	}
	if d.variant.Category == ebnf.Expression && !d.variant.IsOperator() && !is("{")(items[0]) && len(items) > 1 {
		return fault(d.spans[items[0]], source.Msg("a form of this family is written in braces: {word …}"))
	}
	return nil
}

func is(text string) func(*ebnf.Rule) bool {
	return func(r *ebnf.Rule) bool { return r.Kind == ebnf.Literal && r.Text == text }
}

func balanced(sequence *ebnf.Rule) bool {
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
func guardBraces(g *parser.Grammar, form *ebnf.Rule) map[*ebnf.Rule]bool {
	told := map[*ebnf.Rule]bool{}
	marker := func(items []*ebnf.Rule) *ebnf.Rule {
		if len(items) < 2 || !is(g.Family.Bracket)(items[0]) {
			return nil
		}
		word := items[1]
		if word.Kind != ebnf.Literal || word.Text == "{" || word.Text == "}" || g.Opening(word.Text) != nil {
			return nil
		}
		return &ebnf.Rule{Kind: ebnf.Sequence, Items: slices.Clone(items[:2])}
	}
	for _, sequence := range slices.Collect(form.All()) {
		for i, item := range sequence.Items {
			if !item.Repeats() {
				continue
			}
			body := item.Items[0]
			own, next := marker(body.Items), marker(sequence.Items[i+1:])
			guard := &ebnf.Rule{Kind: ebnf.NotAhead, Items: []*ebnf.Rule{next}}
			switch {
			case own != nil && (next == nil || next.Items[1].Text != own.Items[1].Text):
				guard = &ebnf.Rule{Kind: ebnf.Ahead, Items: []*ebnf.Rule{own}}
			case own != nil || next == nil:
				continue
			}
			body.Items, told[item] = slices.Insert(body.Items, 0, guard), true
		}
	}
	return told
}
