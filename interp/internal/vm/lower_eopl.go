package vm

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

type eoplLowering struct{ *lowering }

func (l eoplLowering) ConstExp(e *eopl.ConstExp, _ nothing) expr {
	return &constant{value: l.Literal(e.Num, e)}
}

func (l eoplLowering) BoolExp(e *eopl.BoolExp, _ nothing) expr {
	return &constant{value: l.Truth(e.Bool)}
}

func (l eoplLowering) EmptylistExp(*eopl.EmptylistExp, nothing) expr {
	return &constant{value: value.EmptyList}
}

func (l eoplLowering) VarExp(e *eopl.VarExp, _ nothing) expr { return l.reference(e.Var, e) }

func (l eoplLowering) IfExp(e *eopl.IfExp, _ nothing) expr {
	return l.conditional(l.lower(e.Test), e.Test, e.Then, e.Else)
}

func (l eoplLowering) CondExp(e *eopl.CondExp, _ nothing) expr {
	result := &conditional{otherwise: &failure{err: value.NoMatch(e)}}
	for _, c := range e.Clauses {
		result.clauses = append(result.clauses, clause{l.lower(c.Test), l.lower(c.Then), c.Test})
	}
	return result
}

func (l eoplLowering) LetExp(e *eopl.LetExp, _ nothing) expr {
	return l.let([]source.Name{e.Var}, []expr{l.lower(e.Value)}, func() expr { return l.lower(e.Body) })
}

func (l eoplLowering) MultiLetExp(e *eopl.MultiLetExp, _ nothing) expr {
	var values []expr
	for _, b := range e.Bindings {
		values = append(values, l.lower(b.Value))
	}
	return l.let(e.Vars(), values, func() expr { return l.lower(e.Body) })
}

func (l eoplLowering) LetStarExp(e *eopl.LetStarExp, _ nothing) expr {
	result := &let{}
	for _, b := range e.Bindings {
		bound := l.lower(b.Value)
		result.bindings = append(result.bindings, binding{l.bind(b.Var.Text, bound), bound})
	}
	result.body = l.lower(e.Body)
	return result
}

func (l eoplLowering) UnpackExp(e *eopl.UnpackExp, _ nothing) expr {
	list := l.lower(e.List)
	return &unpack{list: list, variables: l.bindAll(e.Vars), body: l.lower(e.Body), node: e.List}
}

func (l eoplLowering) ProcExp(e *eopl.ProcExp, _ nothing) expr {
	return l.procedure(e, []source.Name{e.Var}, e.Body)
}

func (l eoplLowering) MultiProcExp(e *eopl.MultiProcExp, _ nothing) expr {
	return l.procedure(e, e.Vars, e.Body)
}

func (l eoplLowering) CallExp(e *eopl.CallExp, _ nothing) expr {
	return &call{callee: l.lower(e.Rator), arguments: []expr{l.lower(e.Rand)}, nodes: []source.Node{e}}
}

func (l eoplLowering) AppExp(e *eopl.AppExp, _ nothing) expr {
	return &call{callee: l.lower(e.Rator), arguments: lowerEach(l.lowering, e.Rands), nodes: []source.Node{e}}
}

func (l eoplLowering) LetrecExp(e *eopl.LetrecExp, _ nothing) expr {
	declaration := &eopl.Declaration{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}
	return l.letrec(e, []*eopl.Declaration{declaration}, e.Body)
}

func (l eoplLowering) MultiLetrecExp(e *eopl.MultiLetrecExp, _ nothing) expr {
	return l.letrec(e, e.Declarations, e.Body)
}

func (l eoplLowering) letrec(node source.Node, declarations []*eopl.Declaration, body eopl.Expression) expr {
	result := &letrec{}
	for _, d := range declarations {
		function := &lambda{sources: []source.Node{node}}
		result.lambdas, result.variables = append(result.lambdas, function), append(result.variables, l.bind(d.Name.Text, function))
	}
	for i, d := range declarations {
		l.define(result.lambdas[i], d.Vars, d.Body)
	}
	result.body = l.lower(body)
	return result
}

func (l eoplLowering) BeginExp(e *eopl.BeginExp, _ nothing) expr {
	result := &let{body: l.lower(e.First)}
	for _, next := range e.Rest {
		result.bindings, result.body = append(result.bindings, binding{value: result.body}), l.lower(next)
	}
	return result
}

func (l eoplLowering) AssignExp(e *eopl.AssignExp, _ nothing) expr {
	v := l.resolve(e.Var.Text)
	if v == nil {
		return &failure{err: value.Unbound(e.Var.Text, e.Var.In(e))}
	}
	v.assigned = true
	return &assignment{variable: v, value: l.lower(e.Value)}
}

// SetdynamicExp is an assignment before the body, and another after it.
func (l eoplLowering) SetdynamicExp(e *eopl.SetdynamicExp, _ nothing) expr {
	next, old, result, v := &variable{}, &variable{}, &variable{}, l.resolve(e.Var.Text)
	read := func(v *variable) expr { return &reference{variable: v, node: e} }
	bindings := []binding{{next, l.lower(e.Value)}}
	if v == nil {
		return &let{bindings: bindings, body: &failure{err: value.Unbound(e.Var.Text, e.Var.In(e))}}
	}
	v.assigned = true
	return &let{body: read(result), bindings: append(bindings,
		binding{old, read(v)}, binding{value: &assignment{variable: v, value: read(next)}},
		binding{result, l.lower(e.Body)}, binding{value: &assignment{variable: v, value: read(old)}})}
}
