// Package sample lists the ways in which each form of a grammar can be spelt.
package sample

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Template is one spelling of a form, in which only expressions, names and numbers are open.
type Template struct {
	// Form is the name of a variant, and of its operator if it has several.
	Form string
	// Whole is set for a spelling of a whole program.
	Whole bool
	Parts []Part
}

// A Part is a word or sign, or a hole.
type Part struct {
	// Hole is Expression, Identifier or Number. The Text of the last two is an example.
	Hole, Text string
	// Spaced is set if a blank goes before the part.
	Spaced bool
	// IsType is set for the type int in a grammar of one's own, whose other types are not spelled.
	IsType bool
}

// The bounds on the spellings that are kept, which are the shortest.
const (
	maxHoles   = 9
	maxPerForm = 30
	minPerForm = 8
	maxPartial = 150
	maxInlined = 3 // categories, one inside another
)

type sampler struct {
	*parser.Grammar
	// expression is the category that has variables. Any other is spelled out.
	expression string
	// names is the class of token that a variable is.
	names string
}

// Templates returns the spellings of programs and of expressions.
func Templates(g *parser.Grammar) (all []Template) {
	s := sampler{g, ebnf.Expression, ebnf.Identifier}
	for _, variant := range g.Variants {
		if items := variant.Rule.Items; g.Family.Own && len(items) == 1 && items[0].Yields == ebnf.Identifier && (s.expression == ebnf.Expression || len(g.Of(variant.Category)) > len(g.Of(s.expression))) {
			s.expression, s.names = variant.Category, items[0].Text
		}
	}
	for _, variant := range append([]*parser.Variant{g.Program}, g.Of(s.expression)...) {
		if s.lacksMeaning(variant) {
			continue
		}
		kept := map[string]int{}
		for _, t := range s.spell(variant.Rule, 0) {
			t.Form, t.Whole = strings.TrimSpace(variant.Name+t.Form), variant == g.Program
			if kept[t.Form]++; kept[t.Form] <= maxPerForm {
				all = append(all, s.spaced(t))
			}
		}
	}
	return all
}

func (s sampler) lacksMeaning(variant *parser.Variant) bool {
	return variant.Form != nil && (variant.Form.Assumed || variant.Form.Means == nil) && !s.HasRulesFor(variant.Name)
}

func (s sampler) spaced(t Template) Template {
	t.Parts = slices.Clone(t.Parts)
	for i := 1; i < len(t.Parts); i++ {
		before, part := t.Parts[i-1], &t.Parts[i]
		glued := part.Text == "(" && before.Hole != ebnf.Expression && ast.Glues(before.Text) && !s.Family.Own
		inQuotes := before.Text == `"` && i == 1 || part.Text == `"` && i == len(t.Parts)-1
		part.Spaced = !glued && !inQuotes && !strings.HasSuffix(before.Text, "(") && ast.Spaced(before.Text, part.Text)
	}
	return t
}

func holes(t Template) (count int) {
	for _, part := range t.Parts {
		if part.Hole != "" {
			count++
		}
	}
	return count
}

func shortest(all []Template) []Template {
	all = slices.DeleteFunc(all, func(t Template) bool { return holes(t) > maxHoles })
	slices.SortStableFunc(all, func(a, b Template) int { return cmp.Or(holes(a)+len(a.Parts)-holes(b)-len(b.Parts), holes(a)-holes(b)) })
	kept := map[string]int{}
	for _, t := range all {
		kept[t.Form] = 0
	}
	return slices.DeleteFunc(all, func(t Template) bool { // No operator's spellings crowd out another's.
		kept[t.Form]++
		return kept[t.Form] > max(maxPartial/len(kept), minPerForm)
	})
}

