// Package declare turns the #syntax and #means of a language file into a variant,
// and explains a declaration that would make a bad grammar.
package declare

import (
	"errors"
	"maps"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/expand"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A declaration is the state of reading one form.
type declaration struct {
	grammar *parsing.Grammar
	holes   map[string]*hole
	spans   map[*rules.Rule]source.Span
}

type hole struct {
	span source.Span
	// within holds the repetitions around the hole, outermost first.
	within []*rules.Rule
	used   bool
}

// Form returns the variant that a form declares on top of g. The zero means
// declares a form without a meaning.
func Form(g *parsing.Grammar, name string, concrete, means source.Span) (*parsing.Variant, error) {
	d := &declaration{grammar: g, holes: map[string]*hole{}, spans: map[*rules.Rule]source.Span{}}
	reader := patternReader{span: concrete, text: concrete.Text(), scan: scanNew(g), typed: true}
	elements, err := reader.elements(0)
	if err != nil {
		return nil, err
	}
	rule, err := d.sequence(elements, nil)
	if err != nil {
		return nil, err
	}
	lead, err := d.checkStart(rule, concrete)
	if err != nil {
		return nil, err
	}
	if err := d.checkRepetitions(rule); err != nil {
		return nil, err
	}
	form := &parsing.Form{Name: name, Rule: rule, Language: g, Declared: concrete}
	if means.File != nil {
		if err := d.giveMeaning(form, lead, means); err != nil {
			return nil, err
		}
	}
	return &parsing.Variant{Name: name, Category: rules.Expression, Shape: concrete.Excerpt(200), Rule: rule, Form: form}, nil
}

func (d *declaration) sequence(elements []element, within []*rules.Rule) (*rules.Rule, error) {
	sequence := &rules.Rule{Kind: rules.Sequence}
	for _, e := range elements {
		rule, err := d.rule(e, within)
		if err != nil {
			return nil, err
		}
		d.spans[rule] = e.span
		sequence.Items = append(sequence.Items, rule)
	}
	return sequence, nil
}

func (d *declaration) rule(e element, within []*rules.Rule) (*rules.Rule, error) {
	switch {
	case e.repeated != nil:
		rule := &rules.Rule{Kind: rules.ZeroOrMore}
		if e.atLeastOne {
			rule.Kind = rules.OneOrMore
		}
		if e.separator != nil {
			rule.Separator = &rules.Rule{Kind: rules.Literal, Text: e.separator.Value}
		}
		body, err := d.sequence(e.repeated, append(slices.Clone(within), rule))
		rule.Items = []*rules.Rule{body}
		return rule, err
	case e.hole != "":
		return d.holeRule(e, within)
	case e.token.Type == parsing.Number, e.token.Type == parsing.Invalid:
		return nil, fault(e.span, source.Msg("%q cannot be a word or sign of a form", e.span.Excerpt(30)))
	}
	return &rules.Rule{Kind: rules.Literal, Text: e.token.Value}, nil
}

func (d *declaration) holeRule(e element, within []*rules.Rule) (*rules.Rule, error) {
	if d.holes[e.hole] != nil {
		return nil, fault(e.span, source.Msg("the hole $%s is declared twice", e.hole))
	}
	d.holes[e.hole] = &hole{span: e.span, within: within}
	switch e.class {
	case "Identifier", "Number":
		return &rules.Rule{Kind: rules.Terminal, Text: e.class, Field: e.hole}, nil
	case rules.Expression, rules.Test:
		return &rules.Rule{Kind: rules.Slot, Text: d.grammar.Category(e.class), Field: e.hole}, nil
	}
	return nil, fault(e.span, source.Msg("the hole $%s must say what it takes: Expression, Identifier or Number", e.hole),
		source.Msg("write %s", "$"+e.hole+":Expression"))
}

func (d *declaration) giveMeaning(form *parsing.Form, lead string, means source.Span) error {
	reader := patternReader{span: means, text: means.Text(), scan: d.grammar.Scan}
	elements, err := reader.elements(0)
	if err != nil {
		return err
	}
	if form.Means, err = d.pieces(elements, lead, nil); err != nil {
		return err
	}
	for rule := range form.Rule.All() {
		if hole := d.holes[rule.Field]; hole != nil && !hole.used {
			return fault(hole.span, source.Msg("the hole $%s is unused: #means never mentions it", rule.Field))
		}
	}
	// A meaning may fit only some numbers of rounds: +($( $e ),*) needs two.
	var first error
	for _, rounds := range []int{1, 2, 3} {
		err := expand.TryMeaning(form, means, rounds)
		if err == nil {
			return nil
		}
		if first == nil {
			first = err
		}
	}
	if failure, ok := errors.AsType[*parsing.Failure](first); ok {
		err := advice.Unexpected(failure)
		err.Message = source.Msg("this #means does not parse: %s", err.Message)
		err.Hints = append(err.Hints, source.Msg("a meaning can use the forms that the language has at that line of the file"))
		return err
	}
	return first
}

// pieces checks the holes of a meaning. within holds the repetitions of #syntax
// that the repetitions around these elements go through.
func (d *declaration) pieces(elements []element, lead string, within []*rules.Rule) ([]parsing.Piece, error) {
	pieces := make([]parsing.Piece, len(elements))
	for i, e := range elements {
		pieces[i] = parsing.Piece{Token: e.token, Hole: e.hole, Separator: e.separator}
		switch hole := d.holes[e.hole]; {
		case e.repeated != nil:
			driver, err := d.driver(e, len(within))
			if err != nil {
				return nil, err
			}
			if pieces[i].Repeated, err = d.pieces(e.repeated, lead, append(slices.Clone(within), driver)); err != nil {
				return nil, err
			}
		case e.hole == "":
			if e.token.Value == lead && !d.grammar.Reserves(lead) {
				return nil, fault(e.span, source.Msg("a form cannot use itself in its #means"))
			}
		case hole == nil:
			return nil, d.unknown(e)
		case len(hole.within) > len(within):
			return nil, fault(e.span, source.Msg("the hole $%s is repeated in #syntax, so it must stand inside $( … )* here too", e.hole))
		case !slices.Equal(hole.within, within[:len(hole.within)]):
			return nil, fault(e.span, source.Msg("the hole $%s belongs to another repetition than the holes beside it", e.hole))
		default:
			hole.used = true
		}
	}
	return pieces, nil
}

func (d *declaration) unknown(e element) error {
	message := source.Msg("unknown hole $%s: #syntax does not declare it", e.hole)
	if near := source.Nearest(e.hole, slices.Sorted(maps.Keys(d.holes))); near != "" {
		return fault(e.span, message, source.Msg("did you mean %q?", "$"+near))
	}
	return fault(e.span, message)
}

// driver returns the repetition of #syntax whose rounds a repetition of #means follows.
func (d *declaration) driver(repetition element, depth int) (*rules.Rule, error) {
	for pending := slices.Clone(repetition.repeated); len(pending) > 0; pending = pending[1:] {
		e := pending[0]
		pending = append(pending, e.repeated...)
		if hole := d.holes[e.hole]; e.hole != "" && hole == nil {
			return nil, d.unknown(e)
		} else if hole != nil && len(hole.within) > depth {
			return hole.within[depth], nil
		}
	}
	return nil, fault(repetition.span, source.Msg("this repetition holds no hole that is repeated in #syntax"))
}
