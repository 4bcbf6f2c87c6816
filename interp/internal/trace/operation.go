package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// An operation is an expression that waits for one of its parts, in a chain of equations.
type operation struct {
	node    source.Node
	env     *eval.Env
	envName string

	head  string
	parts []source.Node
	// names holds what the first parts are bound to, and strict counts the first parts
	// that are sure to be evaluated.
	names  []source.Name
	strict int
	values map[int]string
	at     int

	// before and after go around the part at work.
	before, after string
}

func newOperation(r Record) *operation {
	return &operation{node: r.event.Node, env: r.event.Env, envName: r.Env, at: -1}
}

// open takes the expression apart. A form that is not listed counts as a primitive.
func (o *operation) open(eager bool) {
	o.head, o.parts = grammar.Parts(o.node)
	o.values, o.strict = map[int]string{}, len(o.parts)
	switch node := o.node.(type) {
	case *eopl.CallExp, *eopl.AppExp, *plai.App:
		if o.head = "apply-procedure"; !eager {
			o.strict = 1
		}
	case *eopl.IfExp, *eopl.CondExp, *eopl.BeginExp, *plai.If, *plai.If0:
		o.strict = 1
	case *eopl.LetExp:
		o.names, o.strict = []source.Name{node.Var}, 1
	case *plai.With:
		o.names, o.strict = []source.Name{node.Name}, 1
	case *eopl.MultiLetExp:
		o.names, o.strict = node.Vars(), len(node.Bindings)
	case *eopl.LetStarExp:
		o.names, o.strict = (&eopl.MultiLetExp{Bindings: node.Bindings}).Vars(), 1
	case *eopl.UnpackExp:
		o.strict = 1
	case *eopl.AssignExp:
		o.head += " " + node.Var.Text
	}
}

// begin spells the operation around the part that is about to be evaluated.
func (o *operation) begin(e *equations, part source.Node) {
	const reach = 8 // parts shown on each side
	if o.values == nil {
		if isLeaf(o.node) {
			return // It is a variable that is being forced.
		}
		o.open(e.program.Settings().Pass == grammar.ByValue)
	}
	o.at += 1 + max(0, slices.Index(o.parts[o.at+1:], part))
	before, after := []string{"(" + o.head}, []string{""}
	if o.at > reach {
		before = append(before, "…")
	}
	for i := max(0, o.at-reach); i < min(len(o.parts), o.at+reach+1); i++ {
		name, shut := "", ""
		if i < len(o.names) {
			name, shut = "["+o.names[i].Text+" ", "]"
		}
		switch {
		case i < o.at:
			before = append(before, name+o.spell(e, i)+shut)
		case i == o.at:
			before, after[0] = append(before, name), shut
		default:
			after = append(after, name+o.spell(e, i)+shut)
		}
	}
	if o.at+reach+1 < len(o.parts) {
		after = append(after, "…")
	}
	o.before, o.after = strings.Join(before, " "), strings.Join(after, " ")+")"
}

func (o *operation) finish(value string) {
	if o.values != nil {
		o.values[o.at] = value
	}
}

// spell shows a part as its value if that is known or plain to see, as the slides do.
func (o *operation) spell(e *equations, i int) string {
	part := o.parts[i]
	text := e.expression(part)
	name, isVariable := eval.VariableName(part)
	switch {
	case o.values[i] != "" || i >= o.strict:
		return cmp.Or(o.values[i], e.quoted(text))
	case !isVariable && isLeaf(part):
		return text
	case isVariable && !e.assigns:
		if location, _ := o.env.Find(name); location != nil && location.Delayed == nil && !location.IsY() {
			return e.value(location.Value).Text
		}
	}
	return e.evaluation(text, o.envName)
}

func isLeaf(node source.Node) bool {
	_, parts := grammar.Parts(node)
	return len(parts) == 0
}

func mayAssign(program *grammar.Program) bool {
	var pending []source.Node
	for _, p := range append(program.Bindings(), grammar.Binding{Value: program}) {
		if core, err := p.Value.Core(); err == nil {
			pending = append(pending, core)
		}
	}
	for len(pending) > 0 {
		last := pending[len(pending)-1]
		if _, ok := last.(*eopl.AssignExp); ok {
			return true
		}
		_, parts := grammar.Parts(last)
		pending = append(pending[:len(pending)-1], parts...)
	}
	return false
}
