package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

const (
	projectRoot = "../.."
	// patience only ends a test that hangs.
	patience = 30 * time.Second
)

// TestMain puts this binary on the PATH as valueof, speaking English.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) != "valueof" {
		os.Setenv("LC_ALL", "C")
	}
	testscript.Main(m, map[string]func(){"valueof": main})
}

// TestScripts runs testdata/*.txtar, each in an empty folder outside the checkout.
// There, "exits N ARGS…" runs valueof and demands an exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(script *testscript.TestScript, _ bool, args []string) {
				status, err := 0, script.Exec("valueof", args[1:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					status, err = exit.ExitCode(), nil
				}
				if err != nil || strconv.Itoa(status) != args[0] {
					script.Fatalf("exit status %d (%v), want %s", status, err, args[0])
				}
			},
		},
	})
}

func TestSuitesOnEveryEngine(t *testing.T) {
	files, err := suite.Find([]string{filepath.Join(projectRoot, "testdata"), filepath.Join(projectRoot, "grammar", "languages")}, suite.HoldsCases)
	if err != nil {
		t.Fatal(err)
	}
	cases, err := suite.Load(files, grammar.Options{ReadFile: source.ReadFile}, regexp.MustCompile(""))
	if err != nil || len(cases) == 0 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	for _, engine := range []interp.Engine{interp.VM, interp.Env, interp.Subst} {
		t.Run(string(engine), func(t *testing.T) {
			var served []suite.Case
			for _, c := range cases {
				if c.Unreadable != nil {
					t.Fatal(c.Unreadable)
				}
				if program, err := c.Parse(); err != nil || engine.Serves(program) {
					served = append(served, c)
				}
			}
			// A slow machine must not fail a case.
			report, err := suite.Run(t.Context(), served, interp.Options{Engine: engine, Limits: interp.Limits{Timeout: patience}}, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, verdict := range report {
				if !verdict.Passed {
					t.Errorf("%s: %s\n%s", verdict.Span, verdict.Name, verdict.Explain(source.English))
				}
			}
		})
	}
}
