package interp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

func rulesFile(t testing.TB, text string) grammar.Options {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.lang")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return grammar.Options{Language: path}
}

// The programs come from crosscheck's generator, with its fixed seed.
func TestLetrecByRulesAgreesWithTheBuiltInOne(t *testing.T) {
	for file, cause := range map[string]string{"letrec.lang": "", "dynamic.lang": "dynamic-scope"} {
		byRules, err := grammar.LookupLanguage("../testdata/rules/" + file)
		if err != nil {
			t.Fatal(err)
		}
		ask := func(programs []string, _ bool) (answers []interp.Answer, _ error) {
			for _, text := range programs {
				file, _ := source.Decode("", []byte(text))
				program, err := byRules.Parse(file, grammar.Options{})
				var result interp.Result
				if err == nil {
					result, err = interp.Run(t.Context(), program, interp.Options{Limits: interp.Limits{MaxSteps: 5000}})
				}
				if answers = append(answers, interp.Answer{Text: result.Value}); err != nil {
					answers[len(answers)-1].Kind = interp.ErrorAnswer
				}
			}
			return answers, nil
		}
		report, err := interp.CrossCheck(t.Context(), interp.CrossCheckOptions{Ask: ask, Parse: grammar.Options{Language: "letrec"}, Seed: 1, Count: 1000})
		if err != nil || len(report.Tried) != 9 || (cause == "") != (report.Differences == nil) || cause != "" && report.Differences[0].Cause != cause {
			t.Errorf("%s: %v %+v", file, err, report)
		}
	}
}

const divForm = "#lang eopl\n#form whole-exp\n#syntax div( $a:Expression , $b:Expression )\n#rule\n"

func TestAMistakeInARuleIsShownAtItsPlace(t *testing.T) {
	for rule, want := range map[string]string{
		"E(div($a, $b), ρ) = k":                             "5:21: error[syntax]: k is used here before",
		"E(div($a, $b), ρ) = cuociente(1, 2)":               `5:21: error[syntax]: no rule defines a function cuociente`,
		"E($a, ρ) = n\n---\nE(div($a, $b), ρ) = E(n, ρ)":    "7:23: error[syntax]: n is a value",
		"E($a, ρ) = Some(n)\n---\nE(div($a, $b), ρ) = n":    "5:12: error[syntax]: Some is matched here, but no rule builds it",
		"E(div($a $b), ρ) = 1":                              "5:10: error[syntax]: this phrase does not parse",
		"E(div($a, $b), ρ) = (1":                            "5:21: error[syntax]: this bracket of the rule is never closed",
		"E($a, ρ) = n\nE(div($a, $b), ρ) = n":               "4:1: error[syntax]: a rule is its premises, a line",
		"E(list($( $e ),*), ρ) = E($e, ρ)":                  "5:27: error[syntax]: $e is a sequence",
		"E(div($a, $b), ρ) = 1 +":                           "5:24: error[syntax]: something is missing",
		"E($a, ρ) = 0\n---\nE(div($a, $b), ρ) = 1":          "warning[rule]: no rule applies to div(1, 0)",
		"E(div($a, $b), ρ) = 1\n#rule\nρ ⊢ div($a, $b) ⇓ 2": "warning[rule]: two rules apply to div(0, 0), and disagree",
	} {
		options := rulesFile(t, divForm+rule)
		faults := append(options.CheckLanguage(), interp.CheckRules(t.Context(), options)...)
		if len(faults) != 1 || !strings.Contains(faults[0].Render(source.English, false), want) {
			t.Errorf("%s\nshould say %s, not %v", rule, want, faults)
		}
	}
}

func TestARuleLikeAPrimitiveStaysOnTheFastEngine(t *testing.T) {
	for rule, isPrimitive := range map[string]bool{
		"E($a, ρ) = m    E($b, ρ) = n    n ≠ 0\n---\nE(div($a, $b), ρ) = quotient(m, n)": true,
		"E(div($a, $b), ρ) = E($a, ρ) / E($b, ρ)":                                        true,
		"E($a, ρ) = 7    E($b, ρ) = n\n---\nE(div($a, $b), ρ) = 7 / n":                   false,
		"E(div($a, $b), ρ) = E(/($a, $b), ρ)":                                            false,
	} {
		program, err := grammar.ParseString("", "let x = 7 in div(x, 2)", rulesFile(t, divForm+rule))
		if err != nil {
			t.Fatal(err)
		}
		if result, err := interp.Run(t.Context(), program, interp.Options{}); err != nil || result.Value != "3" || interp.VM.Serves(program) != isPrimitive {
			t.Errorf("%s: %v, %v, on the fast engine: %v", rule, result.Value, err, interp.VM.Serves(program))
		}
	}
}

func FuzzRules(f *testing.F) {
	for _, name := range []string{"letrec", "extensions", "option", "records", "tests"} {
		text, err := os.ReadFile("../testdata/rules/" + name + ".lang")
		if err != nil {
			f.Fatal(err)
		}
		for rule := range strings.SplitSeq(strings.ReplaceAll(string(text), "-($a, $b)", "div($a, $b)"), "#rule") {
			rule, _, _ = strings.Cut(rule, "#")
			f.Add(rule)
		}
	}
	f.Fuzz(func(t *testing.T, rule string) {
		options := grammar.Options{Language: "mine.lang", ReadFile: func(path string) (*source.File, error) { return source.Decode(path, []byte(divForm+rule)) }}
		program, err := grammar.ParseString("", "let f = proc (x) div(x, 2) in if zero?((f 1)) then list(1, 2) else 0", options)
		if err == nil {
			_, err = interp.Run(t.Context(), program, interp.Options{Limits: interp.Limits{MaxSteps: 200, Timeout: time.Second}})
		}
		if fault, ok := err.(*source.Error); err != nil && (!ok || fault.Span.File == nil && fault.Kind != source.Usage) { //nolint:errorlint // It is never wrapped.
			t.Errorf("an error without a place: %v", err)
		}
	})
}

func BenchmarkFibByRules(b *testing.B) {
	for name, language := range map[string]string{"built-in": "letrec", "rules": "../testdata/rules/letrec.lang"} {
		program, err := grammar.ParseString("", "letrec fib(n) = if zero?(n) then 0 else if zero?(-(n, 1)) then 1 else -((fib -(n, 1)), -(0, (fib -(n, 2)))) in (fib 22)", grammar.Options{Language: language})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := interp.Run(b.Context(), program, interp.Options{Engine: interp.Env}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
