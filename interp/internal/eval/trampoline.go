package eval

import (
	"math"
	"strconv"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// A Continuation is what waits for a value: one frame, and the continuation that it saved.
// It never changes, so it can be entered any number of times.
type Continuation struct {
	frame frame
	saved *Continuation
	// handler is the nearest continuation, this one included, whose frame is a try.
	handler *Continuation
	calls   *pendingCall
}

// A frame is one of the book's variants of continuation. Its method is its case of apply-cont.
type frame interface {
	resume(r kRules, v value.Value, saved *Continuation) bounce
}

type pendingCall struct {
	site  source.Node // nil for a delayed argument
	outer *pendingCall
	count int
}

// A bounce is what the trampoline does next: evaluate e, hand v to k, or call then.
type bounce struct {
	e    source.Node
	env  *Env
	k    *Continuation
	v    value.Value
	then func(kRules) bounce
}

// within is the context of a rule of value-of/k.
type within struct {
	env *Env
	k   *Continuation
}

func valueOfK(e source.Node, env *Env, k *Continuation) bounce { return bounce{e: e, env: env, k: k} }

func applyCont(k *Continuation, v value.Value) bounce { return bounce{k: k, v: v} }

// afterTick spends the tick that the book spends where it makes a let into a call.
func afterTick(k *Continuation, then func(kRules) bounce) bounce { return bounce{k: k, then: then} }

// A trampoline runs the rules of value-of/k, so that they need no Go stack.
type trampoline struct {
	*Machine
	scheduler
	calls *pendingCall
	// pushed is the continuation that the last rule made, if it made one.
	pushed *Continuation
}

func (m *Machine) runWithContinuations(e source.Node, env *Env) (value.Value, *source.Error) {
	t := &trampoline{Machine: m}
	t.slice, _ = strconv.Atoi(m.Settings.Slice) // Without threads there is none.
	if t.slice == 0 {
		t.slice = math.MaxInt
	}
	m.at, t.stuckAt, t.ticks = e, e, t.slice
	err := budget.Catch(func() { t.run(valueOfK(e, env, t.push(endMainThreadCont{}, nil))) })
	if err == nil {
		return t.answer, nil
	}
	return t.answer, budget.Locate(err, m.at, func(yield func(source.Node) bool) {
		for call := t.calls; call != nil && (call.site == nil || yield(call.site)); {
			call = call.outer
		}
	})
}

func (t *trampoline) run(b bounce) {
	r := kRules{t}
	for b.k != nil {
		t.Charge(1)
		switch {
		case b.e != nil:
			if t.at = b.e; t.Observer != nil {
				t.announce(b)
			}
			if t.calling, t.pushed = nil, nil; t.bend != nil {
				b.e, b.env = t.bend(b.e, b.env)
			}
			b = visit.Letrec[within, bounce](r, b.e, within{b.env, b.k})
		case t.ticks == 0:
			b = t.preempt(b)
		case b.then != nil:
			t.ticks--
			b = b.then(r)
		default:
			t.ticks--
			t.Observe(Event{Kind: Return, Value: b.v, Waiting: b.k})
			t.calls = b.k.calls
			b = b.k.frame.resume(r, b.v, b.k.saved)
		}
	}
}

func (t *trampoline) announce(b bounce) {
	kind := Continue
	if b.k == t.pushed {
		kind = Enter
	} else if t.calling != nil {
		kind = Call
	}
	t.Observer(Event{Kind: kind, Node: b.e, Env: b.env, Site: t.calling, Waiting: b.k})
}

// push returns the continuation in which a frame waits in front of another.
func (t *trampoline) push(f frame, saved *Continuation) *Continuation {
	k := &Continuation{frame: f, saved: saved, calls: t.calls}
	if _, isTry := f.(tryCont); isTry {
		k.handler = k
	} else if saved != nil {
		k.handler = saved.handler
	}
	t.pushed = k
	return k
}

// wait counts one more pending call or delayed argument.
func (t *trampoline) wait(call, site source.Node) {
	next := &pendingCall{site: call, outer: t.calls, count: 1}
	if t.calls != nil {
		next.count += t.calls.count
	}
	if next.count > t.Depth {
		t.TooDeep(site)
	}
	t.calls = next
}

// applyProcedureK runs a procedure's body with k, or leaves k for a continuation that is called.
func (t *trampoline) applyProcedureK(call source.Node, procedure value.Value, arguments []*Location, caller *Env, k *Continuation) bounce {
	if procedure.Is(value.Continuation) {
		if len(arguments) != 1 {
			panic(value.WrongArity(1, len(arguments), call))
		}
		return t.throw(call, procedure, arguments[0].Value)
	}
	env := &Env{Locations: arguments}
	body := t.enter(call, procedure, env, caller)
	if restore := t.copyBack(call, arguments, caller); restore != nil {
		k = t.push(restoreCont(restore), k)
	}
	if t.Budget.Call(call); t.calls == k.calls { // Later calls with k are tail calls, and take its place.
		t.wait(call, call)
	}
	t.calling = call
	return valueOfK(body, env, k)
}

func (t *trampoline) capture(k *Continuation) value.Value {
	v := value.Wrap(value.Continuation, k)
	t.Observe(Event{Kind: Capture, Value: v})
	return v
}

// throw counts as a call, so that --max-steps ends a loop of them.
func (t *trampoline) throw(site source.Node, continuation, v value.Value) bounce {
	t.Budget.Call(site)
	k := value.Unwrap[Continuation](continuation)
	t.Observe(Event{Kind: Throw, Site: site, Value: v, Waiting: k})
	return applyCont(k, v)
}
