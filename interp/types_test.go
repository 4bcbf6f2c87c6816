package interp_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

func typeOf(ctx context.Context, t failer, text string, types string) (string, error) {
	return interp.TypeOf(ctx, parse(t, text, grammar.Options{Language: "typed", Settings: grammar.Settings{Types: types}}), interp.TypeOptions{})
}

func TestAWellTypedProgramMeetsNoTypeError(top *testing.T) {
	accepted, refused := 0, 0
	rapid.Check(top, func(t *rapid.T) {
		g := newGenerator(t)
		g.faults *= 2
		text, types := g.program("typed"), rapid.SampledFrom([]string{grammar.TypesOn, grammar.PolyTypes}).Draw(t, "types")
		if _, err := typeOf(top.Context(), t, text, types); err != nil {
			refused++
			return
		}
		accepted++
		got := outcomeOf(top, parse(t, text, grammar.Options{Language: "typed", Settings: grammar.Settings{Types: grammar.TypesOff}}), interp.Auto)
		ofEmptyList := strings.Contains(got.Message, "not empty, but got ()")
		if got.Kind == source.Type && !ofEmptyList || got.Kind == source.Unbound || strings.Contains(got.Message, "number of arguments") {
			t.Fatalf("%s\nhas a type, but %+v", text, got)
		}
	})
	if min(accepted, refused) < (accepted+refused)/10 {
		top.Errorf("the property shows little: %d accepted, %d refused", accepted, refused)
	}
}

func TestInferredTypesCanBeWrittenIn(top *testing.T) {
	variables := regexp.MustCompile(`tvar\d+`)
	rapid.Check(top, func(t *rapid.T) {
		g := &generator{T: t}
		param := g.fresh(g.anySort())
		body := g.within(param, func() string { return g.program("typed") })
		inferred, err := typeOf(top.Context(), t, fmt.Sprintf("proc (%s) %s", param[0].name, body), "")
		if err != nil {
			return
		}
		written := variables.ReplaceAllString(inferred, "?")
		depth := 0
		arrow := strings.IndexFunc(written, func(r rune) bool {
			depth += strings.Count(string(r), "(") - strings.Count(string(r), ")")
			return depth == 1 && r == '-'
		})
		text := fmt.Sprintf("letrec %s whole(%s : %s) = %s in whole", written[arrow+2:len(written)-1], param[0].name, written[1:arrow], body)
		if again, err := typeOf(top.Context(), t, text, ""); again != inferred {
			t.Fatalf("%s\nhas the type %s (%v), and not %s", text, again, err, inferred)
		}
	})
}

func TestHugeTypesEndInALimitOrNeedNoPrinting(t *testing.T) {
	doubled := "let a = 1 b = 1 in " + strings.Repeat("let a = pair(a, a) b = pair(b, b) in ", 80)
	if got, err := typeOf(t.Context(), t, doubled+"begin if true then a else b; 1 end", ""); got != "int" {
		t.Errorf("got %s, %v", got, err)
	}
	deep := "let f = proc (x) list(x) in " + strings.Repeat("let f = proc (x) (f (f x)) in ", 40) + "f"
	for text, types := range map[string]string{doubled + "a": grammar.TypesOn, deep: grammar.PolyTypes} {
		if _, err := typeOf(t.Context(), t, text, types); err == nil || !strings.Contains(err.Error(), "error[limit]") {
			t.Errorf("%.60s… gives %v", text, err)
		}
	}
}

func BenchmarkChains(b *testing.B) {
	for name, link := range map[string][3]string{
		"modules": {"module m0 interface [a : int] body [a = 0]", "module m%d interface [a : int] body [a = from m%d take a]", "from m%d take a"},
		"typed-oo": {
			"class c0 extends object method int initialize() 0",
			"class c%d extends c%d field int f%[1]d method int initialize() begin set f%[1]d = 1; super initialize() end method int m%[1]d() f%[1]d", "new c%d()",
		},
	} {
		for _, length := range []int{2500, 25000} {
			text := []string{link[0]}
			for i := range length {
				text = append(text, fmt.Sprintf(link[1], i+1, i))
			}
			program := parse(b, strings.Join(append(text, fmt.Sprintf(link[2], length)), "\n"), grammar.Options{Language: name})
			b.Run(fmt.Sprint(name, length), func(b *testing.B) {
				for b.Loop() {
					if _, err := interp.Run(b.Context(), program, interp.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestEquationsAreThoseOfTheBook(t *testing.T) {
	for text, want := range map[string]string{
		"proc (f) proc (x) -((f 3), (f x))":                "t0 = (t_f -> t1), t1 = (t_x -> t2), t3 = int, t4 = int, t2 = int, t_f = (int -> t3), t_f = (t_x -> t4)",
		"letrec f(x) = if zero?(x) then 0 else (f x) in f": "t_f = (t_x -> t1), t0 = t_f, t2 = bool, int = t1, t3 = t1, t_x = int, t_f = (t_x -> t3)",
		"proc (x) if x then -(x, 1) else 0":                "t0 = (t_x -> t1), t_x = bool, t2 = t1, int = t1, t_x = int, t2 = int",
	} {
		var working strings.Builder
		program := parse(t, text, grammar.Options{Language: "typed"})
		_, _ = interp.TypeOf(t.Context(), program, interp.TypeOptions{Format: "equations", Working: &working}) // The last has no type.
		listed, _, _ := strings.Cut(working.String(), "Unification")
		var got []string
		for _, line := range regexp.MustCompile(`(?m)^  \d+\. (.*?)   `).FindAllStringSubmatch(listed, -1) {
			got = append(got, line[1])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s gives\n%s", text, working.String())
		}
	}
}

func TestATypeErrorBesideATypeThatDoublesMeetsNoLimit(t *testing.T) {
	text := "let x = 1 in " + strings.Repeat("let x = proc (f) ((f x) x) in ", 40) + "-(x, 1)"
	limits := interp.Limits{MaxMemory: 256 << 20}
	_, err := interp.TypeOf(t.Context(), parse(t, text, grammar.Options{Language: "typed"}), interp.TypeOptions{Options: interp.Options{Limits: limits}})
	if fault, ok := errors.AsType[*source.Error](err); !ok || fault.Kind != source.Type {
		t.Errorf("got %v", err)
	}
}
