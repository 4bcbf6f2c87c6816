package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// AppendOperands appends the operands of a primitive. The released variants each keep
// theirs in fields of their own; a later one embeds Operands.
func AppendOperands(to []source.Node, primitive source.Node) []source.Node {
	switch e := primitive.(type) {
	case *eopl.DiffExp:
		return appendAll(to, e.Operands)
	case *eopl.PlusExp:
		return appendAll(to, e.Operands)
	case *eopl.MultExp:
		return appendAll(to, e.Operands)
	case *eopl.ListExp:
		return appendAll(to, e.Elements)
	case *eopl.ZeroExp:
		return append(to, e.Operand)
	case *eopl.MinusExp:
		return append(to, e.Operand)
	case *eopl.Add1Exp:
		return append(to, e.Operand)
	case *eopl.Sub1Exp:
		return append(to, e.Operand)
	case *eopl.CarExp:
		return append(to, e.Operand)
	case *eopl.CdrExp:
		return append(to, e.Operand)
	case *eopl.NullExp:
		return append(to, e.Operand)
	case *eopl.PrintExp:
		return append(to, e.Operand)
	case *eopl.DivExp:
		return append(to, e.Left, e.Right)
	case *eopl.EqualExp:
		return append(to, e.Left, e.Right)
	case *eopl.GreaterExp:
		return append(to, e.Left, e.Right)
	case *eopl.LessExp:
		return append(to, e.Left, e.Right)
	case *eopl.CompareExp:
		return append(to, e.Left, e.Right)
	case *eopl.ConsExp:
		return append(to, e.Left, e.Right)
	case *plai.Add:
		return append(to, e.Left, e.Right)
	case *plai.Sub:
		return append(to, e.Left, e.Right)
	case *plai.Mul:
		return append(to, e.Left, e.Right)
	case *plai.Div:
		return append(to, e.Left, e.Right)
	case *plai.Op:
		return appendAll(to, e.Args)
	case *plai.ListT:
		return appendAll(to, e.Elems)
	case interface{ List() []eopl.Expression }:
		return appendAll(to, e.List())
	case interface{ List() []plai.Expression }:
		return appendAll(to, e.List())
	}
	return to
}

func appendAll[N source.Node](to []source.Node, operands []N) []source.Node {
	for _, operand := range operands {
		to = append(to, operand)
	}
	return to
}
