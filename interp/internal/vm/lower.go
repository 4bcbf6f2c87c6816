package vm

import (
	"cmp"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

type nothing = struct{}

// A lowering resolves names as it turns a tree into forms.
type lowering struct {
	*value.Runtime
	*program
	// visible holds the variables of each name, innermost last, and bound their
	// names in the order of binding.
	visible map[string][]*variable
	bound   []string
	nodes   int
	// depth counts the lambdas around the present point.
	depth int
	survey
	// fluids holds the names that are looked up dynamically.
	fluids []string
	passing
	objects
}

func newLowering(runtime *value.Runtime, p *program, trees []source.Node) *lowering {
	l := &lowering{Runtime: runtime, program: p, visible: map[string][]*variable{}}
	l.binders, l.strays = map[string][]*variable{}, map[string][]*variable{}
	l.choosePassing(trees)
	return l
}

// lower gives the form of e. The names that e binds go out of scope with it.
func (l *lowering) lower(e source.Node) expr {
	l.nodes++
	l.Charge(4)
	defer l.unbindTo(len(l.bound))
	return visit.Letrec[nothing, expr](l, e, nothing{})
}

// lowerings holds those of the later chapters.
var lowerings = visit.Table[*lowering, nothing, expr]{}

func (l *lowering) Other(e source.Node, n nothing) expr { return visit.Curried[nothing, expr](l, e, n) }

func (l *lowering) Later(e source.Node, n nothing) expr {
	return lowerings.Apply(l, e, n, (*lowering).Primitive)
}

func lowerEach[N source.Node](l *lowering, parts []N) []expr {
	forms := make([]expr, len(parts))
	for i, node := range parts {
		forms[i] = l.lower(node)
	}
	return forms
}

func nodes[N source.Node](parts []N) []source.Node {
	all := make([]source.Node, len(parts))
	for i, part := range parts {
		all[i] = part
	}
	return all
}

func (l *lowering) Primitive(e source.Node, _ nothing) expr {
	op, operands := l.OpOf(e), l.operands(visit.AppendOperands(nil, e))
	if op == value.MakeList && len(operands) == 0 {
		return &constant{value: value.EmptyList}
	}
	l.mutates = l.mutates || isStore(op)
	return &primitive{op: op, operands: operands, node: e}
}

func (l *lowering) bind(name string, to expr) *variable {
	v := &variable{depth: l.depth}
	l.noteBinder(name, v)
	switch to := withoutTicks(to).(type) {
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

func (l *lowering) resolve(name string) (found *variable) {
	if variables := l.visible[name]; len(variables) > 0 {
		found = variables[len(variables)-1]
	}
	if found == nil || found.inherited && l.depth == 1 { // A method's fields hide its caller's names.
		found = cmp.Or(l.fieldNamed(name), found)
	}
	l.noteUse(name, found)
	return found
}

func failing(err *source.Error) expr { return &failure{err: err} }

func read(v *variable, node source.Node) expr {
	v.uses++
	return &reference{variable: v, node: node}
}

// contents reads what a variable holds, be it delayed or no value at all.
func contents(v *variable) expr {
	if v.uses++; v.field != nil {
		return v.field
	}
	return &reference{variable: v, raw: true}
}

func (l *lowering) reference(name string, node source.Node) expr {
	switch v := l.resolve(name); {
	case v == nil:
		return failing(value.Unbound(name, node.Span()))
	case v.inherited:
		return ifBound(read(v, node), name, node.Span(), value.TooEarly(name, node.Span()))
	case v.field != nil:
		return tooEarly(v.field, name, node)
	case v.unset:
		return tooEarly(read(v, node), name, node)
	default:
		return read(v, node)
	}
}

func tooEarly(place expr, name string, node source.Node) expr {
	return &checked{place: place, err: func(value.Value) *source.Error { return value.TooEarly(name, node.Span()) }}
}

// assign gives the form that sets a name, which must be bound before the value is evaluated.
func (l *lowering) assign(name source.Name, node source.Node, to expr) expr {
	v := l.resolve(name.Text)
	if l.mutates = true; v == nil {
		return failing(value.Unbound(name.Text, name.In(node)))
	} else if v.field != nil {
		return &field{object: v.field.object, index: v.field.index, value: to}
	}
	if v.assigned = true; v.inherited {
		return sequence(ifBound(contents(v), name.Text, name.In(node), nil), &assignment{variable: v, value: to})
	}
	return &assignment{variable: v, value: to}
}

func sequence(forms ...expr) expr {
	result := &let{body: forms[len(forms)-1]}
	for _, effect := range forms[:len(forms)-1] {
		result.bindings = append(result.bindings, binding{value: effect})
	}
	return result
}

// temporaries evaluates forms in order, and gives the forms that read their values to a body.
func temporaries(values []expr, node source.Node, body func(reads []expr) expr) expr {
	result, reads := &let{}, make([]expr, len(values))
	for i, form := range values {
		v := &variable{}
		result.bindings, reads[i] = append(result.bindings, binding{v, form}), read(v, node)
	}
	result.body = body(reads)
	return result
}

func native(node source.Node, apply func(operands []value.Value) value.Value, operands ...expr) expr {
	return &primitive{op: value.MakeList, operands: operands, node: node, native: apply}
}

// expect gives the value of a part of a form, which must be of some kind.
func (l *lowering) expect(kind value.Kind, wanted source.Message, form, part source.Node) expr {
	return native(form, func(operands []value.Value) value.Value {
		l.Expect(kind, wanted, operands[0], form, part)
		return operands[0]
	}, l.operand(part))
}

// call takes arguments that are ready to be passed.
func (l *lowering) call(node source.Node, callee expr, arguments ...expr) *call {
	e := &call{callee: callee, arguments: append(l.bequeathed(), arguments...), nodes: []source.Node{node}}
	l.calls = append(l.calls, e)
	return e
}

// let binds names to forms that are already lowered, around a body.
func (l *lowering) let(names []source.Name, values []expr, body func() expr) expr {
	if l.reenters && len(names) > 1 { // Each time that a later value comes, the earlier names get new locations.
		return temporaries(values[:len(names)], nil, func(reads []expr) expr { return l.bindEach(names, reads, body) })
	}
	return l.bindEach(names, values, body)
}

// with is let for values that are passed as arguments are.
func (l *lowering) with(names []source.Name, values []source.Node, body func() expr) expr {
	if l.boxesAll {
		return l.bindEach(names, l.passEach(values), body)
	}
	result := l.let(names, lowerEach(l, values), body)
	if l.lazy {
		result.(*let).delays = true
	}
	return result
}

func (l *lowering) bindEach(names []source.Name, values []expr, body func() expr) expr {
	defer l.unbindTo(len(l.bound))
	result := &let{}
	for i, name := range names {
		v := l.bind(name.Text, values[i])
		if shared, ok := values[i].(*location); ok {
			l.bindToBox(v, shared)
		}
		result.bindings = append(result.bindings, binding{v, values[i]})
	}
	result.body = body()
	return result
}

// inTurn binds each name in the scope of those before it.
func (l *lowering) inTurn(names []source.Name, values []source.Node, body source.Node) expr {
	result := &let{}
	for i, name := range names {
		bound := l.afterTick(l.operand(values[i]))
		result.bindings = append(result.bindings, binding{l.bind(name.Text, bound), bound})
	}
	result.body = l.lower(body)
	return result
}

// recursive binds names to procedures that see them all.
func (l *lowering) recursive(names []source.Name, procedure func(i int) expr, body func() expr) expr {
	result := &letrec{variables: l.bindAll(names)}
	for i, v := range result.variables {
		function := procedure(i).(*lambda)
		v.value, result.lambdas = function, append(result.lambdas, function)
	}
	result.body = body()
	return result
}

// define fills in a lambda. A recursive one must exist before its body can refer to it.
func (l *lowering) define(function *lambda, params []source.Name, body source.Node) *lambda {
	defer l.unbindTo(len(l.bound))
	before := l.nodes
	l.depth++
	function.params = append(l.inherit(), l.bindAll(params)...)
	l.markShared(function)
	function.body = l.lower(body)
	l.depth--
	function.size, l.lambdas = l.nodes-before, append(l.lambdas, function)
	return function
}

func (l *lowering) procedure(node source.Node, params []source.Name, body source.Node) expr {
	return l.define(&lambda{sources: []source.Node{node}}, params, body)
}

func (l *lowering) conditional(test expr, testNode, then, otherwise source.Node) expr {
	return &conditional{clauses: []clause{{test: test, then: l.lower(then), node: testNode}}, otherwise: l.lower(otherwise)}
}
