package vm

import (
	"cmp"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A shape is a primitive as an instruction sees it: add1(x) is x + 1, zero?(x) is
// x = 0, and a constant, if there is one, is on the right.
type shape struct {
	op          value.Op
	left, right int32
	// constant is set if right is an integer rather than a register.
	constant bool
	// float is set if right is the global that holds a float.
	float bool
}

var mirrored = map[value.Op]value.Op{
	value.Add: value.Add, value.Mul: value.Mul, value.Equal: value.Equal,
	value.Less: value.Greater, value.Greater: value.Less,
	value.LessOrEqual: value.GreaterOrEqual, value.GreaterOrEqual: value.LessOrEqual,
}

// operands puts the operands of a primitive in registers, each by a call of
// register, but for one small constant that an instruction can hold.
func (c *compilation) operands(e *primitive, register func(expr) int32) (shape, *site) {
	s := &site{node: e.node, op: e.op, native: e.native, operands: make([]operand, len(e.operands))}
	if floating, ok := c.withFloat(e, s, register); ok {
		return floating, s
	}
	held, k := -1, int32(0)
	for i := 0; len(e.operands) == 2 && i < 2; i++ {
		n, ok := immediate(c.simplify(e.operands[i]))
		_, commutes := mirrored[e.op]
		if ok && (commutes || i == 1 && (e.op == value.Sub || n > 0 && (e.op == value.Modulo || e.op == value.Div && c.Truncates))) {
			held, k = i, n
		}
	}
	for i, o := range e.operands {
		if i == held {
			s.operands[i].constant = value.Int(int64(k))
		} else {
			s.operands[i].register = register(o)
		}
	}
	switch {
	case held == 0:
		return shape{op: mirrored[e.op], left: s.operands[1].register, right: k, constant: true}, s
	case held == 1:
		return shape{op: e.op, left: s.operands[0].register, right: k, constant: true}, s
	case e.op == value.Add1:
		return shape{op: value.Add, left: s.operands[0].register, right: 1, constant: true}, s
	case e.op == value.Sub1:
		return shape{op: value.Sub, left: s.operands[0].register, right: 1, constant: true}, s
	case e.op == value.Zero:
		return shape{op: value.Equal, left: s.operands[0].register, right: 0, constant: true}, s
	case e.op == value.Sub && len(e.operands) == 1:
		return shape{op: value.Mul, left: s.operands[0].register, right: -1, constant: true}, s
	case e.op == value.Car, e.op == value.Cdr, e.op == value.Null, e.op == value.Not:
		return shape{op: e.op, left: s.operands[0].register}, s
	case len(e.operands) == 2:
		return shape{op: e.op, left: s.operands[0].register, right: s.operands[1].register}, s
	}
	return shape{op: value.MakeList}, s // No instruction is made for it.
}

// withFloat is operands for a primitive that has an instruction for a constant float.
func (c *compilation) withFloat(e *primitive, s *site, register func(expr) int32) (_ shape, ok bool) {
	for i := 0; len(e.operands) == 2 && i < 2 && withFloats[e.op] != 0; i++ {
		if k, ok := c.simplify(e.operands[i]).(*constant); ok && k.value.IsFloat() {
			s.operands[i].constant, s.operands[1-i].register = k.value, register(e.operands[1-i])
			return shape{op: [...]value.Op{mirrored[e.op], e.op}[i], left: s.operands[1-i].register, right: c.newGlobal(k.value), float: true}, true
		}
	}
	return shape{}, false
}

var withFloats = map[value.Op]opcode{value.Add: opAddF, value.Mul: opMulF, value.Less: opIfLessF, value.Greater: opIfGreaterF}

// operation returns the instruction that gives a shape's value, and its field C.
func (c *compilation) operation(s shape) (opcode, int32) {
	switch {
	case s.float:
		return withFloats[s.op], s.right
	case !s.constant && s.op == value.Div && c.Truncates:
		return opQuotient, s.right
	case !s.constant:
		if op, ok := withRegisters[s.op]; ok {
			return op, s.right
		}
	case s.op == value.Add:
		return opAddK, s.right
	case s.op == value.Sub:
		return opAddK, -s.right
	case s.op == value.Mul:
		return opMulK, s.right
	case s.op == value.Div:
		return opQuotientK, s.right
	case s.op == value.Modulo:
		return opModuloK, s.right
	}
	return opPrimitive, 0
}

var withRegisters = map[value.Op]opcode{
	value.Add: opAdd, value.Sub: opSub, value.Mul: opMul, value.Div: opDiv, value.Modulo: opModulo,
	value.And: opAnd, value.Or: opOr, value.Not: opNot, value.Car: opCar, value.Cdr: opCdr, value.MakePair: opCons,
	value.Concatenate: opJoin,
}

func isPredicate(e *primitive) bool {
	return e.op == value.Zero || e.op == value.Null || e.op >= value.Less && e.op <= value.GreaterOrEqual && len(e.operands) == 2
}

func (c *compilation) primitive(e *primitive, to int32) {
	if isPredicate(e) {
		yes, no := &constant{value: c.Truth(true)}, &constant{value: c.Truth(false)}
		c.conditional(&conditional{clauses: []clause{{test: e, then: yes, node: e.node}}, otherwise: no}, to)
		return
	}
	result := c.top
	if e.op >= value.Deref && e.op <= value.Setbox {
		c.access(e, to)
		return
	}
	if folds(e) {
		c.fold(e, to)
		return
	}
	s, where := c.operands(e, c.register)
	op, third := c.operation(s)
	switch {
	case to != returned:
		c.emit(op, to, s.left, third, where)
	case op == opAdd: // The slow path adds into A, and goes on to the plain return.
		op = opReturnSum
		fallthrough
	default:
		c.emit(op, result, s.left, third, where)
		c.emit(opReturn, result, 0, 0, nil)
	}
}

// folds reports whether a primitive is a short chain of one binary instruction.
func folds(e *primitive) bool {
	return len(e.operands) > 2 && len(e.operands) <= 8 && (e.op <= value.Mul || e.op == value.And || e.op == value.Or)
}

// fold tries the chain. If a link cannot take its fast path, the primitive does it all.
func (c *compilation) fold(e *primitive, to int32) {
	whole := site{node: e.node, op: e.op, operands: make([]operand, len(e.operands)), result: to}
	if to == returned {
		whole.result = c.top
	}
	first, isFloat := c.simplify(e.operands[0]).(*constant)
	isFloat = isFloat && first.value.IsFloat() && withFloats[e.op] != 0
	for i, o := range e.operands {
		if i == 0 && isFloat {
			whole.operands[0].constant = first.value
		} else {
			whole.operands[i].register = c.register(o)
		}
	}
	partial, left := c.reserve(), whole.operands[0].register
	for i, o := range whole.operands[1:] {
		link := whole
		if link.linksLeft = int32(len(whole.operands) - 1 - i); link.linksLeft == 1 {
			partial = whole.result
		}
		if i == 0 && isFloat {
			c.emit(withFloats[e.op], partial, o.register, c.newGlobal(first.value), &link)
		} else {
			c.emit(withRegisters[e.op], partial, left, o.register, &link)
		}
		left = partial
	}
	c.move(to, whole.result)
}

// fallBack makes instructions go to the next one, where they would take their slow path.
func (c *compilation) fallBack(attempts []int) {
	for _, i := range attempts {
		c.function.sites[i].fallback = int32(len(c.function.code)-i) * instructionSize
	}
}

// branchUnless emits a test, and returns the jumps that are taken if it is false.
func (c *compilation) branchUnless(test expr, node source.Node) []int {
	defer func(top int32) { c.top = top }(c.top)
	if k, ok := c.simplify(test).(*constant); ok && k.value == c.Truth(true) {
		return nil
	}
	e, ok := test.(*primitive)
	if ok && e.op == value.Not {
		if inner, ok := e.operands[0].(*primitive); ok && isPredicate(inner) {
			ifFalse := c.branchUnless(inner, node)
			ifTrue := c.emit(opJump, 0, 0, 0, nil)
			c.land(ifFalse...)
			return []int{ifTrue}
		}
	}
	if !ok || !isPredicate(e) {
		return []int{c.emit(opIfTrue, c.register(test), 0, 0, &site{node: node})}
	}
	s, where := c.operands(e, c.register)
	if !s.constant && !s.float && (s.op == value.Greater || s.op == value.GreaterOrEqual) {
		s.op, s.left, s.right = mirrored[s.op], s.right, s.left
	}
	branch := c.emit(comparison(s), s.left, s.right, 0, where)
	c.function.code[branch].kind = uint8(cmp.Or(e.kind, value.Empty))
	return []int{branch}
}

// comparison returns the branch for a predicate.
func comparison(s shape) opcode {
	switch {
	case s.float:
		return withFloats[s.op]
	case s.op == value.Null:
		return opIfKind
	case !s.constant && s.op == value.Less:
		return opIfLess
	case !s.constant && s.op == value.LessOrEqual:
		return opIfAtMost
	case !s.constant:
		return opIfEqual
	case s.op == value.Equal:
		return opIfEqualK
	case s.op == value.LessOrEqual:
		return opIfAtMostK
	case s.op == value.GreaterOrEqual:
		return opIfAtLeastK
	case s.op == value.Less:
		return opIfLessK
	}
	return opIfGreaterK
}

// accesses holds the cell that a primitive reads or writes, the slot in it, and the number that a store gives.
var accesses = [...]struct {
	kind  value.Kind
	slot  int32
	gives int64
}{
	value.Deref: {kind: value.Reference}, value.Setref: {value.Reference, 0, value.SetrefGives},
	value.Left: {kind: value.MutablePair}, value.Setleft: {value.MutablePair, 0, value.SetleftGives},
	value.Right: {kind: value.MutablePair, slot: slot}, value.Setright: {value.MutablePair, slot, value.SetrightGives},
	value.Arrayref: {kind: value.Array}, value.Arrayset: {value.Array, 0, value.ArraysetGives},
	value.Openbox: {kind: value.Box}, value.Setbox: {kind: value.Box},
}

func isStore(op value.Op) bool {
	return op == value.Setbox || int(op) < len(accesses) && accesses[op].gives != 0
}

// access compiles a primitive on a cell. Its slow path is only ever an error.
func (c *compilation) access(e *primitive, to int32) {
	result, access := to, accesses[e.op]
	if to == returned {
		result = c.top
	}
	_, where := c.operands(e, c.register)
	cell, last := where.operands[0].register, where.operands[len(where.operands)-1].register
	switch {
	case e.op == value.Arrayref:
		c.emit(opElement, result, cell, last, where)
	case e.op == value.Arrayset:
		c.emit(opSetElement, last, cell, where.operands[1].register, where)
	case isStore(e.op):
		c.emit(opStore, last, cell, access.slot, where)
	default:
		c.emit(opFetch, result, cell, access.slot, where)
	}
	c.function.code[len(c.function.code)-1].kind = uint8(access.kind)
	switch {
	case e.op == value.Setbox:
		c.move(to, last)
	case isStore(e.op):
		c.give(to, access.gives)
	default:
		c.move(to, result)
	}
}
