package interp_test

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp"
)

func TestContinuationPassingAgreesWithDirectStyle(top *testing.T) {
	forPrograms(top, "refs", func(t *rapid.T, text string, options grammar.Options) {
		language := parse(t, text, options).Language()
		for _, name := range []string{"scope", "pass", "truth"} {
			*options.Settings.Named(name) = rapid.SampledFrom(language.Choices(name)).Draw(t, name)
		}
		want := outcomeOf(top, parse(t, text, options), interp.Env)
		options.Language, options.Settings.Slice = "control", rapid.SampledFrom([]string{"1", "3", "50"}).Draw(t, "slice")
		agree(t, outcomeOf(top, parse(t, text, options), interp.Env), want)
	})
}

func TestAnEagerValueIsTheLazyOne(top *testing.T) {
	forPrograms(top, "plai", func(t *rapid.T, text string, options grammar.Options) {
		lazy := outcomeOf(top, parse(t, text, options), interp.Env)
		if strings.Contains(text, "{fun {} ") { // Only one of the two makes a function of it.
			return
		}
		eager := outcomeOf(top, parse(t, text, grammar.Options{Language: "plai-eager"}), interp.Env)
		if eager.Kind == "" && lazy.Kind == "" && eager.Value != lazy.Value {
			t.Fatalf("eager %s, lazy %s", eager.Value, lazy.Value)
		}
	})
}

// callsOutsideTail reports whether a call inside e has something wait for it.
func callsOutsideTail(e source.Node, tail bool) bool {
	parts := ast.Children(e)
	for i, part := range parts {
		inTail := false
		switch e.(type) {
		case *eopl.MultiProcExp:
			inTail = true
		case *eopl.MultiLetrecExp:
			inTail = i < len(parts)-1 || tail
		case *eopl.IfExp:
			inTail = i > 0 && tail
		case *eopl.Program, *eopl.MultiLetExp, *eopl.UnpackExp, *eopl.BeginExp:
			inTail = i == len(parts)-1 && tail
		}
		if callsOutsideTail(part, inTail) {
			return true
		}
	}
	_, isCall := e.(*eopl.AppExp)
	return isCall && !tail
}

func TestCPSHasOnlyTailCallsAndTheSameOutcome(top *testing.T) {
	forPrograms(top, "eopl flp refs", func(t *rapid.T, text string, options grammar.Options) {
		program := parse(t, text, options)
		converted := dump(t, program, grammar.DumpOptions{Format: "source", To: "cps"})
		t.Log(converted)
		if callsOutsideTail(parse(t, converted, options).Tree(), true) {
			t.Fatalf("a call is not in tail position")
		}
		got, want := outcomeOf(top, parse(t, converted, options), interp.Env), outcomeOf(top, program, interp.Env)
		if want.Kind == source.Unbound && strings.Contains(text, "set ") { // set looks for its variable before its value.
			return
		}
		got.At, got.Message, got.Calls = want.At, want.Message, want.Calls
		agree(t, got, want)
	})
}

func TestANamelessProgramIsTheSameUnderRenaming(top *testing.T) {
	name := regexp.MustCompile(`\b[abcfghknrx]\b`)
	forPrograms(top, "eopl control fwae", func(t *rapid.T, text string, options grammar.Options) {
		letters := "abcfghknrx"
		order := rapid.Permutation([]byte(letters)).Draw(t, "renaming")
		renamed := name.ReplaceAllStringFunc(text, func(old string) string { return string(order[strings.Index(letters, old)]) + "2" })
		var first, second strings.Builder
		as := grammar.DumpOptions{Format: "source", To: "nameless"}
		err, renamedErr := parse(t, text, options).Dump(&first, as), parse(t, renamed, options).Dump(&second, as)
		if first.String() != second.String() || (err == nil) != (renamedErr == nil) || name.MatchString(first.String()) {
			t.Fatalf("%s(%v)\n%s(%v)", first.String(), err, second.String(), renamedErr)
		}
	})
}
