package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds chapter 4. References, pairs and arrays need no rules of their own: they
// are rows of the table of primitives.

// (value-of setdynamic x = a during b ρ) = (value-of b ρ), while x holds (value-of a ρ)
func (r eoplRules) SetdynamicExp(e *eopl.SetdynamicExp, env *Env) Step {
	restore := r.assignForNow(e, r.Evaluate(e.Value, env), env)
	result := r.Evaluate(e.Body, env)
	restore()
	return Is(result)
}

// assignForNow returns the function that gives the variable back what it held, be it delayed.
func (m *Machine) assignForNow(e *eopl.SetdynamicExp, v value.Value, env *Env) (restore func()) {
	location, owner := m.locate(e.Var.Text, e.Var.In(e), env)
	saved := *location
	m.assign(e.Var.Text, location, owner, v)
	return func() {
		*location = saved
		m.Observe(Event{Kind: Assign, Name: e.Var.Text, Location: location, Owner: owner, Value: saved.Value})
	}
}

func init() {
	visit.Add(directRules, eoplRules.SetdynamicExp)
}
