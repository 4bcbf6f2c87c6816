package builtin

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

// This file holds what language files take with #use and #operator, and no language in Go has.

var stringClass = parser.TokenClass{
	Name: ebnf.String, Class: parser.String, Example: `"a"`,
	Description: source.Msg("text between double quotes; a backslash escapes a quote, a backslash or n"),
}

func scanString(text string) (parser.Class, string) {
	next := racket.Scan(text)
	if next.Kind != racket.String {
		return parser.Invalid, text[:next.Size]
	}
	return parser.String, text[:next.Size]
}

// Strings returns the variant of a string.
func Strings() []*parser.Variant { return []*parser.Variant{parser.VariantOf[course.String]()} }

// Operator returns the variant in which a word applies a primitive.
func Operator(inBraces bool, word, primitive string) *parser.Variant {
	if !inBraces {
		return parser.Headed(word, func(e *course.OperationExp) { e.SetPrimitive(primitive) })
	}
	variant := parser.Headed(word, func(e *course.Operation) { e.SetPrimitive(primitive) })
	variant.Rebindable = true
	return variant
}

// Annotations returns types in braces, and the forms that carry them.
func Annotations() []*parser.Variant {
	return append(
		parser.In("Type",
			parser.VariantOf[course.NamedType](),
			parser.VariantOf[course.FunType](),
			parser.VariantOf[course.ListType](),
		),
		parser.VariantOf[course.TypedFun](),
		parser.Spelling(func(e *typedWith) source.Node {
			return &plai.MultiWith{At: e.At, Bindings: e.Bindings.core(), Body: e.Body}
		}),
		parser.Spelling(func(e *typedWithStar) source.Node {
			return &plai.WithStar{At: e.At, Bindings: e.Bindings.core(), Body: e.Body}
		}),
		parser.Spelling(func(e *typedRec) source.Node { return &plai.Rec{At: e.At, Bindings: e.Bindings.core(), Body: e.Body} }),
	)
}

type (
	typedWith struct {
		source.At `variant:"with" shape:"{with {{id expr} …} body}"`
		Bindings  typedBindings   `parser:"'{' 'with' ( (?! '{' Identifier) '{' @@* '}' | @@ )"`
		Body      plai.Expression `parser:"@@ '}'"`
	}
	typedWithStar struct {
		source.At `variant:"with*" shape:"{with* {{id expr} …} body}"`
		Bindings  typedBindings   `parser:"'{' 'with*' ( (?! '{' Identifier) '{' @@* '}' | @@ )"`
		Body      plai.Expression `parser:"@@ '}'"`
	}
	typedRec struct {
		source.At `variant:"rec" shape:"{rec {{id expr} …} body}"`
		Bindings  typedBindings   `parser:"'{' 'rec' ( (?! '{' Identifier) '{' @@* '}' | @@ )"`
		Body      plai.Expression `parser:"@@ '}'"`
	}
	typedBindings []*typedBinding
	typedBinding  struct {
		Name  source.Name     `parser:"'{' @@"`
		Type  eopl.Type       `parser:"(':' @@)?"`
		Value plai.Expression `parser:"@@ '}'"`
	}
)

func (all typedBindings) core() (bindings plai.Bindings) {
	for _, b := range all {
		value := b.Value
		if b.Type != nil {
			annotated := &course.Annotated{Type: b.Type, Value: value}
			annotated.SetSpan(b.Type.Span())
			value = annotated
		}
		bindings = append(bindings, &plai.Binding{Name: b.Name, Value: value})
	}
	return bindings
}

// Bracketed returns a grammar whose calls are written {f {a b}}.
func Bracketed(g *parser.Grammar) *parser.Grammar {
	if made := g.Respelled.Load(); made != nil {
		return made
	}
	definition := g.Definition
	definition.Variants = slices.Clone(g.Variants)
	for i, variant := range definition.Variants {
		if variant.Name == "app" && variant.Form == nil {
			definition.Variants[i] = parser.Spelling(func(e *bracketedApp) source.Node { return (*plai.MultiApp)(e) })
		}
	}
	g.Respelled.Store(parser.New(definition))
	return g.Respelled.Load()
}

type bracketedApp struct {
	source.At `variant:"app" shape:"{function {argument …}}"`
	FunExpr   plai.Expression   `parser:"'{' @@"`
	Args      []plai.Expression `parser:"'{' @@* '}' '}'"`
}
