package vm

import (
	"math"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A compiler is the state of compiling one program.
type compiler struct {
	*value.Runtime
	*program
	slotsCaptured int
	// repeats is set once the main function may come again to where it is.
	repeats bool
	// anyOrder is set if the order of evaluation cannot be seen, and strictness is known.
	anyOrder bool
	// evaluated lists the variables marked so, to unmark them at the end of a branch.
	evaluated []*variable
}

// A compilation is the state of compiling one function.
type compilation struct {
	*compiler
	*function
	lambda *lambda
	outer  *compilation // nil for the main function
	// top is the first free register.
	top   int32
	slots map[*variable]int32
	// readsSelf is set once the code takes the running closure for a value.
	readsSelf bool
	// entered is given to each site that is emitted.
	entered *enteredCall
	// owed counts the ticks that are yet to be emitted.
	owed int32
}

// returned is the destination of an expression in tail position. Any other
// destination is a register, which the expression writes only as its last act.
const returned int32 = -1

// largeFunction is the size from which a function pays for its work as it goes. The
// machine otherwise looks at its limits only every so many calls.
const largeFunction = 256

func (c *compilation) emit(op opcode, a, b, third int32, s *site) int {
	if !isUnseen(op) {
		c.spendTicks()
	}
	if s != nil {
		s.entered = c.entered
	}
	c.function.code, c.function.sites = append(c.function.code, instruction{op: op, a: a, b: b, c: third}), append(c.function.sites, s)
	c.frame = max(c.frame, c.top+slot)
	return len(c.function.code) - 1
}

// land makes jumps go to the next instruction.
func (c *compilation) land(jumps ...int) {
	c.spendTicks()
	for _, jump := range jumps {
		c.function.code[jump].c = int32(len(c.function.code)-jump) * instructionSize
	}
}

func (c *compilation) reserve() int32 {
	c.top += slot
	return c.top - slot
}

func (c *compilation) pay() {
	if c.outer != nil && c.lambda.size > largeFunction {
		c.emit(opPoll, 0, int32(c.lambda.size), 0, &site{node: c.sources[0]})
	}
}

// compile emits the code that puts the value of e in a destination.
func (c *compilation) compile(e expr, to int32) {
	c.Charge(4)
	top := c.top
	switch e := c.simplify(e).(type) {
	case *failure:
		c.emit(opFail, 0, 0, 0, &site{err: func(value.Value) *source.Error { return e.err }})
	case *conditional:
		c.conditional(e, to)
	case *let:
		c.let(e, to)
	case *letrec:
		c.letrec(e, to)
	case *unpack:
		c.unpack(e, to)
	case *call:
		c.call(e, to)
	case *primitive:
		c.primitive(e, to)
	case *handled:
		c.handled(e, to)
	case *captured:
		c.captured(e, to)
	case *jump:
		c.jump(e, to)
	case *scheduling:
		c.emit(e.op, c.register(e.operand), 0, 0, &site{node: e.node})
	default:
		if to == returned {
			c.emit(opReturn, c.register(e), 0, 0, nil)
		} else {
			c.simple(e, to)
		}
	}
	c.top = top
}

// simplify replaces a variable with the constant that it always holds.
func (c *compiler) simplify(e expr) expr {
	if r, ok := e.(*reference); ok && !r.variable.assigned {
		if k, ok := r.variable.value.(*constant); ok {
			return k
		}
	}
	return e
}

// simple compiles the forms that have no tail position inside.
func (c *compilation) simple(e expr, to int32) {
	switch e := e.(type) {
	case *constant:
		if k, ok := immediate(e); ok {
			c.emit(opInt, to, k, 0, nil)
		} else {
			c.emit(opGlobal, to, c.newGlobal(e.value), 0, nil)
		}
	case *reference:
		if c.needsForcing(e.variable) && !e.raw {
			c.move(to, c.register(e))
		} else {
			c.load(e.variable, to)
		}
	case *lambda:
		c.closure(e, to)
	case *assignment:
		c.store(e.variable, c.register(e.value))
		c.give(to, c.Assigned)
	case *location:
		c.location(e, to)
	case *ticked:
		if e.value != nil {
			c.compile(e.value, to)
		}
		c.owed += e.count
	case *checked:
		c.compile(e.place, to)
		c.emit(opCheck, to, 0, 0, &site{err: e.err})
	case *instance:
		c.emit(opNew, to, int32(e.class), 0, nil)
	case *field:
		if object := c.register(e.object); e.value == nil {
			c.emit(opField, to, object, int32(e.index)*slot, nil)
		} else {
			c.emit(opSetField, c.register(e.value), object, int32(e.index)*slot, nil)
			c.give(to, c.Assigned)
		}
	}
}

// give puts the number that an assignment or a store gives in a destination.
func (c *compilation) give(to int32, number int64) {
	if to == returned {
		c.move(to, c.register(&constant{value: value.Int(number)}))
	} else {
		c.emit(opInt, to, int32(number), 0, nil)
	}
}

// immediate returns an integer constant that fits in an instruction, with room to spare.
func immediate(e expr) (int32, bool) {
	if k, ok := e.(*constant); ok && k.value.IsSmall() && k.value.Small() > math.MinInt32 && k.value.Small() < math.MaxInt32 {
		return int32(k.value.Small()), true
	}
	return 0, false
}

func (c *compilation) move(to, from int32) {
	if to == returned {
		c.emit(opReturn, from, 0, 0, nil)
	} else if to != from {
		c.emit(opMove, to, from, 0, nil)
	}
}

// register returns a register that holds the value of e: its own if e is a local
// variable, or else a newly reserved one.
func (c *compilation) register(e expr) int32 {
	if t, ok := e.(*ticked); ok {
		defer func() { c.owed += t.count }()
		return c.register(t.value)
	}
	r, isVariable := c.simplify(e).(*reference)
	if !isVariable {
		c.compile(e, c.top)
		return c.reserve()
	}
	register := c.unforced(r.variable)
	if c.needsForcing(r.variable) && !r.raw {
		return c.forced(r, register)
	}
	return register
}

func (c *compilation) conditional(e *conditional, to int32) {
	var exits []int
	marked := -1
	for _, clause := range e.clauses {
		test, ticks := predicateAndTicks(clause.test)
		skip := c.branchUnless(test, clause.node)
		c.owed += ticks
		if clause.negated {
			ifTrue := c.emit(opJump, 0, 0, 0, nil)
			c.land(skip...)
			skip = []int{ifTrue}
		}
		beforeBranch := len(c.evaluated)
		if marked < 0 {
			marked = beforeBranch
		}
		c.compile(clause.then, to)
		c.unmarkTo(beforeBranch)
		if to != returned {
			exits = append(exits, c.emit(opJump, 0, 0, 0, nil))
		}
		c.land(skip...)
		c.owed += ticks
	}
	c.compile(e.otherwise, to)
	if marked >= 0 {
		c.unmarkTo(marked)
	}
	c.land(exits...)
}

func (c *compilation) let(e *let, to int32) {
	variables := make([]*variable, len(e.bindings))
	for i, b := range e.bindings {
		variables[i] = b.variable
	}
	order, _ := c.evaluationOrder(len(variables), nil)
	strict := len(order)
	if e.delays {
		order, strict = c.evaluationOrder(len(variables), c.strictIn(e.body, variables))
	}
	for n, i := range order {
		b := e.bindings[i]
		if _, isConstant := b.value.(*constant); isConstant && b.variable != nil && !b.variable.assigned && b.variable.value != nil {
			continue
		}
		evaluated := c.argument(b.value, c.top, n < strict)
		if last := len(c.function.code) - 1; b.variable == nil && isEffect(b.value) && c.function.code[last].op == opInt {
			c.function.code, c.function.sites = c.function.code[:last], c.function.sites[:last] // Nothing reads its number.
		} else if b.variable != nil {
			c.declare(b.variable, c.reserve())
			b.variable.evaluated = evaluated
		}
	}
	c.compile(e.body, to)
}

// isEffect reports whether a form is there for what it changes, and ends in giving a fixed number.
func isEffect(e expr) bool {
	switch e := e.(type) {
	case *field:
		return e.value != nil
	case *primitive:
		return isStore(e.op) && e.op != value.Setbox
	}
	_, assigns := e.(*assignment)
	return assigns
}

// letrec makes every closure first, and then lets each capture the others.
func (c *compilation) letrec(e *letrec, to int32) {
	for i, v := range e.variables {
		c.functionOf(e.lambdas[i]).closed = c.isGlobalScope()
		if c.isGlobalScope() || v.assigned {
			c.emit(opInt, c.top, 0, 0, nil)
		}
		c.declare(v, c.reserve())
	}
	closures := make([]int32, len(e.variables))
	for i, v := range e.variables {
		if closures[i] = v.index; !c.isLocal(v) {
			closures[i] = c.reserve()
		}
		if c.closure(e.lambdas[i], closures[i]); !c.isLocal(v) {
			c.store(v, closures[i])
		}
	}
	for i, l := range e.lambdas {
		if !l.code.closed && i < len(e.lambdas)-1 {
			c.emit(opRecapture, closures[i], 0, 0, nil)
		}
	}
	c.compile(e.body, to)
}

func (c *compilation) unpack(e *unpack, to int32) {
	first := c.top
	c.compile(e.list, first)
	c.top += int32(len(e.variables)) * slot
	c.emit(opUnpack, first, int32(len(e.variables)), 0, &site{node: e.node})
	for i, v := range e.variables {
		c.declare(v, first+int32(i)*slot)
	}
	c.compile(e.body, to)
}
