package eval

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds what the rules of both families share: variables, environments and primitives.

// New returns a machine with the environment-passing rules.
func New(runtime *value.Runtime) *Machine {
	m := &Machine{Runtime: runtime}
	m.SourceOf = func(v value.Value) source.Node { return value.Unwrap[Closure](v).Source }
	return m
}

// directRules holds value-of for the later chapters.
var directRules = visit.Table[eoplRules, *Env, Step]{}

func (r eoplRules) Other(e source.Node, env *Env) Step {
	if ruled, ok := e.(*rules.Exp); ok {
		return r.ByRules(ruled, env)
	}
	return visit.Curried[*Env, Step](plaiRules(r), e, env)
}

func (r plaiRules) Later(e source.Node, env *Env) Step {
	return directRules.Apply(eoplRules(r), e, env, eoplRules.Primitive)
}

// fixedPoint stands for Y in an initial environment. It is never read or written:
// each mention of Y makes the combinator anew, so that its errors point there.
var fixedPoint Location

// IsY reports whether the location holds the fixed-point combinator.
func (l *Location) IsY() bool { return l == &fixedPoint }

// Initial returns an environment of one frame, which in a sugared language holds Y too.
func (m *Machine) Initial(names []string, values []value.Value) *Env {
	env := &Env{}
	if m.Forms.Has(grammar.CurriedForms) {
		env.Names, env.Locations = []source.Name{{Text: plai.FixedPoint}}, []*Location{&fixedPoint}
	}
	for i, name := range names {
		env.Names, env.Locations = append(env.Names, source.Name{Text: name}), append(env.Locations, &Location{Value: values[i]})
	}
	return env
}

// Observe passes an event to the observer, if there is one.
func (m *Machine) Observe(event Event) {
	if m.Observer != nil {
		m.Observer(event)
	}
}

func newLocation(v value.Value) *Location { return &Location{Value: v} }

// extendEnv returns [names=locations]env.
func (m *Machine) extendEnv(site source.Node, names []source.Name, locations []*Location, env *Env) *Env {
	extended := &Env{Names: names, Locations: locations, Parent: env}
	m.Observe(Event{Kind: Extend, Site: site, Env: extended, From: env})
	return extended
}

// extendEnvRec returns an environment whose procedures are closed in that very environment.
func (m *Machine) extendEnvRec(site source.Node, declarations []*eopl.Declaration, env *Env) *Env {
	m.Charge(8 * len(declarations))
	extended := &Env{Parent: env, Recursive: true}
	for _, d := range declarations {
		closure := &Closure{Params: d.Vars, Body: d.Body, Env: m.kept(extended), Source: site}
		extended.Names = append(extended.Names, d.Name)
		extended.Locations = append(extended.Locations, newLocation(value.Wrap(value.Procedure, closure)))
	}
	m.Observe(Event{Kind: Extend, Site: site, Env: extended, From: env})
	return extended
}

func (m *Machine) locate(name string, span source.Span, env *Env) (*Location, *Env) {
	location, owner := env.Find(name)
	if m.Observer != nil {
		m.Observer(Event{Kind: Lookup, Name: name, Env: env, Location: location, Owner: owner})
	}
	if location == nil {
		panic(value.Unbound(name, span))
	}
	return location, owner
}

// applyEnv returns the value of a variable, forcing it if it is delayed.
func (m *Machine) applyEnv(name string, variable source.Node, env *Env) value.Value {
	location, _ := env.Find(name)
	if location == nil || m.Observer != nil {
		m.locate(name, variable.Span(), env)
	}
	if location.Delayed != nil {
		return m.force(name, variable, location)
	}
	return m.contents(name, variable, location)
}

// contents returns the value in a location that is not delayed.
func (m *Machine) contents(name string, variable source.Node, location *Location) value.Value {
	switch {
	case location.IsY():
		m.UsedY = true
		y := plai.Y(variable.Span())
		return m.closure(y, []source.Name{y.Param}, y.Body, nil)
	case location.Value == value.NoValue:
		panic(value.TooEarly(name, variable.Span()))
	case location.Forced:
		m.Observe(Event{Kind: Reuse, Name: name, Location: location, Value: location.Value})
	}
	return location.Value
}

func (m *Machine) force(name string, variable source.Node, location *Location) value.Value {
	delayed := location.Delayed
	m.wait(nil, variable)
	m.Observe(Event{Kind: Force, Name: name, Location: location, Node: delayed.Expr, Env: delayed.Env})
	v := m.Evaluate(delayed.Expr, delayed.Env)
	m.pending = m.pending[:len(m.pending)-1]
	m.keep(name, location, v)
	return v
}

// keep remembers the value of a delayed argument, if arguments are passed by need.
func (m *Machine) keep(name string, location *Location, v value.Value) {
	if m.Settings.Pass == grammar.ByNeed {
		*location = Location{Value: v, Forced: true}
		m.Observe(Event{Kind: Store, Name: name, Location: location, Value: v})
	}
}

func (m *Machine) assign(name string, location *Location, owner *Env, v value.Value) {
	*location = Location{Value: v}
	m.Observe(Event{Kind: Assign, Name: name, Location: location, Owner: owner, Value: v})
}

// ApplyPrimitive evaluates the operands of a primitive from left to right, and applies it.
func (m *Machine) ApplyPrimitive(e source.Node, env *Env) value.Value {
	var few [2]source.Node
	op, operands, first := m.OpOf(e), visit.AppendOperands(few[:0], e), len(m.operands)
	if len(operands) == 2 {
		a, b := m.Evaluate(operands[0], env), m.Evaluate(operands[1], env)
		if result, ok := m.OnSmall(op, a, b); ok {
			return result
		}
		m.operands = append(m.operands, a, b)
	} else {
		for _, operand := range operands {
			v := m.Evaluate(operand, env)
			m.operands = append(m.operands, v)
		}
	}
	m.at = e
	result := m.Apply(op, e, m.operands[first:]...)
	clear(m.operands[first:])
	m.operands = m.operands[:first]
	return result
}

// IsZero evaluates the test of an if0.
func (m *Machine) IsZero(e *plai.If0, env *Env) bool {
	return m.Apply(value.Zero, e, m.Evaluate(e.Test, env)) == value.True
}
