package langfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Case is one #syntax line of a form, with the lines that go with it, which may be zero.
type Case struct{ Syntax, Means, Precedence source.Span }

// A declaration is a case and what has been made of it.
type declaration struct {
	Case
	variant *parser.Variant
	// name is on the #form line. The cases of one form share it.
	name source.Span
	// before is the language at the line of the form.
	before     func() *parser.Grammar
	categories []string
	holes      map[string]*hole
	spans      map[*ebnf.Rule]source.Span
	// told holds the repetitions that a word after a brace ends or continues.
	told map[*ebnf.Rule]bool
}

type hole struct {
	span source.Span
	// within holds the repetitions around the hole, outermost first.
	within []*ebnf.Rule
	rule   *ebnf.Rule
	used   bool
}

// read makes a variant of the #syntax and #precedence lines.
func (d *declaration) read(base *parser.Grammar, category string) error {
	d.holes, d.spans = map[string]*hole{}, map[*ebnf.Rule]source.Span{}
	reader := patternReader{span: d.Syntax, text: d.Syntax.Text(), scan: scanNew(base), typed: true}
	elements, err := reader.elements(0)
	if err != nil {
		return err
	}
	if err := d.hiddenByComment(reader.comments, len(elements)); err != nil {
		return err
	}
	rule, err := d.sequence(elements, nil)
	if err != nil {
		return err
	}
	if len(rule.Items) == 0 {
		return fault(d.Syntax, source.Msg("#%s needs something after it", "syntax"))
	}
	form := &parser.Form{Name: d.name.Text(), Rule: rule, Declared: d.Syntax}
	d.variant = &parser.Variant{Name: form.Name, Category: category, Shape: d.Syntax.Excerpt(200), Rule: rule, Form: form}
	if err := d.readPrecedence(); err != nil || base.Family.Bracket == "" {
		return err
	}
	d.told = guardBraces(d.before(), rule)
	return d.checkBraces()
}

func (d *declaration) readPrecedence() error {
	variant, items := d.variant, d.variant.Rule.Items
	isOwn := func(rule *ebnf.Rule) bool { return rule.Kind == ebnf.Slot && rule.Text == variant.Category }
	if isOwn(items[0]) {
		variant.Tail = &ebnf.Rule{Kind: ebnf.Sequence, Items: items[1:]}
		if first, empty := variant.Tail.First(); empty || slices.ContainsFunc(first, func(r *ebnf.Rule) bool { return r.Kind != ebnf.Literal }) {
			return fault(d.spans[items[0]], source.Msg("this form is left-recursive, so a word or sign must follow its first hole"))
		}
		if d.Precedence.File == nil {
			return fault(d.spans[items[0]], source.Msg("this form is left-recursive: it starts with a phrase of its own category, so it must say how it groups"),
				source.Msg("add a line such as #precedence left 6; right and none also work, and a higher number binds tighter"))
		}
	}
	if d.Precedence.File == nil {
		return nil
	}
	grouping, number, _ := strings.Cut(d.Precedence.Excerpt(100), " ")
	level, err := strconv.ParseUint(number, 10, 30)
	if err != nil || !slices.Contains([]string{"left", "right", "none"}, grouping) {
		return fault(d.Precedence, source.Msg("#precedence needs left, right or none, and then a whole number"))
	}
	variant.Precedence = parser.Precedence{Level: int(level) + 1, Grouping: grouping}
	if last := items[len(items)-1]; isOwn(last) {
		if last.Floor = variant.Precedence.Level; grouping != "right" {
			last.Floor++
		}
	}
	return nil
}

func (d *declaration) sequence(elements []element, within []*ebnf.Rule) (*ebnf.Rule, error) {
	sequence := &ebnf.Rule{Kind: ebnf.Sequence}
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

func (d *declaration) rule(e element, within []*ebnf.Rule) (*ebnf.Rule, error) {
	switch {
	case e.repeated != nil:
		rule := &ebnf.Rule{Kind: e.kind}
		if e.separator != nil {
			rule.Separator = &ebnf.Rule{Kind: ebnf.Literal, Text: e.separator.Value}
		}
		body, err := d.sequence(e.repeated, append(slices.Clone(within), rule))
		rule.Items = []*ebnf.Rule{body}
		return rule, err
	case e.hole != "":
		return d.holeRule(e, within)
	case e.token.Type == parser.Number, e.token.Type == parser.Invalid, e.token.Type == parser.String:
		return nil, fault(e.span, source.Msg("%q cannot be a word or sign of a form", e.span.Excerpt(30)), beyondFiles())
	}
	return &ebnf.Rule{Kind: ebnf.Literal, Text: e.token.Value}, nil
}

func (d *declaration) holeRule(e element, within []*ebnf.Rule) (*ebnf.Rule, error) {
	if d.holes[e.hole] != nil {
		return nil, fault(e.span, source.Msg("the hole $%s is declared twice", e.hole))
	}
	rule := &ebnf.Rule{Kind: ebnf.Slot, Text: e.class, Field: e.hole}
	d.holes[e.hole] = &hole{span: e.span, within: within, rule: rule}
	switch {
	case e.class == ebnf.Identifier, e.class == ebnf.Number:
		rule.Kind = ebnf.Terminal
	case slices.Contains(d.categories, e.class):
	case e.class == ebnf.String:
		rule.Kind = ebnf.Terminal
	case e.class == ebnf.Test:
		rule.Text = ebnf.Expression
	default:
		known := append(slices.Clip(d.categories), ebnf.Identifier, ebnf.Number, ebnf.String)
		hints := []source.Message{source.Msg("write %s", "$"+e.hole+":"+cmp.Or(source.Nearest(e.class, known), ebnf.Expression))}
		if e.class != "" && source.Nearest(e.class, known) == "" {
			hints = []source.Message{source.Msg("a new category needs a form: #form NAME %s", e.class), beyondFiles()}
		}
		return nil, fault(e.span, source.Msg("the hole $%s needs a category: %s", e.hole, strings.Join(known, ", ")), hints...)
	}
	return rule, nil
}

func beyondFiles() source.Message {
	return source.Msg("a language file cannot add a kind of token: use #grammar for the tokens of an SLLGEN file, and #rule for a new kind of value")
}
