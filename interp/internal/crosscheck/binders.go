package crosscheck

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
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

// blockOf reads a binding form's facts. A procedure that the form declares becomes a value like any other.
func blockOf(node source.Node) (b block, ok bool) {
	facts := ast.Describe(node)
	if len(facts.Frames) == 0 || len(facts.Parts) == 0 {
		return b, false
	}
	body := facts.Parts[len(facts.Parts)-1]
	binders := facts.Binders()
	for i, part := range facts.Parts[:len(facts.Parts)-1] {
		if i >= len(binders) || binders[i].Value != part.Node {
			return b, false
		}
		binder, value := binders[i], part.Node
		if part.Timing == ast.Called {
			value = &eopl.MultiProcExp{At: placeOf(node), Vars: part.Frame.Names(), Body: value}
		}
		if b.add(*binder.Name, value); i == 0 && part.Frame != nil {
			b.order = recursive
		}
	}
	if b.body = body.Node; b.order != recursive && len(facts.Frames) > 1 {
		b.order = sequential
	}
	return b, body.Timing == ast.Tail && (len(b.names) > 0 || len(facts.Binders()) == 0)
}

func placeOf(node source.Node) (at source.At) {
	at.SetSpan(node.Span())
	return at
}

// as returns a node that binds the block's names, eagerly, in some order that is not recursive.
func (b block) as(o order, like source.Node) source.Node {
	at := placeOf(like)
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
	if params, body, ok := ast.Describe(node).Procedure(); ok {
		return in.annotated(node, 0, in.procedure(params, body, scope))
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
		in.annotated(node, i, sorts[i])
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

// annotated holds a procedure of a form, given by its place, to the types that are written for it.
func (in *inference) annotated(form source.Node, place int, procedure *sort) *sort {
	var params eopl.Parameters
	var result eopl.Type
	switch e := form.(type) {
	case *eopl.TypedProcExp:
		params = e.Params
	case *eopl.TypedLetrecExp:
		params, result = e.Declarations[place].Params, e.Declarations[place].Result
	default:
		return procedure
	}
	var written []*sort
	for _, param := range params {
		written = append(written, in.annotation(param.Type))
	}
	return in.same(procedure, function(written, in.annotation(result)))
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
