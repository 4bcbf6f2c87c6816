package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

var seed = flag.String("crosscheck.seed", "1", "the seed with which planted faults are sought")

var everyFault = flag.Bool("every.fault", false, "check every planted fault with --lang too, not only a share")

// interpreters holds the correct ones, each with the flags that name its language.
var interpreters = map[string][]string{
	"curso.rkt":            {"--lang", "flp"},
	"subst.rkt":            {"--lang", "fwae"},
	"lazy.rkt":             {"--lang", "rcfwbael"},
	"book/top.scm":         {"--lang", "eopl"},
	"arroba-evaluador.rkt": {"--lang", "../languages/arroba.lang"},
}

// planted returns a folder with a copy of the interpreters, in one of which pairs of texts are replaced.
func planted(t *testing.T, file string, edits ...string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "interpreters")
	if err := os.CopyFS(filepath.Dir(folder), os.DirFS(filepath.Join(projectRoot, "testdata"))); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(folder, file))
	text := string(data)
	for edit := range slices.Chunk(edits, 2) {
		if !strings.Contains(text, edit[0]) {
			t.Fatalf("%s has no %s", file, edit[0])
		}
		text = strings.Replace(text, edit[0], edit[1], 1)
	}
	if err := cmp.Or(err, os.WriteFile(filepath.Join(folder, file), []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
	return folder
}

func runIn(folder string, args ...string) (output string, status int) {
	command := exec.Command("valueof", args...)
	command.Dir = folder
	data, _ := command.CombinedOutput() // The status tells.
	return string(data), command.ProcessState.ExitCode()
}

func TestCorrectInterpretersGetNoAlarm(t *testing.T) {
	needs.Program(t, "racket")
	for file := range interpreters {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			if output, status := runIn(planted(t, file), "crosscheck", file); status != 0 || !strings.Contains(output, "tried 2000 programs") {
				t.Errorf("status %d:\n%s", status, output)
			}
		})
	}
}

