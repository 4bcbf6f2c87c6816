package vm

import (
	"fmt"
	"strings"
)

// listings gives each instruction's name and what its fields A, B and C are: a
// register, a global, a slot, a jump, an integer, or nothing.
var listings = [opcodeCount]string{
	opMove: "move rr-", opInt: "int rk-", opGlobal: "global rg-", opSetGlobal: "set-global rg-",
	opCaptured: "captured rs-", opSelf: "self r--", opAddress: "address rg-", opCheck: "check r--", opBox: "box r--", opUnbox: "unbox rr-", opSetBox: "set-box rr-",
	opClosure: "closure rk-", opRecapture: "recapture r--", opThunk: "thunk rk-", opForce: "force rrj", opUpdate: "update rr-",
	opAdd: "add rrr", opSub: "sub rrr", opMul: "mul rrr", opDiv: "div rrr", opQuotient: "quotient rrr", opModulo: "modulo rrr",
	opAddK: "add rrk", opMulK: "mul rrk", opQuotientK: "quotient rrk", opModuloK: "modulo rrk",
	opAnd: "and rrr", opOr: "or rrr", opNot: "not rr-",
	opCar: "car rr-", opCdr: "cdr rr-", opCons: "cons rrr", opJoin: "join rrr", opPrimitive: "primitive r--", opUnpack: "unpack rk-",
	opJump: "jump --j", opIfTrue: "if-true r-j", opIfLess: "if-less rrj", opIfAtMost: "if-at-most rrj", opIfEqual: "if-equal rrj",
	opIfLessK: "if-less rkj", opIfGreaterK: "if-greater rkj", opIfAtMostK: "if-at-most rkj", opIfAtLeastK: "if-at-least rkj", opIfEqualK: "if-equal rkj", opIfKind: "if-kind r-j",
	opIfArity: "if-arity rkj", opCall: "call rkr", opCallKnown: "call-known r-j", opCallSelf: "call-self r-j",
	opTailCall: "tail-call rkr", opTailKnown: "tail-known --j", opReturn: "return r--", opReturnSum: "return-sum -rr",
	opAddF: "add rrg", opMulF: "mul rrg", opIfLessF: "if-less rgj", opIfGreaterF: "if-greater rgj",
	opFetch: "fetch rrs", opStore: "store rrs", opElement: "element rrr", opSetElement: "set-element rrr",
	opField: "field rrs", opSetField: "set-field rrs", opFieldBox: "field-box rrs", opNew: "new rk-", opMethod: "method rrk",
	opTry: "try rkj", opEndTry: "end-try ---", opRaise: "raise rr-", opCapture: "capture rrj", opThrow: "throw rr-",
	opTick: "tick -k-", opSpawn: "spawn r--", opYield: "yield ---", opWait: "wait r--", opSignal: "signal r--", opEndThread: "end-thread ---", opEndMain: "end-main r--",
	opMoveMove: "move& rr-", opMoveCall: "move& rr-", opMoveMoveCall: "move& rr-", opMoveTail: "move& rr-", opMoveMoveTail: "move& rr-",
	opPoll: "poll -k-", opFail: "fail ---", opLeaveStack: "leave-stack ---",
}

// String disassembles the program. A move& goes straight on to the next instruction.
func (p *program) String() string {
	var out strings.Builder
	for number, f := range p.functions {
		fmt.Fprintf(&out, "function %d, of %d:\n", number, f.arity)
		end := int32(len(p.code))
		if number+1 < len(p.functions) {
			end = p.functions[number+1].entry / instructionSize
		}
		for i := f.entry / instructionSize; i < end; i++ {
			fmt.Fprintf(&out, "%4d  %s\n", i, p.code[i].listing(i))
		}
	}
	return out.String()
}

func (in instruction) listing(address int32) string {
	text, kinds, _ := strings.Cut(listings[in.op], " ")
	for i, field := range []int32{in.a, in.b, in.c} {
		switch kinds[i] {
		case '-':
		case 'k':
			text += fmt.Sprint(" ", field)
		case 'j':
			text += fmt.Sprint(" @", address+field/instructionSize)
		default:
			text += fmt.Sprintf(" %c%d", kinds[i], field/slot)
		}
	}
	return text
}
