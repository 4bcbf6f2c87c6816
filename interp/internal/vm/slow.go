package vm

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// execute runs the program to its end, doing here what run cannot.
func (m *machine) execute() value.Value {
	for {
		m.run()
		pc, fp := m.pc, m.fp
		switch pc.op {
		case opCons:
			m.Charge(2)
			*fp.at(pc.a) = value.Cons(*fp.at(pc.b), *fp.at(pc.c))
		case opJoin:
			joined, ok := m.Joined(*fp.at(pc.b), *fp.at(pc.c))
			if !ok {
				joined = m.primitive()
			}
			*fp.at(pc.a) = joined
		case opClosure:
			*fp.at(pc.a) = value.Wrap(value.Procedure, m.newClosure(m.functions[pc.b]))
		case opThunk:
			*fp.at(pc.a) = value.Wrap(value.Thunk, m.newClosure(m.functions[pc.b]))
		case opRecapture:
			m.capture(value.Unwrap[block](*fp.at(pc.a)))
		case opBox:
			m.Charge(1)
			*fp.at(pc.a) = value.Wrap(value.Slot, new(*fp.at(pc.a)))
		case opUnpack:
			for i, element := range m.Unpack(*fp.at(pc.a), int(pc.b), m.site().node) {
				*fp.at(pc.a + int32(i)*slot) = element
			}
		case opPoll:
			m.Charge(int(pc.b))
		case opFail, opCheck:
			if err := m.site().err(*fp.at(pc.a)); err != nil {
				panic(err)
			}
		case opNew:
			*fp.at(pc.a) = m.newObject(pc.b)
		case opMethod:
			m.findMethod()
			continue
		case opTry:
			m.try()
		case opEndTry:
			m.handler = m.handler.handler
		case opRaise:
			m.raise()
			continue
		case opCapture:
			k := m.captureUpTo(pc.a, pc.b, pc.by(pc.c))
			*m.fp.at(pc.a) = value.Wrap(value.Continuation, k)
		case opThrow:
			if k := *fp.at(pc.b); !k.Is(value.Continuation) {
				throw := m.site().node.(*eopl.ThrowExp)
				m.Expect(value.Continuation, source.Msg("a continuation"), k, throw, throw.Continuation)
			}
			m.throw(*fp.at(pc.b), *fp.at(pc.a))
			continue
		case opTick, opSpawn, opYield, opWait, opSignal, opEndThread, opEndMain:
			if !m.schedule() {
				return m.answer
			}
			continue
		case opIfTrue:
			m.pc = pc.branch(m.Test(*fp.at(pc.a), m.site().node))
			continue
		case opIfLess, opIfAtMost, opIfEqual, opIfLessK, opIfGreaterK, opIfAtMostK, opIfAtLeastK, opIfEqualK, opIfLessF, opIfGreaterF:
			m.pc = pc.branch(m.primitive() == m.Truth(true))
			continue
		case opCall, opTailCall, opCallKnown, opCallSelf, opTailKnown, opForce:
			m.call()
			continue
		case opLeaveStack:
			switch {
			case m.below.fp == nil:
				return *fp.at(0)
			case m.reenters:
				m.takeBack()
			default:
				m.leaveSegment()
			}
			continue
		default:
			if s := m.site(); s.fallback != 0 {
				m.giveUp(s)
				continue
			} else if s.linksLeft != 0 {
				*fp.at(s.result), m.pc = m.primitive(), pc.by(s.linksLeft*instructionSize)
				continue
			}
			*fp.at(pc.a) = m.primitive()
		}
		m.pc = pc.next()
	}
}

func (m *machine) siteOf(in *instruction) *site {
	return m.sites[in.since(m.start)/int64(instructionSize)]
}

func (m *machine) site() *site { return m.siteOf(m.pc) }

func (m *machine) primitive() value.Value {
	s := m.site()
	m.operands = m.operands[:0]
	for _, o := range s.operands {
		if o.register != 0 {
			o.constant = *m.fp.at(o.register)
		}
		m.operands = append(m.operands, o.constant)
	}
	m.Charge(len(s.operands))
	if s.native != nil {
		return s.native(m.operands)
	}
	return m.Apply(s.op, s.node, m.operands...)
}

