package eopl

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The grammars register themselves, so that the names that this package exports
// are the abstract syntax and nothing else.
func init() {
	syntax.Register("letrec", func() syntax.Definition {
		return define(nil, base(), []*syntax.Variant{
			syntax.Spelling(func(e *binaryDiffExp) source.Node { return (*DiffExp)(e) }),
			syntax.VariantOf[ZeroExp](),
			syntax.VariantOf[LetExp](),
			syntax.VariantOf[ProcExp](),
			syntax.VariantOf[CallExp](),
			syntax.VariantOf[LetrecExp](),
		})
	})
	syntax.Register("let", func() syntax.Definition {
		return define(nil, base(), binaryArithmetic(), predicates(), letExtensions())
	})
	syntax.Register("let-bool", func() syntax.Definition {
		return define(boolExps(), base(), binaryArithmetic(), letExtensions())
	})
	syntax.Register("eopl", func() syntax.Definition {
		return define(nil, base(), arithmetic(), predicates(), letExtensions(), proceduresAndState())
	})
}

func define(tests []*syntax.Variant, expressions ...[]*syntax.Variant) syntax.Definition {
	return syntax.Definition{
		Family:      family,
		Program:     syntax.VariantOf[Program](),
		Expressions: slices.Concat(expressions...),
		Tests:       tests,
		WrapForm: func(span source.Span, use syntax.Use) source.Node {
			form := &FormExp{Use: use}
			form.SetSpan(span)
			return form
		},
	}
}

func base() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[ConstExp](),
		syntax.VariantOf[VarExp](),
		syntax.VariantOf[IfExp](),
	}
}

func binaryArithmetic() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.Spelling(func(e *binaryDiffExp) source.Node { return (*DiffExp)(e) }),
		syntax.Spelling(func(e *binaryPlusExp) source.Node { return (*PlusExp)(e) }),
		syntax.Spelling(func(e *binaryMultExp) source.Node { return (*MultExp)(e) }),
	}
}

func arithmetic() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[DiffExp](),
		syntax.VariantOf[PlusExp](),
		syntax.VariantOf[MultExp](),
		syntax.VariantOf[Add1Exp](),
		syntax.VariantOf[Sub1Exp](),
		syntax.VariantOf[CompareExp](),
	}
}

func predicates() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[ZeroExp](),
		syntax.VariantOf[EqualExp](),
		syntax.VariantOf[GreaterExp](),
		syntax.VariantOf[LessExp](),
		syntax.VariantOf[NullExp](),
		syntax.VariantOf[BoolExp](),
	}
}

func boolExps() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[ZeroBoolExp](),
		syntax.VariantOf[EqualBoolExp](),
		syntax.VariantOf[GreaterBoolExp](),
		syntax.VariantOf[LessBoolExp](),
		syntax.VariantOf[NullBoolExp](),
		syntax.VariantOf[BoolExp](),
	}
}

func letExtensions() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[MinusExp](),
		syntax.VariantOf[DivExp](),
		syntax.VariantOf[ConsExp](),
		syntax.VariantOf[CarExp](),
		syntax.VariantOf[CdrExp](),
		syntax.VariantOf[EmptylistExp](),
		syntax.VariantOf[ListExp](),
		syntax.VariantOf[PrintExp](),
		syntax.VariantOf[CondExp](),
		syntax.VariantOf[MultiLetExp](),
		syntax.VariantOf[LetStarExp](),
		syntax.VariantOf[UnpackExp](),
	}
}

func proceduresAndState() []*syntax.Variant {
	return []*syntax.Variant{
		syntax.VariantOf[MultiProcExp](),
		syntax.VariantOf[AppExp](),
		syntax.VariantOf[MultiLetrecExp](),
		syntax.VariantOf[BeginExp](),
		syntax.VariantOf[AssignExp](),
	}
}

// The smaller languages spell three variants with exactly two operands. Go
// converts between structs that differ only in their tags.
type (
	binaryDiffExp struct {
		source.At `variant:"diff-exp" shape:"-(expr, expr)"`
		Operands  []Expression `parser:"'-' '(' @@ ','? @@ ')'"`
	}
	binaryPlusExp struct {
		source.At `variant:"plus-exp" shape:"+(expr, expr)"`
		Operands  []Expression `parser:"'+' '(' @@ ','? @@ ')'"`
	}
	binaryMultExp struct {
		source.At `variant:"mult-exp" shape:"*(expr, expr)"`
		Operands  []Expression `parser:"'*' '(' @@ ','? @@ ')'"`
	}
)
