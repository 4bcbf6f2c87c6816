package vm

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A variable of the main function is bound at most once, so it is a global and no
// closure captures it (unless a continuation may bring the function back). Any other is a register of its owner, and is copied into the
// closures that use it. If it is assigned, what is copied is its box.

// maxCaptured bounds the slots of all closures together, which can grow with the
// square of a program's depth.
const maxCaptured = 1 << 20

func tooManyVariables() {
	leaveToReference(source.Msg("the closures of this program capture more than the fast engine's limit of %d variables; use --engine env", maxCaptured))
}

func (c *compiler) newGlobal(v value.Value) int32 {
	c.globals = append(c.globals, v)
	return int32(len(c.globals)-1) * slot
}

func (c *compilation) isGlobalScope() bool { return c.outer == nil && !c.repeats }

// declare makes a register, which holds its first value, the place of a variable.
func (c *compilation) declare(v *variable, register int32) {
	if c.isGlobalScope() {
		v.index = c.newGlobal(value.Value{})
		c.emit(opSetGlobal, register, v.index, 0, nil)
		return
	}
	if v.owner, v.index = c, register; v.assigned && !v.arrivesBoxed {
		c.emit(opBox, register, 0, 0, nil)
	}
}

func (c *compilation) isLocal(v *variable) bool { return v.owner == c && !v.assigned }

// place returns the instruction that fetches a variable, or its box, and its operand.
func (c *compilation) place(v *variable) capture {
	known := v.known()
	switch {
	case known != nil && known.code != nil && known.code.closed:
		return capture{opGlobal, c.staticClosure(known.code)}
	case known != nil && known == c.lambda && c.outer != nil:
		c.readsSelf = true
		return capture{from: opSelf}
	case v.owner == c:
		return capture{opMove, v.index}
	case v.owner == nil && known == nil:
		return capture{opGlobal, v.index}
	}
	index, ok := c.slots[v]
	if !ok {
		if c.slotsCaptured++; c.slotsCaptured > maxCaptured {
			tooManyVariables()
		}
		c.captures = append(c.captures, c.outer.place(v))
		index = int32(len(c.captures)) * slot
		c.slots[v] = index
	}
	return capture{opCaptured, index}
}

func (c *compilation) fetch(v *variable, to int32) {
	if p := c.place(v); p.from != opMove || p.index != to {
		c.emit(p.from, to, p.index, 0, nil)
	}
}

// box returns a register that holds the box of an assigned variable.
func (c *compilation) box(v *variable) int32 {
	if v.owner == c {
		return v.index
	}
	c.fetch(v, c.top)
	return c.top
}

// load copies a variable to a register, without forcing it.
func (c *compilation) load(v *variable, to int32) {
	if v.assigned {
		c.spendTicks()
	}
	if v.assigned && v.owner != nil {
		c.emit(opUnbox, to, c.box(v), 0, nil)
	} else {
		c.fetch(v, to)
	}
}

// unforced is register for a variable that may stay a thunk.
func (c *compilation) unforced(v *variable) int32 {
	if c.isLocal(v) {
		return v.index
	}
	c.load(v, c.top)
	return c.reserve()
}

func (c *compilation) store(v *variable, from int32) {
	if v.owner == nil {
		c.emit(opSetGlobal, from, v.index, 0, nil)
	} else {
		c.emit(opSetBox, from, c.box(v), 0, nil)
	}
}

func (c *compiler) functionOf(l *lambda) *function {
	if l.code == nil {
		l.code = &function{arity: int32(len(l.params)), sources: l.sources, strict: c.strictIn(l.body, l.params)}
		l.code.number = int32(len(c.functions))
		c.functions = append(c.functions, l.code)
	}
	return l.code
}

func (c *compiler) staticClosure(f *function) int32 {
	if f.static == 0 {
		f.static = c.newGlobal(value.Wrap(value.Procedure, &block{function: f}))
	}
	return f.static
}

// compileBody compiles a lambda where it stands, finding what it captures as it goes.
func (c *compilation) compileBody(l *lambda) *function {
	f := c.functionOf(l)
	f.closed = c.isGlobalScope()
	inner := &compilation{compiler: c.compiler, function: f, lambda: l, outer: c, top: slot, slots: map[*variable]int32{}}
	registers := make([]int32, len(l.params))
	for i := range l.params {
		registers[i] = inner.reserve()
	}
	if l.keepsFirstSlot {
		f.captures, f.keepsCaptures = []capture{{from: opGlobal}}, true
	}
	marked := len(c.evaluated)
	for _, i := range f.strict {
		inner.land(inner.force(registers[i], l.sources[0], true))
		inner.markEvaluated(l.params[i])
	}
	f.direct = int32(len(f.code)) * instructionSize
	inner.pay()
	for i, param := range l.params {
		inner.declare(param, registers[i])
	}
	inner.compile(l.body, returned)
	c.unmarkTo(marked)
	f.closed = len(f.captures) == 0 && !inner.readsSelf
	return f
}

func (c *compilation) closure(l *lambda, to int32) {
	if f := c.compileBody(l); f.closed {
		c.emit(opGlobal, to, c.staticClosure(f), 0, nil)
	} else {
		c.emit(opClosure, to, f.number, 0, nil)
	}
}
