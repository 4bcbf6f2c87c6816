package eval

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds what the rules of both families share: variables, environments,
// and procedures under each scope and way of passing.

// New returns a machine with the environment-passing rules.
func New(runtime *value.Runtime) *Machine {
	m := &Machine{Runtime: runtime}
	m.SourceOf = func(v value.Value) source.Node { return value.Unwrap[Closure](v).Source }
	return m
}

// Other passes a variant on to the rules of its chapter.
func (r eoplRules) Other(e source.Node, env *Env) Step {
	if step, visited := visit.Refs[*Env, Step](r, e, env); visited {
		return step
	}
	if step, visited := visit.Typed[*Env, Step](r, e, env); visited {
		return step
	}
	if step, visited := visit.Classes[*Env, Step](r, e, env); visited {
		return step
	}
	if step, visited := visit.Modules[*Env, Step](r, e, env); visited {
		return step
	}
	if step, visited := visit.ModuleBody[*Env, Step](r, e, env); visited {
		return step
	}
	return visit.Curried[*Env, Step](plaiRules(r), e, env)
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
	if m.Settings.Pass == grammar.ByValue {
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
	return m.Call(call, m.enter(call, procedure, frame, caller), frame)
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
