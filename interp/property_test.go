package interp_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// TestMain seeds the properties. -rapid.seed and -rapid.checks choose others.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "2026", "rapid.checks": "200", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func parse(t failer, text string, options grammar.Options) *grammar.Program {
	t.Helper()
	program, err := grammar.ParseString("program", text, options)
	if err != nil {
		t.Fatalf("%s\ndoes not parse: %v", text, err)
	}
	return program
}

func dump(t failer, program *grammar.Program, options grammar.DumpOptions) string {
	t.Helper()
	var text strings.Builder
	if err := program.Dump(&text, options); err != nil {
		t.Fatalf("dump: %v", err)
	}
	return text.String()
}

// An outcome is all that a user sees of a run.
type outcome struct {
	Value, Output string
	Kind          source.Kind
	At            source.Position
	Message       string
	// Calls lists the pending calls that are shown under an error.
	Calls string
}

// Passing by name can take exponential time without a call, so steps alone do not bound a run.
var modest = interp.Limits{MaxSteps: 2000, MaxDepth: 2000, Timeout: 5 * time.Second}

func outcomeOf(t *testing.T, program *grammar.Program, engine interp.Engine) outcome {
	return outcomeUnder(t, program, engine, modest)
}

func outcomeUnder(t *testing.T, program *grammar.Program, engine interp.Engine, limits interp.Limits) outcome {
	var output strings.Builder
	result, err := interp.Run(t.Context(), program, interp.Options{Engine: engine, Limits: limits, Output: &output})
	seen := outcome{Value: result.Value, Output: output.String()}
	if fault, ok := errors.AsType[*source.Error](err); ok {
		seen.Kind, seen.At, seen.Message = fault.Kind, fault.Span.Position(), fault.Message.String()
		seen.Calls = fmt.Sprint(fault.Calls, fault.OmittedCalls)
	}
	return seen
}

// forPrograms checks a property of generated programs in each of some languages.
func forPrograms(t *testing.T, languages string, property func(t *rapid.T, text string, options grammar.Options)) {
	t.Parallel()
	for language := range strings.FieldsSeq(languages) {
		t.Run(language, rapid.MakeCheck(func(t *rapid.T) {
			text := newGenerator(t).program(language)
			t.Log(text)
			property(t, text, grammar.Options{Language: language})
		}))
	}
}

