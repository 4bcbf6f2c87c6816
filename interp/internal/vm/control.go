package vm

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// A capture moves the frames of the current stack segment to the heap, where they never
// change again. The stack then holds the running frame alone, and gets the others back one
// at a time as they are returned to. So a frame is copied once for each time that it goes
// on, and neither a capture nor an escape costs anything that grows with the stack.

func (l *lowering) TryExp(e *eopl.TryExp, _ nothing) expr {
	return &handled{body: l.operand(e.Body), variables: l.bindAll(e.Vars), handler: l.lower(e.Handler)}
}

func (l *lowering) RaiseExp(e *eopl.RaiseExp, _ nothing) expr {
	return &jump{value: l.operand(e.Value), node: e}
}

func (l *lowering) LetccExp(e *eopl.LetccExp, _ nothing) expr { return l.letcc(e.Var, e.Body) }

func (l *lowering) letcc(name source.Name, body source.Node) expr {
	return &captured{variable: l.bind(name.Text, nil), body: l.lower(body)}
}

func (l *lowering) CallccExp(e *eopl.CallccExp, _ nothing) expr {
	return temporaries([]expr{l.operand(e.Procedure)}, e, func(procedure []expr) expr {
		k := &variable{}
		return &captured{variable: k, body: l.callOrThrow(e, procedure[0], []expr{l.fresh(read(k, e))})}
	})
}

func (l *lowering) ThrowExp(e *eopl.ThrowExp, _ nothing) expr {
	return &jump{value: l.operand(e.Value), continuation: l.operand(e.Continuation), node: e}
}

func (c *compilation) handled(e *handled, to int32) {
	first := c.top
	c.mayComeAgain()
	install, marked := c.emit(opTry, first, int32(len(e.variables)), 0, nil), len(c.evaluated)
	c.compile(e.body, first)
	c.unmarkTo(marked)
	c.emit(opEndTry, 0, 0, 0, nil)
	c.move(to, first)
	done := c.emit(opJump, 0, 0, 0, nil)
	c.land(install)
	for range e.variables {
		c.reserve()
	}
	for i, v := range e.variables {
		c.declare(v, first+int32(i)*slot)
	}
	c.compile(e.handler, to)
	c.unmarkTo(marked)
	c.land(done)
}

func (c *compilation) captured(e *captured, to int32) {
	k := c.reserve()
	c.mayComeAgain()
	capture := c.emit(opCapture, k, k, 0, nil)
	if to != returned {
		c.function.code[capture].b = to
	}
	c.declare(e.variable, k)
	c.compile(e.body, to)
	if c.land(capture); to == returned {
		c.move(to, k)
	}
}

func (c *compilation) jump(e *jump, to int32) {
	result, operand := c.top, c.register(e.value)
	if e.continuation != nil {
		c.emit(opThrow, operand, c.register(e.continuation), 0, &site{node: e.node})
		return
	}
	c.mayComeAgain()
	c.emit(opRaise, operand, result, 0, &site{node: e.node})
	c.move(to, result) // A handler may resume it.
}

// mayComeAgain notes that the main function may from here on bind a variable more than once.
func (c *compilation) mayComeAgain() { c.repeats = c.repeats || c.reenters && c.outer == nil }

// A continuation is a frame of some size that waits, and all that is under it. It goes on
// at pc, with its value in a register.
type continuation struct {
	fp             *header
	size, register int32
	pc             *instruction
	room           int64
	handler        *handler
	// further is what below leads to, if the capture moved frames.
	below, further suspension
}

// A handler binds so many variables.
type handler struct {
	continuation
	// segment is set if the frame still stands there, and was not copied.
	segment   []value.Value
	variables int32
}

// captureUpTo returns the continuation that gives a value to a register and goes on at pc.
// The running frame ends at an offset.
func (m *machine) captureUpTo(end, register int32, pc *instruction) *continuation {
	base := headerAt(&m.segment[0])
	under := m.fp.since(base)
	k, moved := newContinuation(int((under + end) / slot))
	copyValues(moved, base, under+end)
	k.fp, k.size, k.register, k.pc, k.room, k.handler = moved.frame(under), end, register, pc, m.room, m.handler
	if under > 0 {
		caller := m.start.by(int32(m.fp.caller))
		k.further, m.below = m.below, suspension{fp: moved.frame(under - caller.a), pc: caller, next: &k.further}
		k.fp.caller, m.fp = 0, base
		copyValues(base, k.fp, end)
	}
	k.below = m.below
	m.Charge(8 + int((under+end)/slot))
	return k
}

// resume goes on with a continuation, whose frame is in its place.
func (m *machine) resume(k *continuation, fp *header, v value.Value) {
	m.fp, m.pc, m.room, m.below, m.handler, *fp.at(k.register) = fp, k.pc, k.room, k.below, k.handler, v
}

// restore copies the frame of a continuation to the start of the stack.
func (m *machine) restore(k *continuation) *header {
	base := headerAt(&m.segment[0])
	copyValues(base, k.fp, k.size)
	return base
}

// takeBack returns to the innermost frame that is under the segment, and that a continuation may share.
func (m *machine) takeBack() {
	result, waiting, call := m.segment[0], m.below.fp, m.below.pc
	copyValues(headerAt(&m.segment[0]), waiting, call.a)
	if m.fp, m.pc = headerAt(&m.segment[0]), call.next(); waiting.caller == 0 {
		m.below = *m.below.next
	} else {
		m.below.pc = m.start.by(int32(waiting.caller))
		m.below.fp = waiting.frame(-m.below.pc.a)
	}
	m.fp.caller, *m.fp.at(call.a) = 0, result
}

// try needs no capture in a program that makes none, since no frame then ever moves.
func (m *machine) try() {
	pc := m.pc
	if m.reenters {
		m.handler = &handler{continuation: *m.captureUpTo(pc.a, pc.a, pc.by(pc.c))}
	} else {
		m.Charge(8)
		m.handler = &handler{segment: m.segment, continuation: continuation{fp: m.fp, pc: pc.by(pc.c), register: pc.a, room: m.room, below: m.below, handler: m.handler}}
	}
	m.handler.variables = pc.b
}

func (m *machine) raise() {
	raised, handler := *m.fp.at(m.pc.a), m.handler
	if handler == nil {
		panic(m.Uncaught(raised, m.site().node))
	}
	var back *continuation
	if handler.variables > 1 {
		back = m.captureUpTo(m.pc.b, m.pc.b, m.pc.next())
	}
	fp := handler.fp
	if handler.segment != nil {
		m.useSegment(handler.segment)
	} else {
		fp = m.restore(&handler.continuation)
	}
	if m.resume(&handler.continuation, fp, raised); back != nil {
		*m.fp.at(handler.register + slot) = value.Wrap(value.Continuation, back)
	}
}

// throw counts as a call, so that --max-steps ends a loop of them.
func (m *machine) throw(k, v value.Value) {
	if m.fuel > 0 {
		m.fuel--
	} else {
		m.spend(m.site().node)
	}
	m.resume(value.Unwrap[continuation](k), m.restore(value.Unwrap[continuation](k)), v)
}

func init() {
	visit.Add(lowerings, (*lowering).TryExp)
	visit.Add(lowerings, (*lowering).RaiseExp)
	visit.Add(lowerings, (*lowering).LetccExp)
	visit.Add(lowerings, (*lowering).CallccExp)
	visit.Add(lowerings, (*lowering).ThrowExp)
}
