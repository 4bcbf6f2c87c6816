package sllgen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

// production returns a variant as SLLGEN spells it.
func production(variant *parser.Variant) string {
	return productionOf(variant.Category, variant.Rule.Items, variant.Name)
}

func productionOf(category string, items []*ebnf.Rule, name string) string {
	return "(" + category + " (" + spellItems(items) + ") " + name + ")"
}

func spellItems(items []*ebnf.Rule) string {
	words := make([]string, len(items))
	for i, item := range items {
		switch {
		case item.Kind == ebnf.Literal:
			words[i] = racket.WriteString(item.Text)
		case item.Separator != nil:
			words[i] = "(separated-list " + spellItems(append(slices.Clip(item.Items[0].Items), item.Separator)) + ")"
		case item.Repeats():
			words[i] = "(arbno " + spellItems(item.Items[0].Items) + ")"
		default:
			words[i] = item.Text
		}
	}
	return strings.Join(words, " ")
}

// Spell returns a sequence in the notation of #syntax, with a spelling of each hole.
func Spell(sequence *ebnf.Rule, hole func(*ebnf.Rule) string) string {
	words := make([]string, len(sequence.Items))
	for i, item := range sequence.Items {
		switch {
		case item.Kind == ebnf.Literal:
			words[i] = item.Text
		case item.Repeats():
			words[i] = "$( " + Spell(item.Items[0], hole) + " )" + cmp.Or(item.Separator, &ebnf.Rule{}).Text + "*"
		default:
			words[i] = hole(item)
		}
	}
	return strings.Join(words, " ")
}
