package crosscheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// An inference finds the sort of a core expression of either family.
type inference struct {
	substitution
	runtime *value.Runtime
	// test is the sort of a test, or nil where it may be a boolean or a number.
	test *sort
	// free gives the sort of a name that has no binding, or nil.
	free   func(name string, scope *binding) *sort
	tests  []*sort
	failed bool
	traits
	// recursing is set inside the definition of a recursive procedure.
	recursing bool
	// discarded holds the sorts of the values that a sequence drops.
	discarded []*sort
	// exponents holds the names that stand as the exponent of a power.
	exponents []string
	// inspected holds the sorts of the operands of predicates.
	inspected []*sort
}

// traits are what an expression does besides giving a value.
type traits struct {
	chooses, affects, sequences, prints bool
	// inexact is set for an operation that interpreters may differ on if it gets a decimal,
	// and lax for one whose operands they need not all evaluate.
	inexact, lax bool
	// divides is set for /, and dividesWhole for modulo.
	divides, dividesWhole bool
	// variadic is set for an operator that takes any number of operands.
	variadic bool
}

// A binding is one name of a scope.
type binding struct {
	name  string
	sort  *sort
	outer *binding
}

func (b *binding) find(name string) *binding {
	for b != nil && b.name != name {
		b = b.outer
	}
	return b
}

func (in *inference) same(a, b *sort) *sort {
	in.failed = in.failed || !in.Unify(a, b)
	return a
}

// program returns the sort of a program, or nil if it has none or holds a form that is not generated.
func (in *inference) program(p *grammar.Program) *sort {
	in.substitution, in.runtime = substitution{}, value.NewRuntime(nil, p)
	var scope *binding
	for _, initial := range p.Bindings() {
		scope = &binding{initial.Name, &sort{}, scope}
	}
	for _, initial := range p.Bindings() {
		if core, err := initial.Value.Core(); err == nil {
			in.same(scope.find(initial.Name).sort, in.of(core, scope))
		}
	}
	in.traits = traits{}
	core, err := p.Core()
	if err != nil {
		return nil
	}
	result := in.of(core, scope)
	for _, test := range in.tests {
		if in.test != nil || in.Top(test).Name != number.Name {
			in.same(test, cmp.Or(in.test, in.truth(boolean)))
		}
	}
	if in.failed || slices.ContainsFunc(in.inspected, func(s *sort) bool { return in.Top(s).Name == procedure }) {
		return nil
	}
	return in.Apply(result, nil)
}

// truth makes booleans numbers where the language does.
func (in *inference) truth(s *sort) *sort {
	if s.Name == boolean.Name && in.runtime.Settings.Truth == grammar.IntTruth {
		return number
	}
	return s
}

func (in *inference) of(node source.Node, scope *binding) *sort {
	if in.failed {
		return number
	}
	switch e := node.(type) {
	case *eopl.ConstExp, *plai.Num:
		return number
	case *eopl.BoolExp, *plai.Bool:
		return in.truth(boolean)
	case *rules.Exp:
		return in.byRules(e, scope)
	case *course.String:
		return text
	case *eopl.EmptylistExp:
		return &sort{Name: listOf, Of: []*sort{{}}}
	case *eopl.VarExp:
		return in.variable(e.Var, scope)
	case *plai.ID:
		return in.variable(e.Name, scope)
	case *eopl.IfExp, *plai.If, *plai.Cond, *eopl.CondExp:
		return in.conditional(e, scope)
	case *plai.If0:
		in.same(in.of(e.Test, scope), number)
		in.chooses, in.inexact = true, true
		return in.same(in.of(e.Then, scope), in.of(e.Else, scope))
	case *eopl.CallExp, *eopl.AppExp, *plai.App, *plai.MultiApp:
		return in.call(e, scope)
	case *eopl.BeginExp, *plai.Seqn:
		parts := in.all(ast.Children(e), scope)
		in.discarded, in.sequences = append(in.discarded, parts[:len(parts)-1]...), len(parts) > 1
		return parts[len(parts)-1]
	case *eopl.AssignExp:
		return in.assignment(e.Var.Text, e.Value, scope)
	case *plai.Set:
		return in.assignment(e.Var.Text, e.Value, scope)
	case *plai.Logic:
		for _, operand := range in.all(ast.Children(e), scope) {
			in.same(operand, boolean)
		}
		in.lax = true
		return boolean
	case *eopl.ClassProgram:
		in.failed = e.Classes != nil
		return in.of(e.Body, scope)
	case *eopl.ModuleProgram:
		in.failed = e.Modules != nil
		return in.of(e.Body, scope)
	}
	if s := cmp.Or(in.binder(node, scope), in.control(node, scope)); s != nil {
		return s
	}
	return in.primitive(node, scope)
}

func (in *inference) all(nodes []source.Node, scope *binding) (sorts []*sort) {
	for _, node := range nodes {
		sorts = append(sorts, in.of(node, scope))
	}
	return sorts
}

