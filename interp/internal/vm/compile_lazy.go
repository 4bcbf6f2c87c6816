package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An argument needs no thunk in two cases: if the function would force it before doing
// anything that can fail or be seen (see strictness.go too), and if its value can be had at once, without failing,
// from variables that never change.

func (c *compilation) needsForcing(v *variable) bool {
	return c.lazy && !v.evaluated && (v.value == nil || v.assigned)
}

func (c *compiler) markEvaluated(v *variable) {
	v.evaluated, c.evaluated = true, append(c.evaluated, v)
}

func (c *compiler) unmarkTo(count int) {
	for _, v := range c.evaluated[count:] {
		v.evaluated = false
	}
	c.evaluated = c.evaluated[:count]
}

// force returns the jump that is taken if the register holds a value already.
func (c *compilation) force(register int32, node source.Node, thunkKeepsValue bool) int {
	skip := c.emit(opForce, c.top, register, 0, &site{node: node})
	if thunkKeepsValue {
		c.emit(opUpdate, c.top, register, 0, nil)
	} else {
		c.move(register, c.top)
	}
	return skip
}

// forced returns a register that holds the value of a variable, given one that may hold its thunk.
func (c *compilation) forced(r *reference, register int32) int32 {
	if c.byName && c.isLocal(r.variable) { // The thunk must stay.
		c.move(c.top, register)
		register = c.reserve()
	}
	skip := c.force(register, r.node, !c.byName && !r.variable.assigned)
	if !c.byName && r.variable.assigned {
		c.store(r.variable, register)
	} else if !c.byName && c.isLocal(r.variable) {
		c.markEvaluated(r.variable)
	}
	c.land(skip)
	return register
}

// strictIn returns the indexes of those variables that e forces, in the order that it
// does, before it does anything else that could fail or not end.
func (c *compiler) strictIn(e expr, variables []*variable) (order []int) {
	if !c.lazy || c.byName || len(variables) > 64 {
		return nil
	}
	if c.anyOrder {
		for i, v := range variables {
			if !v.mayGoUnforced {
				order = append(order, i)
			}
		}
		return order
	}
	effort := 64
	var harmless func(expr) bool
	harmless = func(e expr) bool {
		if effort--; effort < 0 {
			return false
		}
		switch e := e.(type) {
		case *constant, *lambda:
			return true
		case *reference:
			if e.variable.assigned || e.raw {
				return false
			}
			i := slices.Index(variables, e.variable)
			if i >= 0 && !slices.Contains(order, i) {
				order = append(order, i)
			}
			return i >= 0 || e.variable.value != nil || e.variable.evaluated
		case *let:
			return e.delays && harmless(e.body)
		case *primitive:
			return !slices.ContainsFunc(e.operands, func(operand expr) bool { return !harmless(operand) }) &&
				(e.op == value.Null || e.op == value.MakePair || e.op == value.MakeList)
		case *conditional:
			_ = len(e.clauses) > 0 && harmless(e.clauses[0].test)
		case *call:
			harmless(e.callee)
		}
		return false
	}
	harmless(e)
	return order
}

// evaluationOrder returns the order in which to compile some arguments, and how many
// of the first are evaluated at once.
func (c *compiler) evaluationOrder(count int, strict []int) (order []int, evaluated int) {
	order = slices.Clone(strict)
	for i := range count {
		if !slices.Contains(strict, i) {
			order = append(order, i)
		}
	}
	if !c.lazy {
		return order, count
	}
	return order, len(strict)
}

// argument compiles an argument, and reports whether the result is sure to be no thunk.
func (c *compilation) argument(e expr, to int32, now bool) bool {
	switch simple := c.simplify(e).(type) {
	case *constant, *lambda:
		now = true
	case *location:
		c.compile(simple, to)
		return false
	case *reference:
		if !now {
			c.load(simple.variable, to)
			return !c.needsForcing(simple.variable)
		}
	}
	if now {
		c.compile(e, to)
		return true
	}
	done := -1
	if effort := 8; c.isCheap(e, &effort) {
		attempts := c.attempt(e.(*primitive), to)
		done = c.emit(opJump, 0, 0, 0, nil)
		c.fallBack(attempts)
	}
	thunk := &lambda{body: e, sources: c.sources, size: c.lambda.size, isThunk: true, keepsFirstSlot: c.mutates}
	c.emit(opThunk, to, c.compileBody(thunk).number, 0, nil)
	if done >= 0 {
		c.land(done)
	}
	return false
}

// isCheap reports whether e is a few instructions on variables and constants.
func (c *compilation) isCheap(e expr, effort *int) bool {
	switch e := e.(type) {
	case *constant:
		return true
	case *reference:
		return !e.variable.assigned
	case *primitive:
		*effort--
		e = nested(e)
		unary := e.op == value.Add1 || e.op == value.Sub1 || e.op == value.Car || e.op == value.Cdr
		return *effort >= 0 && (unary || e.op <= value.Modulo && len(e.operands) == 2) &&
			!slices.ContainsFunc(e.operands, func(operand expr) bool { return !c.isCheap(operand, effort) })
	}
	return false
}

// nested makes {+ a b c} into {+ {+ a b} c}, which is the same unless it fails.
func nested(e *primitive) *primitive {
	if !folds(e) {
		return e
	}
	last := len(e.operands) - 1
	return &primitive{op: e.op, node: e.node, operands: []expr{&primitive{op: e.op, node: e.node, operands: e.operands[:last]}, e.operands[last]}}
}

// attempt emits the fast paths of a cheap expression, forcing nothing. It returns
// the instructions, each of which gives up where it would take its slow path.
func (c *compilation) attempt(e *primitive, to int32) (attempts []int) {
	top := c.top
	c.top = max(c.top, to+slot)
	s, where := c.operands(nested(e), func(operand expr) int32 {
		switch operand := c.simplify(operand).(type) {
		case *reference:
			return c.unforced(operand.variable)
		case *primitive:
			attempts = append(attempts, c.attempt(operand, c.top)...)
			return c.reserve()
		}
		return c.register(operand)
	})
	op, third := c.operation(s)
	attempts = append(attempts, c.emit(op, to, s.left, third, where))
	c.top = top
	return attempts
}