func TestPlantedFaultsAreFoundAndNamed(t *testing.T) {
	needs.Program(t, "racket")
	const (
		dynamic, keptFrame       = "(extender nombres argumentos amb)", "(extender nombres argumentos guardado)"
		difference, swapped      = "(- (car args) (cadr args))", "(- (cadr args) (car args))"
		delayed, frame           = "(exprV arg env)", "(closureV-env f)"
		conditional, theBranches = "(if (->boolean (value-of test env)) (value-of yes env) (value-of no env))", "(interp y env) (interp n env)"
	)
	for i, c := range []struct {
		file, causes string
		edits        []string
	}{
		{"curso.rkt", "dynamic-scope", []string{keptFrame, dynamic}},
		{"curso.rkt", "sequential-let", []string{"(extender nombres (evaluar-todas exps amb) amb)",
			"(let uno ((ns nombres) (es exps) (a amb)) (if (null? ns) a (uno (cdr ns) (cdr es) (extender (list (car ns)) (list (evaluar (car es) a)) a))))"}},
		{"curso.rkt", "no-recursion", []string{"(cerradura ps c nuevo)", "(cerradura ps c amb)"}},
		{"curso.rkt", "oldest-binding", []string{"(assq nombre amb)", "(assq nombre (reverse amb))", "(vector-set! (celda nombre nuevo) 0", "(vector-set! (cdr (assq nombre nuevo)) 0"}},
		{"curso.rkt", "swapped-operands", []string{difference, swapped}},
		{"curso.rkt", "swapped-arguments", []string{keptFrame, "(extender nombres (reverse argumentos) guardado)"}},
		{"curso.rkt", "swapped-branches", []string{"(evaluar no amb) (evaluar si amb)", "(evaluar si amb) (evaluar no amb)"}},
		{"curso.rkt", "dynamic-scope swapped-operands", []string{keptFrame, dynamic, difference, swapped}},
		{"curso.rkt", "", []string{"(+ (car args) 1)", "(+ (car args) 2)"}},
		{"curso.rkt", "", []string{"(car (reverse (evaluar-todas (cons primera resto) amb)))", "(car (evaluar-todas (cons primera resto) amb))"}},
		{"curso.rkt", "", []string{"(vector-set! (celda nombre amb) 0 (evaluar valor amb))", "(evaluar valor amb)"}},
		{"subst.rkt", "oldest-binding", []string{"(if (symbol=? name x) part (inside part))", "(inside part)"}},
		{"subst.rkt", "lazy-arguments", []string{"(fun-param f) (interp a)", "(fun-param f) a"}},
		{"subst.rkt", "both-branches", []string{"(if (zero? (num-n (interp t))) (interp y) (interp n))", "(let ([y (interp y)] [n (interp n)]) (if (zero? (num-n (interp t))) y n))"}},
		{"subst.rkt", "", []string{"(with name (inside named)", "(with name named"}},
		{"lazy.rkt", "dynamic-scope", []string{frame, "env"}},
		{"lazy.rkt", "broken-form eager-arguments", []string{delayed, "(strict (interp arg env))"}},
		{"lazy.rkt", "lost-environment", []string{"(lookup name env)]", "(let ([v (lookup name env)]) (if (exprV? v) (interp (exprV-e v) env) v))]"}},
		{"lazy.rkt", "parallel-let*", []string{"(foldr (lambda (b inner) `{with {,b} ,inner}) body bindings)", "`{with ,bindings ,body}"}},
		{"lazy.rkt", "sequential-let", []string{"`{{fun ,names ,body} ,@values}", "(foldr (lambda (n v inner) `{{fun {,n} ,inner} ,v}) body names values)"}},
		{"lazy.rkt", "no-recursion", []string{"{,Y {fun {,name} ,value}}", ",value"}},
		{"lazy.rkt", "swapped-branches", []string{theBranches, "(interp n env) (interp y env)"}},
		{"lazy.rkt", "swapped-arguments", []string{"(foldl (lambda (arg f)", "(foldr (lambda (arg f)"}},
		{"lazy.rkt", "", []string{"'< <", "'< <="}},
		{"book/top.scm", "both-branches", []string{conditional, "(let ((y (value-of yes env)) (n (value-of no env))) (if (->boolean (value-of test env)) y n))"}},
		{"book/top.scm", "parallel-let*", []string{"(value-of (car es) inner)", "(value-of (car es) env)"}},
		{"book/top.scm", "no-recursion", []string{"(closure param body (extend-env-rec name param body env))", "(closure param body env)"}},
		{"book/top.scm", "swapped-operands", []string{"(< (number-of a) (number-of b))", "(< (number-of b) (number-of a))"}},
		{"book/top.scm", "", []string{"(quotient (number-of a) (number-of b))", "(floor (/ (number-of a) (number-of b)))"}},
		{"arroba-evaluador.rkt", "dynamic-scope", []string{"(caddr f)", "amb"}},
		{"arroba-evaluador.rkt", "swapped-operands", []string{"(- a b)", "(- b a)"}},
		{"arroba-evaluador.rkt", "swapped-arguments", []string{"(ligar (car f)", "(ligar (reverse (car f))"}},
	} {
		needsLanguage := strings.Contains(c.causes, "eager-arguments") || c.causes == "lazy-arguments"
		t.Run(fmt.Sprint(i, " ", c.causes, " with no flag"), func(t *testing.T) {
			if needsLanguage {
				t.Skip("only a language that is named makes this a fault")
			}
			t.Parallel()
			output, status := runIn(planted(t, c.file, c.edits...), "crosscheck", "--format", "json", "--count", "300", c.file)
			for cause := range strings.FieldsSeq(c.causes) {
				if !strings.Contains(output, `"`+cause+`"`) {
					t.Errorf("%s is not named", cause)
				}
			}
			if status != 1 || t.Failed() {
				t.Errorf("status %d: %s", status, output)
			}
		})
		if i%4 != 0 && !needsLanguage && !*everyFault {
			continue
		}
		t.Run(fmt.Sprint(i, " ", c.causes), func(t *testing.T) {
			t.Parallel()
			folder, flags := planted(t, c.file, c.edits...), interpreters[c.file]
			output, status := runIn(folder, append([]string{"crosscheck", "--format", "json", "--seed", *seed, "--count", "500", "-o", "found.test", c.file}, flags...)...)
			var report struct {
				Differences []struct{ Program, Cause string }
			}
			if err := json.Unmarshal([]byte(output), &report); err != nil || status != 1 {
				t.Fatalf("status %d: %s", status, output)
			}
			var causes []string
			for _, d := range report.Differences {
				t.Log(d.Program)
				if tokens, _ := runIn(folder, append([]string{"tokens", "-e", d.Program}, flags...)...); strings.Count(tokens, "\n") > 30 {
					t.Errorf("%s is too long", d.Program)
				}
				causes = append(causes, d.Cause)
			}
			slices.Sort(causes)
			if got := strings.TrimSpace(strings.Join(causes, " ")); got != c.causes {
				t.Errorf("named %q", got)
			}
			if output, status := runIn(folder, "test", "found.test"); status != 0 {
				t.Errorf("the cases that were kept fail:\n%s", output)
			}
		})
	}
}

