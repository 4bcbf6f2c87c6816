package sllgen

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

// The bounds of a grammar, each far above that of any course.
const (
	maxLexicalRules = 200
	maxProductions  = 2000
	maxBytes        = 256 << 10
	maxRepetitions  = 12 // one inside another
	maxFaults       = 100
)

type builder struct {
	// classes holds what each class of tokens yields.
	classes    map[string]string
	categories map[string]bool
	spans      map[*ebnf.Rule]source.Span
	faults     []*source.Error
	fields     int // of the production being read
}

// Load returns the grammar in a file, or the one of a name, with its warnings in the order
// of the file. If any is an error, there is no grammar. The variants are forms without meanings.
func Load(file *source.File, name string, read Reader) (*parser.Grammar, []*source.Error) {
	lexical, productions, err := find(file, name, read)
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return nil, []*source.Error{fault}
	}
	start := productions.Span.Slice(0, 1)
	if len(lexical.Items) > maxLexicalRules || len(productions.Items) > maxProductions || len(lexical.Span.Text())+len(productions.Span.Text()) > maxBytes {
		return nil, []*source.Error{source.NewError(source.Limit, start,
			source.Msg("a grammar may have %d lexical rules, %d productions and %d bytes at most", maxLexicalRules, maxProductions, maxBytes))}
	}
	b := &builder{classes: map[string]string{}, categories: map[string]bool{}, spans: map[*ebnf.Rule]source.Span{}}
	definition := parser.Definition{Family: b.family(lexical), Variants: b.variants(productions.Items)}
	var g *parser.Grammar
	if len(productions.Items) == 0 {
		b.refuse(start, source.Msg("this grammar has no production"))
	} else if definition.Variants != nil {
		definition.Program = parser.Whole("", cmp.Or(productions.Items[0].Head(), definition.Variants[0].Category), nil)
		g = parser.New(definition)
		b.judge(g, start)
	}
	slices.SortStableFunc(b.faults, func(a, b *source.Error) int { return a.Span.Start - b.Span.Start })
	if b.failed() {
		g = nil
	}
	return g, b.faults
}

func (b *builder) failed() bool {
	return slices.ContainsFunc(b.faults, func(fault *source.Error) bool { return !fault.Warning })
}

func (b *builder) refuse(at source.Span, message source.Message, hints ...source.Message) {
	if len(b.faults) < maxFaults || !b.failed() {
		b.faults = append(b.faults, source.NewError(source.Syntax, at, message, hints...))
	}
}

func (b *builder) warn(at source.Span, message source.Message) {
	if len(b.faults) < maxFaults {
		b.faults = append(b.faults, &source.Error{Kind: source.Syntax, Span: at, Message: message, Warning: true})
	}
}

func (b *builder) variants(productions []racket.Datum) (variants []*parser.Variant) {
	for _, d := range productions {
		if d.Head() != "" {
			b.categories[d.Head()] = true
		}
	}
	named := map[string]*parser.Variant{}
	for _, d := range productions {
		if !isTriple(d) {
			b.refuse(d.Span, source.Msg("this is not a production"), malformation(d))
			continue
		}
		b.fields = 0
		name, rule := d.Items[2], b.items(d.Items[1].Items, 0)
		variant := &parser.Variant{
			Name: name.Value, Category: d.Head(), Shape: Spell(rule, func(hole *ebnf.Rule) string { return "<" + hole.Text + ">" }),
			Rule: rule, Form: &parser.Form{Name: name.Value, Rule: rule, Declared: d.Span},
		}
		switch first := named[name.Value]; {
		case first != nil && production(first) == production(variant):
			continue
		case first != nil && (first.Category != variant.Category || fieldTypes(first.Rule) != fieldTypes(rule)):
			b.refuse(name.Span, source.Msg("there is already a variant named %s", name.Value),
				source.Msg("the first is at %s", first.Form.Declared.String()),
				source.Msg("two productions may share a name only if they have the same category and the same fields"))
		case b.categories[name.Value]:
			b.refuse(name.Span, source.Msg("%s names a category, so it cannot name a variant too", name.Value), source.Msg("write %s", "a-"+name.Value))
		}
		named[name.Value], variants = cmp.Or(named[name.Value], variant), append(variants, variant)
	}
	return variants
}