func (s sampler) spell(rule *ebnf.Rule, depth int) (all []Template) {
	switch rule.Kind {
	case ebnf.Literal:
		t := Template{Parts: []Part{{Text: rule.Text}}}
		if rule.Field != "" && rule.Field != "Bool" && rule.Field != "B" {
			t.Form = " " + rule.Text
		}
		return []Template{t}
	case ebnf.Terminal:
		return s.tokens(rule)
	case ebnf.Slot:
		return s.phrases(s.Category(rule.Text), depth)
	case ebnf.Ahead, ebnf.NotAhead:
		return []Template{{}}
	case ebnf.Sequence, ebnf.Part:
		all = []Template{{}}
		for _, item := range rule.Items {
			all = product(all, s.spell(item, depth))
		}
	case ebnf.Choice:
		for _, item := range rule.Items {
			all = append(all, s.spell(item, depth)...)
		}
	case ebnf.Optional, ebnf.ZeroOrMore, ebnf.OneOrMore:
		return s.rounds(rule, depth)
	}
	return shortest(all)
}

// tokens returns a hole for a name or a number, and a few strings as they are.
func (s sampler) tokens(rule *ebnf.Rule) (all []Template) {
	at := slices.IndexFunc(s.Family.TokenClasses, func(class parser.TokenClass) bool { return class.Name == rule.Text })
	if at < 0 {
		return nil
	}
	class := s.Family.TokenClasses[at]
	scans := func(text string) bool {
		found, _, size := s.Scan(text)
		return size == len(text) && (found == class.Class || !s.Family.Own && text[0] == '"')
	}
	switch rule.Takes() {
	case ebnf.String:
		for _, text := range []string{`"ab"`, `"c"`, `"def"`, "ab", "c", "def"} {
			if scans(text) && len(all) < 3 {
				all = append(all, Template{Parts: []Part{{Text: text}}})
			}
		}
		return all
	case ebnf.Number:
		if s.Family.Own && !scans("1") {
			return nil
		}
	default:
		if class.Name != s.names {
			return nil
		}
	}
	return []Template{{Parts: []Part{{Hole: rule.Takes(), Text: class.Example}}}}
}

func (s sampler) phrases(category string, depth int) (all []Template) {
	if category == s.expression {
		return []Template{{Parts: []Part{{Hole: ebnf.Expression}}}}
	}
	for _, variant := range s.Of(category) {
		if depth == maxInlined || category == "Class" || category == "Interface" || category == "Type" && depth > 1 {
			break
		}
		if items := variant.Rule.Items; s.lacksMeaning(variant) {
			if len(items) == 1 && items[0].Kind == ebnf.Literal && slices.Contains([]string{"int", "entero"}, items[0].Text) {
				all = append(all, Template{Parts: []Part{{Text: items[0].Text, IsType: true}}})
			}
			continue
		}
		for _, t := range s.spell(variant.Rule, depth+1) {
			if category != "Type" && (depth == 0 && !s.Family.Own || t.Form == "") {
				t.Form = " " + variant.Name
			}
			all = append(all, t)
		}
	}
	return shortest(all)
}

// rounds takes a repetition up to twice, and three times if a round is one hole.
func (s sampler) rounds(rule *ebnf.Rule, depth int) (all []Template) {
	if rule.Kind != ebnf.OneOrMore {
		all = []Template{{}}
	}
	once := s.spell(rule.Items[0], depth)
	if all = append(all, once...); rule.Kind == ebnf.Optional {
		return shortest(all)
	}
	again := once
	if rule.Separator != nil {
		again = product(s.spell(rule.Separator, depth), once)
	}
	twice := product(once, again)
	if all = append(all, twice...); len(once) == 1 && len(once[0].Parts) == 1 {
		all = append(all, product(twice, again)...)
	}
	return shortest(all)
}

func product(firsts, seconds []Template) (all []Template) {
	for _, first := range firsts {
		for _, second := range seconds {
			all = append(all, Template{Form: cmp.Or(first.Form, second.Form), Parts: slices.Concat(first.Parts, second.Parts)})
		}
	}
	return shortest(all)
}
