package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// kRules is value-of/k. A rule that needs the value of a part pushes a frame that waits for
// it. That frame's resume, just below the rule, is its case of apply-cont.
type kRules struct{ *trampoline }

// (value-of/k n ρ k) = (apply-cont k n)
func (r kRules) ConstExp(e *eopl.ConstExp, c within) bounce {
	return applyCont(c.k, r.Literal(e.Num, e))
}

// (value-of/k x ρ k) = (apply-cont k (apply-env ρ x))
func (r kRules) VarExp(e *eopl.VarExp, c within) bounce { return r.variable(e.Var, e, c) }

// (value-of/k -(a, b) ρ k) = (apply-cont k (− va vb)), once a gave va and b gave vb; and so for every primitive
func (r kRules) Primitive(e source.Node, c within) bounce {
	return r.valuesOf(visit.AppendOperands(nil, e), c, primitiveCont{e})
}

type primitiveCont struct{ e source.Node }

func (f primitiveCont) finish(r kRules, operands []value.Value, c within) bounce {
	r.at = f.e
	return applyCont(c.k, r.Apply(r.OpOf(f.e), f.e, operands...))
}

// (value-of/k if a then b else c ρ k) = (value-of/k a ρ (if-test-cont b c ρ k))
func (r kRules) IfExp(e *eopl.IfExp, c within) bounce {
	return valueOfK(e.Test, c.env, r.push(ifTestCont{e.Test, e.Then, e.Else, c.env}, c.k))
}

type ifTestCont struct {
	test, then, otherwise source.Node
	env                   *Env
}

func (f ifTestCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	if r.Test(v, f.test) {
		return valueOfK(f.then, f.env, saved)
	}
	return valueOfK(f.otherwise, f.env, saved)
}

// (value-of/k let x = a in b ρ k) = (value-of/k a ρ (let-exp-cont x b ρ k))
func (r kRules) LetExp(e *eopl.LetExp, c within) bounce {
	return r.let(letExpCont{e, []source.Name{e.Var}, e.Body}, []source.Node{e.Value}, c)
}

func (r kRules) let(f finisher, values []source.Node, c within) bounce {
	return afterTick(c.k, func(r kRules) bounce { return r.valuesOf(values, c, f) })
}

type letExpCont struct {
	e     source.Node
	names []source.Name
	body  source.Node
}

func (f letExpCont) finish(r kRules, values []value.Value, c within) bounce {
	return valueOfK(f.body, r.extendEnv(f.e, f.names, newLocations(values), c.env), c.k)
}

// (value-of/k proc (x) b ρ k) = (apply-cont k (closure x b ρ))
func (r kRules) ProcExp(e *eopl.ProcExp, c within) bounce {
	return applyCont(c.k, r.closure(e, []source.Name{e.Var}, e.Body, c.env))
}

// (value-of/k (f a) ρ k) = (value-of/k f ρ (rator-cont a ρ k))
func (r kRules) CallExp(e *eopl.CallExp, c within) bounce {
	return valueOfK(e.Rator, c.env, r.push(ratorCont{e, []source.Node{e.Rand}, c.env}, c.k))
}

type ratorCont struct {
	call  source.Node
	rands []source.Node
	env   *Env
}

func (f ratorCont) resume(r kRules, procedure value.Value, saved *Continuation) bounce {
	return randCont{ratorCont: f, procedure: procedure}.next(r, saved)
}

// A randCont has the procedure, and the arguments so far.
type randCont struct {
	ratorCont
	procedure value.Value
	arguments *stack[argument]
}

// An argument has a value or, if it is shared or delayed, a location.
type argument struct {
	value    value.Value
	location *Location
}

func (f randCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	f.arguments = f.arguments.with(argument{value: v})
	return f.next(r, saved)
}

func (f randCont) next(r kRules, k *Continuation) bounce {
	for _, rand := range f.rands[f.arguments.size():] {
		var location *Location
		if !f.procedure.Is(value.Continuation) { // That takes a value, however procedures do.
			location = r.passUnevaluated(rand, f.env)
		}
		if location == nil {
			return valueOfK(rand, f.env, r.push(f, k))
		}
		f.arguments = f.arguments.with(argument{location: location})
	}
	locations := make([]*Location, len(f.rands))
	for i, a := range f.arguments.inOrder() {
		if locations[i] = a.location; a.location == nil {
			locations[i] = newLocation(a.value)
		}
	}
	return r.applyProcedureK(f.call, f.procedure, locations, f.env, k)
}

// (value-of/k letrec f(x) = a in b ρ k) = (value-of/k b ρ′ k), where ρ′ = [f=(closure x a ρ′)]ρ
func (r kRules) LetrecExp(e *eopl.LetrecExp, c within) bounce {
	declaration := &eopl.Declaration{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}
	return valueOfK(e.Body, r.extendEnvRec(e, []*eopl.Declaration{declaration}, c.env), c.k)
}
