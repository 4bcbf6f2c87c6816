package builtin

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Typed is the grammar of chapter 7.
var Typed = lazily(func() parser.Definition {
	definition := defineEOPL(
		replacing(laterEOPL(), parser.VariantOf[eopl.TypedProcExp](), parser.VariantOf[eopl.TypedLetrecExp](), parser.VariantOf[eopl.UnpairExp]()),
		references(),
		parser.In("Type",
			parser.VariantOf[eopl.IntType](),
			parser.VariantOf[eopl.BoolType](),
			parser.VariantOf[eopl.VoidType](),
			parser.VariantOf[eopl.NoType](),
			parser.VariantOf[eopl.ProcType](),
			parser.VariantOf[eopl.ListType](),
			parser.VariantOf[eopl.RefType](),
			parser.VariantOf[eopl.PairType](),
			parser.Spelling(func(t *bracketedType) source.Node { return t.Type }),
		),
	)
	definition.Family = keywordFamily(true, parser.SlotFor[eopl.Type]())
	return definition
})

// bracketedType lets a type be written as it prints: (listof int).
type bracketedType struct {
	source.At
	Type eopl.Type `parser:"'(' @@ ')'"`
}

// The languages of chapters 8 and 9 require every annotation.
type annotated struct {
	Var  source.Name `parser:"@@"`
	Type eopl.Type   `parser:"':' @@"`
}

func parameters(all ...*annotated) (params eopl.Parameters) {
	for _, one := range all {
		params = append(params, (*eopl.Parameter)(one))
	}
	return params
}
