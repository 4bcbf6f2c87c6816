package builtin

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of chapters 4 and 5.
var (
	Refs = lazily(func() parser.Definition {
		return defineLater(laterEOPL(), numberTest(), references(), pairsAndArrays())
	})
	Control = lazily(func() parser.Definition {
		return defineLater(laterEOPL(), numberTest(), references(), pairsAndArrays(), control())
	})
)

func defineLater(variants ...[]*parser.Variant) parser.Definition {
	definition := defineEOPL(variants...)
	definition.Family = laterFamily
	return definition
}

// laterEOPL is eopl with not, and with looser spellings of +, * and begin.
func laterEOPL() []*parser.Variant {
	return replacing(slices.Concat(base(), arithmetic(), predicates(), letExtensions(), proceduresAndState()),
		parser.Spelling(func(e *loosePlusExp) source.Node { return (*eopl.PlusExp)(e) }),
		parser.Spelling(func(e *looseMultExp) source.Node { return (*eopl.MultExp)(e) }),
		parser.Spelling(func(e *looseBeginExp) source.Node { return (*eopl.BeginExp)(e) }),
		parser.VariantOf[eopl.NotExp](),
	)
}

// replacing puts each of some variants in the place of the one with its name, or else last.
func replacing(variants []*parser.Variant, others ...*parser.Variant) []*parser.Variant {
	for _, other := range others {
		if i := slices.IndexFunc(variants, func(v *parser.Variant) bool { return v.Name == other.Name }); i >= 0 {
			variants[i] = other
		} else {
			variants = append(variants, other)
		}
	}
	return variants
}

func numberTest() []*parser.Variant { return []*parser.Variant{parser.VariantOf[eopl.NumberExp]()} }

func references() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.NewrefExp](),
		parser.VariantOf[eopl.DerefExp](),
		parser.VariantOf[eopl.SetrefExp](),
		parser.VariantOf[eopl.NewpairExp](),
	}
}

func pairsAndArrays() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.LeftExp](),
		parser.VariantOf[eopl.RightExp](),
		parser.VariantOf[eopl.SetleftExp](),
		parser.Spelling(func(e *bracketedSetleftExp) source.Node { return (*eopl.SetleftExp)(e) }),
		parser.VariantOf[eopl.SetrightExp](),
		parser.Spelling(func(e *bracketedSetrightExp) source.Node { return (*eopl.SetrightExp)(e) }),
		parser.VariantOf[eopl.NewarrayExp](),
		parser.VariantOf[eopl.ArrayrefExp](),
		parser.VariantOf[eopl.ArraysetExp](),
		parser.VariantOf[eopl.ArraylengthExp](),
		parser.VariantOf[eopl.SetdynamicExp](),
	}
}

func control() []*parser.Variant {
	return []*parser.Variant{
		parser.Spelling(func(e *bracketedListExp) source.Node { return (*eopl.ListExp)(e) }),
		parser.VariantOf[eopl.TryExp](),
		parser.VariantOf[eopl.RaiseExp](),
		parser.VariantOf[eopl.LetccExp](),
		parser.VariantOf[eopl.CallccExp](),
		parser.VariantOf[eopl.ThrowExp](),
		parser.VariantOf[eopl.SpawnExp](),
		parser.VariantOf[eopl.YieldExp](),
		parser.VariantOf[eopl.MutexExp](),
		parser.VariantOf[eopl.WaitExp](),
		parser.VariantOf[eopl.SignalExp](),
	}
}

type (
	loosePlusExp struct {
		source.At `variant:"plus-exp" shape:"+(expr, …)"`
		Operands  []eopl.Expression `parser:"'+' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	}
	looseMultExp struct {
		source.At `variant:"mult-exp" shape:"*(expr, …)"`
		Operands  []eopl.Expression `parser:"'*' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	}
	looseBeginExp struct {
		source.At `variant:"begin-exp" shape:"begin expr; … end"`
		First     eopl.Expression   `parser:"'begin' @@"`
		Rest      []eopl.Expression `parser:"( (?! ';' 'end') ';' @@ )* ';'? 'end'"`
	}
	bracketedSetleftExp struct {
		source.At     `variant:"setleft-exp" shape:"setleft(expr, expr)"`
		eopl.Operands `parser:"'setleft' '(' @@ ','? @@ ')'"`
	}
	bracketedSetrightExp struct {
		source.At     `variant:"setright-exp" shape:"setright(expr, expr)"`
		eopl.Operands `parser:"'setright' '(' @@ ','? @@ ')'"`
	}
	bracketedListExp struct {
		source.At `variant:"list-exp" shape:"[expr, …]"`
		Elements  []eopl.Expression `parser:"'[' ( @@ ( (',' @@)+ | @@+ )? )? ']'"`
	}
)
