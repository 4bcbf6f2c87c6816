package value

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// This file is Racket's tower of numbers: integers, fractions and floats.

const (
	maxBits = 1 << 24
	// slowBits is the size from which one operation may outlast a short timeout.
	slowBits = 1 << 17
)

// Literal returns the number that a node spells.
func (r *Runtime) Literal(n source.Number, node source.Node) Value {
	if len(n) == 1 {
		return Int(int64(n[0] - '0'))
	} else if small, err := strconv.ParseInt(string(n), 10, 64); err == nil {
		return Int(small)
	}
	known, ok := r.literals[n]
	if ok {
		return known
	}
	if f, ok := n.Float(); ok {
		known = FromFloat(f)
	} else {
		known = r.exactly(node, 4*len(n), func() Value { return r.fraction(n.Ratio()) })
	}
	r.literals[n] = known
	return known
}

// AddSmall returns a+b, and whether that fits. SubSmall and MulSmall do likewise.
func AddSmall(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum^a)&(sum^b) >= 0
}

// SubSmall returns a-b, and whether that fits.
func SubSmall(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// MulSmall returns a*b, and whether that fits.
func MulSmall(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-(a>>63)&b-(b>>63)&a == int64(low)>>63
}

// ModuloSmall returns the remainder with the sign of b, which must not be 0.
func ModuloSmall(a, b int64) int64 {
	remainder := a % b
	if remainder != 0 && remainder^b < 0 {
		return remainder + b
	}
	return remainder
}

func (v Value) big() *big.Int {
	if v.IsSmall() {
		return big.NewInt(v.word)
	}
	return Unwrap[big.Int](v)
}

func (v Value) ratio() *big.Rat {
	switch v.Kind() {
	case Ratio:
		return Unwrap[big.Rat](v)
	case Float:
		return new(big.Rat).SetFloat64(v.float())
	}
	return new(big.Rat).SetInt(v.big())
}

func (v Value) float() float64 {
	switch v.Kind() {
	case Small:
		return float64(v.word)
	case Float:
		return v.Float()
	}
	f, _ := v.ratio().Float64()
	return f
}

func (v Value) bits() int {
	switch v.Kind() {
	case Big:
		return v.big().BitLen()
	case Ratio:
		return max(v.ratio().Num().BitLen(), v.ratio().Denom().BitLen())
	}
	return bits.Len64(uint64(max(v.word, -v.word)))
}

func (v Value) isInteger() bool {
	if v.IsFloat() {
		return v.float() == math.Trunc(v.float()) && !math.IsInf(v.float(), 0)
	}
	return v.Kind() <= Big
}

// IsZero reports whether a number is 0 or 0.0.
func (v Value) IsZero() bool { return v == Int(0) || v.IsFloat() && v.float() == 0 }

// exactly computes with exact numbers of the given size, under the run's limits.
func (r *Runtime) exactly(node source.Node, size int, compute func() Value) Value {
	var result Value
	if size < slowBits {
		r.Charge(size / 16)
		result = compute()
	} else {
		result = budget.Await(r.Budget, compute)
	}
	if result.bits() > maxBits {
		tooLarge(node)
	}
	return result
}

func tooLarge(node source.Node) {
	budget.Fail(source.Limit, node.Span(), source.Msg("the result is larger than the limit of 2^24 bits for one number"))
}

// arithmetic applies Add, Sub, Mul or Div to two numbers. A divisor is not exact 0.
func (r *Runtime) arithmetic(op Op, node source.Node, a, b Value) Value {
	if a.IsSmall() && b.IsSmall() {
		if result, fits := r.small(op, a.word, b.word); fits {
			return Int(result)
		}
	}
	switch kind := max(a.Kind(), b.Kind()); {
	case op >= Mul && a == Int(0), op == Mul && b == Int(0):
		return Int(0)
	case kind == Float:
		r.Charge((a.bits() + b.bits()) / 16)
		return r.mixed(op, node, a, b)
	case kind == Ratio, op == Div && !r.Truncates:
		return r.exactly(node, 4*(a.bits()+b.bits()), func() Value { return r.onRatios(op, a, b) })
	}
	size := a.bits() + b.bits()
	if op == Mul && size > maxBits+1 {
		tooLarge(node)
	}
	if op < Mul || a.IsSmall() || b.IsSmall() {
		size = min(size, slowBits-1) // These take linear time.
	}
	method := [...]func(z, x, y *big.Int) *big.Int{Add: (*big.Int).Add, Sub: (*big.Int).Sub, Mul: (*big.Int).Mul, Div: (*big.Int).Quo}[op]
	return r.exactly(node, size, func() Value { return fromBig(method(new(big.Int), a.big(), b.big())) })
}

func (r *Runtime) small(op Op, a, b int64) (int64, bool) {
	switch op {
	case Add:
		return AddSmall(a, b)
	case Sub:
		return SubSmall(a, b)
	case Mul:
		return MulSmall(a, b)
	}
	return a / b, (r.Truncates || a%b == 0) && (a != math.MinInt64 || b != -1)
}

func inexact(op Op, a, b float64) float64 {
	switch op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	}
	return a / b
}

// compare orders two numbers exactly. ordered is false if one is not a number at all.
func (r *Runtime) compare(node source.Node, a, b Value) (order int, ordered bool) {
	special := func(v Value) float64 { // an infinity or a NaN, or else 0
		if v.IsFloat() && (math.IsInf(v.float(), 0) || math.IsNaN(v.float())) {
			return v.float()
		}
		return 0
	}
	switch x, y := special(a), special(b); {
	case a.IsSmall() && b.IsSmall():
		return cmp.Compare(a.word, b.word), true
	case x != 0 || y != 0:
		return cmp.Compare(x, y), !math.IsNaN(x) && !math.IsNaN(y)
	case a.IsFloat() && b.IsFloat():
		return cmp.Compare(a.float(), b.float()), true
	case max(a.Kind(), b.Kind()) == Big:
		r.Charge(min(a.bits(), b.bits()) / 64)
		return a.big().Cmp(b.big()), true
	}
	return int(r.exactly(node, a.bits()+b.bits(), func() Value { return Int(int64(a.ratio().Cmp(b.ratio()))) }).word), true
}

// modulo takes two integers, the second not zero.
func (r *Runtime) modulo(node source.Node, a, b Value) Value {
	switch {
	case a.IsSmall() && b.IsSmall():
		return Int(ModuloSmall(a.word, b.word))
	case a == Int(0):
		return a
	}
	exact := r.exactly(node, a.bits()+b.bits(), func() Value {
		divisor := b.ratio().Num()
		remainder := new(big.Int).Mod(a.ratio().Num(), divisor)
		if divisor.Sign() < 0 && remainder.Sign() != 0 {
			remainder.Add(remainder, divisor)
		}
		return fromBig(remainder)
	})
	if a.IsFloat() || b.IsFloat() {
		return FromFloat(exact.float())
	}
	return exact
}
