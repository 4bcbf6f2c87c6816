package vm

import (
	"unsafe"

	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file is all of the machine's unchecked memory access. The compiler bounds
// every register by program.frame, and each stack segment ends in that much slack.

// A block starts a closure or a thunk, whose captured values follow it in memory. A
// thunk that has its value has no function, and keeps the value in its first slot.
type block struct {
	function *function
	_        int64
}

// A header is the first slot of a frame. It has the layout of a value, and the
// result of the call takes its place.
type header struct {
	closure *block
	// caller is the address of the instruction that made the call.
	caller int64
}

// A partial is a curried function with some of its arguments, the latest first.
type partial struct {
	closure  *block
	given    int32
	argument value.Value
	earlier  *partial
}

func (b *block) at(offset int32) *value.Value {
	return (*value.Value)(unsafe.Add(unsafe.Pointer(b), offset))
}

func (h *header) at(offset int32) *value.Value {
	return (*value.Value)(unsafe.Add(unsafe.Pointer(h), offset))
}

func (h *header) frame(offset int32) *header { return (*header)(unsafe.Add(unsafe.Pointer(h), offset)) }

func (h *header) address() uintptr { return uintptr(unsafe.Pointer(h)) }

func headerAt(v *value.Value) *header { return (*header)(unsafe.Pointer(v)) }

func (in *instruction) by(offset int32) *instruction {
	return (*instruction)(unsafe.Add(unsafe.Pointer(in), offset))
}

func (in *instruction) next() *instruction { return in.by(instructionSize) }

func (in *instruction) since(start *instruction) int64 {
	return int64(uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(start)))
}

// newBlock allocates a block with room for some values. Arrays of a fixed size are
// quicker to allocate than slices.
func newBlock(values int) *block {
	switch values {
	case 0, 1:
		return (*block)(unsafe.Pointer(new([2]value.Value)))
	case 2:
		return (*block)(unsafe.Pointer(new([3]value.Value)))
	case 3:
		return (*block)(unsafe.Pointer(new([4]value.Value)))
	}
	return (*block)(unsafe.Pointer(unsafe.SliceData(make([]value.Value, 1+values))))
}

func (o *object) at(offset int32) *value.Value { return (*block)(unsafe.Pointer(o)).at(offset) }

func newObject(fields int) *object { return (*object)(unsafe.Pointer(newBlock(fields))) }

// copyValues copies so many bytes of registers. Frames are short, and a call of copy costs more.
func copyValues(to, from *header, size int32) {
	for at := int32(0); at < size; at += slot {
		*to.at(at) = *from.at(at)
	}
}

// newContinuation allocates one with room for some values, in one piece if they are few.
func newContinuation(values int) (*continuation, *header) {
	switch {
	case values <= 3:
		return withRoom[[3]value.Value]()
	case values <= 7:
		return withRoom[[7]value.Value]()
	}
	return new(continuation), headerAt(unsafe.SliceData(make([]value.Value, values)))
}

func withRoom[Values [3]value.Value | [7]value.Value]() (*continuation, *header) {
	both := new(struct {
		continuation
		values Values
	})
	return &both.continuation, (*header)(unsafe.Pointer(&both.values))
}

func (h *header) since(base *header) int32 { return int32(h.address() - base.address()) }
