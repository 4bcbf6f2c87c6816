package subst

import (
	"strconv"

	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A term is what a substitution puts in: a value, or an expression passed by name.
type term struct {
	runtime    *value.Runtime
	value      value.Value
	expression plai.Expression
	free       map[string]bool
}

// inserted is a term in the place of an identifier, whose span it keeps for errors.
// No binder around it can bind a name inside it, so later substitutions need not
// enter it, and they take time by the size of the source, not of the term.
type inserted struct {
	source.At
	*term
}

// StandsFor returns the expression that the term prints as.
func (leaf *inserted) StandsFor() source.Node {
	switch {
	case leaf.expression != nil:
		return leaf.expression
	case leaf.value.Is(value.Procedure):
		return value.Unwrap[plai.Fun](leaf.value)
	}
	return &plai.Num{N: source.Number(leaf.runtime.Show(leaf.value, false))}
}

func (r *Evaluator) ofValue(v value.Value) *term {
	t := &term{runtime: r.Runtime, value: v}
	if r.open && v.Is(value.Procedure) {
		t.free = r.freeIn(value.Unwrap[plai.Fun](v))
	}
	return t
}

func (r *Evaluator) ofExpression(e plai.Expression) *term {
	t := &term{expression: e}
	if r.open {
		t.free = r.freeIn(e)
	}
	return t
}

// subst returns e with t in the place of each free occurrence of name.
func (r *Evaluator) subst(e plai.Expression, name string, t *term) plai.Expression {
	s := substitution{Evaluator: r, name: name, free: t.free, replace: func(id *plai.ID) plai.Expression {
		return &inserted{At: id.At, term: t}
	}}
	result := s.in(e)
	if r.Observer != nil {
		r.Observer(eval.Event{Kind: eval.Subst, Site: e, Name: name, Inserted: &inserted{term: t}, Node: result})
	}
	return result
}

// A substitution is a visitor that replaces one name. It shares what it leaves unchanged.
type substitution struct {
	*Evaluator
	name    string
	free    map[string]bool // in the replacement
	replace func(*plai.ID) plai.Expression
}

func (s *substitution) in(e plai.Expression) plai.Expression {
	if _, ok := e.(*inserted); ok {
		return e
	}
	s.Charge(1)
	return plai.VisitFWAE[nothing, plai.Expression](s, e, nothing{})
}

// under substitutes in the scope of a binder, which it renames if the binder would
// capture a free identifier of the replacement.
func (s *substitution) under(binder source.Name, body plai.Expression) (source.Name, plai.Expression) {
	if binder.Text == s.name {
		return binder, body
	}
	if s.free[binder.Text] && s.freeIn(body)[s.name] {
		old := binder.Text
		for s.names[binder.Text] {
			s.renamed++
			binder.Text = old + strconv.Itoa(s.renamed)
		}
		s.names[binder.Text] = true
		renaming := substitution{Evaluator: s.Evaluator, name: old, replace: func(id *plai.ID) plai.Expression {
			return &plai.ID{At: id.At, Name: binder.Text}
		}}
		body = renaming.in(body)
	}
	return binder, s.in(body)
}

// either returns the old node if the new one is no different.
func either[T comparable](old *T, changed T) *T {
	if *old == changed {
		return old
	}
	return new(changed)
}

func (s *substitution) Num(e *plai.Num, _ nothing) plai.Expression { return e }

func (s *substitution) ID(e *plai.ID, _ nothing) plai.Expression {
	if e.Name == s.name {
		return s.replace(e)
	}
	return e
}

func (s *substitution) With(e *plai.With, _ nothing) plai.Expression {
	name, body := s.under(e.Name, e.Body)
	return either(e, plai.With{At: e.At, Name: name, NamedExpr: s.in(e.NamedExpr), Body: body})
}

func (s *substitution) Fun(e *plai.Fun, _ nothing) plai.Expression {
	param, body := s.under(e.Param, e.Body)
	return either(e, plai.Fun{At: e.At, Param: param, Body: body})
}

func (s *substitution) App(e *plai.App, _ nothing) plai.Expression {
	return either(e, plai.App{At: e.At, FunExpr: s.in(e.FunExpr), ArgExpr: s.in(e.ArgExpr)})
}

func (s *substitution) If0(e *plai.If0, _ nothing) plai.Expression {
	return either(e, plai.If0{At: e.At, Test: s.in(e.Test), Then: s.in(e.Then), Else: s.in(e.Else)})
}

func (s *substitution) Add(e *plai.Add, _ nothing) plai.Expression {
	return either(e, plai.Add{At: e.At, Left: s.in(e.Left), Right: s.in(e.Right)})
}

func (s *substitution) Sub(e *plai.Sub, _ nothing) plai.Expression {
	return either(e, plai.Sub{At: e.At, Left: s.in(e.Left), Right: s.in(e.Right)})
}

func (s *substitution) Mul(e *plai.Mul, _ nothing) plai.Expression {
	return either(e, plai.Mul{At: e.At, Left: s.in(e.Left), Right: s.in(e.Right)})
}

func (s *substitution) Div(e *plai.Div, _ nothing) plai.Expression {
	return either(e, plai.Div{At: e.At, Left: s.in(e.Left), Right: s.in(e.Right)})
}
