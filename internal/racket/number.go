package racket

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// longestConverted bounds a literal that is not plain decimal, and the exponent of an
// exact one, since converting those is slow.
const longestConverted = 10_000

// ParseNumber returns a number in the plain decimal spelling, as source.Number holds it.
// The kind is Symbol for text that is no number, and Invalid for one such as 1/0.
func ParseNumber(atom string) (string, Kind) {
	base, exactness, marked := 10, byte(0), false
	for ; len(atom) > 2 && atom[0] == '#'; atom, marked = atom[2:], true {
		switch letter := atom[1] | 0x20; letter {
		case 'e', 'i':
			exactness = letter
		case 'x', 'd', 'o', 'b':
			base = [...]int{'x': 16, 'd': 10, 'o': 8, 'b': 2}[letter]
		default:
			return "", Symbol
		}
	}
	switch atom {
	case "+inf.0", "-inf.0", "+nan.0", "-nan.0":
		if exactness == 'e' {
			return "", Invalid
		}
		return atom, Number
	}
	if !isReal(atom, base) {
		return "", Symbol
	}
	if _, below, isFraction := strings.Cut(atom, "/"); isFraction && strings.Trim(below, "0") == "" {
		return "", Invalid
	}
	if !marked || base == 10 && exactness == 0 {
		return atom, Number
	}
	return convert(atom, base, exactness)
}

func unsigned(text string) string {
	if strings.HasPrefix(text, "-") {
		return text[1:]
	}
	return strings.TrimPrefix(text, "+")
}

func isDigits(text string, base int) bool {
	return text != "" && strings.Trim(text, "0123456789abcdefABCDEF"[:base+max(0, base-10)]) == ""
}

func isReal(atom string, base int) bool {
	atom = unsigned(atom)
	if above, below, isFraction := strings.Cut(atom, "/"); isFraction {
		return isDigits(above, base) && isDigits(below, base)
	}
	if i := strings.IndexAny(atom, "eE"); base == 10 && i >= 0 && isDigits(unsigned(atom[i+1:]), base) {
		atom = atom[:i]
	}
	return isDigits(strings.Replace(atom, ".", "", 1), base)
}

func convert(atom string, base int, exactness byte) (string, Kind) {
	digits, scale, inexact := atom, 0, strings.Contains(atom, ".")
	if i := strings.IndexAny(atom, "eE"); base == 10 && i >= 0 {
		scale, _ = strconv.Atoi(atom[i+1:]) // One out of range is the nearest int.
		digits, inexact = atom[:i], true
	}
	if len(atom) > longestConverted || scale > longestConverted || scale < -longestConverted {
		return "", Invalid
	}
	digits, below, isFraction := strings.Cut(digits, "/")
	whole, places, _ := strings.Cut(digits, ".")
	numerator, _ := new(big.Int).SetString(whole+places, base)
	denominator := big.NewInt(1)
	if isFraction {
		denominator.SetString(below, base)
	}
	scale -= len(places)
	power := new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(max(scale, -scale))), nil)
	if scale < 0 {
		denominator.Mul(denominator, power)
	} else {
		numerator.Mul(numerator, power)
	}
	exact := new(big.Rat).SetFrac(numerator, denominator)
	if exactness == 'e' || exactness == 0 && !inexact {
		return exact.RatString(), Number
	}
	f, _ := exact.Float64()
	if atom[0] == '-' {
		f = math.Copysign(f, -1)
	}
	return string(source.Decimal(f)), Number
}
