package eval

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file applies rules where a premise cannot be evaluated in place: under value-of/k, and on the fast engine.
//
// Under value-of/k, an application stops at a premise whose value it lacks. Once that value comes, the application
// starts again and replays what it had done. Its continuation is then only a list of values, and can be entered twice.

// A replay holds the result of each evaluation and effect that an application has got through.
type replay struct {
	results []value.Value
	at      int
	// operands holds the values of a primitive's parts, on the fast engine.
	operands map[source.Node]value.Value
}

// A suspension unwinds an application that needs the value of a phrase.
type suspension struct{ result }

func (r *replay) isCatchingUp() bool { return r != nil && r.at < len(r.results) }

func (r *replay) answer(needed result) value.Value {
	if r.operands != nil {
		return r.operands[needed.next]
	} else if !r.isCatchingUp() {
		panic(suspension{needed})
	}
	r.at++
	return r.results[r.at-1]
}

// once does something that a replay must not do again.
func (a *application) once(effect func() value.Value) value.Value {
	r := a.replay
	if r == nil || r.operands != nil {
		return effect()
	} else if !r.isCatchingUp() {
		r.results = append(r.results, effect())
	}
	r.at++
	return r.results[r.at-1]
}

// (value-of/k e ρ k), by the rules of a language file
func (r kRules) ByRules(e *rules.Exp, c within) bounce {
	if e.Values == nil {
		return visit.Letrec[within, bounce](r, otherwise(e), c)
	}
	return rulesCont{e: e, env: c.env}.proceed(r, c.k)
}

type rulesCont struct {
	e       *rules.Exp
	env     *Env
	results []value.Value
}

func (f rulesCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	f.results = append(slices.Clip(f.results), v)
	return f.proceed(r, saved)
}

func (f rulesCont) proceed(r kRules, k *Continuation) bounce {
	r.at = f.e
	r.Charge(len(f.results))
	a := r.newApplication(f.e, &replay{results: slices.Clip(f.results)})
	next, suspended := a.untilSuspended(f.env)
	if f.results, r.idle = a.replay.results, append(r.idle, a); suspended {
		k = r.push(f, k)
	}
	if next.next == nil {
		return applyCont(k, next.value)
	}
	if next.isCall {
		if r.Budget.Call(f.e); r.calls == k.calls {
			r.wait(f.e, f.e)
		}
		r.calling = f.e
	}
	return valueOfK(next.next, next.env, k)
}

func (a *application) untilSuspended(env *Env) (next result, suspended bool) {
	defer func() {
		if thrown := recover(); thrown != nil {
			s, ok := thrown.(suspension)
			if !ok {
				panic(thrown)
			}
			next, suspended = s.result, true
		}
	}()
	a.chooseForPhrase(env)
	return a.conclude(), false
}

// AsPrimitive returns the function that applies the rules of a form to the values of its Operands.
func AsPrimitive(runtime *value.Runtime, e *rules.Exp, operands []source.Node) func([]value.Value) value.Value {
	m, given := &Machine{Runtime: runtime}, &replay{operands: map[source.Node]value.Value{}}
	return func(values []value.Value) value.Value {
		for i, operand := range operands {
			given.operands[operand] = values[i]
		}
		a := m.newApplication(e, given)
		a.chooseForPhrase(nil)
		v := a.await(a.conclude())
		m.idle = append(m.idle, a)
		return v
	}
}

func init() { visit.Add(continuationRules, kRules.ByRules) }
