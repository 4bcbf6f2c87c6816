package interp_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// FuzzRun demands that whatever parses ends under its limits, the same on both
// engines, and that it can be traced and drawn.
func FuzzRun(f *testing.F) {
	for _, language := range []string{"eopl", "flp", "fwae", "plai"} {
		programs := rapid.Custom(func(t *rapid.T) string { return newGenerator(t).program(language) })
		for seed := range 10 {
			f.Add("#lang " + language + "\n" + programs.Example(seed))
		}
	}
	f.Add("#lang letrec\n#env ivx\nletrec f(n) = if zero?(n) then v else let g = proc (y) (f y) in (g -(n, i)) in (f x)")
	f.Add("#scope dynamic\n#pass reference\nlet a = 1 in (proc (b) set b = a a)")
	f.Add("{{Y {fun {f n} {if0 n {expt 2 1/2} {f {- n 1}}}}} 3}")
	limits := interp.Limits{MaxSteps: 2000, MaxDepth: 500, MaxMemory: 64 << 20, Timeout: time.Second}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, ".lang") {
			t.Skip("it would read other files")
		}
		program, err := grammar.ParseString("fuzz", text, grammar.Options{})
		if err != nil {
			return
		}
		if interp.VM.Serves(program) {
			got, want := outcomeUnder(t, program, interp.VM, limits), outcomeUnder(t, program, interp.Env, limits)
			if got != want && got.Kind != source.Limit && want.Kind != source.Limit {
				t.Fatalf("vm  %+v\nenv %+v", got, want)
			}
		}
		for _, format := range []string{"text", "steps", "html", "svg"} {
			show := interp.Trace
			if format == "svg" {
				show = interp.DrawEnvs
			}
			err := show(t.Context(), io.Discard, program, interp.TraceOptions{Options: interp.Options{Limits: limits}, Format: format, Steps: 100})
			if fault, ok := errors.AsType[*source.Error](err); err != nil && (!ok || fault.Span.File == nil) {
				t.Fatalf("%s: %v is no diagnostic with a position", format, err)
			}
		}
	})
}
