package eval

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds interp/k for the eager languages of PLAI. Where a form is one of EOPL's
// in other words, it waits in the same frame.

func (r kRules) Num(e *plai.Num, c within) bounce { return applyCont(c.k, r.Literal(e.N, e)) }

func (r kRules) Bool(e *plai.Bool, c within) bounce { return applyCont(c.k, value.Bool(e.B)) }

func (r kRules) ID(e *plai.ID, c within) bounce { return r.variable(e.Name, e, c) }

// (interp {fun {x …} b} env k) = (k (closureV (x …) b env))
func (r kRules) MultiFun(e *plai.MultiFun, c within) bounce {
	return applyCont(c.k, r.closure(e, e.Params, e.Body, c.env))
}

func (r kRules) MultiApp(e *plai.MultiApp, c within) bounce {
	return valueOfK(e.FunExpr, c.env, r.push(ratorCont{e, nodes(e.Args), c.env}, c.k))
}

func (r kRules) MultiWith(e *plai.MultiWith, c within) bounce {
	values := make([]source.Node, len(e.Bindings))
	for i, binding := range e.Bindings {
		values[i] = binding.Value
	}
	if r.isLazy() {
		return valueOfK(e.Body, r.extendEnv(e, e.Bindings.Names(), r.passLazily(values, c.env), c.env), c.k)
	}
	return r.valuesOf(values, c, letExpCont{e, e.Bindings.Names(), e.Body})
}

// isLazy reports whether with passes its values as a call does. Otherwise it passes them by value.
func (r kRules) isLazy() bool {
	return r.Settings.Pass == grammar.ByName || r.Settings.Pass == grammar.ByNeed
}

func (r kRules) passLazily(values []source.Node, env *Env) (locations []*Location) {
	for _, bound := range values {
		locations = append(locations, r.passUnevaluated(bound, env))
	}
	return locations
}

func (r kRules) WithStar(e *plai.WithStar, c within) bounce {
	return withStarCont{e, e.Bindings, c.env}.next(r, c.k)
}

type withStarCont struct {
	e    *plai.WithStar
	left plai.Bindings
	env  *Env
}

func (f withStarCont) next(r kRules, k *Continuation) bounce {
	for ; r.isLazy() && len(f.left) > 0; f.left = f.left[1:] {
		f.env = r.extendEnv(f.e, f.left[:1].Names(), r.passLazily([]source.Node{f.left[0].Value}, f.env), f.env)
	}
	if len(f.left) == 0 {
		return valueOfK(f.e.Body, f.env, k)
	}
	return valueOfK(f.left[0].Value, f.env, r.push(f, k))
}

func (f withStarCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	env := r.extendEnv(f.e, f.left[:1].Names(), []*Location{newLocation(v)}, f.env)
	return withStarCont{f.e, f.left[1:], env}.next(r, saved)
}

// (interp {rec {{f a} …} b} env k) = (interp b env′ k), once each (interp a env′) fills its place in env′
func (r kRules) Rec(e *plai.Rec, c within) bounce {
	unset := slices.Repeat([]value.Value{value.NoValue}, len(e.Bindings))
	env := &Env{Names: e.Bindings.Names(), Locations: newLocations(unset), Parent: c.env, Recursive: true}
	r.Observe(Event{Kind: Extend, Site: e, Env: env, From: c.env})
	return recCont{e, 0, env}.next(r, c.k)
}

type recCont struct {
	e      *plai.Rec
	filled int
	env    *Env
}

func (f recCont) next(r kRules, k *Continuation) bounce {
	if f.filled == len(f.e.Bindings) {
		return valueOfK(f.e.Body, f.env, k)
	}
	return valueOfK(f.e.Bindings[f.filled].Value, f.env, r.push(f, k))
}

func (f recCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	r.assign(f.env.Names[f.filled].Text, f.env.Locations[f.filled], f.env, v)
	return recCont{f.e, f.filled + 1, f.env}.next(r, saved)
}

// The functions of a program are one letrec around its expression.
func (r kRules) Deffuns(e *plai.Deffuns, c within) bounce {
	declarations := make([]*eopl.Declaration, len(e.Functions))
	for i, function := range e.Functions {
		declarations[i] = &eopl.Declaration{Name: function.Name, Vars: function.Params, Body: function.Body}
	}
	env := r.extendEnvRec(e, declarations, c.env)
	for i, function := range e.Functions {
		value.Unwrap[Closure](env.Locations[i].Value).Source = &plai.MultiFun{At: e.At, Params: function.Params, Body: function.Body}
	}
	return valueOfK(e.Body, env, c.k)
}

