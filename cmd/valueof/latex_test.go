package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	pdflatex := needs.Program(t, "pdflatex")
	const awkward = `{with {{a_$&%^~#\\b 1} {añoλ 2}} {+ a_$&%^~#\\b 名}}`
	const deep = "letrec count(n) = if zero?(n) then 0 else add1((count sub1(n))) in (count 70)"
	for i, args := range [][]string{
		{"trace", "-e", awkward}, {"parse", "-e", awkward},
		{"envs", "-e", awkward},
		{"trace", "-e", deep}, {"envs", "-e", deep}, {"parse", "-e", deep}, {"type", "-e", deep},
		{"trace", "--proof", "-e", awkward}, {"trace", "--proof", "-e", strings.Replace(deep, "70", "4", 1)}, {"type", "--proof", "-e", deep},
		{"type", "-e", "proc (f) proc (x) (f (f x))"}, {"parse", "-e", "list(" + strings.Repeat("1 ", 200) + ")"},
	} {
		t.Run(fmt.Sprint(args[0], i), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			runIn(folder, append(args, "-o", "report.tex")...)
			compile := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "report.tex")
			compile.Dir = folder
			if log, err := compile.CombinedOutput(); err != nil || bytes.Contains(log, []byte("Overfull")) || !bytes.Contains(log, []byte("Output written")) {
				t.Errorf("%v\n%s", err, log[max(0, len(log)-500):])
			}
		})
	}
}

func TestDerivationsWrap(t *testing.T) {
	args := []string{"trace", "-e", "let f = proc (first, second) +(first, second) in (f 1000000000000000000000000000000000000000000000 2)"}
	whole, _ := runIn("", args...)
	wrapped, _ := runIn("", append(args, "--width", "40")...)
	for line := range strings.Lines(wrapped) {
		if len(line) > 41 {
			t.Errorf("too long: %s", line)
		}
	}
	if bare := strings.NewReplacer(" ", "", "\n", "").Replace; bare(whole) != bare(wrapped) || whole == wrapped {
		t.Errorf("%s\nbecomes\n%s", whole, wrapped)
	}
}
