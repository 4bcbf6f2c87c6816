// Package eval is the reference evaluator: visitors that pass environments, one
// method for each semantic rule. Read letrec.go and plai.go first.
//
// A rule gives a Step: a value, or another expression whose value is the answer. The
// Machine follows such steps in a loop, which is why a tail call takes no space. The
// Machine also keeps the limits and tells an observer what happens, so that the rules
// need do neither.
//
// The languages with continuations run on the book's second interpreter, value-of/k, which
// shares environments, passing and primitives with the first. Read valueofk.go first.
package eval

import (
	"runtime"
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// A Step is what a rule says of an expression: a value or, if there is a next expression,
// its environment. Four words are the most that Go keeps in registers.
type Step struct {
	valueOrEnv value.Value
	next       source.Node
}

func (s Step) env() *Env { return value.Unwrap[Env](s.valueOrEnv) }

// Is says that the expression's value is v.
func Is(v value.Value) Step { return Step{valueOrEnv: v} }

// ValueOf says that the expression's value is that of another.
func ValueOf(e source.Node, env *Env) Step { return Step{value.Wrap(value.Slot, env), e} }

// A Machine runs the rules of one evaluator.
type Machine struct {
	*value.Runtime
	// Rules applies the rule for an expression's variant. If it is nil, the rules are this package's.
	Rules func(source.Node, *Env) Step
	// Observer may be nil.
	Observer func(Event)

	// bend is that of Bend, for value-of/k.
	bend func(source.Node, *Env) (source.Node, *Env)
	// at is the expression that a limit error will point at, and calling the call
	// that the last rule made, if it made one.
	at, calling source.Node
	// pending holds the calls that wait for a value, and nil for each delayed
	// argument that does.
	pending []source.Node
	// operands holds the values that the waiting primitives have so far.
	operands []value.Value
	// nesting counts the evaluations on the Go stack of the running goroutine.
	nesting, maxNesting int

	// classes holds those of the program, by name.
	classes Classes
	ruleState
}

// Bend has each rule applied to what a function makes of its expression and environment.
func (m *Machine) Bend(bend func(source.Node, *Env) (source.Node, *Env)) {
	m.bend, m.Rules = bend, func(e source.Node, env *Env) Step {
		e, env = bend(e, env)
		return visit.Letrec[*Env, Step](eoplRules{m}, e, env)
	}
}

// Run returns the value of a whole expression.
func (m *Machine) Run(e source.Node, env *Env) (result value.Value, err *source.Error) {
	if m.Forms.Has(grammar.ControlForms | grammar.EagerForms) {
		return m.runWithContinuations(e, env)
	}
	m.at, m.pending, m.nesting, m.maxNesting = e, nil, 0, nestingPerStack
	if err = budget.Catch(func() { result = m.Evaluate(e, env) }); err == nil {
		return result, nil
	}
	return result, budget.Locate(err, m.at, func(yield func(source.Node) bool) {
		for _, call := range slices.Backward(m.pending) {
			if call != nil && !yield(call) {
				return
			}
		}
	})
}

// Evaluate returns the value of an expression that is not in tail position.
func (m *Machine) Evaluate(e source.Node, env *Env) value.Value {
	if m.Observer == nil && m.bend == nil { // Most expressions are leaves, which need no loop.
		switch e := e.(type) {
		case *eopl.ConstExp:
			return m.Literal(e.Num, e)
		case *eopl.VarExp:
			return m.applyEnv(e.Var, e, env)
		}
	}
	return m.follow(e, env, len(m.pending))
}

// follow takes the steps that the rules give, up to a value. So many calls are pending outside it.
func (m *Machine) follow(e source.Node, env *Env, waiting int) value.Value {
	if m.nesting >= m.maxNesting {
		return m.onNewStack(e, env, waiting)
	}
	m.nesting++
	if m.Observer != nil {
		m.tell(Enter, e, env, value.Value{})
	}
	for {
		m.at = e
		m.Charge(1)
		var step Step
		if ruled, ok := e.(*rules.Exp); ok && m.Rules == nil { // It would be the last case of three switches.
			step = eoplRules{m}.ByRules(ruled, env)
		} else if m.Rules == nil {
			step = visit.Letrec[*Env, Step](eoplRules{m}, e, env)
		} else {
			step = m.Rules(e, env)
		}
		if step.next == nil {
			if m.Observer != nil {
				m.tell(Return, e, env, step.valueOrEnv)
			}
			m.pending = m.pending[:waiting]
			m.nesting--
			return step.valueOrEnv
		}
		if e, env = step.next, step.env(); m.calling != nil && len(m.pending) == waiting && !m.onlyBinds(m.calling) {
			m.wait(m.calling, m.calling) // Later calls from here are tail calls, and take its place.
		}
		if m.Observer != nil {
			m.tell(Continue, e, env, value.Value{})
		}
		m.calling = nil
	}
}

// Call says that the value of the call at site is that of a procedure's body.
func (m *Machine) Call(site, body source.Node, env *Env) Step {
	m.Budget.Call(site)
	m.calling = site
	return ValueOf(body, env)
}

// Await returns the value of a call that is not in tail position.
func (m *Machine) Await(call Step) value.Value {
	if call.next == nil {
		return call.valueOrEnv
	}
	m.wait(m.calling, m.calling)
	m.calling = nil
	return m.follow(call.next, call.env(), len(m.pending)-1)
}

func (m *Machine) wait(call, site source.Node) {
	if len(m.pending) >= m.Depth {
		m.TooDeep(site)
	}
	m.pending = append(m.pending, call)
}

// tell stays out of follow, whose frame is on the stack once for each level.
//
//go:noinline
func (m *Machine) tell(kind EventKind, e source.Node, env *Env, v value.Value) {
	if kind == Continue && m.calling != nil {
		kind = Call
	}
	m.Observer(Event{Kind: kind, Node: e, Env: env, Value: v, Site: m.calling})
}

// nestingPerStack keeps each Go stack to a few megabytes. A Go stack that overflows
// kills the process, and a large one must be copied whole in order to grow. In a browser
// the stack is the page's, and far smaller.
var nestingPerStack = map[bool]int{false: 4000, true: 60}[runtime.GOOS == "js"]

// onNewStack goes on with an evaluation on a goroutine of its own, and waits for it.
func (m *Machine) onNewStack(e source.Node, env *Env, waiting int) value.Value {
	m.Poll()
	nesting, maxNesting := m.nesting, m.maxNesting
	m.nesting, m.maxNesting = 0, nestingPerStack
	result := inGoroutine(func() value.Value { return m.follow(e, env, waiting) })
	// Moving the boundary keeps a loop that runs just at it from crossing at every turn.
	m.nesting, m.maxNesting = nesting, min(maxNesting+16, 10*nestingPerStack)
	return result
}

func inGoroutine(work func() value.Value) (result value.Value) {
	var thrown any // Whatever a panic carries must reach the caller's goroutine.
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() { thrown = recover() }()
		result = work()
	}()
	if <-done; thrown != nil {
		panic(thrown)
	}
	return result
}