// fieldTypes spells the predicates that define-datatype gives to the fields of a production.
func fieldTypes(rule *ebnf.Rule) string {
	if rule.Field != "" {
		return rule.Takes() + " "
	}
	var types strings.Builder
	for _, item := range rule.Items {
		for field := range strings.FieldsSeq(fieldTypes(item)) {
			if rule.Repeats() {
				field = "list-of-" + field
			}
			types.WriteString(field + " ")
		}
	}
	return types.String()
}

func malformation(d racket.Datum) source.Message {
	switch {
	case len(d.Items) > 0 && isTriple(d.Items[0]):
		return source.Msg("it has a pair of brackets too many")
	case len(d.Items) > 3 && isTriple(d.Items[3]):
		return source.Msg("a closing bracket is missing after %s", d.Items[2].Span.Excerpt(30))
	}
	return source.Msg("the form is %s", "(category (item …) variant)")
}

func (b *builder) items(data []racket.Datum, depth int) *ebnf.Rule {
	sequence := &ebnf.Rule{Kind: ebnf.Sequence}
	for _, d := range data {
		rule := b.item(d, depth)
		b.spans[rule], sequence.Items = d.Span, append(sequence.Items, rule)
	}
	return sequence
}

// item gives a faulty item a token of its own, so that the rest can still be judged.
func (b *builder) item(d racket.Datum, depth int) *ebnf.Rule {
	last := len(d.Items) - 1
	switch head := d.Head(); {
	case d.Kind == racket.String && d.Value != "":
		return &ebnf.Rule{Kind: ebnf.Literal, Text: d.Value}
	case d.Kind == racket.String:
		b.refuse(d.Span, source.Msg("a literal cannot be empty"), source.Msg("a production that matches nothing has no items: ()"))
	case d.Kind == racket.Symbol:
		return b.field(d)
	case depth == maxRepetitions:
		b.refuse(d.Span, source.Msg("repetitions nest at most %d deep", maxRepetitions))
	case head == "arbno":
		return &ebnf.Rule{Kind: ebnf.ZeroOrMore, Columns: true, Items: []*ebnf.Rule{b.items(d.Items[1:], depth+1)}}
	case head == "separated-list" && last > 1 && d.Items[last].Kind == racket.String:
		return &ebnf.Rule{Kind: ebnf.ZeroOrMore, Columns: true, Items: []*ebnf.Rule{b.items(d.Items[1:last], depth+1)}, Separator: b.item(d.Items[last], depth)}
	case head == "separated-list":
		b.refuse(d.Span, source.Msg("a separated-list has its items, and then a string that separates"), source.Msg("the form is %s", `(separated-list item … ",")`))
	case head == "or" || head == "not" || head == "concat" || d.Kind == racket.Character:
		b.refuse(d.Span, source.Msg("%s is a regexp, which only a lexical rule may hold", d.Span.Excerpt(40)),
			source.Msg("for a choice, make a category with a production for each alternative"))
	default:
		b.refuse(d.Span, source.Msg("%s is not an item of a production", d.Span.Excerpt(40)),
			source.Msg("an item is a string, a category, a class of tokens, (arbno …) or (separated-list …), in no further brackets"))
	}
	return &ebnf.Rule{Kind: ebnf.Terminal, Text: d.Span.String()}
}

func (b *builder) field(d racket.Datum) *ebnf.Rule {
	b.fields++
	rule := &ebnf.Rule{Kind: ebnf.Slot, Text: d.Value, Field: strconv.Itoa(b.fields)}
	if b.categories[d.Value] {
		return rule
	}
	if rule.Kind, rule.Yields = ebnf.Terminal, b.classes[d.Value]; rule.Yields == "" && len(b.faults) <= maxFaults {
		hint := source.Msg("a word of the language is written in quotes: %q", d.Value)
		if near := source.Nearest(d.Value, slices.Concat(slices.Sorted(maps.Keys(b.categories)), slices.Sorted(maps.Keys(b.classes)))); near != "" {
			hint = source.Msg("did you mean %q?", near)
		}
		b.refuse(d.Span, source.Msg("%q is neither a category nor a class of tokens", d.Value), hint)
	}
	return rule
}
