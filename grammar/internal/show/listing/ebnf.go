// Package listing shows a grammar and its work: EBNF, railroad diagrams and the
// course of a parse. All of it comes from the rules that the parser itself follows.
package listing

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A production is one line of a grammar: a variant of a category, or a helper.
type production struct {
	category, variant string
	rule              *ebnf.Rule
}

func productions(g *parser.Grammar) []production {
	var all []production
	if !g.Family.Own {
		all = []production{{"Program", g.Program.Name, g.Program.Rule}}
	}
	for _, first := range g.Variants {
		if variants := g.Of(first.Category); first == variants[0] {
			for _, variant := range variants {
				all = append(all, production{variant.Category, label(variant), variant.Rule})
			}
		}
	}
	for _, variant := range append([]*parser.Variant{g.Program}, g.Variants...) {
		for rule := range variant.Rule.All() {
			if rule.Kind == ebnf.Part && !slices.ContainsFunc(all, func(p production) bool { return p.category == rule.Text }) {
				all = append(all, production{rule.Text, "", rule.Items[0]})
			}
		}
	}
	for i := range all {
		all[i].rule = asLists(all[i].rule)
	}
	return all
}

func label(variant *parser.Variant) string {
	if precedence := variant.Precedence; precedence.Level > 0 {
		return fmt.Sprintf("%s, %s %d", variant.Name, precedence.Grouping, precedence.Level-1)
	}
	return variant.Name
}

// legend explains the notation of lists, as far as a grammar has any.
func legend(g *parser.Grammar) (lines []source.Message) {
	separates, loosely := false, false
	for _, p := range productions(g) {
		for rule := range p.rule.All() {
			separates = separates || rule.Separator != nil
		}
	}
	for _, variant := range g.Variants {
		for rule := range variant.Rule.All() {
			loosely = loosely || variant.Form == nil && rule.Kind == ebnf.Choice && rule.Items[0].Kind == ebnf.OneOrMore
		}
	}
	if separates {
		lines = append(lines, source.Msg(`{A}*(",") is any number of A with commas between them, and {A}+(",") is one or more.`))
	}
	if loosely {
		lines = append(lines, source.Msg("A built-in list may leave out all of its commas."))
	}
	return lines
}

// EBNF writes each production with its variant, and then the token classes.
func EBNF(w *bufio.Writer, g *parser.Grammar, locale source.Locale) {
	const commentColumn = 68
	all, previous, width := productions(g), "", 11
	for _, p := range all {
		width = max(width, source.Width(p.category))
	}
	for _, p := range all {
		line := fmt.Sprintf("%-*s ::= ", width, p.category)
		if p.category == previous {
			line = fmt.Sprintf("%-*s   | ", width, "")
		}
		line, previous = line+spell(g, p.rule, false), p.category
		if p.variant != "" {
			line += strings.Repeat(" ", max(1, commentColumn-source.Width(line))) + "(* " + p.variant + " *)"
		}
		fmt.Fprintln(w, line)
	}
	fmt.Fprintln(w)
	for _, class := range g.TokenClasses() {
		fmt.Fprintf(w, "%-*s ::= ? %s ?\n", width, class.Name, class.Description.In(locale))
	}
	for i, line := range legend(g) {
		fmt.Fprintf(w, "%s(* %s *)\n", "\n"[:1-i], line.In(locale))
	}
}

// ebnf spells a rule. tight asks for brackets around anything that is not one term.
func spell(g *parser.Grammar, rule *ebnf.Rule, tight bool) string {
	var text string
	switch rule.Kind {
	case ebnf.Literal:
		return fmt.Sprintf("%q", rule.Text)
	case ebnf.Slot:
		return g.Category(rule.Text)
	case ebnf.Terminal, ebnf.Part:
		return rule.Text
	case ebnf.Optional:
		return spell(g, rule.Items[0], true) + "?"
	case ebnf.ZeroOrMore, ebnf.OneOrMore:
		sign := "+"
		if rule.Kind == ebnf.ZeroOrMore {
			sign = "*"
		}
		if rule.Separator == nil {
			return "{" + spell(g, rule.Items[0], false) + "}" + sign
		}
		return fmt.Sprintf("{%s}%s(%q)", spell(g, rule.Items[0], false), sign, rule.Separator.Text)
	default:
		items := rule.Items
		if len(items) == 0 {
			return "ε"
		} else if len(items) == 1 {
			return spell(g, items[0], tight)
		}
		parts := make([]string, len(items))
		for i, item := range items {
			parts[i] = spell(g, item, item.Kind == ebnf.Choice)
		}
		if text = strings.Join(parts, " "); rule.Kind == ebnf.Choice {
			text = strings.Join(parts, " | ")
		}
	}
	if tight {
		return "(" + text + ")"
	}
	return text
}
