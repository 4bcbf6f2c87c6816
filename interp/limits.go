package interp

import (
	"cmp"
	"context"
	"io"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// Limits bound a run. A zero field has its default.
type Limits struct {
	// MaxDepth bounds the pending calls and delayed arguments: by default
	// 10,000,000 on VM and 500,000 on the other engines.
	MaxDepth int
	// MaxMemory is in bytes, 2 GiB by default. It bounds what the whole process
	// gains during the run, so runs that overlap count against each other.
	MaxMemory int64
	// MaxSteps bounds the calls made, and Timeout the time. Neither has a default. A run
	// ends on time even in one operation on numbers of millions of bits, but that
	// operation keeps a goroutine busy until it is done.
	MaxSteps int64
	Timeout  time.Duration
}

// ErrMemory is behind the error of a run that passed its memory limit.
var ErrMemory = budget.ErrMemory

func (l Limits) check() error {
	if min(int64(l.MaxDepth), l.MaxMemory, l.MaxSteps, int64(l.Timeout)) < 0 {
		return usage(source.Msg("a limit cannot be negative"))
	}
	return nil
}

func (l Limits) budget(ctx context.Context, depth int, output io.Writer) *budget.Budget {
	return budget.New(ctx, budget.Limits{
		Depth: cmp.Or(l.MaxDepth, depth), Memory: cmp.Or(max(l.MaxMemory, 0), 2<<30), Steps: l.MaxSteps, Timeout: l.Timeout,
	}, cmp.Or(output, io.Discard))
}

// Start holds the parsing of a program to the limits of time and memory. Give poll to
// grammar.Options, run the program in the context returned so that both share one
// clock, and then call stop.
func (l Limits) Start(ctx context.Context) (_ context.Context, poll func() error, stop func()) {
	b := l.budget(ctx, 0, nil)
	poll = func() error {
		if err := budget.Catch(b.Poll); err != nil {
			return err
		}
		return nil
	}
	return b.Context(), poll, func() { _ = b.Close() } // It has no output to lose.
}
