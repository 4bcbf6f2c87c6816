// Package lookahead finds what can start and follow each part of a grammar, and for each
// finding a short text that shows it. It serves the judging of language files and of
// SLLGEN grammars.
package lookahead

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Text is a sample of a language, token by token.
type Text []string

// longestText bounds a sample: the shortest text of a grammar can be exponential in its size.
const longestText = 80

// Join returns texts one after another.
func Join(texts ...Text) Text {
	joined := slices.Concat(texts...)
	if len(joined) > longestText {
		return append(joined[:longestText:longestText], "…")
	}
	return joined
}

// String puts a blank between tokens, except inside brackets and before commas.
func (t Text) String() string {
	var out strings.Builder
	for i, token := range t {
		if i > 0 && ast.Spaced(t[i-1], token) {
			out.WriteByte(' ')
		}
		out.WriteString(token)
	}
	return out.String()
}

// Shortest returns a shortest text of a rule. A category that never ends stands as its name.
func (a *Analysis) Shortest(rule *ebnf.Rule) Text { return a.Sample(rule, 0, nil) }

// Sample returns a text of a rule that takes each repetition so many times, if it can,
// and has the given texts in some of its leaves.
func (a *Analysis) Sample(rule *ebnf.Rule, rounds int, given map[*ebnf.Rule]Text) (text Text) {
	a.effort++
	if text, ok := given[rule]; ok {
		return text
	}
	switch rule.Kind {
	case ebnf.Literal:
		return Text{rule.Text}
	case ebnf.Terminal:
		return Text{a.examples[rule.Text]}
	case ebnf.Slot:
		if text, ends := a.shortest[a.grammar.Category(rule.Text)]; ends {
			return text
		}
		return Text{"<" + rule.Text + ">"}
	case ebnf.Choice:
		return a.Sample(rule.Items[0], rounds, given)
	case ebnf.Optional, ebnf.ZeroOrMore, ebnf.OneOrMore:
		count := map[ebnf.RuleKind]int{ebnf.Optional: min(rounds, 1), ebnf.ZeroOrMore: rounds, ebnf.OneOrMore: max(rounds, 1)}[rule.Kind]
		var round Text
		for i := range count {
			if i == 0 {
				round = a.Sample(rule.Items[0], rounds, given)
			} else if rule.Separator != nil {
				text = Join(text, Text{rule.Separator.Text})
			}
			text = Join(text, round)
		}
	case ebnf.Sequence, ebnf.Part:
		for _, item := range rule.Items {
			text = Join(text, a.Sample(item, rounds, given))
		}
	case ebnf.Ahead, ebnf.NotAhead:
	}
	return text
}

// Ends reports whether a category has a finite phrase.
func (a *Analysis) Ends(category string) bool {
	_, ends := a.shortest[category]
	return ends
}

func (a *Analysis) ends(rule *ebnf.Rule) bool {
	switch rule.Kind {
	case ebnf.Slot:
		return a.Ends(a.grammar.Category(rule.Text))
	case ebnf.Sequence, ebnf.Part, ebnf.OneOrMore:
		return !slices.ContainsFunc(rule.Items, func(item *ebnf.Rule) bool { return !a.ends(item) })
	}
	return true
}

func (a *Analysis) improveShortest(variant *parser.Variant) bool {
	if !a.ends(variant.Rule) {
		return false
	}
	text := a.Shortest(variant.Rule)
	if known, ends := a.shortest[variant.Category]; ends && len(known) <= len(text) {
		return false
	}
	a.shortest[variant.Category] = text
	return true
}
