package interp_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/interp"
)

func parsed(t *testing.T, text string, options grammar.Options) *grammar.Program {
	t.Helper()
	program, err := grammar.ParseString("program", text, options)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestEveryPrimitiveOfAnOperatorRuns(t *testing.T) {
	for name, arity := range course.Primitives {
		read := func(string) (*source.File, error) {
			return source.Decode("mine.lang", []byte("#lang unam\n#operator it "+name))
		}
		var gives []string
		for _, operand := range []string{" 4", ` "a"`, " {list 1}"} {
			program := parsed(t, "{it"+strings.Repeat(operand, max(1, arity.Least))+"}", grammar.Options{Language: "mine.lang", ReadFile: read})
			if result, err := interp.Run(t.Context(), program, interp.Options{}); err == nil {
				gives = append(gives, result.Value)
			}
		}
		// A name with no row would be taken for the first row, which adds.
		if len(gives) == 0 || slices.Equal(gives, []string{"8"}) {
			t.Errorf("%s gives %q", name, gives)
		}
	}
}

func TestTheFileOfACourseHasTheSettingsOfItsLanguage(t *testing.T) {
	for _, name := range []string{"unam", "minilisp", "sonora", "univalle", "flp-typed"} {
		builtIn, _ := grammar.LookupLanguage(name)
		file, err := grammar.LookupLanguage("../grammar/languages/" + name + ".lang")
		if err != nil || file.Defaults() != builtIn.Defaults() || file.Traits() != builtIn.Traits() {
			t.Errorf("%s: the file and the built-in language differ (%v)", name, err)
		}
	}
}

func TestCompareKeepsItsReleasedRows(t *testing.T) {
	program := parsed(t, "{with {a 1} {seqn {{fun {x} {set x 2}} a} a}}", grammar.Options{})
	released, _ := interp.Compare(t.Context(), program, interp.Limits{})
	all, _ := interp.CompareAll(t.Context(), program, interp.Limits{})
	if len(released) != 2 || len(all) != 10 || all[4].Settings.Pass != grammar.ByValueResult || all[4].Value != "2" {
		t.Errorf("%d rows of Compare, and of CompareAll %v", len(released), all)
	}
}

func TestALongProgramGetsTheHintOfPolymorphism(t *testing.T) {
	text := "let id = proc (x) x in if (id true) then (id 1) else +(" + strings.Repeat("1, ", 3312) + "1)"
	_, err := interp.Run(t.Context(), parsed(t, text, grammar.Options{Language: "typed"}), interp.Options{})
	fault, _ := errors.AsType[*source.Error](err)
	if fault == nil || !strings.Contains(fault.Hints[len(fault.Hints)-1].String(), "--types poly") {
		t.Errorf("got %v", err)
	}
}
