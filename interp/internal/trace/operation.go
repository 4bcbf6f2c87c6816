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
	case *eopl.UnpairExp:
		o.strict = 1
	case *eopl.MethodCallExp: // The receiver is evaluated last.
		o.head, o.parts = o.head+" "+node.Method.Text, append(o.parts[1:], o.parts[0])
	case *eopl.SuperCallExp:
		o.head += " " + node.Method.Text
	case *eopl.NewObjectExp:
		o.head += " " + node.Class.Text
	case *eopl.ModuleProgram:
		o.head, o.parts = "modules", nil
		for _, module := range node.Modules {
			o.names, o.parts = append(o.names, module.Name), append(o.parts, module.Body)
		}
		o.strict, o.parts = 0, append(o.parts, node.Body)
	case *eopl.DefnsModuleBody:
		o.head, o.parts, o.strict = "module", nil, 0
		for _, defn := range node.Defns {
			if defn, ok := defn.(*eopl.ValDefn); ok {
				o.names, o.parts = append(o.names, defn.Name), append(o.parts, defn.Value)
			}
		}
	case *eopl.AssignExp:
		o.head += " " + node.Var.Text
	case *plai.Set:
		o.head += " " + node.Var.Text
	case *eopl.SetdynamicExp:
		o.head, o.strict = o.head+" "+node.Var.Text, 1
	}
	return o
}

// isConstant reports whether a node is a constant or a variable.
func isConstant(node source.Node) bool {
	head, parts := grammar.Parts(node)
	return len(parts) == 0 && (head == "" || head == "list")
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
		case *eopl.AssignExp, *eopl.SetdynamicExp, *eopl.FieldsetExp, *plai.Set, *plai.Rec:
			return true
		}
		_, parts := grammar.Parts(last)
		pending = append(pending[:len(pending)-1], parts...)
	}
	return false
}
