package builtin

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of chapters 4 and 5.
var (
	Refs = lazily(func() parsing.Definition {
		return defineLater(laterEOPL(), numberTest(), references(), pairsAndArrays())
	})
	Control = lazily(func() parsing.Definition {
		return defineLater(laterEOPL(), numberTest(), references(), pairsAndArrays(), control())
	})
)

func defineLater(variants ...[]*parsing.Variant) parsing.Definition {
	definition := defineEOPL(variants...)
	definition.Family = laterFamily
	return definition
}

// laterEOPL is eopl with not, and with looser spellings of +, * and begin.
func laterEOPL() []*parsing.Variant {
	return replacing(slices.Concat(base(), arithmetic(), predicates(), letExtensions(), proceduresAndState()),
		parsing.Spelling(func(e *loosePlusExp) source.Node { return (*eopl.PlusExp)(e) }),
		parsing.Spelling(func(e *looseMultExp) source.Node { return (*eopl.MultExp)(e) }),
		parsing.Spelling(func(e *looseBeginExp) source.Node { return (*eopl.BeginExp)(e) }),
		parsing.VariantOf[eopl.NotExp](),
	)
}

// replacing puts each of some variants in the place of the one with its name, or else last.
func replacing(variants []*parsing.Variant, others ...*parsing.Variant) []*parsing.Variant {
	for _, other := range others {
		if i := slices.IndexFunc(variants, func(v *parsing.Variant) bool { return v.Name == other.Name }); i >= 0 {
			variants[i] = other
		} else {
			variants = append(variants, other)
		}
	}
	return variants
}

func numberTest() []*parsing.Variant { return []*parsing.Variant{parsing.VariantOf[eopl.NumberExp]()} }

func references() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.NewrefExp](),
		parsing.VariantOf[eopl.DerefExp](),
		parsing.VariantOf[eopl.SetrefExp](),
		parsing.VariantOf[eopl.NewpairExp](),
	}
}

func pairsAndArrays() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.LeftExp](),
		parsing.VariantOf[eopl.RightExp](),
		parsing.VariantOf[eopl.SetleftExp](),
		parsing.Spelling(func(e *bracketedSetleftExp) source.Node { return (*eopl.SetleftExp)(e) }),
		parsing.VariantOf[eopl.SetrightExp](),
		parsing.Spelling(func(e *bracketedSetrightExp) source.Node { return (*eopl.SetrightExp)(e) }),
		parsing.VariantOf[eopl.NewarrayExp](),
		parsing.VariantOf[eopl.ArrayrefExp](),
		parsing.VariantOf[eopl.ArraysetExp](),
		parsing.VariantOf[eopl.ArraylengthExp](),
		parsing.VariantOf[eopl.SetdynamicExp](),
	}
}

func control() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.Spelling(func(e *bracketedListExp) source.Node { return (*eopl.ListExp)(e) }),
		parsing.VariantOf[eopl.TryExp](),
		parsing.VariantOf[eopl.RaiseExp](),
		parsing.VariantOf[eopl.LetccExp](),
		parsing.VariantOf[eopl.CallccExp](),
		parsing.VariantOf[eopl.ThrowExp](),
		parsing.VariantOf[eopl.SpawnExp](),
		parsing.VariantOf[eopl.YieldExp](),
		parsing.VariantOf[eopl.MutexExp](),
		parsing.VariantOf[eopl.WaitExp](),
		parsing.VariantOf[eopl.SignalExp](),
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
