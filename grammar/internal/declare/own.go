package declare

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file gives meanings to the variants of a grammar of one's own.

// Grammar replaces the whole syntax with that of another grammar, whose variants are forms
// without meanings. It must come before all forms.
func (b *Builder) Grammar(own *parsing.Grammar) {
	b.own, b.definition, b.version1 = own, own.Definition, false
	b.definition.WrapForm, b.definition.Variants = b.base.WrapForm, nil
	meanings := b.meaningGrammar(nil)
	for _, variant := range own.Variants {
		variant = new(*variant)
		variant.Form = new(*variant.Form)
		variant.Form.Language, variant.Form.Category = meanings, rules.Expression
		if field := OnlyField(variant); field != "" {
			variant.Form.Means = []parsing.Piece{{Hole: field}}
		}
		b.definition.Variants = append(b.definition.Variants, variant)
	}
}

// OnlyField returns the field that a variant means unless it is told otherwise, or "".
func OnlyField(variant *parsing.Variant) string {
	if holes := variant.Rule.Holes(); len(holes) == 1 && holes[0].Yields != rules.String && slices.Contains(variant.Rule.Items, holes[0]) {
		return holes[0].Field
	}
	return ""
}

func (b *Builder) meanOwn(name source.Span, cases []Case) error {
	i := slices.IndexFunc(b.definition.Variants, func(variant *parsing.Variant) bool { return variant.Name == name.Text() })
	switch {
	case i < 0:
		return fault(name, source.Msg("the grammar has no variant %q", name.Text()), Suggest(name.Text(), b.own))
	case slices.ContainsFunc(b.declared, func(d *declaration) bool { return d.name.Text() == name.Text() }):
		return fault(name, source.Msg("#%s is given twice", "form "+name.Text()))
	case len(cases) == 0:
		return nil
	case cases[0].Syntax.File != nil || cases[0].Precedence.File != nil || len(cases) > 1:
		return fault(name, source.Msg("under #grammar a form has one #means line and no other: its syntax is the grammar's"))
	}
	d := &declaration{Case: cases[0], name: name, variant: b.definition.Variants[i], holes: map[string]*hole{}}
	d.noteFields(d.variant.Rule, nil)
	b.declared = append(b.declared, d)
	return nil
}

func (d *declaration) noteFields(rule *rules.Rule, within []*rules.Rule) {
	if rule.Field != "" {
		d.holes[rule.Field] = &hole{within: within, rule: rule}
	}
	if rule.Repeats() {
		within = append(slices.Clip(within), rule)
	}
	for _, item := range rule.Items {
		d.noteFields(item, within)
	}
}
