// Package builtin assembles the variants of packages eopl and plai into the grammars
// of the built-in languages. A grammar is put together only if it is used.
package builtin

import (
	"slices"
	"sync"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of the EOPL family.
var (
	Letrec = lazily(func() parsing.Definition {
		return defineEOPL(base(), []*parsing.Variant{
			parsing.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			parsing.VariantOf[eopl.ZeroExp](),
			parsing.VariantOf[eopl.LetExp](),
			parsing.VariantOf[eopl.ProcExp](),
			parsing.VariantOf[eopl.CallExp](),
			parsing.VariantOf[eopl.LetrecExp](),
		})
	})
	Let = lazily(func() parsing.Definition {
		return defineEOPL(base(), binaryArithmetic(), predicates(), letExtensions())
	})
	LetBool = lazily(func() parsing.Definition {
		return defineEOPL(base(), binaryArithmetic(), letExtensions(), parsing.In(rules.Test, boolExps()...))
	})
	EOPL = lazily(func() parsing.Definition {
		return defineEOPL(base(), arithmetic(), predicates(), letExtensions(), proceduresAndState())
	})
)

func lazily(define func() parsing.Definition) func() *parsing.Grammar {
	return sync.OnceValue(func() *parsing.Grammar { return parsing.New(define()) })
}

func defineEOPL(variants ...[]*parsing.Variant) parsing.Definition {
	return parsing.Definition{
		Family:   eoplFamily,
		Program:  parsing.VariantOf[eopl.Program](),
		Variants: slices.Concat(variants...),
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &eopl.FormExp{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func base() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.ConstExp](),
		parsing.VariantOf[eopl.VarExp](),
		parsing.VariantOf[eopl.IfExp](),
	}
}

func binaryArithmetic() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
		parsing.Spelling(func(e *binaryPlusExp) source.Node { return (*eopl.PlusExp)(e) }),
		parsing.Spelling(func(e *binaryMultExp) source.Node { return (*eopl.MultExp)(e) }),
	}
}

func arithmetic() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.DiffExp](),
		parsing.VariantOf[eopl.PlusExp](),
		parsing.VariantOf[eopl.MultExp](),
		parsing.VariantOf[eopl.Add1Exp](),
		parsing.VariantOf[eopl.Sub1Exp](),
		parsing.VariantOf[eopl.CompareExp](),
	}
}

func predicates() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.ZeroExp](),
		parsing.VariantOf[eopl.EqualExp](),
		parsing.VariantOf[eopl.GreaterExp](),
		parsing.VariantOf[eopl.LessExp](),
		parsing.VariantOf[eopl.NullExp](),
		parsing.VariantOf[eopl.BoolExp](),
	}
}

func boolExps() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.ZeroBoolExp](),
		parsing.VariantOf[eopl.EqualBoolExp](),
		parsing.VariantOf[eopl.GreaterBoolExp](),
		parsing.VariantOf[eopl.LessBoolExp](),
		parsing.VariantOf[eopl.NullBoolExp](),
		parsing.VariantOf[eopl.BoolExp](),
	}
}

func letExtensions() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.MinusExp](),
		parsing.VariantOf[eopl.DivExp](),
		parsing.VariantOf[eopl.ConsExp](),
		parsing.VariantOf[eopl.CarExp](),
		parsing.VariantOf[eopl.CdrExp](),
		parsing.VariantOf[eopl.EmptylistExp](),
		parsing.VariantOf[eopl.ListExp](),
		parsing.VariantOf[eopl.PrintExp](),
		parsing.VariantOf[eopl.CondExp](),
		parsing.VariantOf[eopl.MultiLetExp](),
		parsing.VariantOf[eopl.LetStarExp](),
		parsing.VariantOf[eopl.UnpackExp](),
	}
}

func proceduresAndState() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.MultiProcExp](),
		parsing.VariantOf[eopl.AppExp](),
		parsing.VariantOf[eopl.MultiLetrecExp](),
		parsing.VariantOf[eopl.BeginExp](),
		parsing.VariantOf[eopl.AssignExp](),
	}
}

// The smaller languages spell three variants with exactly two operands. Go
// converts between structs that differ only in their tags.
type (
	binaryDiffExp struct {
		source.At `variant:"diff-exp" shape:"-(expr, expr)"`
		Operands  []eopl.Expression `parser:"'-' '(' @@ ','? @@ ')'"`
	}
	binaryPlusExp struct {
		source.At `variant:"plus-exp" shape:"+(expr, expr)"`
		Operands  []eopl.Expression `parser:"'+' '(' @@ ','? @@ ')'"`
	}
	binaryMultExp struct {
		source.At `variant:"mult-exp" shape:"*(expr, expr)"`
		Operands  []eopl.Expression `parser:"'*' '(' @@ ','? @@ ')'"`
	}
)