func (in *inference) variable(name string, scope *binding) *sort {
	if bound := scope.find(name); bound != nil {
		return bound.sort
	}
	if made := (&sort{}); name == plai.FixedPoint && in.runtime.Forms.Has(grammar.CurriedForms) {
		return function([]*sort{function([]*sort{made}, made)}, made)
	}
	s := in.free(name, scope)
	in.failed = in.failed || s == nil
	return cmp.Or(s, number)
}

func (in *inference) assignment(name string, operand source.Node, scope *binding) *sort {
	in.same(in.variable(name, scope), in.of(operand, scope))
	in.affects = true
	return void
}

// conditional takes tests and branches in turn, and a last branch that has no test.
func (in *inference) conditional(e source.Node, scope *binding) *sort {
	result, parts := &sort{}, in.all(ast.Children(e), scope)
	for i, part := range parts {
		if i%2 == 0 && i < len(parts)-1 {
			in.tests = append(in.tests, part)
		} else {
			in.same(result, part)
		}
	}
	in.chooses, in.inexact = true, true
	return result
}

func (in *inference) call(e source.Node, scope *binding) *sort {
	parts, result, outside := ast.Children(e), &sort{}, in.recursing
	operator := in.of(parts[0], scope)
	name, _ := eval.VariableName(parts[0])
	in.recursing = outside || name == plai.FixedPoint
	in.same(operator, function(in.all(parts[1:], scope), result))
	in.recursing = outside
	return result
}

// control gives nil for a node that is no form of chapter 5. Only numbers are raised.
func (in *inference) control(node source.Node, scope *binding) *sort {
	result := &sort{}
	switch e := node.(type) {
	case *eopl.TryExp:
		in.failed = in.failed || len(e.Vars) > 1
		in.same(in.same(result, in.of(e.Body, scope)), in.of(e.Handler, &binding{e.Vars[0].Text, number, scope}))
	case *eopl.RaiseExp:
		in.same(in.of(e.Value, scope), number)
	case *eopl.LetccExp:
		in.same(result, in.of(e.Body, &binding{e.Var.Text, &sort{Name: continuation, Of: []*sort{result}}, scope}))
	case *eopl.ThrowExp:
		in.same(in.of(e.Continuation, scope), &sort{Name: continuation, Of: []*sort{in.of(e.Value, scope)}})
	case *plai.Withcc:
		in.same(result, in.of(e.Body, &binding{e.Var.Text, function([]*sort{result}, &sort{}), scope}))
	default:
		return nil
	}
	in.affects = true
	return result
}

func (in *inference) primitive(node source.Node, scope *binding) *sort {
	var op value.Op
	if budget.Catch(func() { op = in.runtime.OpOf(mirrored(node)) }) != nil {
		in.failed = true
		return number
	}
	variables := map[string]*sort{}
	var convert func(value.Sort) *sort
	convert = func(s value.Sort) *sort {
		if len(s.Name) == 1 {
			variables[s.Name] = cmp.Or(variables[s.Name], &sort{})
			return variables[s.Name]
		}
		converted := &sort{Name: s.Name}
		for _, inner := range s.Of {
			converted.Of = append(converted.Of, convert(inner))
		}
		return in.truth(converted)
	}
	row, operands := in.runtime.Primitive(op), visit.AppendOperands(nil, mirrored(node))
	for i, operand := range operands {
		taken := in.same(in.of(operand, scope), convert(row.Takes[min(i, len(row.Takes)-1)]))
		if row.Name == "size" {
			in.same(taken, text)
		} else if strings.HasSuffix(row.Name, "?") {
			in.inspected = append(in.inspected, taken)
		}
		if name, ok := eval.VariableName(operand); ok && op == value.Expt && i > 0 {
			in.exponents = append(in.exponents, name)
		}
	}
	in.inexact = in.inexact || !slices.Contains([]value.Op{value.Add, value.Sub, value.Mul, value.Add1, value.Sub1}, op)
	in.variadic = in.variadic || slices.Contains([]string{"+", "*", "min", "max", "!=", "string-append"}, row.Name)
	in.divides, in.dividesWhole = in.divides || op == value.Div, in.dividesWhole || op == value.Modulo
	in.lax = in.lax || slices.Contains([]value.Op{value.And, value.Or, value.MakePair, value.MakeList}, op)
	in.failed = in.failed || row.Name == "mutex" || row.Name == "number?" && in.runtime.Settings.Truth != ""
	if row.Name == "print" || row.Name == "setbox" || row.Gives.Name == void.Name {
		in.affects, in.prints = true, in.prints || row.Name == "print"
		return void
	}
	return convert(row.Gives)
}

// mirrored returns the expression that a test of let-bool stands for.
func mirrored(node source.Node) source.Node {
	switch e := node.(type) {
	case *eopl.ZeroBoolExp:
		return &e.ZeroExp
	case *eopl.EqualBoolExp:
		return &e.EqualExp
	case *eopl.GreaterBoolExp:
		return &e.GreaterExp
	case *eopl.LessBoolExp:
		return &e.LessExp
	case *eopl.NullBoolExp:
		return &e.NullExp
	}
	return node
}
