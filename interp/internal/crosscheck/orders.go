package crosscheck

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// otherOrders returns orders of evaluation that are as right as the reference's. A program
// whose answer depends on the order is not used.
func otherOrders(pass string) []*bend {
	if pass == grammar.ByNeed || pass == grammar.ByName {
		return []*bend{{rewrite: func(node source.Node) source.Node {
			if !isPrimitive(node) {
				return node
			}
			return evaluating(false, func(order []int, _ source.Node) { slices.Reverse(order) })(node)
		}}}
	}
	shares := pass != grammar.ByValue
	return []*bend{
		{rewrite: evaluating(shares, func(order []int, _ source.Node) { slices.Reverse(order) })},
		{rewrite: evaluating(shares, func(order []int, node source.Node) {
			if isCall(node) {
				copy(order, append(order[1:], 0))
			}
		})},
		{rewrite: evaluating(shares, func(order []int, node source.Node) {
			if isCall(node) {
				slices.Reverse(order[1:])
			}
		})},
	}
}

func evaluating(sharesVariables bool, arrange func(order []int, node source.Node)) func(source.Node) source.Node {
	return func(node source.Node) source.Node {
		order := make([]int, len(ast.Children(node)))
		for i := range order {
			order[i] = i
		}
		b, binds := blockOf(node)
		_, throws := node.(*eopl.ThrowExp)
		switch {
		case binds && b.order == parallel && !isSugar(node):
			order = order[:len(b.values)]
			arrange(order, node)
			arranged := block{body: b.body}
			for _, i := range order {
				arranged.add(b.names[i], b.values[i])
			}
			return arranged.as(parallel, node)
		case isPrimitive(node), isCall(node), throws:
			arrange(order, node)
			return inOrder(node, slices.DeleteFunc(order, func(i int) bool {
				_, isVariable := eval.VariableName(ast.Children(node)[i])
				return isVariable && sharesVariables && i > 0 && isCall(node)
			}))
		}
		return node
	}
}

// withoutShortCircuit evaluates every operand of and and or, as many courses do. Where they are
// declared forms they have become conditionals, so it evaluates both branches of those.
func withoutShortCircuit(node source.Node) source.Node {
	logic, ok := node.(*plai.Logic)
	if !ok {
		return evaluatingBranches("")(node)
	}
	order := make([]int, len(logic.Args))
	for i := range order {
		order[i] = i
	}
	return inOrder(node, order)
}
