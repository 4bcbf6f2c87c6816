// Package subst evaluates FWAE by substitution. There is no environment, and a
// function is its own value.
package subst

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

type nothing = struct{}

// An Evaluator is interp without environments.
type Evaluator struct {
	*eval.Machine
	// names holds every name of the programs run, and every name made up since.
	names map[string]bool
	// open is set once a program has a free identifier. Until then nothing can be captured.
	open    bool
	renamed int
}

// New returns an evaluator that runs on the given runtime.
func New(runtime *value.Runtime) *Evaluator {
	r := &Evaluator{Machine: &eval.Machine{Runtime: runtime}, names: map[string]bool{}}
	r.SourceOf = func(v value.Value) source.Node { return value.Unwrap[plai.Fun](v) }
	r.Rules = func(e source.Node, _ *eval.Env) eval.Step {
		for {
			leaf, ok := e.(*inserted)
			switch {
			case !ok:
				return visit.FWAE[nothing, eval.Step](r, e, nothing{})
			case leaf.expression == nil:
				return eval.Is(leaf.value)
			}
			e = leaf.expression
		}
	}
	return r
}

// RunWith returns the value of an expression with values substituted for some names.
func (r *Evaluator) RunWith(e source.Node, names []string, values []value.Value) (value.Value, *source.Error) {
	if err := budget.Catch(func() {
		r.open = r.open || len(r.freeIn(e)) > 0
		for i, name := range slices.Backward(names) {
			e = r.subst(e, name, r.ofValue(values[i]))
		}
	}); err != nil {
		return value.Value{}, budget.Locate(err, e, slices.Values([]source.Node(nil)))
	}
	return r.Run(e, nil)
}

// argument returns what is substituted for a name: a value or, by name, the expression itself.
func (r *Evaluator) argument(e plai.Expression) *term {
	if r.Settings.Pass == grammar.ByValue {
		return r.ofValue(r.Evaluate(e, nil))
	}
	if leaf, ok := e.(*inserted); ok {
		return leaf.term
	}
	return r.ofExpression(e)
}

// Num is its own value.
func (r *Evaluator) Num(e *plai.Num, _ nothing) eval.Step { return eval.Is(r.Literal(e.N, e)) }

// ID is an error: any identifier with a binding has been replaced by now.
func (r *Evaluator) ID(e *plai.ID, _ nothing) eval.Step { panic(value.Unbound(e.Name, e.Span())) }

// Fun is its own value.
func (r *Evaluator) Fun(e *plai.Fun, _ nothing) eval.Step {
	return eval.Is(value.Wrap(value.Procedure, e))
}

// With follows (interp {with {x a} b}) = (interp (subst b x (interp a))).
func (r *Evaluator) With(e *plai.With, _ nothing) eval.Step {
	return eval.ValueOf(r.subst(e.Body, e.Name.Text, r.argument(e.NamedExpr)), nil)
}

// App follows (interp {f a}) = (interp (subst b x (interp a))), where (interp f) = {fun {x} b}.
func (r *Evaluator) App(e *plai.App, _ nothing) eval.Step {
	function, argument := r.Evaluate(e.FunExpr, nil), r.argument(e.ArgExpr)
	if !function.Is(value.Procedure) {
		panic(r.NotAProcedure(function, e))
	}
	fun := value.Unwrap[plai.Fun](function)
	return r.Call(e, r.subst(fun.Body, fun.Param.Text, argument), nil)
}

// If0 follows (interp {if0 a b c}) = (interp b) if (interp a) is 0, else (interp c).
func (r *Evaluator) If0(e *plai.If0, _ nothing) eval.Step {
	if r.IsZero(e, nil) {
		return eval.ValueOf(e.Then, nil)
	}
	return eval.ValueOf(e.Else, nil)
}

// Primitive follows (interp {op a b}) = (op (interp a) (interp b)).
func (r *Evaluator) Primitive(e source.Node, _ nothing) eval.Step {
	return eval.Is(r.ApplyPrimitive(e, nil))
}

// Supports reports whether substitution can run a program's forms under its settings.
func Supports(p *grammar.Program) bool {
	return !p.Language().HasRules() && p.Language().Traits().Forms == grammar.FWAEForms && p.Settings().Scope == grammar.Static && p.Settings().Pass != grammar.ByNeed
}
