package plai

import (
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars register themselves, so that the names that this package exports
// are the abstract syntax and nothing else.
func init() {
	syntax.Register("fwae", func() syntax.Definition {
		return define(
			syntax.VariantOf[Num](),
			syntax.VariantOf[ID](),
			syntax.VariantOf[Add](),
			syntax.VariantOf[Sub](),
			syntax.VariantOf[Mul](),
			syntax.VariantOf[Div](),
			syntax.VariantOf[If0](),
			syntax.VariantOf[With](),
			syntax.VariantOf[Fun](),
			syntax.VariantOf[App](),
		)
	})
	syntax.Register("rcfwbael", func() syntax.Definition {
		return define(append(sugared(),
			syntax.VariantOf[WithS](),
			syntax.VariantOf[RecS](),
		)...)
	})
	syntax.Register("plai", func() syntax.Definition {
		return define(append(sugared(),
			syntax.Spelling(func(e *looseWithS) source.Node { return (*WithS)(e) }),
			syntax.Spelling(func(e *looseRecS) source.Node { return (*RecS)(e) }),
			syntax.VariantOf[If0S](),
			syntax.Spelling(func(e *consOpS) source.Node { return (*OpS)(e) }),
		)...)
	})
}

func define(expressions ...*syntax.Variant) syntax.Definition {
	return syntax.Definition{
		Family:      family,
		Program:     syntax.Spelling(func(p *program) source.Node { return p.Body }),
		Expressions: expressions,
		WrapForm:    func(span source.Span, use syntax.Use) source.Node { return at(span, &Form{Use: use}) },
	}
}

func sugared() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[IDS](),
		syntax.VariantOf[NumS](),
		syntax.VariantOf[BoolS](),
		syntax.VariantOf[ListS](),
		syntax.VariantOf[OpS](),
		syntax.VariantOf[IfS](),
		syntax.VariantOf[CondS](),
		syntax.VariantOf[FunS](),
		syntax.VariantOf[AppS](),
		syntax.VariantOf[WithStarS](),
	}
}

// program has no variant in the handouts: the tree of a program is its expression.
type program struct {
	source.At
	Body Expression `parser:"'\\x27'? @@"`
}

// The language plai has further spellings of three variants. Go converts between
// structs that differ only in their tags.
type (
	looseWithS struct {
		source.At `variant:"withS" shape:"{with {{id expr} …} body}"`
		Bindings  []*SBinding `parser:"'{' 'with' ( (?= '{' Identifier) @@ | '{' @@+ '}' )"`
		Body      SAST        `parser:"@@ '}'"`
	}
	looseRecS struct {
		source.At `variant:"recS" shape:"{rec {{id expr} …} body}"`
		Bindings  []*SBinding `parser:"'{' 'rec' ( (?= '{' Identifier) @@ | '{' @@+ '}' )"`
		Body      SAST        `parser:"@@ '}'"`
	}
	consOpS struct {
		source.At `variant:"opS" shape:"{cons expr expr}"`
		F         Operator `parser:"'{' @'cons'"`
		Args      []SAST   `parser:"@@ @@ '}'"`
	}
)
