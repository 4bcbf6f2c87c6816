package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds chapter 5: exceptions, continuations and threads.

// (value-of/k try a catch (x) b ρ k) = (value-of/k a ρ (try-cont x b ρ k))
func (r kRules) TryExp(e *eopl.TryExp, c within) bounce {
	return valueOfK(e.Body, c.env, r.push(tryCont{e, c.env}, c.k))
}

type tryCont struct {
	e   *eopl.TryExp
	env *Env
}

func (tryCont) resume(_ kRules, v value.Value, saved *Continuation) bounce {
	return applyCont(saved, v)
}

// (value-of/k raise a ρ k) = (value-of/k a ρ (raise1-cont k))
func (r kRules) RaiseExp(e *eopl.RaiseExp, c within) bounce {
	return valueOfK(e.Value, c.env, r.push(raiseCont{e}, c.k))
}

type raiseCont struct{ e *eopl.RaiseExp }

// (apply-handler v k) = (value-of/k b [x=v]ρ k′), for the nearest (try-cont x b ρ k′) in k
func (f raiseCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	nearest := saved.handler
	if nearest == nil {
		panic(r.Uncaught(v, f.e))
	}
	try, values := nearest.frame.(tryCont), []value.Value{v}
	if len(try.e.Vars) == 2 {
		values = append(values, r.capture(saved))
	}
	r.Observe(Event{Kind: Raise, Node: try.e, Value: v, Waiting: nearest})
	r.calls = nearest.calls
	return valueOfK(try.e.Handler, r.extendEnv(try.e, try.e.Vars, newLocations(values), try.env), nearest.saved)
}

// (value-of/k letcc x in b ρ k) = (value-of/k b [x=k]ρ k)
func (r kRules) LetccExp(e *eopl.LetccExp, c within) bounce {
	return letExpCont{e, []source.Name{e.Var}, e.Body}.finish(r, []value.Value{r.capture(c.k)}, c)
}

// (value-of/k callcc(f) ρ k) = (apply-procedure/k f k k), once f has its value
func (r kRules) CallccExp(e *eopl.CallccExp, c within) bounce {
	return valueOfK(e.Procedure, c.env, r.push(callccCont{e, c.env}, c.k))
}

type callccCont struct {
	e   *eopl.CallccExp
	env *Env
}

func (f callccCont) resume(r kRules, procedure value.Value, saved *Continuation) bounce {
	return r.applyProcedureK(f.e, procedure, []*Location{newLocation(r.capture(saved))}, f.env, saved)
}

// (value-of/k throw a to b ρ k) = (apply-cont vb va), once a gave va and b gave vb
func (r kRules) ThrowExp(e *eopl.ThrowExp, c within) bounce {
	return r.valuesOf([]source.Node{e.Value, e.Continuation}, c, throwCont{e})
}

type throwCont struct{ e *eopl.ThrowExp }

func (f throwCont) finish(r kRules, values []value.Value, _ within) bounce {
	r.Expect(value.Continuation, source.Msg("a continuation"), values[1], f.e, f.e.Continuation)
	return r.throw(f.e, values[1], values[0])
}

// (value-of/k spawn(f) ρ k) = (apply-cont k 73), with (apply-procedure/k f 28 (end-subthread-cont)) made ready
func (r kRules) SpawnExp(e *eopl.SpawnExp, c within) bounce {
	return valueOfK(e.Procedure, c.env, r.push(spawnCont{e, c.env}, c.k))
}

type spawnCont struct {
	e   *eopl.SpawnExp
	env *Env
}

func (f spawnCont) resume(r kRules, procedure value.Value, saved *Continuation) bounce {
	r.Expect(value.Procedure, source.Msg("a procedure"), procedure, f.e, f.e.Procedure)
	r.spawn(procedure, func(r kRules) bounce {
		arguments := []value.Value{value.Int(28)}[:min(1, len(value.Unwrap[Closure](procedure).Params))]
		return r.applyProcedureK(f.e, procedure, newLocations(arguments), f.env, r.push(endSubthreadCont{}, nil))
	})
	return applyCont(saved, value.Int(73))
}

type endSubthreadCont struct{}

func (endSubthreadCont) resume(r kRules, _ value.Value, _ *Continuation) bounce {
	return r.runNextThread()
}

type endMainThreadCont struct{}

func (endMainThreadCont) resume(r kRules, v value.Value, _ *Continuation) bounce {
	r.answer, r.answered = v, true
	return r.runNextThread()
}

// (value-of/k yield() ρ k) = (run-next-thread), with (apply-cont k 99) made ready
func (r kRules) YieldExp(_ *eopl.YieldExp, c within) bounce {
	return r.preempt(applyCont(c.k, value.Int(99)))
}

// (value-of/k wait(m) ρ k) = (apply-cont k 52), once this thread has closed m
func (r kRules) WaitExp(e *eopl.WaitExp, c within) bounce {
	return valueOfK(e.Mutex, c.env, r.push(waitCont{e}, c.k))
}

type waitCont struct{ e *eopl.WaitExp }

func (f waitCont) resume(r kRules, mutex value.Value, saved *Continuation) bounce {
	r.Expect(value.Mutex, source.Msg("a mutex"), mutex, f.e, f.e.Mutex)
	return r.waitForMutex(f.e, mutex, applyCont(saved, value.Int(52)))
}

// (value-of/k signal(m) ρ k) = (apply-cont k 53), with m passed on or opened
func (r kRules) SignalExp(e *eopl.SignalExp, c within) bounce {
	return valueOfK(e.Mutex, c.env, r.push(signalCont{e}, c.k))
}

type signalCont struct{ e *eopl.SignalExp }

func (f signalCont) resume(r kRules, mutex value.Value, saved *Continuation) bounce {
	r.Expect(value.Mutex, source.Msg("a mutex"), mutex, f.e, f.e.Mutex)
	r.signalMutex(mutex)
	return applyCont(saved, value.Int(53))
}

func init() {
	visit.Add(continuationRules, kRules.TryExp)
	visit.Add(continuationRules, kRules.RaiseExp)
	visit.Add(continuationRules, kRules.LetccExp)
	visit.Add(continuationRules, kRules.CallccExp)
	visit.Add(continuationRules, kRules.ThrowExp)
	visit.Add(continuationRules, kRules.SpawnExp)
	visit.Add(continuationRules, kRules.YieldExp)
	visit.Add(continuationRules, kRules.WaitExp)
	visit.Add(continuationRules, kRules.SignalExp)
}
