// Package langfile makes a grammar of the directives of a language file, and explains a
// declaration that would make a bad one.
package langfile

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/define/rulefile"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/rules"
)

// A Builder takes the directives of one file in order. Clashes are judged by Finish.
type Builder struct {
	// Trusted spares a file that judgement.
	Trusted bool

	base *parser.Grammar
	// own is the grammar of #grammar, which takes the place of the base's syntax.
	own *parser.Grammar
	// offered holds the variants that meanings may use, and the definition those that programs may.
	offered    []*parser.Variant
	definition parser.Definition
	categories []string
	declared   []*declaration
	comments   []source.Span
	rules      []rules.Text
	// version1 is set while the file uses nothing that version 1 of the format lacked.
	version1 bool
}

// New returns a builder for a file whose #form lines name the given categories.
func New(base *parser.Grammar, categories []string) *Builder {
	b := &Builder{base: base, offered: slices.Clip(base.Variants), definition: base.Definition, version1: true, categories: []string{ebnf.Expression}}
	b.definition.Variants = b.offered
	for _, variant := range base.Variants {
		categories = append(categories, variant.Category)
	}
	for _, category := range categories {
		if !slices.Contains(b.categories, category) {
			b.categories = append(b.categories, category)
		}
	}
	return b
}

// Form declares the cases of a form. The category may be zero.
func (b *Builder) Form(name, category source.Span, cases []Case) error {
	if b.own != nil {
		return b.meanOwn(name, cases)
	}
	if len(cases) == 0 || cases[0].Syntax.File == nil {
		return fault(name, source.Msg("the form %s has no #syntax line", name.Text()))
	}
	in := cmp.Or(category.Text(), ebnf.Expression)
	if in == ebnf.Identifier || in == ebnf.Number {
		return fault(category, source.Msg("%s is a kind of token, not a category", in), beyondFiles())
	}
	definition := b.definition
	before := sync.OnceValue(func() *parser.Grammar { return parser.New(definition) })
	for _, c := range cases {
		d := &declaration{Case: c, name: name, before: before, categories: b.categories}
		if err := d.read(b.base, in); err != nil {
			return err
		}
		if d.variant.Form.Category = ebnf.Expression; b.isBuiltIn(in) {
			d.variant.Form.Category = in
		}
		b.version1 = b.version1 && len(cases) == 1 && category.File == nil && c.Precedence.File == nil
		b.declared, b.definition.Variants = append(b.declared, d), append(b.definition.Variants, d.variant)
	}
	return nil
}

// Remove takes away the variants of a name, or one operator of a variant.
func (b *Builder) Remove(name source.Span) error {
	if b.own != nil {
		return b.removeDefault(name)
	}
	named := func(variant *parser.Variant) bool { return variant.Name == name.Text() }
	variants := slices.Clone(b.definition.Variants)
	inherited := func(variant *parser.Variant) bool { return named(variant) && slices.Contains(b.offered, variant) }
	switch {
	case slices.ContainsFunc(variants, inherited): // A form of the file may have taken its name.
		variants = slices.DeleteFunc(variants, inherited)
	case slices.ContainsFunc(variants, named):
		variants = slices.DeleteFunc(variants, named)
	default:
		b.version1 = false
		for i, variant := range variants {
			variants[i] = withoutOperator(variant, name.Text(), b.definition.Family.Bracket)
		}
		if slices.Equal(variants, b.definition.Variants) {
			return fault(name, source.Msg("there is no variant %q to remove", name.Text()), Suggest(name.Text(), parser.New(b.definition)))
		}
	}
	b.definition.Variants = slices.DeleteFunc(variants, func(variant *parser.Variant) bool { return variant == nil })
	return nil
}

// Suggest returns a hint for a name that is no variant of a grammar.
func Suggest(name string, g *parser.Grammar) source.Message {
	var names []string
	for _, variant := range g.Variants {
		names = append(names, variant.Name)
	}
	if opened := g.Opening(name); opened != nil {
		return source.Msg("did you mean %q?", opened.Name)
	} else if near := source.Nearest(name, names); near != "" {
		return source.Msg("did you mean %q?", near)
	}
	return source.Msg("valueof grammar lists the variants of a language")
}

