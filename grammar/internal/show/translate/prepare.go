package translate

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file brings a program down to the forms that the conversion to CPS has a rule for.

// names is what the conversion knows of a program's names.
type names struct {
	taken map[string]bool
	// unsteady holds those that are assigned or free anywhere, so that it matters when they are read.
	unsteady map[string]bool
	made     int
}

func (n *names) fresh(stem string) string {
	for {
		n.made++
		if name := stem + "$" + strconv.Itoa(n.made); !n.taken[name] {
			return name
		}
	}
}

// survey returns a copy of a tree in the forms of eopl, with no name that is reserved.
func survey(tree source.Node, initial []string, reserved func(string) bool) (source.Node, names) {
	tree = widen(tree)
	n := names{taken: map[string]bool{}, unsteady: map[string]bool{}}
	var all []*string
	(&ast.Scope{
		OnBinder: func(binder *ast.Binder) { all = append(all, &binder.Name.Text) },
		OnReference: func(r ast.Reference) {
			all = append(all, r.Name)
			n.unsteady[*r.Name] = n.unsteady[*r.Name] || r.Assigned || r.Binder == nil && !slices.Contains(initial, *r.Name)
		},
	}).Walk(tree)
	for _, name := range all {
		n.taken[*name] = true
	}
	renamed := map[string]string{}
	for _, name := range all {
		if reserved(*name) && renamed[*name] == "" {
			renamed[*name] = n.fresh(*name)
			n.unsteady[renamed[*name]] = n.unsteady[*name]
		}
		*name = cmp.Or(renamed[*name], *name)
	}
	return tree, n
}

// widen gives the forms of letrec as those of eopl.
func widen(node source.Node) source.Node {
	switch e := ast.Replace(node, widen).(type) {
	case *eopl.LetExp:
		return &eopl.MultiLetExp{At: e.At, Bindings: []*eopl.Binding{{Var: e.Var, Value: e.Value}}, Body: e.Body}
	case *eopl.ProcExp:
		return &eopl.MultiProcExp{At: e.At, Vars: []source.Name{e.Var}, Body: e.Body}
	case *eopl.CallExp:
		return &eopl.AppExp{At: e.At, Rator: e.Rator, Rands: []eopl.Expression{e.Rand}}
	case *eopl.LetrecExp:
		return &eopl.MultiLetrecExp{At: e.At, Declarations: []*eopl.Declaration{{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}}, Body: e.Body}
	default:
		return e
	}
}

// nestedIfs gives a cond as one if inside another, around a cond that has no true test.
func nestedIfs(e *eopl.CondExp) source.Node {
	var nested source.Node = &eopl.CondExp{At: e.At}
	for _, clause := range slices.Backward(e.Clauses) {
		nested = &eopl.IfExp{At: e.At, Test: clause.Test, Then: clause.Then, Else: nested}
	}
	return nested
}

// assignments gives setdynamic as a set before its body and another after it.
func (n *names) assignments(e *eopl.SetdynamicExp) source.Node {
	next, old, result := n.fresh("v"), n.fresh("v"), n.fresh("v")
	after := func(name string, rest source.Node) source.Node {
		return &eopl.BeginExp{At: e.At, First: &eopl.AssignExp{At: e.At, Var: e.Var, Value: variable(e.At, name)}, Rest: []eopl.Expression{rest}}
	}
	return let(e.At, next, e.Value, let(e.At, old, variable(e.At, e.Var.Text),
		after(next, let(e.At, result, e.Body, after(old, variable(e.At, result))))))
}

func placeOf(node source.Node) (at source.At) {
	at.SetSpan(node.Span())
	return at
}

func variable(at source.At, name string) source.Node { return &eopl.VarExp{At: at, Var: name} }

func let(at source.At, name string, value, body source.Node) source.Node {
	return &eopl.MultiLetExp{At: at, Bindings: []*eopl.Binding{{Var: source.Name{Text: name}, Value: value}}, Body: body}
}
