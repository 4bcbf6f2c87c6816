package interp_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

var engines = []interp.Engine{interp.VM, interp.Env, interp.Subst}

const (
	loop      = "letrec f() = (f) in (f)"
	loopFWAE  = "#lang fwae\n{with {w {fun {x} {x x}}} {w w}}"
	doubled   = "letrec d(n, l) = if zero?(n) then l else (d sub1(n) cons(l, l)) in "
	thunkPile = "{rec {f {fun {n a} {if0 n a {f {- n 1} {if true {car {list a}} 0}}}}} {+ 0 {{car {list f}} 5000 0}}}"
)

func TestEachLimitHoldsOnEachEngine(t *testing.T) {
	depth, memory := interp.Limits{MaxDepth: 1000}, interp.Limits{MaxMemory: 8 << 20}
	for _, c := range []struct {
		text   string
		limits interp.Limits
		names  string
	}{
		{loop, interp.Limits{MaxSteps: 1000}, "--max-steps"},
		{loopFWAE, interp.Limits{MaxSteps: 1000}, "--max-steps"},
		{loop, interp.Limits{Timeout: 10 * time.Millisecond}, "--timeout"},
		{loopFWAE, interp.Limits{Timeout: 10 * time.Millisecond}, "--timeout"},
		{"letrec f() = add1((f)) in (f)", depth, "--max-depth"},
		{"#lang fwae\n{with {w {fun {x} {+ 1 {x x}}}} {w w}}", depth, "--max-depth"},
		{"{rec {x {+ x 1}} x}", depth, "--max-depth"},
		{thunkPile, depth, "--max-depth"},
		{"letrec f(l) = (f cons(1, l)) in (f 0)", memory, "--max-memory"},
		{"letrec f(k) = (f proc () (k)) in (f 0)", memory, "--max-memory"},
		{doubled + "(d 80 1)", memory, "--max-memory"},
		{doubled + "print((d 80 1))", memory, "--max-memory"},
		{"newarray(100000000000, 0)", memory, "--max-memory"},
		{"newarray(100000000000000000000000, 0)", memory, "--max-memory"},
		{"letrec f(d) = begin spawn(f); spawn(f) end in (f 0)", memory, "--max-memory"},
		{"let k = letcc k in k in throw k to k", interp.Limits{MaxSteps: 1000}, "--max-steps"},
		{"letrec f() = try (f) catch (e) e in (f)", depth, "--max-depth"},
		{"{deffun {f} {+ 1 {f}}} {f}", depth, "--max-depth"},
		{"{expt 2 16777216}", interp.Limits{}, "2^24 bits"},
	} {
		program := parse(t, c.text, grammar.Options{})
		for _, engine := range engines {
			if !engine.Serves(program) {
				continue
			}
			_, err := interp.Run(t.Context(), program, interp.Options{Engine: engine, Limits: c.limits})
			if err == nil || !strings.Contains(err.Error(), "error[limit]") || !strings.Contains(err.Error(), c.names) {
				t.Errorf("%s\non %s: %v; want a limit error that names %s", c.text, engine, err, c.names)
			}
		}
	}
}

func TestLargeProgramsRunOrMeetALimit(t *testing.T) {
	nested := func(levels int) string { return strings.Repeat("let x = 1 in ", levels) + "x" }
	for _, c := range []struct{ text, want string }{
		{nested(10_000), "1"},
		{nested(10_001), "limit"},
		{"{with* {{x 0} " + strings.Repeat("{x {+ x 1}} ", 5000) + "} x}", "5000"},
		{"{{fun {x} x} " + strings.Repeat("1 ", 100_000) + "}", "limit"},
		{"letrec d(n, l) = if zero?(n) then l else (d sub1(n) list(l)) in (d 50000 1)", strings.Repeat("(", 50_000) + "1" + strings.Repeat(")", 50_000)},
	} {
		for _, engine := range engines[:2] {
			var result interp.Result
			program, err := grammar.ParseString("program", c.text, grammar.Options{})
			if err == nil {
				result, err = interp.Run(t.Context(), program, interp.Options{Engine: engine})
			}
			if fault, ok := errors.AsType[*source.Error](err); ok {
				result.Value = string(fault.Kind)
			}
			if result.Value != c.want {
				t.Errorf("%.40s… on %s gives %.40s (%v), want %.40s", c.text, engine, result.Value, err, c.want)
			}
		}
	}
}

// A canceller cancels a run at its first output.
type canceller context.CancelFunc

func (c canceller) Write(data []byte) (int, error) {
	c()
	return len(data), nil
}

func TestCancellationEndsARun(t *testing.T) {
	for _, engine := range engines[:2] {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := interp.Run(ctx, parse(t, "begin print(1); "+loop+" end", grammar.Options{}), interp.Options{Engine: engine, Output: canceller(cancel)})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("on %s: %v", engine, err)
		}
	}
}

func TestRunsMayOverlap(t *testing.T) {
	shared := parse(t, "#bind n = 0\nbegin set n = add1(n); n end", grammar.Options{})
	var runs sync.WaitGroup
	for i := range 16 {
		runs.Go(func() {
			own, err := grammar.ParseString("own", fmt.Sprintf("{with {x %d} {+ x x}}", i), grammar.Options{})
			if err != nil {
				t.Error(err)
				return
			}
			if got := outcomeOf(t, shared, engines[i%2]).Value + " " + outcomeOf(t, own, engines[i%2]).Value; got != fmt.Sprint(1, 2*i) {
				t.Errorf("run %d gives %s", i, got)
			}
		})
	}
	runs.Wait()
}

func TestLimitsCoverParsing(t *testing.T) {
	text := "list(" + strings.Repeat("1,", 400_000) + "1)"
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, c := range map[string]struct {
		ctx    context.Context
		limits interp.Limits
	}{
		"--max-memory": {t.Context(), interp.Limits{MaxMemory: 4 << 20}},
		"--timeout":    {t.Context(), interp.Limits{Timeout: time.Nanosecond}},
		"interrupted":  {cancelled, interp.Limits{}},
	} {
		_, poll, stop := c.limits.Start(c.ctx)
		_, err := grammar.ParseString("program", text, grammar.Options{Poll: poll})
		if stop(); err == nil || !strings.HasPrefix(err.Error(), "program:1:1: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