// withoutOperator returns a variant that lacks an operator, or nil if it had no other.
func withoutOperator(variant *parser.Variant, operator, bracket string) *parser.Variant {
	items := slices.Clone(variant.Rule.Items)
	if variant.Form != nil || variant.Rule.Kind != ebnf.Sequence || len(items) < 2 {
		return variant
	}
	at := 0
	if is(bracket)(items[0]) {
		at = 1
	}
	switch head := items[at]; {
	case at == 1 && is(operator)(head) && (head.Field != "" || !strings.ContainsFunc(operator, unicode.IsLetter)):
		return nil
	case head.Kind != ebnf.Choice || !slices.ContainsFunc(head.Items, is(operator)):
		return variant
	case len(head.Items) == 1:
		return nil
	default:
		items[at] = &ebnf.Rule{Kind: ebnf.Choice, Items: slices.DeleteFunc(slices.Clone(head.Items), is(operator))}
	}
	changed := *variant
	changed.Rule = &ebnf.Rule{Kind: ebnf.Sequence, Items: items}
	return &changed
}

// Use adds built-in variants, in the place of any that have their names.
func (b *Builder) Use(variants []*parser.Variant) {
	replace := func(all []*parser.Variant) []*parser.Variant {
		return append(slices.DeleteFunc(slices.Clone(all), func(old *parser.Variant) bool {
			return old.Form == nil && slices.ContainsFunc(variants, func(v *parser.Variant) bool { return v.Name == old.Name && v.Category == old.Category })
		}), variants...)
	}
	b.offered, b.definition.Variants, b.version1 = replace(b.offered), replace(b.definition.Variants), false
	for _, variant := range variants {
		if !slices.Contains(b.categories, variant.Category) {
			b.categories = append(b.categories, variant.Category)
		}
	}
}

// Operator makes a word apply a primitive.
func (b *Builder) Operator(word, primitive source.Span) error {
	if _, known := course.Primitives[primitive.Text()]; !known {
		return fault(primitive, source.Msg("%s cannot be %q: its values are %s", "#operator", primitive.Text(), strings.Join(slices.Sorted(maps.Keys(course.Primitives)), ", ")))
	}
	if class, _, size := b.base.Scan(word.Text()); class != parser.Identifier || size != len(word.Text()) {
		if b.base.Family.Bracket != "" || class == parser.Word || class == parser.Number {
			return fault(word, source.Msg("%q cannot be a word or sign of a form", word.Text()))
		}
	}
	b.Use([]*parser.Variant{builtin.Operator(b.base.Family.Bracket != "", word.Text(), primitive.Text())})
	return nil
}

// Comment adds a sign that starts a comment to the end of the line.
func (b *Builder) Comment(at source.Span) {
	sign, inner, family := at.Text(), b.definition.Family, *b.definition.Family
	family.Scan = func(text string, vocabulary *parser.Vocabulary) (parser.Class, string, int) {
		if !strings.HasPrefix(text, sign) {
			return inner.Scan(text, vocabulary)
		}
		line, _, _ := strings.Cut(text, "\n")
		return parser.Comment, line, len(line)
	}
	family.TokenClasses = append(slices.Clip(family.TokenClasses), parser.TokenClass{Name: "Comment", Description: source.Msg("from %s to the end of the line", sign)})
	b.definition.Family, b.comments, b.version1 = &family, append(b.comments, at), false
}

// Program says what a program is. wrap is that of parser.Whole.
func (b *Builder) Program(category source.Span, wrap func(source.Node) source.Node) error {
	if !slices.Contains(b.categories, category.Text()) {
		return fault(category, source.Msg("%s cannot be %q: its values are %s", "#program", category.Text(), strings.Join(b.categories, ", ")))
	}
	b.definition.Program, b.version1 = parser.Whole(b.definition.Program.Name, category.Text(), wrap), false
	return nil
}

// Finish judges the language and returns its grammar.
func (b *Builder) Finish() (*parser.Grammar, error) {
	if b.rules != nil || b.base.Rules != nil {
		b.definition.Rules = &rules.Set{}
	}
	g := parser.New(b.definition)
	for _, sign := range b.comments {
		if strings.ContainsFunc(sign.Text(), func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
			return nil, fault(sign, source.Msg("a comment starts with a sign, not with letters or digits"))
		}
		for _, literal := range g.Literals() {
			if strings.HasPrefix(literal, sign.Text()) {
				return nil, fault(sign, source.Msg("%q cannot start a comment: the language needs it for %q", sign.Text(), literal))
			}
		}
	}
	if b.own == nil && b.declared != nil && !b.Trusted {
		if err := newJudge(b, g).verdict(); err != nil {
			return nil, err
		}
	}
	if err := b.giveMeanings(); err != nil || g.Rules == nil {
		return g, err
	}
	return g, rulefile.Compile(g, b.rules, b.base.Rules)
}

// Rule adds an inference rule. It is read once the syntax is whole.
func (b *Builder) Rule(text rules.Text) { b.rules, b.version1 = append(b.rules, text), false }