func TestBrokenInterpretersEndInAMessage(t *testing.T) {
	needs.Program(t, "racket")
	for body, want := range map[string]string{
		"(let loop () (loop))": "limit of time or memory",
		"(let eat ([all '()]) (eat (cons (make-vector 99999) all)))": "limit of time or memory",
		"(make-bytes 99999999999)":                                   "limit of time or memory",
		`(let loop () (display "again") (loop))`:                     "limit of time or memory",
		"(exit 0)":                                                   "it called exit",
		`(with-output-to-file "made" void)`:                          "may not write",
		`(system "touch made")`:                                      "may not start a process",
		"(undefined-name)":                                           "does not load",
	} {
		t.Run(body, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "mine.rkt"), []byte("#lang racket\n(define (run text) "+body+")\n(run 1)"), 0o600); err != nil {
				t.Fatal(err)
			}
			output, status := runIn(folder, "crosscheck", "mine.rkt")
			if status != 2 || !strings.Contains(output, want) {
				t.Errorf("status %d: %s", status, output)
			}
			if files, _ := os.ReadDir(folder); len(files) != 1 {
				t.Errorf("files were left: %v", files)
			}
			running, _ := filepath.Glob("/proc/*/cwd") // Where there is no /proc, this finds nothing.
			for _, link := range running {
				if target, _ := os.Readlink(link); target == folder {
					t.Errorf("%s is still running", filepath.Dir(link))
				}
			}
		})
	}
}

func TestInterpretersAreGraded(t *testing.T) {
	needs.Program(t, "racket")
	folder := planted(t, "curso.rkt", "(extender nombres argumentos guardado)", "(extender nombres argumentos amb)")
	const cases = "#test scope\n#points 2\nlet a = 1 in let f = proc (c) a in let a = 2 in (f 0)\n#expect (num-val 1)\n#test free\nw\n#expect error unbound\n#test one\n1\n#expect 1\n"
	if err := os.WriteFile(filepath.Join(folder, "cases.test"), []byte(cases), 0o600); err != nil {
		t.Fatal(err)
	}
	output, status := runIn(folder, "grade", "--format", "csv", "--file", "top.scm", "cases.test", "curso.rkt", "book", "book/syntax.scm")
	if want := "curso.rkt,0,1,1,,2\nbook,2,1,1,,4\nbook/syntax.scm,0,0,0,\"no "; status != 0 || !strings.Contains(output, want) {
		t.Errorf("status %d:\n%s", status, output)
	}
}

func TestACommandIsChecked(t *testing.T) {
	needs.Program(t, "sh")
	output, status := runIn(t.TempDir(), "crosscheck", "--lang", "letrec", "--count", "200", "--command", "valueof --lang letrec --scope dynamic --max-steps 500 -")
	if status != 1 || !strings.Contains(output, "Yours acts as dynamic scope does") {
		t.Errorf("status %d:\n%s", status, output)
	}
}

// This seed makes a call whose first operand assigns what its second reads.
func TestSwappedArgumentsAreNamedWhereOperandsHaveEffects(t *testing.T) {
	t.Parallel()
	folder := planted(t, "curso.rkt", "(extender nombres argumentos guardado)", "(extender nombres (reverse argumentos) guardado)")
	output, _ := runIn(folder, "crosscheck", "--lang", "flp", "--seed", "2", "--format", "json", "curso.rkt")
	if !strings.Contains(output, `"swapped-arguments"`) {
		t.Errorf("the cause is not named:\n%s", output)
	}
}
