package trace

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// An operation is an expression taken apart.
type operation struct {
	opened bool
	head   string
	parts  []source.Node
	// names holds what the first parts are bound to, and strict counts the first parts
	// that are sure to be evaluated.
	names  []source.Name
	strict int
	isCall bool
}

// of takes the expression apart, once. A form that is not listed counts as a primitive.
func (o *operation) of(node source.Node) *operation {
	if o.opened {
		return o
	}
	o.head, o.parts = grammar.Parts(node)
	o.opened, o.strict = true, len(o.parts)
	switch node := node.(type) {
	case *eopl.CallExp, *eopl.AppExp, *plai.App, *plai.MultiApp:
		o.head, o.isCall = "apply-procedure", true
	case *eopl.IfExp, *eopl.CondExp, *eopl.BeginExp, *eopl.UnpackExp, *eopl.TryExp, *plai.If, *plai.If0, *plai.Cond, *plai.Logic, *plai.Seqn:
		o.strict = 1
	case *eopl.LetExp:
		o.names, o.strict = []source.Name{node.Var}, 1
	case *plai.With:
		o.names, o.strict = []source.Name{node.Name}, 1
	case *eopl.MultiLetExp:
		o.names, o.strict = node.Vars(), len(node.Bindings)
	case *plai.MultiWith:
		o.names, o.strict = node.Bindings.Names(), len(node.Bindings)
	case *eopl.LetStarExp:
		o.names, o.strict = (&eopl.MultiLetExp{Bindings: node.Bindings}).Vars(), 1
	case *plai.WithStar:
		o.names, o.strict = node.Bindings.Names(), 1
	case *plai.Rec:
		o.names, o.strict = node.Bindings.Names(), 1
	case *eopl.AssignExp:
		o.head += " " + node.Var.Text
	case *plai.Set:
		o.head += " " + node.Var.Text
	case *eopl.SetdynamicExp:
		o.head, o.strict = o.head+" "+node.Var.Text, 1
	}
	return o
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
		switch last.(type) {
		case *eopl.AssignExp, *eopl.SetdynamicExp, *plai.Set, *plai.Rec:
			return true
		}
		_, parts := grammar.Parts(last)
		pending = append(pending[:len(pending)-1], parts...)
	}
	return false
}
