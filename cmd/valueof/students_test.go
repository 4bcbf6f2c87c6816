package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

// Each row is a kind of file that students hand in, checked as they would check it: with no flag.
func TestReportsOnFilesLikeStudents(t *testing.T) {
	needs.Program(t, "racket")
	const evaluator, arguments = "llaves/evaluador.rkt", "(cierre-params f) (all es env)"
	for name, c := range map[string]struct {
		edits        []string
		status       int
		says, silent string
	}{
		"a folder, a parser beside, odd names":         {nil, 0, "(resolver (parse $datum)|bracketed|forms; not tried: mystery|of your 9 forms that were tried", "withS"},
		"a form that crashes":                          {[]string{"(resolver (cierre-body f)", "(resolver (cierre-body e)"}, 1, "evaluador.rkt:19: cierre-body|simplest use", "No difference"},
		"arguments in the closure":                     {[]string{arguments, "(cierre-params f) (all es (cierre-env f))"}, 1, "in the closure's environment", "outermost"},
		"two bugs":                                     {[]string{"(cierre-env f)", "env", "[(<) <]", "[(<) <=]"}, 1, "dynamic scope|{< 2 2}", "Corner"},
		"a comparison that is wrong on equal operands": {[]string{"[(<) <]", "[(<) <=]"}, 1, "{< 2 2}", "Corner"},
		"a second operand that is ignored":             {[]string{"[(+) +]", "[(+) (lambda (a . _) a)]"}, 1, "{+ 0 1}", "No difference"},
		"a closure that is a plain list": {[]string{"(struct cierre (params body env))",
			"(define (cierre params body env) (list (if (null? params) 'none (car params)) 0 (lambda () (list params body env))))\n" +
				"(define ((part n) f) (list-ref ((third f)) n))\n(define-values (cierre-params cierre-body cierre-env) (values (part 0) (part 1) (part 2)))"}, 0, "No difference", "#<procedure>"},
		"a complaint for a boolean":        {[]string{"[(<) <]", `[(<) (lambda _ "no se puede")]`}, 1, `yours "no se puede"`, "No difference"},
		"a corner":                         {[]string{"[(-) -]", "[(-) (lambda (a . rest) (apply - a 0 rest))]"}, 1, "Corner cases|{- 1}", "simplest use"},
		"the sign of modulo":               {[]string{"[(modulo) modulo]", "[(modulo) remainder]"}, 0, "convention: modulo", "valueof 1"},
		"a language that is not installed": {[]string{"#lang racket", "#lang no-such-lang"}, 2, "raco pkg install no-such-lang", "syntax"},
		"no entry answers":                 {[]string{"(define (buscar", "(define (interp e) (car e))\n(define (buscar", "constant) constant]", "constant) 0]"}, 2, "(interp (parse $datum)) gives: car", "syntax"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := planted(t, evaluator, c.edits...)
			target := map[bool]string{true: "llaves", false: evaluator}[c.status != 2]
			output, status := runIn(folder, "crosscheck", "--count", "400", target)
			for says := range strings.SplitSeq(c.says, "|") {
				if !strings.Contains(output, says) {
					t.Errorf("it does not say %q", says)
				}
			}
			if status != c.status || strings.Contains(output, c.silent) || t.Failed() {
				t.Errorf("status %d:\n%s", status, output)
			}
		})
	}
}

