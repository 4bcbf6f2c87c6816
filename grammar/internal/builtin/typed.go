package builtin

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Typed is the grammar of chapter 7.
var Typed = lazily(func() parsing.Definition {
	definition := defineEOPL(
		replacing(laterEOPL(), parsing.VariantOf[eopl.TypedProcExp](), parsing.VariantOf[eopl.TypedLetrecExp](), parsing.VariantOf[eopl.UnpairExp]()),
		references(),
		parsing.In("Type",
			parsing.VariantOf[eopl.IntType](),
			parsing.VariantOf[eopl.BoolType](),
			parsing.VariantOf[eopl.VoidType](),
			parsing.VariantOf[eopl.NoType](),
			parsing.VariantOf[eopl.ProcType](),
			parsing.VariantOf[eopl.ListType](),
			parsing.VariantOf[eopl.RefType](),
			parsing.VariantOf[eopl.PairType](),
			parsing.Spelling(func(t *bracketedType) source.Node { return t.Type }),
		),
	)
	definition.Family = keywordFamily(true, parsing.SlotFor[eopl.Type]())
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
