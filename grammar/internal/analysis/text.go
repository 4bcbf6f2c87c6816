// Package analysis finds what can start and follow each part of a grammar, and for each
// finding a short text that shows it. It serves the judging of language files and of
// SLLGEN grammars.
package analysis

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/unparse"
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
		if i > 0 && unparse.Spaced(t[i-1], token) {
			out.WriteByte(' ')
		}
		out.WriteString(token)
	}
	return out.String()
}

// Shortest returns a shortest text of a rule. A category that never ends stands as its name.
func (a *Analysis) Shortest(rule *rules.Rule) Text { return a.Sample(rule, 0, nil) }

// Sample returns a text of a rule that takes each repetition so many times, if it can,
// and has the given texts in some of its leaves.
func (a *Analysis) Sample(rule *rules.Rule, rounds int, given map[*rules.Rule]Text) (text Text) {
	a.effort++
	if text, ok := given[rule]; ok {
		return text
	}
	switch rule.Kind {
	case rules.Literal:
		return Text{rule.Text}
	case rules.Terminal:
		return Text{a.examples[rule.Text]}
	case rules.Slot:
		if text, ends := a.shortest[a.grammar.Category(rule.Text)]; ends {
			return text
		}
		return Text{"<" + rule.Text + ">"}
	case rules.Choice:
		return a.Sample(rule.Items[0], rounds, given)
	case rules.Optional, rules.ZeroOrMore, rules.OneOrMore:
		count := map[rules.RuleKind]int{rules.Optional: min(rounds, 1), rules.ZeroOrMore: rounds, rules.OneOrMore: max(rounds, 1)}[rule.Kind]
		var round Text
		for i := range count {
			if i == 0 {
				round = a.Sample(rule.Items[0], rounds, given)
			} else if rule.Separator != nil {
				text = Join(text, Text{rule.Separator.Text})
			}
			text = Join(text, round)
		}
	case rules.Sequence, rules.Part:
		for _, item := range rule.Items {
			text = Join(text, a.Sample(item, rounds, given))
		}
	case rules.Ahead, rules.NotAhead:
	}
	return text
}

// Ends reports whether a category has a finite phrase.
func (a *Analysis) Ends(category string) bool {
	_, ends := a.shortest[category]
	return ends
}

func (a *Analysis) ends(rule *rules.Rule) bool {
	switch rule.Kind {
	case rules.Slot:
		return a.Ends(a.grammar.Category(rule.Text))
	case rules.Sequence, rules.Part, rules.OneOrMore:
		return !slices.ContainsFunc(rule.Items, func(item *rules.Rule) bool { return !a.ends(item) })
	}
	return true
}

func (a *Analysis) improveShortest(variant *parsing.Variant) bool {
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
