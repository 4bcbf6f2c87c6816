package vm

import (
	"strconv"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// The book's scheduler spends a tick each time that a value is handed to a continuation. In a program
// with threads, each such place is marked. Ticks that no other thread could tell apart are spent by
// one instruction. Each thread has a stack of its own.

// waited marks a value that a continuation waits for.
func (l *lowering) waited(e expr) expr {
	if !l.threads {
		return e
	}
	return &ticked{value: e, count: 1}
}

func (l *lowering) operand(e source.Node) expr { return l.waited(l.lower(e)) }

// operands gives the tick of a constant to the operand before it, so that an instruction can hold the constant.
func (l *lowering) operands(parts []source.Node) []expr {
	forms := lowerEach(l, parts)
	var previous *ticked
	for i := 0; i < len(forms) && l.threads; i++ {
		if _, isConstant := forms[i].(*constant); !isConstant || previous == nil {
			previous = &ticked{value: forms[i]}
			forms[i] = previous
		}
		previous.count++
	}
	return forms
}

// afterTick spends the tick that the book spends where it makes a let into a call.
func (l *lowering) afterTick(e expr) expr {
	if !l.threads {
		return e
	}
	return sequence(&ticked{count: 1}, e)
}

func withoutTicks(e expr) expr {
	if t, ok := e.(*ticked); ok {
		return t.value
	}
	return e
}

// predicateAndTicks takes the ticks off a test that can be part of a branch. Both ways then spend them.
func predicateAndTicks(test expr) (expr, int32) {
	if t, ok := test.(*ticked); ok {
		if e, ok := t.value.(*primitive); ok && isPredicate(e) {
			return e, t.count
		}
	}
	return test, 0
}

// ending lets a body end its thread.
func (l *lowering) ending(end opcode, body expr) expr {
	if !l.threads {
		return body
	}
	return &scheduling{op: end, operand: l.waited(body)}
}

func giving(number int64, op opcode, operand expr, node source.Node) expr {
	return sequence(&scheduling{op: op, operand: operand, node: node}, &constant{value: value.Int(number)})
}

// SpawnExp makes a procedure of no parameters, which passes 28 to the program's if that takes an argument.
func (l *lowering) SpawnExp(e *eopl.SpawnExp, _ nothing) expr {
	return temporaries([]expr{l.expect(value.Procedure, source.Msg("a procedure"), e, e.Procedure)}, e, func(procedure []expr) expr {
		takesNone := native(e, func(operands []value.Value) value.Value { return l.Truth(takes(operands[0], l.inherits)) }, procedure[0])
		start := &conditional{
			clauses:   []clause{{test: takesNone, then: l.call(e, procedure[0])}},
			otherwise: l.call(e, procedure[0], l.fresh(&constant{value: value.Int(28)})),
		}
		return giving(73, opSpawn, &lambda{sources: []source.Node{e}, body: l.ending(opEndThread, start)}, e)
	})
}

func (l *lowering) YieldExp(e *eopl.YieldExp, _ nothing) expr {
	return giving(99, opYield, &constant{}, e)
}

func (l *lowering) WaitExp(e *eopl.WaitExp, _ nothing) expr {
	return giving(52, opWait, l.operand(e.Mutex), e)
}

func (l *lowering) SignalExp(e *eopl.SignalExp, _ nothing) expr {
	return giving(53, opSignal, l.operand(e.Mutex), e)
}

// isUnseen reports whether a tick may pass an instruction. A load of an assigned variable stops it all the same.
func isUnseen(op opcode) bool {
	return op == opMove || op == opInt || op == opGlobal || op == opCaptured || op == opSelf || op == opTick
}

func (c *compilation) spendTicks() {
	if c.owed > 0 {
		c.emit(opTick, 0, c.owed, 0, nil)
		c.owed = 0
	}
}

// A thread has the state of the machine from when it last ran.
type thread struct {
	pc      *instruction
	fp      *header
	segment []value.Value
	below   suspension
	handler *handler
	// owed counts the ticks that it must spend before it goes on.
	room, owed int64
	next       *thread
}

type queue struct{ first, last *thread }

func (q *queue) add(t *thread) {
	if t.next = nil; q.first == nil {
		q.first = t
	} else {
		q.last.next = t
	}
	q.last = t
}

func (q *queue) take() *thread {
	t := q.first
	q.first = t.next
	return t
}

type scheduler struct {
	slice         int64
	main, running *thread
	ready         queue
	blocked       map[*value.Lock]queue
	// stuckAt is the wait at which the main thread last blocked, or else the program.
	stuckAt  source.Node
	answer   value.Value
	answered bool
}

func (m *machine) startScheduler() {
	m.slice, _ = strconv.ParseInt(m.Settings.Slice, 10, 64) // Without threads there is none.
	m.ticks, m.main, m.blocked = m.slice, &thread{}, map[*value.Lock]queue{}
	m.running, m.stuckAt = m.main, m.functions[0].sources[0]
}

// schedule carries out an instruction of threads, and reports whether any thread is left.
func (m *machine) schedule() bool {
	switch pc := m.pc; pc.op {
	case opTick:
		m.ready.add(m.suspend(int64(pc.b) - m.ticks))
	case opYield:
		m.ready.add(m.suspend(0))
	case opSpawn:
		m.spawn(value.Unwrap[block](*m.fp.at(pc.a)))
		m.pc = pc.next()
		return true
	case opSignal:
		m.signal(m.lock())
		m.pc = pc.next()
		return true
	case opWait:
		if lock := m.lock(); lock.Closed {
			m.block(lock)
		} else {
			lock.Closed, m.pc = true, pc.next()
			return true
		}
	case opEndMain:
		m.answer, m.answered = *m.fp.at(pc.a), true
	}
	return m.runNextThread()
}

func (m *machine) suspend(owed int64) *thread {
	t := m.running
	t.pc, t.fp, t.segment, t.below, t.handler, t.room, t.owed = m.pc.next(), m.fp, m.segment, m.below, m.handler, m.room, owed
	return t
}

func (m *machine) runNextThread() bool {
	if m.ready.first == nil && !m.answered {
		m.fp, m.below = &header{}, suspension{}
		budget.Fail(source.Deadlock, m.stuckAt.Span(), source.Msg("the main thread has no value yet, and no thread can run"))
	} else if m.ready.first == nil {
		return false
	}
	t := m.ready.take()
	for ; t.owed > m.slice; t = m.ready.take() {
		t.owed -= m.slice
		m.ready.add(t)
	}
	m.running, m.pc, m.fp, m.below, m.handler, m.room, m.ticks = t, t.pc, t.fp, t.below, t.handler, t.room, m.slice-t.owed
	m.useSegment(t.segment)
	return true
}

func (m *machine) spawn(start *block) {
	segment := m.newSegment(0)
	m.Charge(16 + len(segment))
	*headerAt(&segment[0]) = header{closure: start}
	m.ready.add(&thread{pc: m.start.by(start.function.entry), fp: headerAt(&segment[0]), segment: segment, room: int64(m.Depth)})
}

func (m *machine) lock() *value.Lock {
	mutex := *m.fp.at(m.pc.a)
	if !mutex.Is(value.Mutex) {
		m.Expect(value.Mutex, source.Msg("a mutex"), mutex, m.site().node, ast.Children(m.site().node)[0])
	}
	return value.Unwrap[value.Lock](mutex)
}

func (m *machine) block(lock *value.Lock) {
	if m.running == m.main {
		m.stuckAt = m.site().node
	}
	waiting := m.blocked[lock]
	waiting.add(m.suspend(0))
	m.blocked[lock] = waiting
}

func (m *machine) signal(lock *value.Lock) {
	waiting, isAwaited := m.blocked[lock]
	if !isAwaited {
		lock.Closed = false
	} else if m.ready.add(waiting.take()); waiting.first == nil {
		delete(m.blocked, lock)
	} else {
		m.blocked[lock] = waiting
	}
}

func init() {
	visit.Add(lowerings, (*lowering).SpawnExp)
	visit.Add(lowerings, (*lowering).YieldExp)
	visit.Add(lowerings, (*lowering).WaitExp)
	visit.Add(lowerings, (*lowering).SignalExp)
}
