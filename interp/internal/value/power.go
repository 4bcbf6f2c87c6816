package value

import (
	"math"
	"math/big"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// power is Racket's expt, without complex results.
func (r *Runtime) power(node source.Node, base, exponent Value) Value {
	sign, _ := r.compare(node, exponent, Int(0))
	baseSign, ordered := r.compare(node, base, Int(0))
	switch {
	case exponent == Int(0), base == Int(1):
		return Int(1)
	case base == Int(0) && sign > 0:
		return Int(0)
	case base == Int(0) && sign < 0:
		budget.Fail(source.Division, node.Span(), source.Msg("0 has no negative power"))
	case !base.IsFloat() && exponent.Kind() <= Big:
		return r.exactPower(node, base, exponent.big())
	case ordered && baseSign < 0 && !exponent.isInteger() && exponent.ratio() != nil:
		budget.Fail(source.Type, node.Span(), source.Msg("%s to the power %s is a complex number", r.Brief(base), r.Brief(exponent)))
	case !base.IsFloat() && exponent.Is(Ratio) && exponent.ratio().Cmp(big.NewRat(1, 2)) == 0:
		return r.exactly(node, base.bits(), func() Value { return squareRoot(base) })
	}
	r.Charge(1000)
	switch {
	case exponent.Kind() <= Big: // As a float, a large odd exponent would be even.
		size := roundedPower(math.Abs(base.float()), exponent.float())
		if math.Signbit(base.float()) && exponent.big().Bit(0) == 1 {
			size = -size
		}
		return FromFloat(size)
	case baseSign > 0 && !base.fitsFloat():
		return FromFloat(math.Exp(exponent.float() * math.Ln2 * (log2(base.ratio().Num()) - log2(base.ratio().Denom()))))
	}
	return FromFloat(roundedPower(base.float(), exponent.float()))
}

func (r *Runtime) exactPower(node source.Node, base Value, exponent *big.Int) Value {
	if base == Int(-1) {
		return Int(1 - 2*int64(exponent.Bit(0)))
	}
	times := new(big.Int).Abs(exponent)
	above, below := base.ratio().Num(), base.ratio().Denom()
	size := max(log2(above), log2(below)) * fromBig(times).float()
	if size > maxBits+1 {
		tooLarge(node)
	}
	if exponent.Sign() < 0 {
		above, below = below, above
	}
	return r.exactly(node, int(size), func() Value {
		return coprimeFraction(new(big.Int).Exp(above, times, nil), new(big.Int).Exp(below, times, nil))
	})
}

func log2(n *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(n).MantExp(&mantissa)
	fraction, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(fraction))
}

// squareRoot is exact where it can be.
func squareRoot(v Value) Value {
	exactRoot := func(n *big.Int) (*big.Int, bool) {
		root := new(big.Int).Sqrt(n)
		return root, new(big.Int).Mul(root, root).Cmp(n) == 0
	}
	square := v.ratio()
	above, aboveIsExact := exactRoot(square.Num())
	if below, belowIsExact := exactRoot(square.Denom()); aboveIsExact && belowIsExact {
		return coprimeFraction(above, below)
	}
	precise := new(big.Float).SetPrec(128).SetRat(square)
	f, _ := precise.Sqrt(precise).Float64()
	return FromFloat(f)
}

// roundedPower gives the float nearest to x to the y, as C's pow does and Racket
// with it. math.Pow can be off in the last digits.
func roundedPower(x, y float64) float64 {
	rough := math.Pow(x, y)
	if rough == 0 || math.IsInf(rough, 0) || math.IsNaN(rough) || math.Abs(x) == 1 || y == 0 {
		return rough
	}
	const precision = 192
	precise := func(f float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(f) }
	whole, fraction := math.Modf(math.Abs(y))
	result := precise(1)
	for square := precise(math.Abs(x)); whole > 0; whole = math.Floor(whole / 2) {
		if math.Mod(whole, 2) == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	for root, i := precise(math.Abs(x)), 0; fraction > 0 && i < precision/2; i++ {
		root.Sqrt(root)
		if fraction *= 2; fraction >= 1 {
			fraction--
			result.Mul(result, root)
		}
	}
	if y < 0 {
		result.Quo(precise(1), result)
	}
	f, _ := result.Float64()
	return math.Copysign(f, rough)
}
