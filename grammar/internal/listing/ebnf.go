// Package listing shows a grammar and its work: EBNF, railroad diagrams and the
// course of a parse. All of it comes from the rules that the parser itself follows.
package listing

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A production is one line of a grammar: a variant of a category, or a helper.
type production struct {
	category, variant string
	rule              *rules.Rule
}

func productions(g *parsing.Grammar) []production {
	all := []production{{"Program", g.Program.Name, g.Program.Rule}}
	for _, first := range g.Variants {
		if variants := g.Of(first.Category); first == variants[0] {
			for _, variant := range variants {
				all = append(all, production{variant.Category, variant.Name, variant.Rule})
			}
		}
	}
	for _, variant := range append([]*parsing.Variant{g.Program}, g.Variants...) {
		for rule := range variant.Rule.All() {
			if rule.Kind == rules.Part && !slices.ContainsFunc(all, func(p production) bool { return p.category == rule.Text }) {
				all = append(all, production{rule.Text, "", rule.Items[0]})
			}
		}
	}
	return all
}

// visible returns the items of a sequence, without the lookaheads, which take no token.
func visible(items []*rules.Rule) []*rules.Rule {
	return slices.DeleteFunc(slices.Clone(items), func(r *rules.Rule) bool {
		return r.Kind == rules.Ahead || r.Kind == rules.NotAhead
	})
}

// EBNF writes each production with its variant, and then the token classes.
func EBNF(w *bufio.Writer, g *parsing.Grammar, locale source.Locale) {
	const commentColumn = 68
	all, previous := productions(g), ""
	for _, p := range all {
		line := fmt.Sprintf("%-11s ::= ", p.category)
		if p.category == previous {
			line = fmt.Sprintf("%-11s   | ", "")
		}
		line, previous = line+ebnf(g, p.rule, false), p.category
		if p.variant != "" {
			line += strings.Repeat(" ", max(1, commentColumn-source.Width(line))) + "(* " + p.variant + " *)"
		}
		fmt.Fprintln(w, line)
	}
	fmt.Fprintln(w)
	for _, class := range g.Family.TokenClasses {
		fmt.Fprintf(w, "%-11s ::= ? %s ?\n", class.Name, class.Description.In(locale))
	}
}

// ebnf spells a rule. tight asks for brackets around anything that is not one term.
func ebnf(g *parsing.Grammar, rule *rules.Rule, tight bool) string {
	var text string
	switch rule.Kind {
	case rules.Literal:
		return fmt.Sprintf("%q", rule.Text)
	case rules.Slot:
		return g.Category(rule.Text)
	case rules.Terminal, rules.Part:
		return rule.Text
	case rules.Optional:
		return ebnf(g, rule.Items[0], true) + "?"
	case rules.ZeroOrMore, rules.OneOrMore:
		sign := "+"
		if rule.Kind == rules.ZeroOrMore {
			sign = "*"
		}
		if rule.Separator == nil {
			return ebnf(g, rule.Items[0], true) + sign
		}
		round := ebnf(g, rule.Items[0], false)
		if text = fmt.Sprintf("%s (%q %s)*", round, rule.Separator.Text, round); sign == "*" {
			return "(" + text + ")?"
		}
	default:
		items := visible(rule.Items)
		if len(items) == 1 {
			return ebnf(g, items[0], tight)
		}
		parts := make([]string, len(items))
		for i, item := range items {
			parts[i] = ebnf(g, item, item.Kind == rules.Choice)
		}
		if text = strings.Join(parts, " "); rule.Kind == rules.Choice {
			text = strings.Join(parts, " | ")
		}
	}
	if tight {
		return "(" + text + ")"
	}
	return text
}
