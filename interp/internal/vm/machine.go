package vm

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A machine is the state of one run.
type machine struct {
	pc, start   *instruction
	fp          *header
	firstGlobal *header
	// fuel is the calls that may be made before the next look at the limits, and
	// room those that may still be left pending.
	fuel, room int64
	// limit is the address in the segment from which no frame may start.
	limit           uintptr
	numbersAreTests bool
	// ticks is what is left of the running thread's time slice.
	ticks int64

	*value.Runtime
	*program
	// The stack is a list of segments, so that it grows without being copied.
	segment, spare []value.Value
	below          suspension
	handler        *handler
	operands       []value.Value
	scheduler
}

// A suspension is the frames that wait for a call in the next segment, the innermost at fp.
// The zero suspension is the bottom of the stack.
type suspension struct {
	segment *[]value.Value // or nil, for frames that a capture has moved
	fp      *header
	pc      *instruction
	next    *suspension
}

const (
	callsPerPoll                 = 4096
	firstSegment, largestSegment = 1 << 9, 1 << 15 // in values
)

// Run returns the value of a program.
func Run(runtime *value.Runtime, s Source) (result value.Value, err *source.Error) {
	body := s.Body
	m := &machine{Runtime: runtime, room: int64(runtime.Depth)}
	runtime.SourceOf = sourceOf
	if err := budget.Catch(func() { m.program = compile(runtime, s) }); err != nil {
		return result, budget.Locate(err, body, func(func(source.Node) bool) {})
	}
	m.start, m.firstGlobal = &m.code[0], headerAt(&m.globals[0])
	m.numbersAreTests = m.Settings.Truth == grammar.IntTruth || m.Settings.Truth == grammar.MixedTruth
	m.startScheduler()
	m.useSegment(m.newSegment(firstSegment))
	m.pc, m.fp = m.start.by(m.functions[0].entry), headerAt(&m.segment[0])
	err = budget.Catch(func() { result = m.execute() })
	if m.Calls -= m.fuel; err != nil {
		return result, budget.Locate(err, m.place(body), m.pending)
	}
	return result, nil
}

func sourceOf(v value.Value) source.Node {
	if v.Is(value.Partial) {
		p := value.Unwrap[partial](v)
		return p.closure.function.sources[p.given]
	}
	return value.Unwrap[block](v).function.sources[0]
}

// spend counts one call.
func (m *machine) spend(call source.Node) {
	if m.fuel == 0 {
		if m.Calls == m.Steps {
			m.TooManyCalls(call)
		}
		m.Charge(callsPerPoll)
		m.fuel = min(callsPerPoll, m.Steps-m.Calls)
		m.Calls += m.fuel
	}
	m.fuel--
}

// A segment ends in room for two frames: the last that starts in it, and the
// arguments of a call from there.
func (m *machine) slack() int { return 2*int(m.frame/slot) + 2 }

func (m *machine) newSegment(size int) []value.Value {
	return make([]value.Value, max(min(size, largestSegment), 2*m.slack())+m.slack())
}

func (m *machine) useSegment(segment []value.Value) {
	m.segment, m.limit = segment, headerAt(&segment[len(segment)-m.slack()]).address()
}

// push starts the frame of the current instruction, in a new segment if need be.
func (m *machine) push(closure *block, arguments int32) {
	frame, caller := m.fp.frame(m.pc.a), m.pc.since(m.start)
	if frame.address() >= m.limit {
		next := m.spare
		if m.spare = nil; next == nil {
			next = m.newSegment(2 * len(m.segment))
			m.Charge(len(next))
		}
		for i := int32(1); i <= arguments; i++ {
			next[i] = *frame.at(i * slot)
		}
		saved := &struct {
			segment []value.Value
			below   suspension
		}{m.segment, m.below}
		m.below = suspension{&saved.segment, m.fp, m.pc, &saved.below}
		m.useSegment(next)
		frame, caller = headerAt(&next[0]), 0
	}
	*frame = header{closure, caller}
	m.fp = frame
	m.room--
}

func (m *machine) leaveSegment() {
	caller, result := m.below, m.segment[0]
	if m.below = *caller.next; len(m.segment) > len(m.spare) {
		m.spare = m.segment
	}
	m.useSegment(*caller.segment)
	m.fp, m.pc = caller.fp, caller.pc.next()
	*m.fp.at(caller.pc.a) = result
	m.Charge(64)
}

// place returns the expression at or after the current instruction.
func (m *machine) place(otherwise source.Node) source.Node {
	for _, s := range m.sites[m.pc.since(m.start)/int64(instructionSize):] {
		if s != nil && s.node != nil {
			return s.node
		}
	}
	return otherwise
}

// pending yields the calls that wait for a value, innermost first.
func (m *machine) pending(yield func(source.Node) bool) {
	if !m.site().yieldEntered(yield) {
		return
	}
	for fp, waiting := m.fp, &m.below; fp.caller != 0 || waiting.fp != nil; {
		caller := m.start.by(int32(fp.caller))
		if fp.caller == 0 {
			caller, fp, waiting = waiting.pc, waiting.fp, waiting.next
		} else {
			fp = fp.frame(-caller.a)
		}
		if at := m.siteOf(caller); caller.op != opForce && !yield(at.node) || !at.yieldEntered(yield) {
			return
		}
	}
}

func (s *site) yieldEntered(yield func(source.Node) bool) bool {
	if s != nil {
		for call := s.entered; call != nil; call = call.outer {
			if !yield(call.node) {
				return false
			}
		}
	}
	return true
}
