package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file holds the rules of the forms that extend LETREC.

// (value-of cond a ==> b … end ρ) = (value-of b ρ) for the first a that is true
func (r eoplRules) CondExp(e *eopl.CondExp, env *Env) Step {
	for _, clause := range e.Clauses {
		if r.Test(r.Evaluate(clause.Test, env), clause.Test) {
			return ValueOf(clause.Then, env)
		}
	}
	panic(value.NoMatch(e))
}

// (value-of let x = a … in b ρ) = (value-of b [x=(value-of a ρ), …]ρ)
func (r eoplRules) MultiLetExp(e *eopl.MultiLetExp, env *Env) Step {
	var locations []*Location
	for _, binding := range e.Bindings {
		locations = append(locations, newLocation(r.Evaluate(binding.Value, env)))
	}
	return ValueOf(e.Body, r.extendEnv(e, e.Vars(), locations, env))
}

// (value-of let* x = a … in b ρ) = (value-of let* … in b [x=(value-of a ρ)]ρ)
func (r eoplRules) LetStarExp(e *eopl.LetStarExp, env *Env) Step {
	for _, binding := range e.Bindings {
		location := newLocation(r.Evaluate(binding.Value, env))
		env = r.extendEnv(e, []source.Name{binding.Var}, []*Location{location}, env)
	}
	return ValueOf(e.Body, env)
}

// (value-of unpack x … = a in b ρ) = (value-of b [x=v, …]ρ), where (value-of a ρ) = (v …)
func (r eoplRules) UnpackExp(e *eopl.UnpackExp, env *Env) Step {
	var locations []*Location
	for _, element := range r.Unpack(r.Evaluate(e.List, env), len(e.Vars), e.List) {
		locations = append(locations, newLocation(element))
	}
	return ValueOf(e.Body, r.extendEnv(e, e.Vars, locations, env))
}

// (value-of proc (x, …) b ρ) = (closure (x …) b ρ)
func (r eoplRules) MultiProcExp(e *eopl.MultiProcExp, env *Env) Step {
	return Is(r.closure(e, e.Vars, e.Body, env))
}

// (value-of (f a …) ρ) = (apply-procedure (value-of f ρ) ((value-of a ρ) …))
func (r eoplRules) AppExp(e *eopl.AppExp, env *Env) Step {
	procedure := r.Evaluate(e.Rator, env)
	return r.applyProcedure(e, procedure, r.passMany(e.Rands, env), env)
}

// (value-of letrec f(x, …) = a … in b ρ) = (value-of b ρ′), where ρ′ = [f=(closure (x …) a ρ′), …]ρ
func (r eoplRules) MultiLetrecExp(e *eopl.MultiLetrecExp, env *Env) Step {
	return ValueOf(e.Body, r.extendEnvRec(e, e.Declarations, env))
}

// (value-of begin a; … z end ρ) = (value-of z ρ), after the others in order
func (r eoplRules) BeginExp(e *eopl.BeginExp, env *Env) Step {
	last := e.First
	for _, next := range e.Rest {
		r.Evaluate(last, env)
		last = next
	}
	return ValueOf(last, env)
}

// (value-of set x = a ρ) = a fixed number, with (value-of a ρ) stored in the location of x
func (r eoplRules) AssignExp(e *eopl.AssignExp, env *Env) Step {
	location, owner := r.locate(e.Var.Text, e.Var.In(e), env)
	r.assign(e.Var.Text, location, owner, r.Evaluate(e.Value, env))
	return Is(value.Int(r.Assigned))
}

func (r eoplRules) BoolExp(e *eopl.BoolExp, _ *Env) Step { return Is(r.Truth(e.Bool)) }

func (r eoplRules) EmptylistExp(*eopl.EmptylistExp, *Env) Step { return Is(value.EmptyList) }
