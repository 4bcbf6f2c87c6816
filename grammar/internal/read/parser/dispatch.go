package parser

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A dispatch finds the variants of a category that can start with a token or, after
// the family's bracket, with the word that follows it.
type dispatch struct {
	all, empty     []*Variant
	byClass        map[Class][]*Variant
	byText, byHead map[string][]*Variant
	// operators holds those that continue a phrase, by the word or sign that comes first.
	operators map[string][]*Variant
	indexed   bool
}

var noVariants dispatch

func (g *Grammar) table(category string) *dispatch { return cmp.Or(g.tables[category], &noVariants) }

func (g *Grammar) index() {
	for _, variant := range g.Variants {
		if g.tables[variant.Category] == nil {
			g.tables[variant.Category] = &dispatch{byClass: map[Class][]*Variant{}, byText: map[string][]*Variant{}, byHead: map[string][]*Variant{}}
		}
		table := g.tables[variant.Category]
		table.all = append(table.all, variant)
		if variant.IsOperator() {
			if table.operators == nil {
				table.operators = map[string][]*Variant{}
			}
			signs, _ := variant.Tail.First()
			for _, sign := range signs {
				list(table.operators, sign.Text, variant)
			}
		}
	}
	for _, variant := range g.Variants {
		g.indexed(variant.Category)
	}
}

// indexed fills a table when it is first needed, since a variant may start with a
// phrase of another category.
func (g *Grammar) indexed(category string) *dispatch {
	table := g.table(g.Category(category))
	if table.all == nil || table.indexed {
		return table
	}
	table.indexed = true
	for _, variant := range table.all {
		if !variant.IsOperator() && g.enter(table, variant, variant.Rule) {
			table.empty = append(table.empty, variant)
		}
	}
	return table
}

func list[K comparable](table map[K][]*Variant, key K, variant *Variant) {
	if listed := table[key]; len(listed) == 0 || listed[len(listed)-1] != variant {
		table[key] = append(listed, variant)
	}
}

// enter lists a variant under each token that rule can start with, and reports whether
// rule can match nothing.
func (g *Grammar) enter(table *dispatch, variant *Variant, rule *ebnf.Rule) (empty bool) {
	switch rule.Kind {
	case ebnf.Literal:
		list(table.byText, rule.Text, variant)
	case ebnf.Terminal:
		list(table.byClass, g.Family.ClassNamed(rule.Text), variant)
	case ebnf.Slot:
		inner := g.indexed(rule.Text)
		for class := range inner.byClass {
			list(table.byClass, class, variant)
		}
		for text := range inner.byText {
			list(table.byText, text, variant)
		}
		for head := range inner.byHead {
			list(table.byHead, head, variant)
		}
		return inner.empty != nil
	case ebnf.Ahead, ebnf.NotAhead:
		return true
	case ebnf.Sequence:
		if heads := g.heads(rule); heads != nil {
			for _, head := range heads {
				list(table.byHead, head.Text, variant)
			}
			return false
		}
		return !slices.ContainsFunc(rule.Items, func(item *ebnf.Rule) bool { return !g.enter(table, variant, item) })
	default:
		for _, item := range rule.Items {
			empty = g.enter(table, variant, item) || empty
		}
		return empty || rule.Kind == ebnf.Optional || rule.Kind == ebnf.ZeroOrMore
	}
	return false
}

// heads returns the words that must follow the family's bracket at the start of a sequence.
func (g *Grammar) heads(sequence *ebnf.Rule) []*ebnf.Rule {
	if len(sequence.Items) < 2 || sequence.Items[0].Kind != ebnf.Literal || sequence.Items[0].Text != g.Family.Bracket {
		return nil
	}
	heads, empty := sequence.Items[1].First()
	if empty || slices.ContainsFunc(heads, func(head *ebnf.Rule) bool { return head.Kind != ebnf.Literal || head.Text == g.Family.Bracket }) {
		return nil
	}
	return heads
}

// Opening returns a variant that a word or sign opens, or nil.
func (g *Grammar) Opening(word string) *Variant {
	for _, category := range []string{ebnf.Expression, ebnf.Test} {
		if opened := slices.Concat(g.table(category).byText[word], g.table(category).byHead[word]); opened != nil {
			return opened[0]
		}
	}
	return nil
}

// opensCall marks, in place of its line, a bracket that Job.Calls lists.
const opensCall = -1

// candidates returns the variants that the next tokens allow. A word after the bracket
// settles the form, so that a malformed one never passes for an application.
func (g *Grammar) candidates(table *dispatch, lex *lexer.PeekingLexer) []*Variant {
	first := lex.Peek()
	if first.Type == Identifier || first.Type == Number || first.Type == String {
		return orElse(table.byClass[first.Type], table.empty)
	}
	if first.Value == g.Family.Bracket && first.Type == Sign {
		ahead := *lex
		ahead.Next()
		if headed := table.byHead[ahead.Peek().Value]; headed != nil && (first.Pos.Line != opensCall || !headed[0].Rebindable) {
			return headed
		}
	}
	return orElse(table.byText[first.Value], orElse(table.byClass[first.Type], table.empty))
}

func orElse(variants, others []*Variant) []*Variant {
	if variants != nil {
		return variants
	}
	return others
}

// Leading returns a variant that a word opens, in any category.
func (g *Grammar) Leading(word string) *Variant {
	for _, variant := range g.Variants {
		table := g.tables[variant.Category]
		if slices.Contains(table.byText[word], variant) || slices.Contains(table.byHead[word], variant) {
			return variant
		}
	}
	return nil
}

// StartsLikeAny reports whether the parser must choose, at some token, between a variant
// and another that is wanted.
func (g *Grammar) StartsLikeAny(variant *Variant, wanted func(*Variant) bool) bool {
	table := g.table(variant.Category)
	for _, lists := range []iter.Seq[[]*Variant]{maps.Values(table.byText), maps.Values(table.byHead), maps.Values(table.byClass), maps.Values(table.operators)} {
		for alike := range lists {
			if len(alike) > 1 && slices.Contains(alike, variant) && slices.ContainsFunc(alike, wanted) {
				return true
			}
		}
	}
	return false
}

// Starts reports whether a phrase of the category can start with the token.
func (g *Grammar) Starts(category string, token Token) bool {
	table := g.table(g.Category(category))
	return table.byClass[token.Type] != nil || table.byText[token.Value] != nil || token.Value == g.Family.Bracket && len(table.byHead) > 0
}
