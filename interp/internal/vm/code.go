package vm

import (
	"unsafe"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

type opcode uint8

// The instructions. A, B and C are registers unless they are said to be something
// else, and K is an integer held in the instruction.
const (
	opMove       opcode = iota // A = B
	opInt                      // A = K, in B
	opGlobal                   // A = global B; constants are globals too
	opSetGlobal                // global B = A
	opCaptured                 // A = slot B of the running closure
	opSelf                     // A = the running closure
	opAddress                  // A = global B, as a box
	opCheck                    // end the run with the site's error if A has no value
	opBox                      // A = a new box that holds A
	opUnbox                    // A = what box B holds
	opSetBox                   // box B holds A
	opClosure                  // A = a closure of function B
	opRecapture                // the closure in A captures its variables again
	opThunk                    // A = a thunk of function B
	opForce                    // if B is a thunk without a value, call it with frame A; else go by C
	opUpdate                   // B = A, and the thunk that was in B keeps that value
	opAdd                      // A = B + C
	opSub                      // A = B - C
	opMul                      // A = B * C
	opDiv                      // A = B / C, if that is an integer
	opQuotient                 // A = B / C, truncated
	opModulo                   // A = B modulo C
	opAddK                     // A = B + K, in C
	opMulK                     // A = B * K
	opAddF                     // A = B + the float in global C
	opMulF                     // A = B * it
	opQuotientK                // A = B / K, for K > 0
	opModuloK                  // A = B modulo K, for K > 0
	opFetch                    // A = slot C of B, if that is of the instruction's kind
	opStore                    // slot C of B = A, likewise
	opElement                  // A = element C of array B
	opSetElement               // element C of array B = A
	opAnd                      // A = B and C
	opOr                       // A = B or C
	opNot                      // A = not B
	opCar                      // A = car of B
	opCdr                      // A = cdr of B
	opCons                     // A = a pair of B and C
	opJoin                     // A = the strings B and C, joined
	opPrimitive                // A = the site's primitive of the site's operands
	opUnpack                   // the B registers from A on = the elements of list A
	opJump                     // go by C
	opIfTrue                   // go by C unless A counts as true
	opIfLess                   // go by C unless A < B
	opIfAtMost                 // go by C unless A <= B
	opIfEqual                  // go by C unless A = B
	opIfLessK                  // go by C unless A < K, in B
	opIfGreaterK               // go by C unless A > K
	opIfAtMostK                // go by C unless A <= K
	opIfAtLeastK               // go by C unless A >= K
	opIfEqualK                 // go by C unless A = K
	opIfLessF                  // go by C unless A < the float in global B
	opIfGreaterF               // go by C unless A > it
	opIfKind                   // go by C unless A is of the instruction's kind
	opIfArity                  // go by C unless A is a closure of K parameters
	opCall                     // call procedure C with K arguments, in frame A
	opCallKnown                // call the code at C, which needs no closure, in frame A
	opCallSelf                 // call the code at C with the running closure, in frame A
	opTailCall                 // opCall in place of the running call
	opTailKnown                // go by C to a function whose arguments are in place
	opReturn                   // give A
	opReturnSum                // give B + C

	// Each of these is opMove, and then goes straight on to the instructions that it names.
	opMoveMove
	opMoveCall
	opMoveMoveCall
	opMoveTail
	opMoveMoveTail

	opField    // A = slot C of object B
	opSetField // slot C of object B = A
	opFieldBox // A = slot C of object B, as a box
	opNew      // A = a new object of class B
	opMethod   // A = the method of object B for selector C

	opTry     // install a handler at C, in a frame of A; it binds B variables from A on
	opEndTry  // remove it
	opRaise   // give A to the handler; the frame ends at B
	opCapture // A = the continuation that goes on at C with its value in B; the frame ends at A
	opThrow   // give A to continuation B

	opTick      // spend K ticks of the time slice, in B
	opSpawn     // make ready a thread that calls A
	opYield     // let the next thread run
	opWait      // close mutex A, once it is open
	opSignal    // open mutex A, or pass it on
	opEndThread // end the running thread
	opEndMain   // likewise, and A is the program's value

	opPoll       // charge the budget K
	opFail       // end the run with the site's error
	opLeaveStack // the first frame of a stack segment has returned
	opcodeCount
)

// Registers, slots, globals and jumps are held in bytes, to spare the machine a shift.
type instruction struct {
	op opcode
	// kind is that of the cell of opFetch and opStore, and the one that opIfKind looks for.
	kind    uint8
	a, b, c int32
}

const (
	slot            = int32(unsafe.Sizeof(value.Value{}))
	instructionSize = int32(unsafe.Sizeof(instruction{}))
)

// A site is what an instruction needs when it cannot take its fast path.
type site struct {
	node source.Node
	op   value.Op
	// operands are in the order of the source, whatever the instruction made of them.
	operands []operand
	// fallback, if not 0, is the jump to take in place of the primitive.
	fallback int32
	// A link of a chain gives the whole primitive's value to result, and skips the links that are left.
	result, linksLeft int32
	callee            *function
	err               func(unset value.Value) *source.Error
	native            func(operands []value.Value) value.Value
	// entered holds the calls whose strict arguments this instruction helps to evaluate. The
	// reference evaluates those inside the callee, so an error lists these calls as pending.
	entered *enteredCall
}

type enteredCall struct {
	node  source.Node
	outer *enteredCall
}

// An operand is a register or, if that is 0, a constant.
type operand struct {
	register int32
	constant value.Value
}

// A function is compiled code. Its frame is a header, its arguments, and then its
// other registers. The header points at its closure, and holds where to return to.
type function struct {
	number, arity int32
	// entry is where it starts. A caller that has evaluated the strict parameters, in
	// order, may start at direct.
	entry, direct int32
	strict        []int
	captures      []capture
	sources       []source.Node
	// closed is set once it is known to need no closure, so that a call may leave that out.
	closed bool
	// keepsCaptures is set for a thunk that may be forced again while it is at work.
	keepsCaptures bool
	static        int32 // the global that holds its only closure, or 0

	code  []instruction
	sites []*site
}

// A capture says where the maker of a closure finds one of its variables.
type capture struct {
	from  opcode // opMove, opCaptured or opSelf
	index int32
}

// A program is linked code. Its first function is the main one.
type program struct {
	code      []instruction
	sites     []*site
	functions []*function
	globals   []value.Value
	// frame is the size of the largest frame.
	frame int32
	facts
	classes   []*class
	selectors []*selector
}

// link joins the code of all functions. It starts with the two instructions that the
// first frame of a stack segment returns to: a call, as it were, and what follows.
func (p *program) link() {
	p.code, p.sites = []instruction{{op: opCallKnown}, {op: opLeaveStack}}, []*site{nil, nil}
	for _, f := range p.functions {
		f.entry = int32(len(p.code)) * instructionSize
		f.direct += f.entry
		p.code, p.sites = append(p.code, f.code...), append(p.sites, f.sites...)
		f.code, f.sites = nil, nil
	}
	for i, s := range p.sites {
		if s != nil && s.callee != nil {
			p.code[i].c = s.callee.direct - int32(i)*instructionSize
		}
	}
	for i := len(p.code) - 2; i >= 0; i-- {
		if p.code[i].op == opMove {
			p.code[i].op = movesBefore[p.code[i+1].op]
		}
	}
}

// movesBefore gives the move that spares the next instruction its dispatch, or else opMove.
// That instruction stays in its place, for jumps to it and for its slow path.
var movesBefore = [opcodeCount]opcode{
	opMove: opMoveMove, opCallKnown: opMoveCall, opMoveCall: opMoveMoveCall, opTailKnown: opMoveTail, opMoveTail: opMoveMoveTail,
}
