// Package builtin assembles the variants of packages eopl and plai into the grammars
// of the built-in languages. A grammar is put together only if it is used.
package builtin

import (
	"slices"
	"sync"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars of the EOPL family.
var (
	Letrec = lazily(func() syntax.Definition {
		return defineEOPL(nil, base(), []*syntax.Variant{
			syntax.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			syntax.VariantOf[eopl.ZeroExp](),
			syntax.VariantOf[eopl.LetExp](),
			syntax.VariantOf[eopl.ProcExp](),
			syntax.VariantOf[eopl.CallExp](),
			syntax.VariantOf[eopl.LetrecExp](),
		})
	})
	Let = lazily(func() syntax.Definition {
		return defineEOPL(nil, base(), binaryArithmetic(), predicates(), letExtensions())
	})
	LetBool = lazily(func() syntax.Definition {
		return defineEOPL(boolExps(), base(), binaryArithmetic(), letExtensions())
	})
	EOPL = lazily(func() syntax.Definition {
		return defineEOPL(nil, base(), arithmetic(), predicates(), letExtensions(), proceduresAndState())
	})
)

func lazily(define func() syntax.Definition) func() *syntax.Grammar {
	return sync.OnceValue(func() *syntax.Grammar { return syntax.New(define()) })
}

func defineEOPL(tests []*syntax.Variant, expressions ...[]*syntax.Variant) syntax.Definition {
	return syntax.Definition{
		Family:      eoplFamily,
		Program:     syntax.VariantOf[eopl.Program](),
		Expressions: slices.Concat(expressions...),
		Tests:       tests,
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &eopl.FormExp{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func base() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[eopl.ConstExp](),
		syntax.VariantOf[eopl.VarExp](),
		syntax.VariantOf[eopl.IfExp](),
	}
}

func binaryArithmetic() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
		syntax.Spelling(func(e *binaryPlusExp) source.Node { return (*eopl.PlusExp)(e) }),
		syntax.Spelling(func(e *binaryMultExp) source.Node { return (*eopl.MultExp)(e) }),
	}
}

func arithmetic() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[eopl.DiffExp](),
		syntax.VariantOf[eopl.PlusExp](),
		syntax.VariantOf[eopl.MultExp](),
		syntax.VariantOf[eopl.Add1Exp](),
		syntax.VariantOf[eopl.Sub1Exp](),
		syntax.VariantOf[eopl.CompareExp](),
	}
}

func predicates() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[eopl.ZeroExp](),
		syntax.VariantOf[eopl.EqualExp](),
		syntax.VariantOf[eopl.GreaterExp](),
		syntax.VariantOf[eopl.LessExp](),
		syntax.VariantOf[eopl.NullExp](),
		syntax.VariantOf[eopl.BoolExp](),
	}
}

func boolExps() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[eopl.ZeroBoolExp](),
		syntax.VariantOf[eopl.EqualBoolExp](),
		syntax.VariantOf[eopl.GreaterBoolExp](),
		syntax.VariantOf[eopl.LessBoolExp](),
		syntax.VariantOf[eopl.NullBoolExp](),
		syntax.VariantOf[eopl.BoolExp](),
	}
}

func letExtensions() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[eopl.MinusExp](),
		syntax.VariantOf[eopl.DivExp](),
		syntax.VariantOf[eopl.ConsExp](),
		syntax.VariantOf[eopl.CarExp](),
		syntax.VariantOf[eopl.CdrExp](),
		syntax.VariantOf[eopl.EmptylistExp](),
		syntax.VariantOf[eopl.ListExp](),
		syntax.VariantOf[eopl.PrintExp](),
		syntax.VariantOf[eopl.CondExp](),
		syntax.VariantOf[eopl.MultiLetExp](),
		syntax.VariantOf[eopl.LetStarExp](),
		syntax.VariantOf[eopl.UnpackExp](),
	}
}

func proceduresAndState() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[eopl.MultiProcExp](),
		syntax.VariantOf[eopl.AppExp](),
		syntax.VariantOf[eopl.MultiLetrecExp](),
		syntax.VariantOf[eopl.BeginExp](),
		syntax.VariantOf[eopl.AssignExp](),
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
