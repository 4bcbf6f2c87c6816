package crosscheck

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
)

func TestNoSubsetOfFormsMakesTheGeneratorPanic(t *testing.T) {
	for _, name := range []string{"eopl", "control", "typed", "statements", "plai", "plai-eager", "../../../testdata/languages/arroba.lang"} {
		language, err := grammar.LookupLanguage(name)
		if err != nil {
			t.Fatal(err)
		}
		s := &session{interpreter: &interpreter{}, language: language, settings: language.Defaults(), numbers: []string{"1"}}
		s.readForms()
		s.names = names{[]string{s.name("a"), s.name("b")}, []string{s.name("f"), s.name("g")}, s.name("w")}
		random, made := rand.New(rand.NewPCG(1, 2)), 0
		for range 300 {
			share := random.Float64()
			s.had = slices.DeleteFunc(slices.Clone(s.forms), func(*form) bool { return random.Float64() > share })
			for _, must := range []*form{nil, nil, pick(random, s.forms), pick(random, s.forms)} {
				if program := s.randomProgram(random, must); program != nil {
					made++
					for _, smaller := range s.smaller(program) {
						_ = smaller.String()
					}
				}
			}
		}
		if made < 100 {
			t.Errorf("%s: only %d programs were made", name, made)
		}
	}
}
