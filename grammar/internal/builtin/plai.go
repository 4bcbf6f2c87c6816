package builtin

import (
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of the PLAI family.
var (
	FWAE = lazily(func() syntax.Definition {
		return definePLAI(
			syntax.VariantOf[plai.Num](),
			syntax.VariantOf[plai.ID](),
			syntax.VariantOf[plai.Add](),
			syntax.VariantOf[plai.Sub](),
			syntax.VariantOf[plai.Mul](),
			syntax.VariantOf[plai.Div](),
			syntax.VariantOf[plai.If0](),
			syntax.VariantOf[plai.With](),
			syntax.VariantOf[plai.Fun](),
			syntax.VariantOf[plai.App](),
		)
	})
	RCFWBAEL = lazily(func() syntax.Definition {
		return definePLAI(append(sugared(),
			syntax.VariantOf[plai.WithS](),
			syntax.VariantOf[plai.RecS](),
		)...)
	})
	PLAI = lazily(func() syntax.Definition {
		return definePLAI(append(sugared(),
			syntax.Spelling(func(e *looseWithS) source.Node { return (*plai.WithS)(e) }),
			syntax.Spelling(func(e *looseRecS) source.Node { return (*plai.RecS)(e) }),
			syntax.VariantOf[plai.If0S](),
			syntax.Spelling(func(e *consOpS) source.Node { return (*plai.OpS)(e) }),
		)...)
	})
)

func definePLAI(expressions ...*syntax.Variant) syntax.Definition {
	return syntax.Definition{
		Family:      plaiFamily,
		Program:     syntax.Spelling(func(p *program) source.Node { return p.Body }),
		Expressions: expressions,
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &plai.Form{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func sugared() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[plai.IDS](),
		syntax.VariantOf[plai.NumS](),
		syntax.VariantOf[plai.BoolS](),
		syntax.VariantOf[plai.ListS](),
		syntax.VariantOf[plai.OpS](),
		syntax.VariantOf[plai.IfS](),
		syntax.VariantOf[plai.CondS](),
		syntax.VariantOf[plai.FunS](),
		syntax.VariantOf[plai.AppS](),
		syntax.VariantOf[plai.WithStarS](),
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
