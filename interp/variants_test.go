package interp_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// samples returns a program for each spelling of each expression of a language, with 1 for each operand.
func samples(language *grammar.Language) (programs []*grammar.Program) {
	for _, template := range language.Templates() {
		var words []string
		for i, part := range template.Parts {
			words = append(words, map[string]string{"": part.Text, "Expression": "1", "Number": "1", "String": part.Text,
				"Identifier": part.Text + strings.Repeat("x", i)}[part.Hole])
		}
		options := grammar.Options{Language: language.Name(), Expression: !template.Whole}
		if program, err := grammar.ParseString(template.Form, strings.Join(words, " "), options); err == nil {
			programs = append(programs, program)
		}
	}
	return programs
}

// A variant without a rule is taken for a primitive, and the table of primitives then refuses it.
func TestEveryVariantHasARuleInEveryPass(t *testing.T) {
	t.Parallel()
	for _, language := range grammar.Languages() {
		programs := samples(language)
		if len(programs) < 9 {
			t.Errorf("%s has only %d samples", language.Name(), len(programs))
		}
		for _, program := range programs {
			_, typeErr := interp.TypeOf(t.Context(), program, interp.TypeOptions{Format: "equations", Working: io.Discard})
			errs := map[string]error{"type": typeErr}
			if unchecked, err := program.With(grammar.Settings{Types: grammar.TypesOff}); err == nil {
				program = unchecked
			}
			for _, engine := range []interp.Engine{interp.VM, interp.Env, interp.Subst} {
				_, errs[string(engine)] = interp.Run(t.Context(), program, interp.Options{Engine: engine, Limits: modest})
			}
			for _, format := range []string{"text", "steps"} {
				errs[format] = interp.Trace(t.Context(), io.Discard, program, interp.TraceOptions{Format: format, Steps: 30})
			}
			for _, to := range []string{"nameless", "cps"} {
				errs[to] = program.Dump(io.Discard, grammar.DumpOptions{Format: "source", To: to})
			}
			for pass, err := range errs {
				if errors.Is(err, value.ErrNoRule) {
					t.Errorf("%s: the pass %s has no rule for %s", language.Name(), pass, program.Tree().Span().File.Name())
				}
			}
		}
	}
}

// A variant whose tags say nothing is treated as a primitive by CPS and by the stepper.
func TestEveryVariantThatIsNoPrimitiveStatesItsFacts(t *testing.T) {
	// These evaluate all their parts first, as a primitive does.
	strict := strings.Fields("raise-exp callcc-exp throw-exp spawn-exp wait-exp signal-exp new-object-exp super-call-exp " +
		"instanceof-exp cast-exp fieldref-exp fieldset-exp begin-exp")
	for _, language := range grammar.Languages() {
		for _, program := range samples(language) {
			core, _ := program.Core()
			facts := ast.Describe(core)
			if len(facts.Parts) == 0 || facts.Heads() < len(facts.Parts) || facts.IsCall() || facts.Variable != nil || facts.Parts[0].Timing == ast.Last {
				continue
			}
			name := ast.Fields(core).Text
			if budget.Catch(func() { value.NewRuntime(nil, program).OpOf(core) }) != nil && !slices.Contains(strict, name) {
				t.Errorf("%s: %s is no primitive, and has no eval tag", language.Name(), name)
			}
		}
	}
}
