package vm

import (
	"reflect"
	"slices"

	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

func (l *lowering) body(e source.Node) func() expr { return func() expr { return l.lower(e) } }

func (l *lowering) Deffuns(e *plai.Deffuns, _ nothing) expr {
	names := make([]source.Name, len(e.Functions))
	for i, function := range e.Functions {
		names[i] = function.Name
	}
	return l.recursive(names, func(i int) expr {
		return l.lower(&plai.MultiFun{At: e.At, Params: e.Functions[i].Params, Body: e.Functions[i].Body})
	}, l.body(e.Body))
}

func (l *lowering) MultiFun(e *plai.MultiFun, _ nothing) expr {
	return l.procedure(e, e.Params, e.Body)
}

func (l *lowering) MultiApp(e *plai.MultiApp, _ nothing) expr {
	return l.apply(e, e.FunExpr, nodes(e.Args))
}

func valuesOf(bindings plai.Bindings) (values []source.Node) {
	for _, binding := range bindings {
		values = append(values, binding.Value)
	}
	return values
}

func (l *lowering) MultiWith(e *plai.MultiWith, _ nothing) expr {
	return l.with(e.Bindings.Names(), valuesOf(e.Bindings), l.body(e.Body))
}

func (l *lowering) WithStar(e *plai.WithStar, _ nothing) expr {
	if l.lazy && len(e.Bindings) > 0 {
		rest := &plai.WithStar{At: e.At, Bindings: e.Bindings[1:], Body: e.Body}
		return l.lower(&plai.MultiWith{At: e.At, Bindings: e.Bindings[:1], Body: rest})
	}
	return l.inTurn(e.Bindings.Names(), valuesOf(e.Bindings), e.Body)
}

// Rec is a letrec if it binds only functions. Otherwise each name is assigned in turn.
func (l *lowering) Rec(e *plai.Rec, _ nothing) expr {
	names, values := e.Bindings.Names(), valuesOf(e.Bindings)
	if bindsOnlyFunctions(e) {
		return l.recursive(names, func(i int) expr { return l.lower(values[i]) }, l.body(e.Body))
	}
	return l.bindEach(names, slices.Repeat([]expr{&constant{value: value.NoValue}}, len(names)), func() expr {
		for _, name := range names {
			l.visible[name.Text][len(l.visible[name.Text])-1].unset = true
		}
		var steps []expr
		for i, name := range names {
			steps = append(steps, l.assign(name, e, l.lower(values[i])))
		}
		return sequence(append(steps, l.lower(e.Body))...)
	})
}

func bindsOnlyFunctions(e *plai.Rec) bool {
	return !slices.ContainsFunc(e.Bindings, func(b *plai.Binding) bool { return reflect.TypeOf(b.Value) != reflect.TypeFor[*plai.MultiFun]() })
}

func (l *lowering) Cond(e *plai.Cond, _ nothing) expr {
	result := &conditional{otherwise: l.lower(e.Else.Then)}
	for _, c := range e.Cases {
		result.clauses = append(result.clauses, clause{test: l.lower(c.Test), then: l.lower(c.Then), node: c.Test})
	}
	return result
}

// Logic stops at the first operand that settles it.
func (l *lowering) Logic(e *plai.Logic, _ nothing) expr {
	isOr := e.F == "or"
	result := &conditional{otherwise: &constant{value: value.Bool(!isOr)}}
	for _, operand := range e.Args {
		result.clauses = append(result.clauses, clause{test: l.lower(operand), then: &constant{value: value.Bool(isOr)}, node: operand, negated: !isOr})
	}
	return result
}

func (l *lowering) Seqn(e *plai.Seqn, _ nothing) expr {
	return sequence(lowerEach(l, e.Exprs)...)
}

func (l *lowering) Set(e *plai.Set, _ nothing) expr {
	assigned := l.assign(e.Var, e, l.lower(e.Value))
	return sequence(assigned, l.reference(e.Var.Text, e))
}

func (l *lowering) Withcc(e *plai.Withcc, _ nothing) expr { return l.letcc(e.Var, e.Body) }

func (l *lowering) String(e *course.String, _ nothing) expr {
	return &constant{value: value.FromString(e.Literal.Text())}
}

func init() {
	visit.Add(lowerings, (*lowering).String)
	visit.Add(lowerings, (*lowering).Deffuns)
	visit.Add(lowerings, (*lowering).MultiFun)
	visit.Add(lowerings, (*lowering).MultiApp)
	visit.Add(lowerings, (*lowering).MultiWith)
	visit.Add(lowerings, (*lowering).WithStar)
	visit.Add(lowerings, (*lowering).Rec)
	visit.Add(lowerings, (*lowering).Cond)
	visit.Add(lowerings, (*lowering).Logic)
	visit.Add(lowerings, (*lowering).Seqn)
	visit.Add(lowerings, (*lowering).Set)
	visit.Add(lowerings, (*lowering).Withcc)
}
