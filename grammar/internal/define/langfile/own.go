package langfile

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/meanings"
	"github.com/valueof-lang/valueof/grammar/internal/read/expand"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file gives meanings to the variants of a grammar of one's own.

// Grammar replaces the whole syntax with that of another grammar, whose variants are forms
// without meanings. It must come before all forms.
func (b *Builder) Grammar(own *parser.Grammar) {
	b.own, b.definition, b.version1 = own, own.Definition, false
	b.definition.WrapForm, b.definition.Variants = b.base.WrapForm, nil
	meanings := b.meaningGrammar(nil)
	for _, variant := range own.Variants {
		variant = new(*variant)
		variant.Form = new(*variant.Form)
		variant.Form.Language, variant.Form.Category = meanings, ebnf.Expression
		if field := OnlyField(variant); field != "" && (variant.Rule.Holes()[0].Yields != ebnf.String || hasStrings(meanings)) {
			variant.Form.Means, variant.Form.Assumed = []parser.Piece{{Hole: field}}, HasWords(own, variant)
		}
		b.definition.Variants = append(b.definition.Variants, variant)
	}
}

// OnlyField returns the field that a variant means unless it is told otherwise, or "".
func OnlyField(variant *parser.Variant) string {
	if holes := variant.Rule.Holes(); len(holes) == 1 && slices.Contains(variant.Rule.Items, holes[0]) {
		return holes[0].Field
	}
	return ""
}

// HasWords reports whether a production has a literal that is no bracket, as zero?(e) has, and so
// probably means more than its field. The words around a whole program do not count.
func HasWords(g *parser.Grammar, variant *parser.Variant) bool {
	isWrapper := variant.Category == g.Program.Rule.Text && len(g.Of(variant.Category)) == 1
	return !isWrapper && slices.ContainsFunc(variant.Rule.Items, func(item *ebnf.Rule) bool {
		return item.Kind == ebnf.Literal && strings.Trim(item.Text, "()[]{};") != ""
	})
}

// ownVariants returns the productions of a name. SLLGEN lets several share one.
func (b *Builder) ownVariants(name source.Span) ([]*parser.Variant, error) {
	named := slices.DeleteFunc(slices.Clone(b.definition.Variants), func(v *parser.Variant) bool { return v.Name != name.Text() })
	if len(named) == 0 {
		return nil, fault(name, source.Msg("the grammar has no variant %q", name.Text()), Suggest(name.Text(), b.own))
	}
	return named, nil
}

// removeDefault takes away the meaning that a variant has without a #means line.
func (b *Builder) removeDefault(name source.Span) error {
	variants, err := b.ownVariants(name)
	for _, variant := range variants {
		variant.Form.Means, variant.Form.Assumed = nil, false
	}
	return err
}

func (b *Builder) meanOwn(name source.Span, cases []Case) error {
	variants, err := b.ownVariants(name)
	switch {
	case err != nil:
		return err
	case slices.ContainsFunc(b.declared, func(d *declaration) bool { return d.name.Text() == name.Text() }):
		return fault(name, source.Msg("#%s is given twice", "form "+name.Text()))
	case len(cases) == 0:
		return nil
	case cases[0].Syntax.File != nil || cases[0].Precedence.File != nil || len(cases) > 1:
		return fault(name, source.Msg("under #grammar a form has one #means line and no other: its syntax is the grammar's"))
	}
	for _, variant := range variants {
		d := &declaration{Case: cases[0], name: name, variant: variant, holes: map[string]*hole{}}
		d.noteFields(variant.Rule, nil)
		b.declared, variant.Form.Assumed = append(b.declared, d), false
	}
	return nil
}

func (d *declaration) noteFields(rule *ebnf.Rule, within []*ebnf.Rule) {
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

// Infer gives each variant of a grammar of one's own the meaning that its production suggests, or none.
func (b *Builder) Infer() {
	inferred := meanings.Infer(b.own)
	for _, variant := range b.definition.Variants {
		variant.Form.Means, variant.Form.Assumed = nil, false
		if text := inferred[variant.Name]; text != "" {
			d := &declaration{Case: Case{Means: spanOf(text)}, variant: variant, holes: map[string]*hole{}}
			d.noteFields(variant.Rule, nil)
			b.declared, variant.Form.Inferred = append(b.declared, d), text
		}
	}
}

func spanOf(text string) source.Span {
	file, _ := source.Decode("#means", []byte(text)) // It is valid text.
	return file.Whole()
}

// giveOwnMeanings reads the fragments first, since the meanings that hold them are checked with them.
func (b *Builder) giveOwnMeanings(base *parser.Grammar) error {
	fragments := map[string]*parser.Form{}
	var wholes []*declaration
	for _, d := range b.declared {
		if d.readMeaning(base) != nil && d.variant.Category != b.own.Program.Rule.Text && d.readFragment(base) {
			fragments[d.variant.Category] = d.variant.Form
		} else {
			wholes = append(wholes, d)
		}
	}
	for _, d := range wholes {
		form := d.variant.Form
		form.Fragments = fragments
		if err := d.readMeaning(base); err != nil && form.Inferred == "" {
			return err
		} else if err != nil {
			form.Means, form.Inferred = nil, ""
		}
	}
	return nil
}

// readFragment reports whether a meaning that is no expression is an operator, a binding or a declaration.
func (d *declaration) readFragment(base *parser.Grammar) bool {
	form := d.variant.Form
	piecesOf := func(text string) (pieces []parser.Piece) {
		for token := range base.EachToken(spanOf(text)) {
			if token.Type != parser.Space && !token.EOF() {
				pieces = append(pieces, parser.Piece{Token: token})
			}
		}
		return pieces
	}
	for _, around := range [][2]string{{"", "(0)"}, {"", "(0, 0)"}, {"let", "in 0"}, {"letrec", "in 0"}} {
		trial := *form
		trial.Means = slices.Concat(piecesOf(around[0]), form.Means, piecesOf(around[1]))
		if _, err := expand.TryMeaning(&trial, d.Means, 1); err != nil || form.Means == nil {
			continue
		}
		if form.StandIn = form.Means; around[0] == "" {
			form.StandIn = piecesOf("+") // It takes any number of operands.
		}
		return true
	}
	return false
}
