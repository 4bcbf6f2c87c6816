package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// eoplRules is value-of. Each comment is the rule as the book would write it.
type eoplRules struct{ *Machine }

// (value-of n ρ) = n
func (r eoplRules) ConstExp(e *eopl.ConstExp, _ *Env) Step {
	return Is(r.Literal(e.Num, e))
}

// (value-of x ρ) = (apply-env ρ x)
func (r eoplRules) VarExp(e *eopl.VarExp, env *Env) Step {
	return Is(r.applyEnv(e.Var, e, env))
}

// (value-of -(a, b) ρ) = (value-of a ρ) − (value-of b ρ), and so for every primitive
func (r eoplRules) Primitive(e source.Node, env *Env) Step {
	return Is(r.ApplyPrimitive(e, env))
}

// (value-of if a then b else c ρ) = (value-of b ρ) if (value-of a ρ) is true, else (value-of c ρ)
func (r eoplRules) IfExp(e *eopl.IfExp, env *Env) Step {
	if r.Test(r.Evaluate(e.Test, env), e.Test) {
		return ValueOf(e.Then, env)
	}
	return ValueOf(e.Else, env)
}

// (value-of let x = a in b ρ) = (value-of b [x=(value-of a ρ)]ρ)
func (r eoplRules) LetExp(e *eopl.LetExp, env *Env) Step {
	location := newLocation(r.Evaluate(e.Value, env))
	return ValueOf(e.Body, r.extendEnv(e, []source.Name{e.Var}, []*Location{location}, env))
}

// (value-of proc (x) b ρ) = (closure x b ρ)
func (r eoplRules) ProcExp(e *eopl.ProcExp, env *Env) Step {
	return Is(r.closure(e, []source.Name{e.Var}, e.Body, env))
}

// (value-of (f a) ρ) = (apply-procedure (value-of f ρ) (value-of a ρ))
func (r eoplRules) CallExp(e *eopl.CallExp, env *Env) Step {
	procedure := r.Evaluate(e.Rator, env)
	return r.applyProcedure(e, procedure, r.passOne(e.Rand, env), env)
}

// (value-of letrec f(x) = a in b ρ) = (value-of b ρ′), where ρ′ = [f=(closure x a ρ′)]ρ
func (r eoplRules) LetrecExp(e *eopl.LetrecExp, env *Env) Step {
	declaration := &eopl.Declaration{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}
	return ValueOf(e.Body, r.extendEnvRec(e, []*eopl.Declaration{declaration}, env))
}
