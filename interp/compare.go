package interp

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/trace"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An Outcome is what a program does under one scope and way of passing.
type Outcome struct {
	Settings grammar.Settings
	Result
	// Output is the first 64 KiB of what print wrote.
	Output string
	Err    *source.Error
	// Difference is set if the outcome is not that of the first, and a variable shows why.
	Difference *Difference
	// Slices is set for an outcome of trying each slice of time: it lists those that give it,
	// such as "1-4, 7".
	Slices string
}

// A Difference is the first reading of a variable that gives another value than it
// does in the first Outcome. An empty value means that the variable is unbound.
type Difference struct {
	Name         string
	Span         source.Span
	First, Value string
}

// Compare is CompareAll without value-result, and with only passing by value in plai-eager and in
// the languages over it that have no types. A program's own way of passing is always there.
func Compare(ctx context.Context, program *grammar.Program, limits Limits) ([]Outcome, error) {
	forms := program.Language().Traits().Forms
	return compare(ctx, program, limits, func(pass string) bool {
		return pass == grammar.ByValue || pass != grammar.ByValueResult && (!forms.Has(grammar.EagerForms) || forms.Has(grammar.TypedForms))
	})
}

// CompareAll runs a program under each scope and way of passing that its language allows,
// its own first. It leaves out value-result if the program assigns nothing. Each run has the limits to itself, and by default 5 seconds
// and a depth of 200,000. A program that spawns then runs with each slice from 1 to 50,
// and each distinct outcome of that follows.
func CompareAll(ctx context.Context, program *grammar.Program, limits Limits) ([]Outcome, error) {
	assigns := slices.ContainsFunc(value.Trees(program), func(tree source.Node) bool {
		return ast.Any(tree, func(node source.Node) bool { v := ast.Describe(node).Variable; return v != nil && v.Assigned })
	})
	return compare(ctx, program, limits, func(pass string) bool { return assigns || pass != grammar.ByValueResult })
}

func compare(ctx context.Context, program *grammar.Program, limits Limits, wanted func(pass string) bool) ([]Outcome, error) {
	limits.Timeout, limits.MaxDepth = cmp.Or(limits.Timeout, 5*time.Second), cmp.Or(limits.MaxDepth, 200_000)
	var trials []*trial
	for _, scope := range ownFirst(program, "scope", program.Settings().Scope) {
		for _, pass := range ownFirst(program, "pass", program.Settings().Pass) {
			if pass != program.Settings().Pass && !wanted(pass) {
				continue
			}
			variant, err := program.With(grammar.Settings{Scope: scope, Pass: pass})
			if err != nil {
				return nil, err
			}
			r, err := newRun(variant, Options{Engine: Env, Limits: limits}, true)
			if err != nil {
				return nil, err
			}
			trials = append(trials, &trial{run: r, readings: &trace.Readings{}})
		}
	}
	if err := attemptAll(ctx, trials); err != nil {
		return nil, err
	}
	outcomes := make([]Outcome, len(trials))
	for i, t := range trials {
		if outcomes[i] = t.outcome; !sameOutcome(outcomes[0], t.outcome) {
			if first, own, found := trace.FirstDifference(trials[0].readings, t.readings); found {
				outcomes[i].Difference = &Difference{Name: own.Name, Span: own.Span, First: first.Value, Value: own.Value}
			}
		}
	}
	// A run that never ends would take its whole time fifty times more.
	if first := outcomes[0].Err; !spawns(trials[0].run.body) || first != nil && first.Kind == source.Limit {
		return outcomes, nil
	}
	races, err := bySlice(ctx, program, limits)
	return append(outcomes, races...), err
}

func attemptAll(ctx context.Context, trials []*trial) error {
	var running sync.WaitGroup
	for _, t := range trials {
		running.Go(func() { t.attempt(ctx) })
	}
	running.Wait()
	for _, t := range trials {
		if t.outcome.Err != nil && errors.Is(t.outcome.Err, ErrMemory) {
			t.attempt(ctx) // Runs that overlap share one heap, so the memory may have been another's.
		}
		if t.outcome.Err != nil && ctx.Err() != nil {
			return t.outcome.Err
		}
	}
	return nil
}

func spawns(tree source.Node) bool {
	return ast.Any(tree, func(node source.Node) bool {
		_, isSpawn := node.(*eopl.SpawnExp)
		return isSpawn
	})
}

func bySlice(ctx context.Context, program *grammar.Program, limits Limits) (distinct []Outcome, _ error) {
	const longest = 50
	trials := make([]*trial, longest)
	for i := range trials {
		variant, err := program.With(grammar.Settings{Slice: strconv.Itoa(i + 1)})
		if trials[i] = (&trial{}); err == nil {
			trials[i].run, err = newRun(variant, Options{Engine: Env, Limits: limits}, true)
		}
		if err != nil {
			return nil, err
		}
	}
	for batch := range slices.Chunk(trials, 10) {
		if err := attemptAll(ctx, batch); err != nil {
			return nil, err
		}
	}
	var giving [][]int
	for i, t := range trials {
		known := slices.IndexFunc(distinct, func(o Outcome) bool { return sameOutcome(o, t.outcome) })
		if known < 0 {
			known, distinct, giving = len(distinct), append(distinct, t.outcome), append(giving, nil)
		}
		giving[known] = append(giving[known], i+1)
		distinct[known].Slices = ranges(giving[known])
	}
	return distinct, nil
}

func ownFirst(program *grammar.Program, setting, own string) []string {
	others := slices.DeleteFunc(program.Language().Choices(setting), func(choice string) bool { return choice == own })
	return append([]string{own}, others...)
}

func sameOutcome(a, b Outcome) bool {
	if a.Err != nil && b.Err != nil {
		return a.Err.Kind == b.Err.Kind && a.Err.Span == b.Err.Span && a.Output == b.Output
	}
	return a.Value == b.Value && a.Output == b.Output
}

// A trial is one run of a comparison.
type trial struct {
	run      *run
	outcome  Outcome
	readings *trace.Readings
	printed  []byte
}

func (t *trial) attempt(ctx context.Context) {
	if t.printed, t.run.Output = nil, t; t.readings != nil {
		t.readings = &trace.Readings{}
		t.run.observe = t.readings.Start
	}
	result, err := t.run.execute(ctx)
	t.outcome = Outcome{Settings: t.run.program.Settings(), Result: result, Output: string(t.printed)}
	t.outcome.Err, _ = errors.AsType[*source.Error](err)
}

func (t *trial) Write(data []byte) (int, error) {
	t.printed = append(t.printed, data[:min(len(data), 64<<10-len(t.printed))]...)
	return len(data), nil
}

func ranges(ascending []int) string {
	var runs []string
	for start := 0; start < len(ascending); {
		end := start
		for end+1 < len(ascending) && ascending[end+1] == ascending[end]+1 {
			end++
		}
		text := strconv.Itoa(ascending[start])
		if end > start {
			text += "-" + strconv.Itoa(ascending[end])
		}
		runs, start = append(runs, text), end+1
	}
	return strings.Join(runs, ", ")
}
