package interp_test

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp"
)

// asStudent answers as the reference does under some options.
func asStudent(options grammar.Options) func([]string, bool) ([]answer.Answer, error) {
	language, err := options.LookupLanguage()
	return func(programs []string, _ bool) (answers []answer.Answer, _ error) {
		for _, text := range programs {
			var output strings.Builder
			var result interp.Result
			file, _ := source.Decode("", []byte(text))
			program, err := language.Parse(file, options)
			if err == nil {
				result, err = interp.Run(context.Background(), program, interp.Options{Output: &output, Limits: interp.Limits{MaxSteps: 500}})
			}
			reply := answer.Answer{Text: result.Value, Output: output.String()}
			if result.Type == "procedure" {
				reply.Text = answer.Procedure
			} else if fault, ok := errors.AsType[*source.Error](err); ok {
				reply.Kind = map[bool]answer.Kind{true: answer.Endless, false: answer.Error}[fault.Kind == source.Limit]
			}
			answers = append(answers, reply)
		}
		return answers, err
	}
}

func TestCrossCheckServesEveryLanguage(t *testing.T) {
	names := []string{"../testdata/languages/arithmetic.lang", "../testdata/languages/for.lang", "../testdata/languages/espanol.lang"}
	for _, language := range grammar.Languages() {
		names = append(names, language.Name())
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			options := grammar.Options{Language: name}
			report, err := interp.CrossCheck(t.Context(), interp.CrossCheckOptions{Ask: asStudent(options), Parse: options, Count: 500})
			if err != nil || report.Programs < 500 || len(report.Tried) < 8 || report.Differences != nil {
				t.Fatalf("%+v, %v", report, err)
			}
			if name != "statements" && name != "let-bool" && len(report.Missing) > 0 {
				t.Errorf("it lacks %v", report.Missing)
			}
		})
	}
}

func TestTooFewProgramsAreNoPass(t *testing.T) {
	options := grammar.Options{Language: "letrec"}
	answersFew := func(programs []string, patience bool) ([]interp.Answer, error) {
		answers, err := asStudent(options)(programs, patience)
		for i, text := range programs {
			if strings.ContainsAny(text, "(=") {
				answers[i].Kind = interp.ErrorAnswer
			}
		}
		return answers, err
	}
	if report, err := interp.CrossCheck(t.Context(), interp.CrossCheckOptions{Ask: answersFew, Parse: options, Count: 2000}); err == nil && report.Differences == nil {
		t.Errorf("it passed on %d programs", report.Programs)
	}
}

func TestCrossCheckChoosesSettingsButNeverAScope(t *testing.T) {
	for _, c := range []struct {
		student grammar.Options
		chosen  grammar.Settings
		cause   string
	}{
		{grammar.Options{Language: "let-int", Env: "xyz"}, grammar.Settings{Truth: grammar.IntTruth}, ""},
		{grammar.Options{Language: "flp", Settings: grammar.Settings{Pass: grammar.ByReference}}, grammar.Settings{Truth: grammar.MixedTruth, Division: grammar.Exact, Pass: grammar.ByReference}, ""},
		{grammar.Options{Language: "letrec", Settings: grammar.Settings{Scope: grammar.Dynamic}}, grammar.Settings{}, "dynamic-scope"},
		{grammar.Options{Language: "letrec", Settings: grammar.Settings{Pass: grammar.ByName}}, grammar.Settings{Pass: grammar.ByNeed}, ""},
	} {
		report, err := interp.CrossCheck(t.Context(), interp.CrossCheckOptions{Ask: asStudent(c.student), Count: 700})
		if err != nil {
			t.Fatal(err)
		}
		var causes string
		for _, d := range report.Differences {
			causes += cmp.Or(d.Cause, d.Program)
		}
		if report.Settings != c.chosen || causes != c.cause {
			t.Errorf("%+v is taken for %s %+v, with %q", c.student, report.Language.Name(), report.Settings, causes)
		}
	}
}

func TestAnAndThatEvaluatesEveryOperandIsNoBug(t *testing.T) {
	const strict = "#lang univalle\n#remove and-exp\n#form strict-exp\n#syntax and($a:Expression, $b:Expression)\n" +
		"#means let a = $a, b = $b in if a then if b then true else false else false\n"
	path := filepath.Join(t.TempDir(), "strict.lang")
	if err := os.WriteFile(path, []byte(strict), 0o600); err != nil {
		t.Fatal(err)
	}
	report, err := interp.CrossCheck(t.Context(), interp.CrossCheckOptions{Ask: asStudent(grammar.Options{Language: path}), Parse: grammar.Options{Language: "univalle"}, Count: 4000})
	if err != nil || report.Differences != nil || !slices.Contains(report.Tried, "and-exp") {
		t.Errorf("%+v, %v", report, err)
	}
}
