// Package builtin assembles the variants of packages eopl and plai into the grammars
// of the built-in languages. A grammar is put together only if it is used.
package builtin

import (
	"slices"
	"sync"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// The grammars of the EOPL family.
var (
	Letrec = lazily(func() parser.Definition {
		return defineEOPL(base(), []*parser.Variant{
			parser.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			parser.VariantOf[eopl.ZeroExp](),
			parser.VariantOf[eopl.LetExp](),
			parser.VariantOf[eopl.ProcExp](),
			parser.VariantOf[eopl.CallExp](),
			parser.VariantOf[eopl.LetrecExp](),
		})
	})
	Let = lazily(func() parser.Definition {
		return defineEOPL(base(), binaryArithmetic(), predicates(), letExtensions())
	})
	LetBool = lazily(func() parser.Definition {
		return defineEOPL(base(), binaryArithmetic(), letExtensions(), parser.In(ebnf.Test, boolExps()...))
	})
	EOPL = lazily(func() parser.Definition {
		return defineEOPL(base(), arithmetic(), predicates(), letExtensions(), proceduresAndState())
	})
)

func lazily(define func() parser.Definition) func() *parser.Grammar {
	return sync.OnceValue(func() *parser.Grammar { return parser.New(define()) })
}

func defineEOPL(variants ...[]*parser.Variant) parser.Definition {
	return parser.Definition{
		Family:   eoplFamily,
		Program:  parser.VariantOf[eopl.Program](),
		Variants: slices.Concat(variants...),
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &eopl.FormExp{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func base() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.ConstExp](),
		parser.VariantOf[eopl.VarExp](),
		parser.VariantOf[eopl.IfExp](),
	}
}

func binaryArithmetic() []*parser.Variant {
	return []*parser.Variant{
		parser.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
		parser.Spelling(func(e *binaryPlusExp) source.Node { return (*eopl.PlusExp)(e) }),
		parser.Spelling(func(e *binaryMultExp) source.Node { return (*eopl.MultExp)(e) }),
	}
}

func arithmetic() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.DiffExp](),
		parser.VariantOf[eopl.PlusExp](),
		parser.VariantOf[eopl.MultExp](),
		parser.VariantOf[eopl.Add1Exp](),
		parser.VariantOf[eopl.Sub1Exp](),
		parser.VariantOf[eopl.CompareExp](),
	}
}

func predicates() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.ZeroExp](),
		parser.VariantOf[eopl.EqualExp](),
		parser.VariantOf[eopl.GreaterExp](),
		parser.VariantOf[eopl.LessExp](),
		parser.VariantOf[eopl.NullExp](),
		parser.VariantOf[eopl.BoolExp](),
	}
}

func boolExps() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.ZeroBoolExp](),
		parser.VariantOf[eopl.EqualBoolExp](),
		parser.VariantOf[eopl.GreaterBoolExp](),
		parser.VariantOf[eopl.LessBoolExp](),
		parser.VariantOf[eopl.NullBoolExp](),
		parser.VariantOf[eopl.BoolExp](),
	}
}

func letExtensions() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.MinusExp](),
		parser.VariantOf[eopl.DivExp](),
		parser.VariantOf[eopl.ConsExp](),
		parser.VariantOf[eopl.CarExp](),
		parser.VariantOf[eopl.CdrExp](),
		parser.VariantOf[eopl.EmptylistExp](),
		parser.VariantOf[eopl.ListExp](),
		parser.VariantOf[eopl.PrintExp](),
		parser.VariantOf[eopl.CondExp](),
		parser.VariantOf[eopl.MultiLetExp](),
		parser.VariantOf[eopl.LetStarExp](),
		parser.VariantOf[eopl.UnpackExp](),
	}
}

func proceduresAndState() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.MultiProcExp](),
		parser.VariantOf[eopl.AppExp](),
		parser.VariantOf[eopl.MultiLetrecExp](),
		parser.VariantOf[eopl.BeginExp](),
		parser.VariantOf[eopl.AssignExp](),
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
