package suite

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp"
)

// A Verdict is what came of one case.
type Verdict struct {
	Case
	Passed bool
	// Expected and Actual are the lines of the case's #prints and #expect, as
	// written and as they would have to be. A malformed case has neither.
	Expected, Actual []string
	// Outcome is the value, or error and its kind.
	Outcome string
	// Err is the error of the case's program, or what is wrong with the case itself.
	Err  *source.Error
	Took time.Duration
}

// A Report holds a verdict for each case, in the order of the files.
type Report []Verdict

// Failed counts the cases that did not pass.
func (r Report) Failed() int {
	return len(slices.DeleteFunc(slices.Clone(r), func(v Verdict) bool { return v.Passed || v.Skipped }))
}

// FirstError returns the error of the first case that failed with one, or nil.
func (r Report) FirstError() *source.Error {
	for _, v := range r {
		if !v.Passed && v.Err != nil {
			return v.Err
		}
	}
	return nil
}

// Run judges cases in parallel, each under its own limits. The only error is an
// interruption. The function progress may be nil.
func Run(ctx context.Context, cases []Case, options interp.Options, progress func(done int)) (Report, error) {
	options.Limits.Timeout = cmp.Or(options.Limits.Timeout, 5*time.Second)
	report := make(Report, len(cases))
	var workers sync.WaitGroup
	var mutex sync.Mutex
	next, done := make(chan int), 0
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := range next {
				report[i] = Judge(ctx, cases[i], options)
				mutex.Lock()
				if done++; progress != nil {
					progress(done)
				}
				mutex.Unlock()
			}
		})
	}
	for i := range cases {
		next <- i
	}
	close(next)
	workers.Wait()
	for i, verdict := range report {
		// Runs that overlap share one heap, so the memory may have been another's.
		if len(cases) > 1 && verdict.Err != nil && errors.Is(verdict.Err, interp.ErrMemory) {
			report[i] = Judge(ctx, cases[i], options)
		}
	}
	if ctx.Err() != nil {
		return nil, source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
	}
	return report, nil
}

// Judge runs one case. If the chosen engine cannot serve its settings, auto chooses.
func Judge(ctx context.Context, c Case, options interp.Options) Verdict {
	verdict := Verdict{Case: c}
	if err := cmp.Or(c.Unreadable, c.Malformed(), ctx.Err()); err != nil || c.Skipped {
		verdict.Err, _ = errors.AsType[*source.Error](err)
		return verdict
	}
	started := time.Now()
	printed := &capped{room: len(strings.Join(c.Prints, "\n")) + 1024}
	var result interp.Result
	ctx, poll, stop := options.Limits.Start(ctx)
	defer stop()
	program, err := c.Polling(poll).Parse()
	if err == nil && c.Type != "" {
		var actual string
		actual, err = interp.TypeOf(ctx, program, interp.TypeOptions{Options: options})
		verdict.Expected, verdict.Actual = []string{"#type " + c.Type}, []string{strings.TrimSpace("#type " + actual)}
	}
	if plain, isType := answer.TypeIn(c.Type); isType && slices.Equal(verdict.Actual, []string{"#type " + plain}) {
		verdict.Actual = slices.Clone(verdict.Expected)
	}
	if err == nil && c.expectsType() {
		result.Value, err = interp.TypeOf(ctx, program, interp.TypeOptions{Options: options})
	} else if err == nil && (c.Expect != "" || c.Prints != nil) {
		if options.Output = printed; !options.Engine.Serves(program) {
			options.Engine = interp.Auto
		}
		result, err = interp.Run(ctx, program, options)
	}
	outcome := result.Value
	if verdict.Err, _ = errors.AsType[*source.Error](err); err != nil {
		outcome = "error " + string(verdict.Err.Kind)
	}
	if verdict.Outcome = outcome; c.lacksItsForms(verdict.Err) {
		verdict.Skipped, verdict.Err = true, nil
		return verdict
	}
	for _, line := range c.Prints {
		verdict.Expected = append(verdict.Expected, "#prints "+line)
	}
	for line := range strings.Lines(printed.kept.String()) {
		if c.Prints != nil {
			verdict.Actual = append(verdict.Actual, "#prints "+strings.TrimSuffix(line, "\n"))
		}
	}
	if c.Expect != "" {
		verdict.Expected = append(verdict.Expected, "#expect "+c.Expect)
	}
	if c.meets(outcome, result.Type) {
		verdict.Actual = append(verdict.Actual, "#expect "+c.Expect)
	} else if c.Expect != "" || err != nil {
		verdict.Actual = append(verdict.Actual, "#expect "+outcome)
	}
	verdict.Passed, verdict.Took = slices.Equal(verdict.Expected, verdict.Actual), time.Since(started)
	return verdict
}

func (c Case) expectsType() bool {
	_, isType := answer.TypeIn(c.Expect)
	return isType || c.OfType
}

// meets reports whether an outcome is what #expect says in a course's notation.
func (c Case) meets(outcome, valueType string) bool {
	expect := c.Expect
	if expect == "error" {
		return strings.HasPrefix(outcome, "error ")
	}
	if plain, isType := answer.TypeIn(expect); isType {
		return plain == outcome
	}
	plain, readable := answer.Plain(expect, false)
	if plain == answer.Procedure {
		return readable && valueType == "procedure" && (expect == plain || expect[0] == '(')
	}
	return readable && expect[0] != '{' && (plain == outcome || c.Racket && answer.Within(racketTolerance, plain, outcome))
}

// racketTolerance is how far apart the test form of #lang plai lets two numbers be, if one is a float.
const racketTolerance = 0.01

// capped keeps the start of an output, which may have no end.
type capped struct {
	kept strings.Builder
	room int
}

func (c *capped) Write(data []byte) (int, error) {
	c.kept.Write(data[:min(len(data), c.room-c.kept.Len())])
	return len(data), nil
}