// agree lets the expected outcome be a limit, which tells nothing. The outcome under test may be one
// only if the expected one is too.
func agree(t *rapid.T, got, want outcome) {
	t.Helper()
	if got != want && want.Kind != source.Limit {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}

// withoutFunctionText hides what substitution is meant to change.
func withoutFunctionText(o outcome) outcome {
	if strings.HasPrefix(o.Value, "{fun") {
		o.Value = "a function"
	}
	o.Message, o.Calls = "", ""
	return o
}

func TestGeneratedProgramsEndInEveryWay(t *testing.T) {
	ends := map[source.Kind]int{}
	programs := rapid.Custom(func(t *rapid.T) string { return newGenerator(t).program("eopl") })
	for seed := range 500 {
		ends[outcomeOf(t, parse(t, programs.Example(seed), grammar.Options{}), interp.Env).Kind]++
	}
	if ends[""] < 250 || ends[source.Limit] > 50 || min(ends[source.Type], ends[source.Unbound], ends[source.Division]) == 0 {
		t.Errorf("the properties would show little: 500 programs ended so: %v", ends)
	}
}

func TestMachineAgreesWithReference(top *testing.T) {
	forPrograms(top, "eopl flp refs fwae plai", func(t *rapid.T, text string, options grammar.Options) {
		if options.Language == "flp" {
			options.Settings.Truth = rapid.SampledFrom([]string{grammar.MixedTruth, grammar.IntTruth}).Draw(t, "truth")
		}
		program := parse(t, text, options)
		agree(t, outcomeOf(top, program, interp.VM), outcomeOf(top, program, interp.Env))
	})
}

func TestSubstitutionAgreesWithStaticScope(top *testing.T) {
	forPrograms(top, "fwae", func(t *rapid.T, text string, options grammar.Options) {
		options.Settings.Pass = rapid.SampledFrom([]string{grammar.ByValue, grammar.ByName}).Draw(t, "pass")
		program := parse(t, text, options)
		agree(t, withoutFunctionText(outcomeOf(top, program, interp.Subst)), withoutFunctionText(outcomeOf(top, program, interp.Env)))
	})
}

func TestNeedAgreesWithName(top *testing.T) {
	forPrograms(top, "fwae plai", func(t *rapid.T, text string, options grammar.Options) {
		by := func(pass string) outcome {
			options.Settings.Pass = pass
			return outcomeOf(top, parse(t, text, options), interp.Env)
		}
		agree(t, by(grammar.ByNeed), by(grammar.ByName))
	})
}

func TestDesugaringKeepsTheValue(top *testing.T) {
	forPrograms(top, "fwae plai", func(t *rapid.T, text string, options grammar.Options) {
		program := parse(t, text, options)
		plain := parse(t, dump(t, program, grammar.DumpOptions{Format: "source", Desugar: true}), options)
		got, want := outcomeOf(top, plain, interp.Env), outcomeOf(top, program, interp.Env)
		got.At = want.At
		agree(t, withoutFunctionText(got), withoutFunctionText(want))
	})
}

func TestTraceEndsInWhatRunGives(top *testing.T) {
	forPrograms(top, "eopl control fwae plai plai-eager", func(t *rapid.T, text string, options grammar.Options) {
		language := parse(t, text, options).Language()
		options.Settings.Scope = rapid.SampledFrom(language.Choices("scope")).Draw(t, "scope")
		options.Settings.Pass = rapid.SampledFrom(language.Choices("pass")).Draw(t, "pass")
		program := parse(t, text, options)
		shown := interp.TraceOptions{Steps: 300, Depth: rapid.IntRange(0, 2).Draw(t, "depth")}
		lastLine := func(format string) (string, error) {
			var out strings.Builder
			shown.Format = format
			err := interp.Trace(top.Context(), &out, program, shown)
			text := strings.TrimSuffix(out.String(), "\n")
			return text[strings.LastIndexByte(text, '\n')+1:], err
		}
		var last struct{ Event, Value string }
		line, err := lastLine("json")
		if err := json.Unmarshal([]byte(line), &last); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		want := outcomeOf(top, program, interp.Auto)
		if last.Event == "stopped" || want.Kind == source.Limit {
			return
		}
		if fault, ok := errors.AsType[*source.Error](err); ok != (want.Kind != "") || last.Value != want.Value || ok && fault.Span.Position() != want.At {
			t.Fatalf("the trace ends in %s, %v; the run in %+v", line, err, want)
		}
		for _, format := range []string{"text", "steps"} {
			if line, _ := lastLine(format); err == nil && !strings.Contains(want.Value, "#<") && !strings.HasSuffix(line, " "+want.Value) {
				t.Fatalf("the format %s ends in %q; the run in %s", format, line, want.Value)
			}
		}
	})
}

func TestPrintingAndParsingGiveTheSameTree(t *testing.T) {
	forPrograms(t, "eopl control typed fwae plai plai-eager", func(t *rapid.T, text string, options grammar.Options) {
		program := parse(t, text, options)
		printed := dump(t, program, grammar.DumpOptions{Format: "source"})
		if dump(t, parse(t, printed, options), grammar.DumpOptions{}) != dump(t, program, grammar.DumpOptions{}) {
			t.Fatalf("prints as another tree:\n%s", printed)
		}
	})
}

func TestFormatKeepsTreeAndCommentsAndIsIdempotent(t *testing.T) {
	forPrograms(t, "eopl control fwae plai plai-eager", func(t *rapid.T, text string, options grammar.Options) {
		gaps := []string{"\n", "\n\n  ", " % note\n", "\n% note\n"}
		if options.Language != "eopl" && options.Language != "control" {
			gaps = []string{"\n", " ; note\n", "\n; note\n", " #| note |# ", " #;{note 1} "}
		}
		words := strings.SplitAfter(text, " ")
		for range rapid.IntRange(0, 4).Draw(t, "gaps") {
			words = slices.Insert(words, rapid.IntRange(0, len(words)).Draw(t, "place"), rapid.SampledFrom(gaps).Draw(t, "gap"))
		}
		text = strings.Join(words, "")
		program := parse(t, text, options)
		once := program.Format()
		again := parse(t, once, options)
		switch {
		case dump(t, again, grammar.DumpOptions{}) != dump(t, program, grammar.DumpOptions{}):
			t.Fatalf("%s\nis laid out as another tree:\n%s", text, once)
		case strings.Count(once, "note") != strings.Count(text, "note"):
			t.Fatalf("%s\nloses a comment:\n%s", text, once)
		case again.Format() != once:
			t.Fatalf("%s\nis laid out as\n%s\nand then as\n%s", text, once, again.Format())
		}
	})
}
