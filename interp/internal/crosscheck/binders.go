package crosscheck

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A block is any form that binds names to values, in one shape.
type block struct {
	order  order
	names  []source.Name
	values []source.Node
	body   source.Node
}

type order int

const (
	parallel order = iota
	sequential
	recursive
)

func (b *block) add(name source.Name, value source.Node) {
	b.names, b.values = append(b.names, name), append(b.values, value)
}

func blockOf(node source.Node) (b block, ok bool) {
	pairs := func(o order, body source.Node, bindings []*eopl.Binding) {
		b.order, b.body = o, body
		for _, binding := range bindings {
			b.add(binding.Var, binding.Value)
		}
	}
	braced := func(o order, body source.Node, bindings plai.Bindings) {
		b.order, b.body = o, body
		for _, binding := range bindings {
			b.add(binding.Name, binding.Value)
		}
	}
	declared := func(at source.At, name source.Name, params []source.Name, value, body source.Node) {
		b.order, b.body = recursive, body
		b.add(name, &eopl.MultiProcExp{At: at, Vars: params, Body: value})
	}
	switch e := node.(type) {
	case *eopl.LetExp:
		pairs(parallel, e.Body, []*eopl.Binding{{Var: e.Var, Value: e.Value}})
	case *plai.With:
		pairs(parallel, e.Body, []*eopl.Binding{{Var: e.Name, Value: e.NamedExpr}})
	case *eopl.MultiLetExp:
		pairs(parallel, e.Body, e.Bindings)
	case *eopl.LetStarExp:
		pairs(sequential, e.Body, e.Bindings)
	case *plai.MultiWith:
		braced(parallel, e.Body, e.Bindings)
	case *plai.WithStar:
		braced(sequential, e.Body, e.Bindings)
	case *plai.Rec:
		braced(recursive, e.Body, e.Bindings)
	case *eopl.LetrecExp:
		declared(e.At, e.Name, []source.Name{e.Var}, e.ProcBody, e.Body)
	case *eopl.MultiLetrecExp:
		for _, d := range e.Declarations {
			declared(e.At, d.Name, d.Vars, d.Body, e.Body)
		}
	case *plai.Deffuns:
		for _, d := range e.Functions {
			declared(e.At, d.Name, d.Params, d.Body, e.Body)
		}
	case *eopl.TypedLetrecExp:
		for _, d := range e.Declarations {
			b.order, b.body = recursive, e.Body
			b.add(d.Name, &eopl.TypedProcExp{At: e.At, Params: d.Params, Body: d.Body})
		}
	}
	return b, b.body != nil
}

// as returns a node that binds the block's names, eagerly, in some order that is not recursive.
func (b block) as(o order, like source.Node) source.Node {
	var at source.At
	at.SetSpan(like.Span())
	bindings := make([]*eopl.Binding, len(b.names))
	for i, name := range b.names {
		bindings[i] = &eopl.Binding{Var: name, Value: b.values[i]}
	}
	if o == sequential {
		return &eopl.LetStarExp{At: at, Bindings: bindings, Body: b.body}
	}
	return &eopl.MultiLetExp{At: at, Bindings: bindings, Body: b.body}
}

// binder gives nil for a node that binds no name.
func (in *inference) binder(node source.Node, scope *binding) *sort {
	switch e := node.(type) {
	case *eopl.ProcExp:
		return in.procedure([]source.Name{e.Var}, e.Body, scope)
	case *plai.Fun:
		return in.procedure([]source.Name{e.Param}, e.Body, scope)
	case *eopl.MultiProcExp:
		return in.procedure(e.Vars, e.Body, scope)
	case *plai.MultiFun:
		return in.procedure(e.Params, e.Body, scope)
	case *eopl.TypedProcExp:
		var names []source.Name
		var written []*sort
		for _, param := range e.Params {
			names, written = append(names, param.Var), append(written, in.annotation(param.Type))
		}
		return in.same(in.procedure(names, e.Body, scope), function(written, &sort{}))
	}
	b, ok := blockOf(node)
	if !ok {
		return nil
	}
	inner, sorts, outside := scope, make([]*sort, len(b.names)), in.recursing
	for i, name := range b.names {
		if sorts[i] = new(sort); b.order == recursive {
			inner, in.recursing = &binding{name.Text, sorts[i], inner}, true
		}
	}
	for i, name := range b.names {
		if b.order == parallel {
			in.same(sorts[i], in.of(b.values[i], scope))
		} else {
			in.same(sorts[i], in.of(b.values[i], inner))
		}
		if b.order != recursive {
			inner = &binding{name.Text, sorts[i], inner}
		}
		if e, typed := node.(*eopl.TypedLetrecExp); typed && !in.failed {
			in.same(in.top(sorts[i]).of[len(e.Declarations[i].Params)], in.annotation(e.Declarations[i].Result))
		}
	}
	in.recursing = outside
	return in.of(b.body, inner)
}

func (in *inference) procedure(params []source.Name, body source.Node, scope *binding) *sort {
	sorts := make([]*sort, len(params))
	for i, param := range params {
		sorts[i] = &sort{}
		scope = &binding{param.Text, sorts[i], scope}
	}
	return function(sorts, in.of(body, scope))
}

func (in *inference) annotation(written eopl.Type) *sort {
	switch t := written.(type) {
	case nil, *eopl.NoType:
	case *eopl.IntType:
		return number
	case *eopl.BoolType:
		return boolean
	case *eopl.ProcType:
		var params []*sort
		for _, param := range t.Params {
			params = append(params, in.annotation(param))
		}
		return function(params, in.annotation(t.Result))
	default:
		in.failed = true
	}
	return &sort{}
}
