package builtin

import (
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of the PLAI family.
var (
	FWAE = lazily(func() parser.Definition {
		return definePLAI(
			parser.VariantOf[plai.Num](),
			parser.VariantOf[plai.ID](),
			parser.VariantOf[plai.Add](),
			parser.VariantOf[plai.Sub](),
			parser.VariantOf[plai.Mul](),
			parser.VariantOf[plai.Div](),
			parser.VariantOf[plai.If0](),
			parser.VariantOf[plai.With](),
			parser.VariantOf[plai.Fun](),
			parser.VariantOf[plai.App](),
		)
	})
	RCFWBAEL = lazily(func() parser.Definition {
		return definePLAI(append(sugared(),
			parser.VariantOf[plai.WithS](),
			parser.VariantOf[plai.RecS](),
		)...)
	})
	PLAI = lazily(func() parser.Definition {
		return definePLAI(append(sugared(),
			parser.Spelling(func(e *looseWithS) source.Node { return (*plai.WithS)(e) }),
			parser.Spelling(func(e *looseRecS) source.Node { return (*plai.RecS)(e) }),
			parser.VariantOf[plai.If0S](),
			parser.Spelling(func(e *consOpS) source.Node { return (*plai.OpS)(e) }),
		)...)
	})
)

func definePLAI(expressions ...*parser.Variant) parser.Definition {
	return parser.Definition{
		Family:   plaiFamily,
		Program:  parser.Spelling(func(p *program) source.Node { return p.Body }),
		Variants: expressions,
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &plai.Form{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func sugared() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[plai.IDS](),
		parser.VariantOf[plai.NumS](),
		parser.VariantOf[plai.BoolS](),
		parser.VariantOf[plai.ListS](),
		parser.VariantOf[plai.OpS](),
		parser.VariantOf[plai.IfS](),
		parser.VariantOf[plai.CondS](),
		parser.VariantOf[plai.FunS](),
		parser.VariantOf[plai.AppS](),
		parser.VariantOf[plai.WithStarS](),
	}
}

// program has no variant in the handouts: the tree of a program is its expression.
type program struct {
	source.At
	Body plai.Expression `parser:"'\\x27'? @@"`
}

// The language plai has further spellings of three variants. Go converts between
// structs that differ only in their tags.
type (
	looseWithS struct {
		source.At `variant:"withS" shape:"{with {{id expr} …} body}"`
		Bindings  []*plai.SBinding `parser:"'{' 'with' ( (?= '{' Identifier) @@ | '{' @@+ '}' )"`
		Body      plai.SAST        `parser:"@@ '}'"`
	}
	looseRecS struct {
		source.At `variant:"recS" shape:"{rec {{id expr} …} body}"`
		Bindings  []*plai.SBinding `parser:"'{' 'rec' ( (?= '{' Identifier) @@ | '{' @@+ '}' )"`
		Body      plai.SAST        `parser:"@@ '}'"`
	}
	consOpS struct {
		source.At `variant:"opS" shape:"{cons expr expr}"`
		F         plai.Operator `parser:"'{' @'cons'"`
		Args      []plai.SAST   `parser:"@@ @@ '}'"`
	}
)
