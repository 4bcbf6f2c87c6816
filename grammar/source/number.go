package source

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Number is a numeric literal as it was written: 007, -2.5, 1/2, +inf.0.
type Number string

// Float returns the value of a decimal literal, and false for an exact one.
func (n Number) Float() (float64, bool) {
	if !strings.ContainsAny(string(n), ".eE") {
		return 0, false
	}
	if strings.HasSuffix(string(n), "nan.0") {
		return math.NaN(), true
	}
	// The lexers admit only literals that parse; one out of range is an infinity.
	f, _ := strconv.ParseFloat(strings.Replace(string(n), "inf.0", "inf", 1), 64)
	return f, true
}

// Ratio returns the two sides of an exact literal, not reduced.
func (n Number) Ratio() (numerator, denominator *big.Int) {
	above, below, isFraction := strings.Cut(string(n), "/")
	numerator = parseDigits(strings.TrimLeft(above, "+-"))
	if strings.HasPrefix(above, "-") {
		numerator.Neg(numerator)
	}
	if !isFraction {
		return numerator, big.NewInt(1)
	}
	return numerator, parseDigits(below)
}

// parseDigits halves long inputs, because big.Int.SetString is quadratic.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 2000 {
		n := new(big.Int)
		n.SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	high := parseDigits(digits[:half])
	return high.Add(high.Mul(high, scale), parseDigits(digits[half:]))
}

// String returns the number as Racket prints it: 007 is 7, and 2/4 is 1/2.
func (n Number) String() string {
	if f, ok := n.Float(); ok {
		return string(Decimal(f))
	}
	if len(n) > 10_000 {
		return string(n) // Reducing it could take minutes, and nobody reads it.
	}
	return new(big.Rat).SetFrac(n.Ratio()).RatString()
}

// GoString is how a repr dump shows the number.
func (n Number) GoString() string { return n.String() }

// Decimal returns the shortest literal that reads back as f.
func Decimal(f float64) Number {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return "+nan.0"
	case math.IsInf(f, 1):
		return "+inf.0"
	case math.IsInf(f, -1):
		return "-inf.0"
	case size >= 1e21 || size != 0 && size < 1e-6:
		return Number(strings.Replace(strconv.FormatFloat(f, 'e', -1, 64), "e+", "e", 1))
	case f == math.Trunc(f):
		return Number(strconv.FormatFloat(f, 'f', -1, 64) + ".0")
	}
	return Number(strconv.FormatFloat(f, 'f', -1, 64))
}