func TestInterpretersAreGradedFromTheirSource(t *testing.T) {
	needs.Program(t, "racket")
	t.Parallel()
	folder := t.TempDir()
	for name, text := range map[string]string{
		"cases.test":                "#lang plai\n#test big\n{expt 10 5000}\n#expect 1" + strings.Repeat("0", 5000) + "\n#test free\nw\n#expect error\n",
		"fails.rkt":                 "#lang racket\n(define (run d) (if (number? d) d (error 'run \"todo\")))",
		"latin/año.rkt":             "#lang racket\n(require \"Base.rkt\") ; a\xf1o\n(define base (make-parameter #f))\n(base 0)\n(define (run d) (if (number? d) d (+ (base) (power d))))",
		"teacher/base.rkt":          "#lang racket ; \xbfqu\xe9?\n(provide power)\n(define (power d) (expt (second d) (third d)))",
		"latin/compiled/año_rkt.zo": "not what the source says",
	} {
		path := filepath.Join(folder, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	output, status := runIn(folder, "grade", "--format", "csv", "--with", "teacher/base.rkt", "cases.test", "fails.rkt", "latin")
	if status != 0 || !strings.Contains(output, "fails.rkt,0,0,") || !strings.Contains(output, "latin,1,1,,2") {
		t.Errorf("status %d:\n%s", status, output)
	}
}

func TestAClassIsCrosschecked(t *testing.T) {
	needs.Program(t, "racket")
	t.Parallel()
	output, status := runIn(planted(t, "subst.rkt", "(if (symbol=? name x) part (inside part))", "(inside part)"), "grade", "--crosscheck", "subst.rkt", "book/syntax.scm")
	for _, says := range []string{"causes: oldest-binding", "book/syntax.scm: not checked", "1 with a difference, 0 with none, 1 not checked", "1  oldest-binding"} {
		if status != 0 || !strings.Contains(output, says) {
			t.Errorf("status %d, and no %q:\n%s", status, says, output)
		}
	}
}

// Each row once gave a wrong verdict to someone who followed a guide.
func TestVerdictsWhenFollowingTheGuides(t *testing.T) {
	needs.Program(t, "racket")
	const (
		own, evaluator = "../examples/interpretador.rkt", "llaves/evaluador.rkt"
		dynamic, fixed = "(evaluar operando amb) amb)", "(evaluar operando amb) guardado)"
		lastOperator   = `(primitiva ("*") producto)`
	)
	withComparison := func(code string) []string {
		return []string{dynamic, fixed, lastOperator, lastOperator + ` (primitiva ("<") menor)`, "(producto () *)", "(producto () *) (menor () " + code + ")"}
	}
	for name, c := range map[string]struct {
		file, args string
		edits      []string
		status     int
		says       string
	}{
		"a named language, and bracketed calls":   {evaluator, "--lang unam llaves", []string{"(cierre-env f)", "env"}, 1, "dynamic scope"},
		"a parser that takes no call":             {evaluator, "--lang plai llaves", nil, 1, "{f a}"},
		"a part that is not parsed":               {"../grading/parser.rkt", "../grading/class/team-1/interp.rkt", []string{"name (parse value)", "name value"}, 1, "with: contract violation"},
		"a test that its own if cannot take":      {own, own, withComparison("<"), 1, "zero?: contract violation"},
		"a solution against itself":               {own, "--lang " + own + " " + own, withComparison("(lambda (a b) (if (< a b) 1 0))"), 0, "the numbers 1 and 0"},
		"a free variable that is 0, and is eager": {own, own, []string{dynamic, fixed, `(eopl:error 'buscar "no existe la variable ~s" nombre)`, "0"}, 1, "interpretador.rkt -e w"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := planted(t, c.file, c.edits...)
			if err := os.Rename(filepath.Join(folder, "../grading/parser.rkt"), filepath.Join(folder, "../grading/class/team-1/parser.rkt")); err != nil {
				t.Fatal(err)
			}
			output, status := runIn(folder, append([]string{"crosscheck", "--count", "300"}, strings.Fields(c.args)...)...)
			if status != c.status || !strings.Contains(output, c.says) {
				t.Errorf("status %d:\n%s", status, output)
			}
		})
	}
}

func TestMeaningsThatAStudentWritesAreChecked(t *testing.T) {
	needs.Program(t, "racket")
	t.Parallel()
	const own = "../examples/interpretador.rkt"
	folder := planted(t, own, "(evaluar operando amb) amb)", "(evaluar operando amb) guardado)",
		"(expresion (numero) numero-exp)", `(expresion (numero) numero-exp) (expresion ("doble" expresion) doble-exp) (primitiva ("&") rara)`,
		"(numero-exp (n) n)", "(numero-exp (n) n) (doble-exp (e) (* 3 (evaluar e amb)))", "(producto () *)", "(producto () *) (rara () (lambda (a b) (- a b b)))")
	skeleton, _ := runIn(folder, "grammar", "--format", "lang", own)
	meanings := strings.NewReplacer("#form doble-exp\n", "#form doble-exp\n#means *(2, $1)\n", "#form rara\n", "#form rara\n#means proc (a, b) -(a, b, b)\n").Replace(skeleton)
	for settings, says := range map[string]string{"": "convention: a number may be a test", "#truth mixed\n": "resta, producto\n\n"} {
		if err := os.WriteFile(filepath.Join(folder, "mine.lang"), []byte(meanings+settings), 0o600); err != nil {
			t.Fatal(err)
		}
		output, status := runIn(folder, "crosscheck", "--count", "300", "--lang", "mine.lang", own)
		if status != 1 || !strings.Contains(output, says) || !strings.Contains(output, "doble 1\n  valueof 2, yours 3") || strings.Count(output, "See why") != 1 {
			t.Errorf("with %q, status %d:\n%s", settings, status, output)
		}
	}
}
