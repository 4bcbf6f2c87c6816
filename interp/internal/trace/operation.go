package trace

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/value"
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
	// receiverLast is set if the part that is written first is evaluated last.
	receiverLast bool
}

// of takes the expression apart, once, as its facts say. A declared form shows only what the user wrote.
func (o *operation) of(node source.Node, written *ast.Written) *operation {
	if o.opened {
		return o
	}
	if o.opened, o.head = true, written.Head(node); written.IsForm(node) {
		o.parts = written.Parts(node)
		return o
	}
	facts := ast.Describe(node)
	o.strict, o.isCall = facts.Heads(), facts.IsCall()
	for _, part := range facts.Parts {
		o.parts = append(o.parts, part.Node)
	}
	if o.receiverLast = len(o.parts) > 0 && facts.Parts[0].Timing == ast.Last; o.receiverLast {
		o.parts = append(o.parts[1:], o.parts[0])
	}
	for _, binder := range facts.Binders() {
		if binder.Value != nil && binder.Params < 0 {
			o.names = append(o.names, *binder.Name)
		}
	}
	if o.isCall {
		o.head = "apply-procedure"
	} else if facts.Variable != nil && facts.Variable.Assigned {
		o.head += " " + *facts.Variable.Name
	}
	o.nameMembers(node)
	return o
}

// nameMembers adds the names of methods, classes and modules, which are no variables.
func (o *operation) nameMembers(node source.Node) {
	switch node := node.(type) {
	case *eopl.MethodCallExp:
		o.head += " " + node.Method.Text
	case *eopl.SuperCallExp:
		o.head += " " + node.Method.Text
	case *eopl.NewObjectExp:
		o.head += " " + node.Class.Text
	case *eopl.ModuleProgram:
		o.head = "modules"
		for _, module := range node.Modules {
			o.names = append(o.names, module.Name)
		}
	case *eopl.DefnsModuleBody:
		o.head, o.parts, o.strict = "module", nil, 0
		for _, defn := range node.Defns {
			if defn, ok := defn.(*eopl.ValDefn); ok {
				o.names, o.parts = append(o.names, defn.Name), append(o.parts, defn.Value)
			}
		}
	}
}

// isConstant reports whether a node is a constant or a variable.
func isConstant(node source.Node) bool {
	head, parts := grammar.Parts(node)
	return len(parts) == 0 && (head == "" || head == "list")
}

func mayAssign(program *grammar.Program) bool {
	assigns := func(node source.Node) bool {
		switch node.(type) {
		case *eopl.FieldsetExp, *plai.Rec:
			return true
		}
		variable := ast.Describe(node).Variable
		return variable != nil && variable.Assigned
	}
	return slices.ContainsFunc(value.Trees(program), func(tree source.Node) bool { return ast.Any(tree, assigns) })
}