func (r kRules) If(e *plai.If, c within) bounce {
	return valueOfK(e.Test, c.env, r.push(ifTestCont{e.Test, e.Then, e.Else, c.env}, c.k))
}

func (r kRules) If0(e *plai.If0, c within) bounce {
	return valueOfK(e.Test, c.env, r.push(if0Cont{e, c.env}, c.k))
}

type if0Cont struct {
	e   *plai.If0
	env *Env
}

func (f if0Cont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	return ifTestCont{f.e.Test, f.e.Then, f.e.Else, f.env}.resume(r, r.Apply(value.Zero, f.e, v), saved)
}

func (r kRules) Cond(e *plai.Cond, c within) bounce { return casesCont{e, e.Cases, c.env}.next(r, c.k) }

type casesCont struct {
	e    *plai.Cond
	left []*plai.Condition
	env  *Env
}

func (f casesCont) next(r kRules, k *Continuation) bounce {
	if len(f.left) == 0 {
		return valueOfK(f.e.Else.Then, f.env, k)
	}
	return valueOfK(f.left[0].Test, f.env, r.push(f, k))
}

func (f casesCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	if r.Test(v, f.left[0].Test) {
		return valueOfK(f.left[0].Then, f.env, saved)
	}
	return casesCont{f.e, f.left[1:], f.env}.next(r, saved)
}

// and stops at the first false, and or at the first true.
func (r kRules) Logic(e *plai.Logic, c within) bounce {
	return valueOfK(e.Args[0], c.env, r.push(logicCont{e, e.Args, c.env}, c.k))
}

type logicCont struct {
	e    *plai.Logic
	left []plai.Expression
	env  *Env
}

func (f logicCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	if r.Test(v, f.left[0]) == (f.e.F == "or") || len(f.left) == 1 {
		return applyCont(saved, v)
	}
	return valueOfK(f.left[1], f.env, r.push(logicCont{f.e, f.left[1:], f.env}, saved))
}

func (r kRules) Seqn(e *plai.Seqn, c within) bounce {
	return beginCont{nodes(e.Exprs[1:]), c.env}.after(e.Exprs[0], c.k)
}

// (interp {set x a} env k) = (k v), with v = (interp a env) stored in the location of x
func (r kRules) Set(e *plai.Set, c within) bounce {
	location, owner := r.locate(e.Var.Text, e.Var.In(e), c.env)
	return valueOfK(e.Value, c.env, r.push(setCont{e.Var.Text, location, owner}, c.k))
}

type setCont setRHSCont

func (f setCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	r.assign(f.name, f.location, f.owner, v)
	return applyCont(saved, v)
}

// (interp {withcc x b} env k) = (interp b (aSub x (contV k) env) k)
func (r kRules) Withcc(e *plai.Withcc, c within) bounce {
	return letExpCont{e, []source.Name{e.Var}, e.Body}.finish(r, []value.Value{r.capture(c.k)}, c)
}

// A prompt can bring in the functions of the other languages of the family.

func (r kRules) Fun(e *plai.Fun, c within) bounce {
	return applyCont(c.k, r.closure(e, []source.Name{e.Param}, e.Body, c.env))
}

func (r kRules) App(e *plai.App, c within) bounce {
	return valueOfK(e.FunExpr, c.env, r.push(ratorCont{e, []source.Node{e.ArgExpr}, c.env}, c.k))
}

func (r kRules) With(e *plai.With, c within) bounce {
	return r.valuesOf([]source.Node{e.NamedExpr}, c, letExpCont{e, []source.Name{e.Name}, e.Body})
}

func init() {
	visit.Add(continuationRules, kRules.MultiFun)
	visit.Add(continuationRules, kRules.MultiApp)
	visit.Add(continuationRules, kRules.MultiWith)
	visit.Add(continuationRules, kRules.WithStar)
	visit.Add(continuationRules, kRules.Rec)
	visit.Add(continuationRules, kRules.Deffuns)
	visit.Add(continuationRules, kRules.Cond)
	visit.Add(continuationRules, kRules.Logic)
	visit.Add(continuationRules, kRules.Seqn)
	visit.Add(continuationRules, kRules.Set)
	visit.Add(continuationRules, kRules.Withcc)
}
