package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds chapter 7. Types play no part in a run.

func (r eoplRules) TypedProcExp(e *eopl.TypedProcExp, env *Env) Step {
	return r.MultiProcExp(e.Erased(), env)
}

func (r eoplRules) TypedLetrecExp(e *eopl.TypedLetrecExp, env *Env) Step {
	return r.MultiLetrecExp(e.Erased(), env)
}

// (value-of unpair x y = a in b ρ) = (value-of b [x=l, y=r]ρ), where (value-of a ρ) is the pair of l and r
func (r eoplRules) UnpairExp(e *eopl.UnpairExp, env *Env) Step {
	pair := r.Evaluate(e.Pair, env)
	r.Expect(value.MutablePair, source.Msg("a mutable pair"), pair, e, e.Pair)
	return ValueOf(e.Body, r.extendEnv(e, e.Vars, newLocations([]value.Value{pair.Cell().Car, pair.Cell().Cdr}), env))
}

func init() {
	visit.Add(directRules, eoplRules.TypedProcExp)
	visit.Add(directRules, eoplRules.TypedLetrecExp)
	visit.Add(directRules, eoplRules.UnpairExp)
}
