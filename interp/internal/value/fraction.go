package value

import (
	"context"
	"math/big"
)

// This file computes with fractions. big.Rat reduces each result by a greatest common divisor, which
// takes minutes on numbers of millions of bits and cannot be interrupted. The one here can.

// onRatios applies Add, Sub, Mul or Div to two numbers, exactly.
func (r *Runtime) onRatios(op Op, a, b Value) Value {
	product := func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
	x, y := a.ratio(), b.ratio()
	switch op {
	case Mul:
		return r.fraction(product(x.Num(), y.Num()), product(x.Denom(), y.Denom()))
	case Div:
		return r.fraction(product(x.Num(), y.Denom()), product(x.Denom(), y.Num()))
	}
	left, right := product(x.Num(), y.Denom()), product(y.Num(), x.Denom())
	if op == Sub {
		right.Neg(right)
	}
	return r.fraction(left.Add(left, right), product(x.Denom(), y.Denom()))
}

// fraction reduces a quotient to lowest terms. Its result is meaningless if the run has ended meanwhile.
func (r *Runtime) fraction(numerator, denominator *big.Int) Value {
	if min(numerator.BitLen(), denominator.BitLen()) < slowBits {
		return fromRatio(new(big.Rat).SetFrac(numerator, denominator))
	}
	divisor, finished := gcd(r.Context(), numerator, denominator)
	if !finished {
		return Int(0)
	}
	return coprimeFraction(new(big.Int).Quo(numerator, divisor), new(big.Int).Quo(denominator, divisor))
}

// coprimeFraction makes a fraction that is known to be in lowest terms.
func coprimeFraction(numerator, denominator *big.Int) Value {
	result := new(big.Rat).SetInt(numerator)
	if denominator.Sign() < 0 {
		result.Neg(result)
	}
	result.Denom().Abs(denominator) // Denom is a reference into the result.
	return fromRatio(result)
}

// gcd is Lehmer's algorithm. It runs Euclid's steps on the leading bits of both numbers, applies those
// steps to the whole numbers at once, and looks at the context between rounds.
func gcd(ctx context.Context, x, y *big.Int) (_ *big.Int, finished bool) {
	const leadingBits = 1 << 12
	a, b := new(big.Int).Abs(x), new(big.Int).Abs(y)
	for min(a.BitLen(), b.BitLen()) >= slowBits {
		if ctx.Err() != nil {
			return nil, false
		}
		if a.Cmp(b) < 0 {
			a, b = b, a
		}
		shift := uint(a.BitLen() - leadingBits)
		u, v := new(big.Int).Rsh(a, shift), new(big.Int).Rsh(b, shift)
		if v.BitLen() <= leadingBits/2 {
			a.Rem(a, b)
			continue
		}
		// The rows have determinant ±1, so they keep the divisor even where a quotient is a little off.
		rows := [2][2]*big.Int{{big.NewInt(1), big.NewInt(0)}, {big.NewInt(0), big.NewInt(1)}}
		for quotient, term := new(big.Int), new(big.Int); v.BitLen() > leadingBits/2; {
			quotient.QuoRem(u, v, u)
			for i, entry := range rows[0] {
				entry.Sub(entry, term.Mul(quotient, rows[1][i]))
			}
			u, v, rows[0], rows[1] = v, u, rows[1], rows[0]
		}
		combine := func(row [2]*big.Int) *big.Int {
			sum := new(big.Int).Mul(row[0], a)
			return sum.Abs(sum.Add(sum, new(big.Int).Mul(row[1], b)))
		}
		a, b = combine(rows[0]), combine(rows[1])
	}
	return a.GCD(nil, nil, a, b), true
}
