package eval

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A scheduler is the book's: one queue, and a slice of ticks for each turn.
type scheduler struct {
	slice, ticks     int
	running, spawned int // numbers of threads; the main one is 0
	ready            []thread
	blocked          map[*value.Lock][]thread
	// stuckAt is the wait at which the main thread last blocked, or else the program.
	stuckAt source.Node

	answer   value.Value
	answered bool
}

// A thread that does not run has what it does next or, if it is new, how it starts.
type thread struct {
	number int
	next   bounce
	calls  *pendingCall
	start  func(kRules) bounce
}

func (t *trampoline) spawn(procedure value.Value, start func(kRules) bounce) {
	t.Charge(16)
	t.spawned++
	t.ready = append(t.ready, thread{number: t.spawned, start: start})
	t.Observe(Event{Kind: Spawn, Thread: t.spawned, Value: procedure})
}

// preempt sends the running thread to the back of the queue.
func (t *trampoline) preempt(next bounce) bounce {
	if len(t.ready) == 0 { // It would be taken again at once.
		t.ticks = t.slice
		return next
	}
	t.ready = append(t.ready, thread{number: t.running, next: next, calls: t.calls})
	return t.runNextThread()
}

// runNextThread gives the zero bounce, which ends the run, if no thread is ready.
func (t *trampoline) runNextThread() bounce {
	if len(t.ready) == 0 {
		if !t.answered {
			t.calls = nil
			budget.Fail(source.Deadlock, t.stuckAt.Span(), source.Msg("the main thread has no value yet, and no thread can run"))
		}
		return bounce{}
	}
	first := t.ready[0]
	t.ready[0], t.ready = thread{}, t.ready[1:]
	t.running, t.calls, t.ticks = first.number, first.calls, t.slice
	t.Observe(Event{Kind: Switch, Thread: first.number, Waiting: first.next.k})
	if first.start != nil {
		return first.start(kRules{t})
	}
	return first.next
}

func (t *trampoline) waitForMutex(site source.Node, mutex value.Value, next bounce) bounce {
	lock := value.Unwrap[value.Lock](mutex)
	if !lock.Closed {
		lock.Closed = true
		t.Observe(Event{Kind: Lock, Thread: t.running, Value: mutex})
		return next
	}
	if t.blocked == nil {
		t.blocked = map[*value.Lock][]thread{}
	}
	if t.running == 0 {
		t.stuckAt = site
	}
	t.blocked[lock] = append(t.blocked[lock], thread{number: t.running, next: next, calls: t.calls})
	t.Observe(Event{Kind: Block, Thread: t.running, Value: mutex})
	return t.runNextThread()
}

func (t *trampoline) signalMutex(mutex value.Value) {
	lock := value.Unwrap[value.Lock](mutex)
	waiting := t.blocked[lock]
	if len(waiting) == 0 {
		lock.Closed = false
		delete(t.blocked, lock)
		t.Observe(Event{Kind: Unlock, Thread: t.running, Value: mutex})
		return
	}
	t.ready, t.blocked[lock] = append(t.ready, waiting[0]), waiting[1:]
	t.Observe(Event{Kind: Wake, Thread: waiting[0].number, Value: mutex})
}
