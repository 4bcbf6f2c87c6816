package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds value-of/k for the forms that extend LETREC, and for chapter 4.

func (r kRules) BoolExp(e *eopl.BoolExp, c within) bounce { return applyCont(c.k, r.Truth(e.Bool)) }

func (r kRules) EmptylistExp(_ *eopl.EmptylistExp, c within) bounce {
	return applyCont(c.k, value.EmptyList)
}

func (r kRules) MultiProcExp(e *eopl.MultiProcExp, c within) bounce {
	return applyCont(c.k, r.closure(e, e.Vars, e.Body, c.env))
}

func (r kRules) AppExp(e *eopl.AppExp, c within) bounce {
	return valueOfK(e.Rator, c.env, r.push(ratorCont{e, nodes(e.Rands), c.env}, c.k))
}

func (r kRules) MultiLetrecExp(e *eopl.MultiLetrecExp, c within) bounce {
	return valueOfK(e.Body, r.extendEnvRec(e, e.Declarations, c.env), c.k)
}

func (r kRules) MultiLetExp(e *eopl.MultiLetExp, c within) bounce {
	values := make([]source.Node, len(e.Bindings))
	for i, binding := range e.Bindings {
		values[i] = binding.Value
	}
	return r.let(letExpCont{e, e.Vars(), e.Body}, values, c)
}

// (value-of/k let* x = a … in b ρ k) = (value-of/k let x = a in let* … in b ρ k)
func (r kRules) LetStarExp(e *eopl.LetStarExp, c within) bounce {
	return letStarCont{e, e.Bindings}.next(r, c)
}

type letStarCont struct {
	e    *eopl.LetStarExp
	left []*eopl.Binding
}

func (f letStarCont) next(r kRules, c within) bounce {
	if len(f.left) == 0 {
		return valueOfK(f.e.Body, c.env, c.k)
	}
	return r.let(f, []source.Node{f.left[0].Value}, c)
}

func (f letStarCont) finish(r kRules, values []value.Value, c within) bounce {
	c.env = r.extendEnv(f.e, []source.Name{f.left[0].Var}, newLocations(values), c.env)
	return letStarCont{f.e, f.left[1:]}.next(r, c)
}

func (r kRules) UnpackExp(e *eopl.UnpackExp, c within) bounce {
	return valueOfK(e.List, c.env, r.push(unpackCont{e, c.env}, c.k))
}

type unpackCont struct {
	e   *eopl.UnpackExp
	env *Env
}

func (f unpackCont) resume(r kRules, list value.Value, saved *Continuation) bounce {
	return letExpCont{f.e, f.e.Vars, f.e.Body}.finish(r, r.Unpack(list, len(f.e.Vars), f.e.List), within{f.env, saved})
}

func (r kRules) CondExp(e *eopl.CondExp, c within) bounce {
	return condCont{e, e.Clauses, c.env}.next(r, c.k)
}

type condCont struct {
	e    *eopl.CondExp
	left []*eopl.Clause
	env  *Env
}

func (f condCont) next(r kRules, k *Continuation) bounce {
	if len(f.left) == 0 {
		panic(value.NoMatch(f.e))
	}
	return valueOfK(f.left[0].Test, f.env, r.push(f, k))
}

func (f condCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	if r.Test(v, f.left[0].Test) {
		return valueOfK(f.left[0].Then, f.env, saved)
	}
	return condCont{f.e, f.left[1:], f.env}.next(r, saved)
}

// (value-of/k begin a; b … end ρ k) = (value-of/k a ρ (begin-cont (b …) ρ k))
func (r kRules) BeginExp(e *eopl.BeginExp, c within) bounce {
	return beginCont{nodes(e.Rest), c.env}.after(e.First, c.k)
}

type beginCont struct {
	left []source.Node
	env  *Env
}

func (f beginCont) after(first source.Node, k *Continuation) bounce {
	if len(f.left) == 0 {
		return valueOfK(first, f.env, k)
	}
	return afterTick(k, func(r kRules) bounce { return valueOfK(first, f.env, r.push(f, k)) })
}

func (f beginCont) resume(_ kRules, _ value.Value, saved *Continuation) bounce {
	return beginCont{f.left[1:], f.env}.after(f.left[0], saved)
}

// (value-of/k set x = a ρ k) = (value-of/k a ρ (set-rhs-cont (apply-env ρ x) k))
func (r kRules) AssignExp(e *eopl.AssignExp, c within) bounce {
	location, owner := r.locate(e.Var.Text, e.Var.In(e), c.env)
	return valueOfK(e.Value, c.env, r.push(setRHSCont{e.Var.Text, location, owner}, c.k))
}

type setRHSCont struct {
	name     string
	location *Location
	owner    *Env
}

func (f setRHSCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	r.assign(f.name, f.location, f.owner, v)
	return applyCont(saved, value.Int(r.Assigned))
}

// The variable is restored when the body gives its value, so not by a raise or a throw.
func (r kRules) SetdynamicExp(e *eopl.SetdynamicExp, c within) bounce {
	return valueOfK(e.Value, c.env, r.push(setdynamicCont{e, c.env}, c.k))
}

type setdynamicCont struct {
	e   *eopl.SetdynamicExp
	env *Env
}

func (f setdynamicCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	return valueOfK(f.e.Body, f.env, r.push(restoreCont(r.assignForNow(f.e, v, f.env)), saved))
}

type restoreCont func()

func (restore restoreCont) resume(_ kRules, v value.Value, saved *Continuation) bounce {
	restore()
	return applyCont(saved, v)
}

func init() {
	visit.Add(continuationRules, kRules.SetdynamicExp)
}
