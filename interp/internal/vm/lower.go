package vm

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

type nothing = struct{}

// A lowering resolves names as it turns a tree into forms.
type lowering struct {
	*value.Runtime
	lazy bool
	// visible holds the variables of each name, innermost last, and bound their
	// names in the order of binding.
	visible map[string][]*variable
	bound   []string
	nodes   int
}

// lower gives the form of e. The names that e binds go out of scope with it.
func (l *lowering) lower(e source.Node) expr {
	l.nodes++
	l.Charge(4)
	defer l.unbindTo(len(l.bound))
	return visit.Letrec[nothing, expr](eoplLowering{l}, e, nothing{})
}

// Other passes a variant on to the lowering of its chapter.
func (l eoplLowering) Other(e source.Node, _ nothing) expr {
	if form, visited := visit.Refs[nothing, expr](l, e, nothing{}); visited {
		return form
	}
	return visit.Curried[nothing, expr](plaiLowering(l), e, nothing{})
}

func lowerEach[N source.Node](l *lowering, nodes []N) []expr {
	forms := make([]expr, len(nodes))
	for i, node := range nodes {
		forms[i] = l.lower(node)
	}
	return forms
}

func (l *lowering) Primitive(e source.Node, _ nothing) expr {
	op, operands := l.OpOf(e), lowerEach(l, visit.AppendOperands(nil, e))
	if op == value.MakeList && len(operands) == 0 {
		return &constant{value: value.EmptyList}
	}
	return &primitive{op: op, operands: operands, node: e}
}

func (l *lowering) bind(name string, to expr) *variable {
	v := &variable{}
	switch to.(type) {
	case *lambda, *constant:
		v.value = to
	}
	l.visible[name], l.bound = append(l.visible[name], v), append(l.bound, name)
	return v
}

func (l *lowering) bindAll(names []source.Name) []*variable {
	variables := make([]*variable, len(names))
	for i, name := range names {
		variables[i] = l.bind(name.Text, nil)
	}
	return variables
}

func (l *lowering) unbindTo(count int) {
	for _, name := range l.bound[count:] {
		l.visible[name] = l.visible[name][:len(l.visible[name])-1]
	}
	l.bound = l.bound[:count]
}

func (l *lowering) resolve(name string) *variable {
	if variables := l.visible[name]; len(variables) > 0 {
		return variables[len(variables)-1]
	}
	return nil
}

func (l *lowering) reference(name string, node source.Node) expr {
	if v := l.resolve(name); v != nil {
		return &reference{variable: v, node: node}
	}
	return &failure{err: value.Unbound(name, node.Span())}
}

// let binds names to forms that are already lowered, around a body.
func (l *lowering) let(names []source.Name, values []expr, body func() expr) expr {
	defer l.unbindTo(len(l.bound))
	result := &let{}
	for i, name := range names {
		result.bindings = append(result.bindings, binding{l.bind(name.Text, values[i]), values[i]})
	}
	result.body = body()
	return result
}

// define fills in a lambda. A recursive one must exist before its body can refer to it.
func (l *lowering) define(function *lambda, params []source.Name, body source.Node) *lambda {
	defer l.unbindTo(len(l.bound))
	before := l.nodes
	function.params = l.bindAll(params)
	function.body = l.lower(body)
	function.size = l.nodes - before
	return function
}

func (l *lowering) procedure(node source.Node, params []source.Name, body source.Node) expr {
	return l.define(&lambda{sources: []source.Node{node}}, params, body)
}

func (l *lowering) conditional(test expr, testNode, then, otherwise source.Node) expr {
	return &conditional{clauses: []clause{{test, l.lower(then), testNode}}, otherwise: l.lower(otherwise)}
}
