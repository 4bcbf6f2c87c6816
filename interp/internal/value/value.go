// Package value is the values of every language and the primitives on them, written
// once for all engines.
package value

import (
	"math"
	"math/big"
	"unsafe"
)

// A Value is two words, so that a small integer or a float needs no allocation: such an
// integer has no pointer, a float has a mark for one, and any other value has the complement of its
// Kind for a word. As a float that is a NaN which no operation makes, so the two never meet.
// The zero Value is 0.
type Value struct {
	pointer unsafe.Pointer
	word    int64
}

// A Kind says what a value points at.
type Kind int64

// The kinds of value. Each has a row in kinds.go.
const (
	Small Kind = iota
	Big        // a *big.Int outside 64 bits
	Ratio      // a *big.Rat that is no integer
	Float
	Boolean
	Empty
	String // points at a stringHeader
	Pair
	// Procedure and Partial point at what the running engine makes of a procedure.
	Procedure
	Partial
	Reference // points at a Value, and so does Box
	Box
	MutablePair // points at a Cell
	Array       // points at a []Value
	// Continuation and Mutex point at what the running engine makes of them.
	Continuation
	Mutex
	// Object, Class and Module point at a struct that starts with its Label.
	Object
	Class
	Module
	// Constructed points at a Data: a value of a kind that a language file's rules make.
	Constructed
	// Symbol, Phrase, Environment and Sequence are what the holes and names of rules may hold.
	Symbol // points at a source.Name
	Phrase // points at a source.Node
	Environment
	Sequence // points at a []Value
	// Unset fills a location that has no value yet. No expression gives it.
	Unset
	// Thunk and Slot never leave the fast engine.
	Thunk
	Slot
	kindCount
)

var constants [5]byte

// The values that are each the only one of their sort.
var (
	False     = Wrap(Boolean, &constants[0])
	True      = Wrap(Boolean, &constants[1])
	EmptyList = Wrap(Empty, &constants[2])
	NoValue   = Wrap(Unset, &constants[3])
)

// Wrap returns the value of a kind that points at object.
func Wrap[T any](kind Kind, object *T) Value { return Value{unsafe.Pointer(object), ^int64(kind)} }

// Unwrap returns what v points at. The caller knows T from the kind.
func Unwrap[T any](v Value) *T { return (*T)(v.pointer) }

// Int returns a small integer.
func Int(n int64) Value { return Value{word: n} }

// Bool returns true or false.
func Bool(b bool) Value {
	if b {
		return True
	}
	return False
}

// Kind returns the kind of v.
func (v Value) Kind() Kind {
	if v.pointer == nil {
		return Small
	} else if v.IsFloat() {
		return Float
	}
	return Kind(^v.word)
}

// Is reports whether v has a kind other than Small and Float.
func (v Value) Is(kind Kind) bool { return v.pointer != nil && v.word == ^int64(kind) }

// IsSmall reports whether v is an integer of 64 bits.
func (v Value) IsSmall() bool { return v.pointer == nil }

// Small returns the integer that v is.
func (v Value) Small() int64 { return v.word }

// IsNumber reports whether v is a number of any kind.
func (v Value) IsNumber() bool { return v.Kind() <= Float }

// A Cell is a pair's two halves.
type Cell struct{ Car, Cdr Value }

// Cons returns a new pair.
func Cons(car, cdr Value) Value { return Wrap(Pair, &Cell{car, cdr}) }

// Cell returns the halves of a pair.
func (v Value) Cell() *Cell { return Unwrap[Cell](v) }

// FromFloat returns a float.
func FromFloat(f float64) Value {
	return Value{unsafe.Pointer(&constants[4]), int64(math.Float64bits(f))}
}

// IsFloat reports whether v is a float.
func (v Value) IsFloat() bool { return v.pointer == unsafe.Pointer(&constants[4]) }

// Float returns the float that v is.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v.word)) }

func fromBig(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Wrap(Big, n)
}

func fromRatio(r *big.Rat) Value {
	if r.IsInt() {
		return fromBig(r.Num())
	}
	return Wrap(Ratio, r)
}

// A Label is the name of a class or a module, or of an object's class.
type Label struct{ Name *string }

// Data is a constructor with its parts.
type Data struct {
	Constructor string
	Parts       []Value
}
