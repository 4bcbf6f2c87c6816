package vm

import "github.com/valueof-lang/valueof/interp/internal/value"

// run executes instructions until one cannot take its fast path.
//
// Each case ends in continue if it succeeds. The loop calls no function, so that Go
// keeps the machine's state in processor registers.
func (m *machine) run() {
	pc, fp, start := m.pc, m.fp, m.start
	fuel, room := m.fuel, m.room
	for {
		switch pc.op {
		case opMoveMove:
			*fp.at(pc.a), pc = *fp.at(pc.b), pc.next()
			fallthrough
		case opMove:
			*fp.at(pc.a), pc = *fp.at(pc.b), pc.next()
			continue
		case opInt:
			*fp.at(pc.a), pc = value.Int(int64(pc.b)), pc.next()
			continue
		case opGlobal:
			*fp.at(pc.a), pc = *m.firstGlobal.at(pc.b), pc.next()
			continue
		case opSetGlobal:
			*m.firstGlobal.at(pc.b), pc = *fp.at(pc.a), pc.next()
			continue
		case opCaptured:
			*fp.at(pc.a), pc = *fp.closure.at(pc.b), pc.next()
			continue
		case opSelf:
			*fp.at(pc.a), pc = value.Wrap(value.Procedure, fp.closure), pc.next()
			continue
		case opAddress:
			*fp.at(pc.a), pc = value.Wrap(value.Slot, m.firstGlobal.at(pc.b)), pc.next()
			continue
		case opCheck:
			if !fp.at(pc.a).Is(value.Unset) {
				pc = pc.next()
				continue
			}
		case opUnbox:
			*fp.at(pc.a), pc = *value.Unwrap[value.Value](*fp.at(pc.b)), pc.next()
			continue
		case opSetBox:
			*value.Unwrap[value.Value](*fp.at(pc.b)), pc = *fp.at(pc.a), pc.next()
			continue

		case opAdd:
			if x, y := fp.at(pc.b), fp.at(pc.c); x.IsSmall() && y.IsSmall() {
				if n, ok := value.AddSmall(x.Small(), y.Small()); ok {
					*fp.at(pc.a), pc = value.Int(n), pc.next()
					continue
				}
			} else if x.IsFloat() && y.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()+y.Float()), pc.next()
				continue
			}
		case opSub:
			if x, y := fp.at(pc.b), fp.at(pc.c); x.IsSmall() && y.IsSmall() {
				if n, ok := value.SubSmall(x.Small(), y.Small()); ok {
					*fp.at(pc.a), pc = value.Int(n), pc.next()
					continue
				}
			} else if x.IsFloat() && y.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()-y.Float()), pc.next()
				continue
			}
		case opMul:
			if x, y := fp.at(pc.b), fp.at(pc.c); x.IsSmall() && y.IsSmall() {
				if n, ok := value.MulSmall(x.Small(), y.Small()); ok {
					*fp.at(pc.a), pc = value.Int(n), pc.next()
					continue
				}
			} else if x.IsFloat() && y.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()*y.Float()), pc.next()
				continue
			}
		case opDiv:
			if x, y := *fp.at(pc.b), *fp.at(pc.c); x.IsSmall() && y.IsSmall() && y.Small() > 0 && x.Small()%y.Small() == 0 {
				*fp.at(pc.a), pc = value.Int(x.Small()/y.Small()), pc.next()
				continue
			} else if x.IsFloat() && y.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()/y.Float()), pc.next()
				continue
			}
		case opQuotient:
			if x, y := *fp.at(pc.b), *fp.at(pc.c); x.IsSmall() && y.IsSmall() && y.Small() > 0 {
				*fp.at(pc.a), pc = value.Int(x.Small()/y.Small()), pc.next()
				continue
			} else if x.IsFloat() && y.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()/y.Float()), pc.next()
				continue
			}
		case opModulo:
			if x, y := *fp.at(pc.b), *fp.at(pc.c); x.IsSmall() && y.IsSmall() && y.Small() != 0 {
				*fp.at(pc.a), pc = value.Int(value.ModuloSmall(x.Small(), y.Small())), pc.next()
				continue
			}
		case opAddK:
			x := fp.at(pc.b)
			if n, ok := value.AddSmall(x.Small(), int64(pc.c)); ok && x.IsSmall() {
				*fp.at(pc.a), pc = value.Int(n), pc.next()
				continue
			} else if x.IsFloat() && pc.c != 0 {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()+float64(pc.c)), pc.next()
				continue
			}
		case opMulK:
			x := fp.at(pc.b)
			if n, ok := value.MulSmall(x.Small(), int64(pc.c)); ok && x.IsSmall() {
				*fp.at(pc.a), pc = value.Int(n), pc.next()
				continue
			} else if x.IsFloat() && pc.c != 0 {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()*float64(pc.c)), pc.next()
				continue
			}
		case opAddF:
			if x := fp.at(pc.b); x.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()+m.firstGlobal.at(pc.c).Float()), pc.next()
				continue
			}
		case opMulF:
			if x := fp.at(pc.b); x.IsFloat() {
				*fp.at(pc.a), pc = value.FromFloat(x.Float()*m.firstGlobal.at(pc.c).Float()), pc.next()
				continue
			}
		case opQuotientK:
			if x := fp.at(pc.b); x.IsSmall() {
				*fp.at(pc.a), pc = value.Int(x.Small()/int64(pc.c)), pc.next()
				continue
			}
		case opModuloK:
			if x := fp.at(pc.b); x.IsSmall() {
				*fp.at(pc.a), pc = value.Int(value.ModuloSmall(x.Small(), int64(pc.c))), pc.next()
				continue
			}
		case opAnd, opOr:
			if x, y := *fp.at(pc.b), *fp.at(pc.c); x.Is(value.Boolean) && y.Is(value.Boolean) {
				if (x == value.True) == (pc.op == opAnd) {
					x = y
				}
				*fp.at(pc.a), pc = x, pc.next()
				continue
			}
		case opNot:
			if x := *fp.at(pc.b); x.Is(value.Boolean) {
				*fp.at(pc.a), pc = value.Bool(x == value.False), pc.next()
				continue
			}
		case opCar:
			if x := *fp.at(pc.b); x.Is(value.Pair) {
				*fp.at(pc.a), pc = x.Cell().Car, pc.next()
				continue
			}
		case opCdr:
			if x := *fp.at(pc.b); x.Is(value.Pair) {
				*fp.at(pc.a), pc = x.Cell().Cdr, pc.next()
				continue
			}

		case opFetch:
			if x := *fp.at(pc.b); x.Is(value.Kind(pc.kind)) {
				*fp.at(pc.a), pc = *value.Unwrap[block](x).at(pc.c), pc.next()
				continue
			}
		case opStore:
			if x := *fp.at(pc.b); x.Is(value.Kind(pc.kind)) {
				*value.Unwrap[block](x).at(pc.c), pc = *fp.at(pc.a), pc.next()
				continue
			}
		case opElement:
			if x, i := *fp.at(pc.b), fp.at(pc.c); x.Is(value.Array) && i.IsSmall() && uint64(i.Small()) < uint64(len(x.Elements())) {
				*fp.at(pc.a), pc = x.Elements()[i.Small()], pc.next()
				continue
			}
		case opSetElement:
			if x, i := *fp.at(pc.b), fp.at(pc.c); x.Is(value.Array) && i.IsSmall() && uint64(i.Small()) < uint64(len(x.Elements())) {
				x.Elements()[i.Small()], pc = *fp.at(pc.a), pc.next()
				continue
			}
		case opField:
			*fp.at(pc.a), pc = *value.Unwrap[object](*fp.at(pc.b)).at(pc.c), pc.next()
			continue
		case opSetField:
			*value.Unwrap[object](*fp.at(pc.b)).at(pc.c), pc = *fp.at(pc.a), pc.next()
			continue
		case opFieldBox:
			*fp.at(pc.a), pc = value.Wrap(value.Slot, value.Unwrap[object](*fp.at(pc.b)).at(pc.c)), pc.next()
			continue
		case opMethod:
			if x, found := *fp.at(pc.b), m.selectors[pc.c].found; x.Is(value.Object) {
				if class := value.Unwrap[object](x).class; uint64(class) < uint64(len(found)) && found[class] != nil {
					*fp.at(pc.a), pc = value.Wrap(value.Procedure, found[class]), pc.next()
					continue
				}
			}

		case opJump:
			pc = pc.by(pc.c)
			continue
		case opIfTrue:
			if x := *fp.at(pc.a); x == value.True || x == value.False {
				pc = pc.branch(x == value.True)
				continue
			} else if x.IsSmall() && m.numbersAreTests {
				pc = pc.branch(x.Small() != 0)
				continue
			}
		case opIfLess:
			if x, y := fp.at(pc.a), fp.at(pc.b); x.IsSmall() && y.IsSmall() {
				pc = pc.branch(x.Small() < y.Small())
				continue
			} else if x.IsFloat() && y.IsFloat() {
				pc = pc.branch(x.Float() < y.Float())
				continue
			}
		case opIfAtMost:
			if x, y := fp.at(pc.a), fp.at(pc.b); x.IsSmall() && y.IsSmall() {
				pc = pc.branch(x.Small() <= y.Small())
				continue
			} else if x.IsFloat() && y.IsFloat() {
				pc = pc.branch(x.Float() <= y.Float())
				continue
			}
		case opIfEqual:
			if x, y := fp.at(pc.a), fp.at(pc.b); x.IsSmall() && y.IsSmall() {
				pc = pc.branch(x.Small() == y.Small())
				continue
			} else if x.IsFloat() && y.IsFloat() {
				pc = pc.branch(x.Float() == y.Float())
				continue
			}
		case opIfLessK:
			if x := fp.at(pc.a); x.IsSmall() {
				pc = pc.branch(x.Small() < int64(pc.b))
				continue
			} else if x.IsFloat() {
				pc = pc.branch(x.Float() < float64(pc.b))
				continue
			}
		case opIfGreaterK:
			if x := fp.at(pc.a); x.IsSmall() {
				pc = pc.branch(x.Small() > int64(pc.b))
				continue
			} else if x.IsFloat() {
				pc = pc.branch(x.Float() > float64(pc.b))
				continue
			}
		case opIfAtMostK:
			if x := fp.at(pc.a); x.IsSmall() {
				pc = pc.branch(x.Small() <= int64(pc.b))
				continue
			} else if x.IsFloat() {
				pc = pc.branch(x.Float() <= float64(pc.b))
				continue
			}
		case opIfAtLeastK:
			if x := fp.at(pc.a); x.IsSmall() {
				pc = pc.branch(x.Small() >= int64(pc.b))
				continue
			} else if x.IsFloat() {
				pc = pc.branch(x.Float() >= float64(pc.b))
				continue
			}
		case opIfEqualK:
			if x := fp.at(pc.a); x.IsSmall() {
				pc = pc.branch(x.Small() == int64(pc.b))
				continue
			} else if x.IsFloat() {
				pc = pc.branch(x.Float() == float64(pc.b))
				continue
			}
		case opIfLessF:
			if x := fp.at(pc.a); x.IsFloat() {
				pc = pc.branch(x.Float() < m.firstGlobal.at(pc.b).Float())
				continue
			}
		case opIfGreaterF:
			if x := fp.at(pc.a); x.IsFloat() {
				pc = pc.branch(x.Float() > m.firstGlobal.at(pc.b).Float())
				continue
			}
		case opIfKind:
			pc = pc.branch(fp.at(pc.a).Is(value.Kind(pc.kind)))
			continue
		case opIfArity:
			pc = pc.branch(takes(*fp.at(pc.a), pc.b))
			continue

		case opCall:
			x, frame := *fp.at(pc.c), fp.frame(pc.a)
			if takes(x, pc.b) && fuel > 0 && room > 0 && frame.address() < m.limit {
				closure := value.Unwrap[block](x)
				*frame = header{closure, pc.since(start)}
				fp, pc, fuel, room = frame, start.by(closure.function.entry), fuel-1, room-1
				continue
			}
		case opMoveMoveCall:
			*fp.at(pc.a), pc = *fp.at(pc.b), pc.next()
			fallthrough
		case opMoveCall:
			*fp.at(pc.a), pc = *fp.at(pc.b), pc.next()
			fallthrough
		case opCallKnown:
			if frame := fp.frame(pc.a); fuel > 0 && room > 0 && frame.address() < m.limit {
				frame.caller = pc.since(start)
				fp, pc, fuel, room = frame, pc.by(pc.c), fuel-1, room-1
				continue
			}
		case opCallSelf:
			if frame := fp.frame(pc.a); fuel > 0 && room > 0 && frame.address() < m.limit {
				*frame = header{fp.closure, pc.since(start)}
				fp, pc, fuel, room = frame, pc.by(pc.c), fuel-1, room-1
				continue
			}
		case opTailCall:
			if x := *fp.at(pc.c); takes(x, pc.b) && fuel > 0 {
				closure := value.Unwrap[block](x)
				for argument := slot; argument <= pc.b*slot; argument += slot {
					*fp.at(argument) = *fp.at(pc.a + argument)
				}
				fp.closure, pc, fuel = closure, start.by(closure.function.entry), fuel-1
				continue
			}
		case opMoveMoveTail:
			*fp.at(pc.a), pc = *fp.at(pc.b), pc.next()
			fallthrough
		case opMoveTail:
			*fp.at(pc.a), pc = *fp.at(pc.b), pc.next()
			fallthrough
		case opTailKnown:
			if fuel > 0 {
				pc, fuel = pc.by(pc.c), fuel-1
				continue
			}
		case opReturn:
			caller := start.by(int32(fp.caller))
			*fp.at(0) = *fp.at(pc.a)
			fp, pc, room = fp.frame(-caller.a), caller.next(), room+1
			continue
		case opReturnSum:
			x, y := fp.at(pc.b), fp.at(pc.c)
			if n, ok := value.AddSmall(x.Small(), y.Small()); ok && x.IsSmall() && y.IsSmall() {
				caller := start.by(int32(fp.caller))
				*fp.at(0) = value.Int(n)
				fp, pc, room = fp.frame(-caller.a), caller.next(), room+1
				continue
			}

		case opTick:
			if m.ticks >= int64(pc.b) {
				m.ticks, pc = m.ticks-int64(pc.b), pc.next()
				continue
			}
		case opForce:
			x := fp.at(pc.b)
			if !x.Is(value.Thunk) {
				pc = pc.by(pc.c)
				continue
			}
			thunk, frame := value.Unwrap[block](*x), fp.frame(pc.a)
			if thunk.function == nil {
				*x, pc = *thunk.at(slot), pc.by(pc.c)
				continue
			} else if room > 0 && frame.address() < m.limit {
				*frame = header{thunk, pc.since(start)}
				fp, pc, room = frame, start.by(thunk.function.entry), room-1
				continue
			}
		case opUpdate:
			thunk, result := value.Unwrap[block](*fp.at(pc.b)), *fp.at(pc.a)
			if f := thunk.function; f != nil && !f.keepsCaptures {
				for captured := int32(len(f.captures)); captured > 1; captured-- {
					*thunk.at(captured * slot) = value.Value{}
				}
			}
			thunk.function, *thunk.at(slot), *fp.at(pc.b), pc = nil, result, result, pc.next()
			continue
		}
		m.pc, m.fp, m.fuel, m.room = pc, fp, fuel, room
		return
	}
}

// takes reports whether v is a closure of so many parameters.
func takes(v value.Value, arguments int32) bool {
	return v.Is(value.Procedure) && value.Unwrap[block](v).function.arity == arguments
}

// branch returns the next instruction if a test holds, and else the one jumped to.
func (in *instruction) branch(holds bool) *instruction {
	if holds {
		return in.next()
	}
	return in.by(in.c)
}
