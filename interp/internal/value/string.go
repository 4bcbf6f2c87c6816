package value

import (
	"slices"
	"unicode/utf8"
	"unsafe"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// This file holds strings, and the primitives on them.

// maxString is the most bytes that a string may have.
const maxString = 64 << 20

// A string is one allocation with no pointer in it: a header, and then its bytes. The header keeps the
// length in characters too, so that asking for it takes no time.
type stringHeader struct{ size, length uint32 }

const headerSize = int(unsafe.Sizeof(stringHeader{}))

// newString returns a string, and the room for its bytes.
func newString(size, length int) (Value, []byte) {
	return stringIn(make([]stringHeader, wordsFor(size)), size, length)
}

func wordsFor(size int) int { return 2 + size/headerSize }

func stringIn(words []stringHeader, size, length int) (Value, []byte) {
	words[0] = stringHeader{uint32(size), uint32(length)}
	return Wrap(String, &words[0]), unsafe.Slice((*byte)(unsafe.Pointer(&words[1])), size)
}

// FromString returns a string.
func FromString(s string) Value {
	v, room := newString(len(s), utf8.RuneCountInString(s))
	copy(room, s)
	return v
}

func (v Value) text() string {
	return unsafe.String((*byte)(unsafe.Add(v.pointer, headerSize)), Unwrap[stringHeader](v).size)
}

func (v Value) characters() int { return int(Unwrap[stringHeader](v).length) }

func (p *printer) quoted(v Value, _ bool) string {
	s := v.text()
	if p.room > 0 {
		s = Cut(s, p.room)
	} else if len(s) > 1<<20 {
		p.Reserve(int64(p.out.Len() + 3*len(s)))
	}
	return racket.WriteString(s)
}

func stringLength(_ *Runtime, _ source.Node, operands []Value) Value {
	return Int(int64(operands[0].characters()))
}

func stringAppend(r *Runtime, node source.Node, operands []Value) Value {
	size, length := 0, 0
	for _, v := range operands {
		size, length = size+len(v.text()), length+v.characters()
	}
	if size > maxString {
		budget.Fail(source.Limit, node.Span(), source.Msg("this string would be longer than the limit of 64 MiB"))
	} else if size > 1<<20 {
		r.Reserve(int64(size))
	}
	r.Charge(2 + size/64)
	joined, room := newString(size, length)
	for _, v := range operands {
		room = room[copy(room, v.text()):]
	}
	return joined
}

// Short strings are cut from blocks of this many bytes, since allocation is most of their cost.
// The blocks are small because one live string keeps its whole block.
const stringBlock = 512

// Joined is Concatenate for the commonest case: two short strings.
func (r *Runtime) Joined(a, b Value) (_ Value, ok bool) {
	if !a.Is(String) || !b.Is(String) || len(a.text())+len(b.text()) > 256 {
		return a, false
	}
	r.Charge(4)
	size := len(a.text()) + len(b.text())
	if len(r.spareWords) < wordsFor(size) {
		r.spareWords = make([]stringHeader, stringBlock/headerSize)
	}
	joined, room := stringIn(r.spareWords, size, a.characters()+b.characters())
	r.spareWords = r.spareWords[wordsFor(size):]
	copy(room[copy(room, a.text()):], b.text())
	return joined, true
}

func sameStrings(r *Runtime, _ source.Node, operands []Value) Value {
	first := operands[0].text()
	r.Charge(len(first) / 256)
	return r.Truth(!slices.ContainsFunc(operands[1:], func(v Value) bool { return v.text() != first }))
}

// equalStrings gives = and != their meaning on strings, which they have in the EOPL family.
func (r *Runtime) equalStrings(op Op, node source.Node, operands []Value) (_ Value, ok bool) {
	if op != Equal && op != unequal || !r.Forms.Has(grammar.LetrecForms) || !operands[0].Is(String) {
		return Value{}, false
	}
	for i, v := range operands {
		if !v.Is(String) {
			r.badOperand(&Primitive{Name: "=", Takes: []Sort{str}}, node, i, v)
		}
	}
	return r.Truth(sameStrings(r, node, operands) == r.Truth(op == Equal)), true
}
