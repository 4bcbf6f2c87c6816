package value

import (
	"context"
	"math/big"
	"math/rand"
	"testing"
)

func TestGCDAgreesWithTheLibrary(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	ofBits := func(bits int) *big.Int { return new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), uint(bits))) }
	for _, bits := range [][3]int{{10, 2 * slowBits, 2 * slowBits}, {slowBits + 99, 9000, 9000}, {500, slowBits, 3 * slowBits}} {
		common := ofBits(bits[0])
		a, b := new(big.Int).Mul(common, ofBits(bits[1])), new(big.Int).Mul(common, ofBits(bits[2]))
		for _, pair := range [][2]*big.Int{{a, b}, {new(big.Int).Neg(b), a}, {a, a}} {
			if got, _ := gcd(t.Context(), pair[0], pair[1]); got.Cmp(new(big.Int).GCD(nil, nil, pair[0], pair[1])) != 0 {
				t.Errorf("wrong divisor for numbers of %v bits", bits)
			}
		}
	}
}

func TestGCDStopsWhenTheRunEnds(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	huge := new(big.Int).Lsh(big.NewInt(1), maxBits)
	if _, finished := gcd(ended, huge, huge); finished {
		t.Error("it ran to the end")
	}
}
