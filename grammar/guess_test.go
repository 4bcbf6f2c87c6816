package grammar

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

func TestTellingHoldsEveryWordThatAGuessMayHingeOn(t *testing.T) {
	var words []string
	for _, name := range guesses {
		for _, word := range builtIn(name).Keywords() {
			for _, other := range guesses {
				if class, _, size := builtIn(other).grammar().Scan(word); class == parser.Identifier && size == len(word) && len(word) > 1 {
					words = append(words, word)
				}
			}
		}
	}
	slices.Sort(words)
	if want := " " + strings.Join(slices.Compact(words), " ") + " "; distinguishingKeywords != want {
		t.Errorf("distinguishingKeywords should be\n%q", want)
	}
}

func TestTheGuess(t *testing.T) {
	for text, want := range map[string]string{
		"let left = 1 in left":                   "eopl",
		"add1(try)":                              "eopl",
		"{with {seqn {fun {a b} a}} {seqn 1 2}}": "plai",
		"left(pair(1, 2))":                       "refs",
		"list(newref(1))":                        "refs",
		"try raise 3 catch (e) e":                "control",
		"#slice 2\n1":                            "control",
		"#bind r = newref(1)\n1":                 "refs",
		"(with ((x 5)) (+ x 1))":                 "plai",
		"(not true)":                             "plai",
		"(not w)":                                "eopl",
		"{seqn 1 2}":                             "plai-eager",
		"#scope dynamic\n{deffun {f} 1} {f}":     "plai-eager",
	} {
		if program, err := ParseString("program", text, Options{}); err != nil || program.language.name != want {
			t.Errorf("%s should be %s: %+v, %v", text, want, program, err)
		}
	}
}

func TestAnErrorIsThatOfTheLanguageThatReadFurthest(t *testing.T) {
	for text, want := range map[string]string{
		"try 1 catch (e)":                "read as control",
		"let x = 1 x = 2 in left":        "bound twice",
		"(with ((x 5)) (+ x 1)":          "never closed",
		"#scope dynamic\n{+ 1 2}":        "currying",
		"#lang eopl\nnewref(0)":          "use --lang refs",
		"#lang eopl\nlet x = raise 1 in": `no form "raise"`,
	} {
		_, err := ParseString("program", text, Options{})
		if fault, ok := errors.AsType[*source.Error](err); !ok || !strings.Contains(fault.Render(source.English, false), want) {
			t.Errorf("%s should say %s: %v", text, want, err)
		}
	}
}