// giveUp leaves a cheap argument to a thunk, unless all that stood in the way was a
// thunk that has its value by now.
func (m *machine) giveUp(s *site) {
	for _, o := range s.operands {
		if x := m.fp.at(o.register); o.register != 0 && x.Is(value.Thunk) && value.Unwrap[block](*x).function == nil {
			*x = *value.Unwrap[block](*x).at(slot)
			return
		}
	}
	m.pc = m.pc.by(s.fallback)
}

func (m *machine) newClosure(f *function) *block {
	m.Charge(1 + len(f.captures))
	closure := newBlock(len(f.captures))
	closure.function = f
	m.capture(closure)
	return closure
}

func (m *machine) capture(closure *block) {
	fp, to := m.fp, slot
	for _, c := range closure.function.captures {
		switch c.from {
		case opMove:
			*closure.at(to) = *fp.at(c.index)
		case opCaptured:
			*closure.at(to) = *fp.closure.at(c.index)
		case opGlobal:
			*closure.at(to) = *m.firstGlobal.at(c.index)
		default:
			*closure.at(to) = value.Wrap(value.Procedure, fp.closure)
		}
		to += slot
	}
}

// call makes a call, or forces a thunk, with every check in the reference's order.
func (m *machine) call() {
	pc, node := m.pc, m.site().node
	closure, arguments := m.fp.closure, int32(0)
	var entry *instruction
	switch pc.op {
	case opForce:
		closure = value.Unwrap[block](*m.fp.at(pc.b))
		entry = m.start.by(closure.function.entry)
	case opCall, opTailCall:
		if callee := *m.fp.at(pc.c); callee.Is(value.Continuation) {
			if pc.b != m.inherits+1 {
				panic(value.WrongArity(1, int(pc.b-m.inherits), node))
			}
			m.throw(callee, *m.fp.at(pc.a + pc.b*slot))
			return
		}
		if closure = m.saturate(); closure == nil {
			m.pc = pc.next()
			return
		}
		entry, arguments = m.start.by(closure.function.entry), closure.function.arity
	default:
		entry, arguments = pc.by(pc.c), m.site().callee.arity
	}
	if pc.op != opForce {
		m.spend(node)
	}
	switch pc.op {
	case opTailKnown:
	case opTailCall:
		for argument := slot; argument <= arguments*slot; argument += slot {
			*m.fp.at(argument) = *m.fp.at(pc.a + argument)
		}
		m.fp.closure = closure
	default:
		if m.room == 0 {
			m.TooDeep(node)
		}
		m.push(closure, arguments)
	}
	m.pc = entry
}

// saturate returns the closure of a call, with all its arguments in its frame. If a
// curried function still lacks some, the call's result is a partial, and it returns nil.
func (m *machine) saturate() *block {
	pc, frame := m.pc, m.fp.frame(m.pc.a)
	callee := *m.fp.at(pc.c)
	applied := partial{given: 1, argument: *frame.at(slot)}
	switch {
	case callee.Is(value.Partial):
		applied.earlier = value.Unwrap[partial](callee)
		applied.closure, applied.given = applied.earlier.closure, applied.earlier.given+1
	case !callee.Is(value.Procedure):
		panic(m.NotAProcedure(callee, m.site().node))
	case takes(callee, pc.b):
		return value.Unwrap[block](callee)
	case !m.curried:
		panic(value.WrongArity(int(value.Unwrap[block](callee).function.arity-m.inherits), int(pc.b-m.inherits), m.site().node))
	default:
		applied.closure = value.Unwrap[block](callee)
	}
	m.Charge(4)
	if applied.given < applied.closure.function.arity {
		*frame.at(0) = value.Wrap(value.Partial, new(applied))
		return nil
	}
	*frame.at(applied.given * slot) = applied.argument
	for earlier := applied.earlier; earlier != nil; earlier = earlier.earlier {
		*frame.at(earlier.given * slot) = earlier.argument
	}
	return applied.closure
}
