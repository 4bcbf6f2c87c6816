package vm

import "slices"

func (c *compilation) call(e *call, to int32) {
	// The main function and thunks make no tail calls, so that their calls show as pending.
	tail := to == returned && c.outer != nil && !c.lambda.isThunk
	frame, target := c.top, c.target(e)
	where := &site{node: e.nodes[len(e.nodes)-1], callee: target}
	if t, ok := e.callee.(*ticked); ok && target != nil {
		c.owed += t.count
	}
	switch {
	case e.selector != nil:
		c.arguments(e.arguments, frame, nil)
		method := c.reserve()
		c.emit(opMethod, method, method-slot, e.selector.number, where)
		c.emit(callFor(tail), frame, int32(len(e.arguments)), method, where)
	case target != nil && tail:
		c.argumentsInPlace(e.arguments, target.strict)
		c.emit(opTailKnown, 0, 0, 0, where)
		return
	case target != nil:
		outer := c.entered
		if c.lazy {
			c.entered = &enteredCall{where.node, outer}
		}
		c.arguments(e.arguments, frame, target.strict)
		c.entered = outer
		if target.closed && !c.reenters { // A stale header could keep continuations alive.
			c.emit(opCallKnown, frame, 0, 0, where)
		} else {
			c.emit(opCallSelf, frame, 0, 0, where)
		}
	default:
		callee := c.register(e.callee)
		c.arguments(e.arguments, frame, nil)
		if c.curried && len(e.arguments) > 1 {
			c.curriedCall(e, callee, frame, tail)
		} else {
			c.emit(callFor(tail), frame, int32(len(e.arguments)), callee, where)
		}
	}
	c.mayComeAgain()
	c.pay()
	c.move(to, frame)
}

func callFor(tail bool) opcode {
	if tail {
		return opTailCall
	}
	return opCall
}

// target returns the function of a call that needs neither a check nor a closure
// other than the running one, or nil.
func (c *compilation) target(e *call) *function {
	l := e.known()
	if l == nil || l.code == nil || !l.code.closed && l != c.lambda {
		return nil
	}
	return l.code
}

// arguments fills the frame of a call.
func (c *compilation) arguments(arguments []expr, frame int32, strictParams []int) {
	order, strict := c.evaluationOrder(len(arguments), strictParams)
	if c.top == frame && c.reenters && slices.ContainsFunc(arguments, mayCall) {
		c.emit(opInt, frame, 0, 0, nil) // What was there could keep a continuation alive.
	}
	c.top = frame + slot
	for n, i := range order {
		register := frame + int32(i+1)*slot
		c.top = max(c.top, register)
		c.argument(arguments[i], register, n < strict)
		c.top = max(c.top, register+slot)
	}
}

func mayCall(e expr) bool {
	switch e := e.(type) {
	case *constant, *reference, *lambda:
		return false
	case *primitive:
		return slices.ContainsFunc(e.operands, mayCall)
	}
	return true
}

// argumentsInPlace puts arguments where the running function has its own. One goes
// there at once unless a later argument still needs that register.
func (c *compilation) argumentsInPlace(arguments []expr, strictParams []int) {
	order, strict := c.evaluationOrder(len(arguments), strictParams)
	c.top = max(c.top, int32(len(arguments)+1)*slot)
	var moves [][2]int32
	for n, i := range order {
		register, effort := int32(i+1)*slot, 200
		r, isVariable := arguments[i].(*reference)
		if isVariable && c.isLocal(r.variable) && r.variable.index == register ||
			!slices.ContainsFunc(order[n+1:], func(later int) bool { return c.mayRead(arguments[later], register, &effort) }) {
			c.argument(arguments[i], register, n < strict)
		} else {
			c.argument(arguments[i], c.top, n < strict)
			moves = append(moves, [2]int32{register, c.reserve()})
		}
	}
	for _, move := range moves {
		c.move(move[0], move[1])
	}
}

// mayRead reports whether e may need a register. It says yes when its effort runs out.
func (c *compilation) mayRead(e expr, register int32, effort *int) bool {
	if *effort--; *effort < 0 {
		return true
	}
	reads := func(inner expr) bool { return c.mayRead(inner, register, effort) }
	switch e := e.(type) {
	case *constant:
		return false
	case *reference:
		return e.variable.owner == c && e.variable.index == register
	case *primitive:
		return slices.ContainsFunc(e.operands, reads)
	case *call:
		return e.callee != nil && reads(e.callee) || slices.ContainsFunc(e.arguments, reads)
	case *lambda:
		return reads(e.body)
	case *ticked:
		return e.value != nil && reads(e.value)
	case *checked:
		return reads(e.place)
	}
	return true
}

// curriedCall passes all arguments at once to a function that takes just so many,
// and one by one to any other.
func (c *compilation) curriedCall(e *call, callee, frame int32, tail bool) {
	count := int32(len(e.arguments))
	mismatch := c.emit(opIfArity, callee, count, 0, nil)
	c.emit(callFor(tail), frame, count, callee, &site{node: e.nodes[count-1]})
	done := c.emit(opJump, 0, 0, 0, nil)
	c.land(mismatch)
	inner := c.reserve()
	argument := c.reserve()
	for i := range count {
		c.move(argument, frame+(i+1)*slot)
		c.emit(callFor(tail && i == count-1), inner, 1, callee, &site{node: e.nodes[i]})
		callee = inner
	}
	c.move(frame, inner)
	c.land(done)
}
