package builtin

import (
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of the PLAI family.
var (
	FWAE = lazily(func() parsing.Definition {
		return definePLAI(
			parsing.VariantOf[plai.Num](),
			parsing.VariantOf[plai.ID](),
			parsing.VariantOf[plai.Add](),
			parsing.VariantOf[plai.Sub](),
			parsing.VariantOf[plai.Mul](),
			parsing.VariantOf[plai.Div](),
			parsing.VariantOf[plai.If0](),
			parsing.VariantOf[plai.With](),
			parsing.VariantOf[plai.Fun](),
			parsing.VariantOf[plai.App](),
		)
	})
	RCFWBAEL = lazily(func() parsing.Definition {
		return definePLAI(append(sugared(),
			parsing.VariantOf[plai.WithS](),
			parsing.VariantOf[plai.RecS](),
		)...)
	})
	PLAI = lazily(func() parsing.Definition {
		return definePLAI(append(sugared(),
			parsing.Spelling(func(e *looseWithS) source.Node { return (*plai.WithS)(e) }),
			parsing.Spelling(func(e *looseRecS) source.Node { return (*plai.RecS)(e) }),
			parsing.VariantOf[plai.If0S](),
			parsing.Spelling(func(e *consOpS) source.Node { return (*plai.OpS)(e) }),
		)...)
	})
)

func definePLAI(expressions ...*parsing.Variant) parsing.Definition {
	return parsing.Definition{
		Family:   plaiFamily,
		Program:  parsing.Spelling(func(p *program) source.Node { return p.Body }),
		Variants: expressions,
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &plai.Form{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func sugared() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[plai.IDS](),
		parsing.VariantOf[plai.NumS](),
		parsing.VariantOf[plai.BoolS](),
		parsing.VariantOf[plai.ListS](),
		parsing.VariantOf[plai.OpS](),
		parsing.VariantOf[plai.IfS](),
		parsing.VariantOf[plai.CondS](),
		parsing.VariantOf[plai.FunS](),
		parsing.VariantOf[plai.AppS](),
		parsing.VariantOf[plai.WithStarS](),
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
