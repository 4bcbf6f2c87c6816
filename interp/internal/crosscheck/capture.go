package crosscheck

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file is a substitution that fails to stop where a name is bound again. It differs from
// finding the outermost binding, since it also enters the functions that it has put in place.

func asFWAE(node source.Node) source.Node {
	switch e := node.(type) {
	case *plai.MultiFun:
		if len(e.Params) == 1 {
			return &plai.Fun{At: e.At, Param: e.Params[0], Body: e.Body}
		}
	case *plai.MultiApp:
		if len(e.Args) == 1 {
			return &plai.App{At: e.At, FunExpr: e.FunExpr, ArgExpr: e.Args[0]}
		}
	case *plai.MultiWith:
		if len(e.Bindings) == 1 {
			return &plai.With{At: e.At, Name: e.Bindings[0].Name, NamedExpr: e.Bindings[0].Value, Body: e.Body}
		}
	}
	return node
}

// substituted takes each with and call that an expression starts with.
func substituted(m *eval.Machine, node source.Node, env *eval.Env, captures []string) source.Node {
	for {
		var name source.Name
		var argument source.Node
		switch e := node.(type) {
		case *plai.With:
			name, argument, node = e.Name, e.NamedExpr, e.Body
		case *plai.App:
			function, ok := syntaxOf(m, m.Evaluate(e.FunExpr, env), e.At).(*plai.Fun)
			if !ok {
				budget.Fail(source.Type, e.Span(), source.Message{})
			}
			name, argument, node = function.Param, e.ArgExpr, function.Body
		default:
			return node
		}
		inserted := syntaxOf(m, m.Evaluate(argument, env), source.At{})
		var substitute func(source.Node) source.Node
		substitute = func(node source.Node) source.Node {
			m.Budget.Call(node) // This bounds the size of what is made.
			switch e := node.(type) {
			case *plai.ID:
				if e.Name == name.Text {
					return inserted
				}
			case *plai.Fun:
				if e.Param.Text == name.Text && !slices.Contains(captures, "fun") {
					return e
				}
			case *plai.With:
				if e.Name.Text == name.Text && !slices.Contains(captures, "with") {
					return &plai.With{At: e.At, Name: e.Name, NamedExpr: substitute(e.NamedExpr), Body: e.Body}
				}
			}
			return ast.Replace(node, substitute)
		}
		node = substitute(node)
	}
}

func syntaxOf(m *eval.Machine, v value.Value, at source.At) source.Node {
	switch {
	case v.Is(value.Procedure):
		return m.SourceOf(v)
	case v.Is(value.Boolean):
		return &plai.Bool{At: at, B: v == value.True}
	case !v.IsNumber() || len(m.Brief(v)) > longestNumber:
		budget.Fail(source.Limit, at.Span(), source.Message{})
	}
	return &plai.Num{At: at, N: source.Number(m.Brief(v))}
}
