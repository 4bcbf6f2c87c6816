package eval

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file holds procedures and their calls, under each scope and way of passing.

// kept returns the environment that a procedure made in env keeps: under dynamic scope, none.
func (m *Machine) kept(env *Env) *Env {
	if m.Settings.Scope == grammar.Dynamic {
		return nil
	}
	return env
}

func (m *Machine) closure(e source.Node, params []source.Name, body source.Node, env *Env) value.Value {
	v := value.Wrap(value.Procedure, &Closure{Params: params, Body: body, Env: m.kept(env), Source: e})
	m.Observe(Event{Kind: Close, Value: v})
	return v
}

// passOne returns the frame of a call with one argument. Its names and parent come with the procedure.
func (m *Machine) passOne(argument source.Node, env *Env) *Env {
	if m.Settings.Pass != grammar.ByValue {
		return &Env{Locations: []*Location{m.pass(argument, env)}}
	}
	v := m.Evaluate(argument, env)
	one := new(struct { // One allocation serves the commonest call.
		frame     Env
		locations [1]*Location
		location  Location
	})
	one.location.Value, one.locations[0], one.frame.Locations = v, &one.location, one.locations[:]
	return &one.frame
}

// passMany is passOne for any number of arguments.
func (m *Machine) passMany(arguments []eopl.Expression, env *Env) *Env {
	if len(arguments) == 1 {
		return m.passOne(arguments[0], env)
	}
	return &Env{Locations: m.passEach(arguments, env)}
}

func (m *Machine) passEach(arguments []eopl.Expression, env *Env) []*Location {
	locations := make([]*Location, len(arguments))
	for i, argument := range arguments {
		locations[i] = m.pass(argument, env)
	}
	return locations
}

// pass returns the location that a parameter gets for an argument.
func (m *Machine) pass(argument source.Node, env *Env) *Location {
	if location := m.passUnevaluated(argument, env); location != nil {
		return location
	}
	return newLocation(m.Evaluate(argument, env))
}

// passUnevaluated gives nil for an argument that must be evaluated before the call.
func (m *Machine) passUnevaluated(argument source.Node, env *Env) *Location {
	if m.Settings.Pass == grammar.ByValue || m.Settings.Pass == grammar.ByValueResult {
		return nil
	}
	if name, ok := VariableName(argument); ok {
		if shared, _ := env.Find(name); shared != nil && !shared.IsY() {
			return shared
		}
	}
	if m.Settings.Pass == grammar.ByReference {
		return nil
	}
	return m.delay(argument, env)
}

func (m *Machine) delay(argument source.Node, env *Env) *Location {
	m.Charge(4)
	location := &Location{Delayed: &Delayed{Expr: argument, Env: env}}
	m.Observe(Event{Kind: Delay, Location: location, Node: argument, Env: env})
	return location
}

// VariableName returns the name of an expression that is a variable.
func VariableName(e source.Node) (name string, ok bool) {
	switch e := e.(type) {
	case *eopl.VarExp:
		return e.Var, true
	case *plai.ID:
		return e.Name, true
	}
	return "", false
}

// applyProcedure runs a body in the environment that its procedure keeps or, under
// dynamic scope, in the caller's.
func (m *Machine) applyProcedure(call source.Node, procedure value.Value, frame, caller *Env) Step {
	step := m.Call(call, m.enter(call, procedure, frame, caller), frame)
	if m.Settings.Pass == grammar.ByValueResult {
		return m.thenCopyBack(step, call, frame.Locations, caller)
	}
	return step
}

// enter checks a call, completes its frame, and returns the body.
func (m *Machine) enter(call source.Node, procedure value.Value, frame, caller *Env) source.Node {
	if !procedure.Is(value.Procedure) {
		panic(m.NotAProcedure(procedure, call))
	}
	closure := value.Unwrap[Closure](procedure)
	if len(frame.Locations) != len(closure.Params) {
		panic(value.WrongArity(len(closure.Params), len(frame.Locations), call))
	}
	frame.Names, frame.Parent = closure.Params, closure.Env
	if m.Settings.Scope == grammar.Dynamic {
		frame.Parent = caller
	}
	if m.Observer != nil {
		m.Observer(Event{Kind: Extend, Site: call, Env: frame, From: caller})
	}
	return closure.Body
}
