// Package budget holds a run to its limits.
//
// An engine charges its budget for the work it does. Every so much work, the budget
// looks at the clock, the context and the heap. A run ends by a panic with a
// *source.Error, which Catch turns back into an error: the semantic rules then
// need no error path of their own.
package budget

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"
	"runtime"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/background"
)

// Limits bound a run. Zero means no bound on steps or time.
type Limits struct {
	Depth   int
	Steps   int64
	Memory  int64
	Timeout time.Duration
}

// A Budget is what is left of a run's limits. It also owns the run's output.
type Budget struct {
	Limits
	// Calls counts the calls made.
	Calls int64

	ctx       context.Context
	cancel    context.CancelFunc
	work      int
	memory    gauge
	output    *bufio.Writer
	lastFlush time.Time
}

// workPerPoll is in units of about one node evaluated, or one value allocated.
const workPerPoll = 1 << 15

var errTimeout = errors.New("the run's own time is up")

// New starts the clock. The caller must Close the budget.
func New(ctx context.Context, limits Limits, output io.Writer) *Budget {
	b := &Budget{Limits: limits, ctx: ctx, cancel: func() {}, work: workPerPoll, output: bufio.NewWriter(output)}
	if limits.Timeout > 0 {
		b.ctx, b.cancel = context.WithTimeoutCause(ctx, limits.Timeout, errTimeout)
	}
	if limits.Steps == 0 {
		b.Steps = math.MaxInt64
	}
	return b
}

// Close writes what is left of the output.
func (b *Budget) Close() error {
	b.cancel()
	b.memory.close()
	return b.output.Flush()
}

// Fail ends the run. An error without a span gets the place that the engine is at.
func Fail(kind source.Kind, span source.Span, message source.Message, hints ...source.Message) {
	panic(source.NewError(kind, span, message, hints...))
}

// Catch runs body, and returns the error that ended it, if one did.
func Catch(body func()) (err *source.Error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			var ok bool
			if err, ok = thrown.(*source.Error); !ok {
				panic(thrown)
			}
		}
	}()
	body()
	return nil
}

// Charge counts work, and ends the run if a limit has been passed.
func (b *Budget) Charge(work int) {
	if b.work -= work; b.work < 0 {
		b.Poll()
	}
}

// Poll ends the run if its time or memory is up, or if it was cancelled.
func (b *Budget) Poll() {
	if b.work = workPerPoll; runtime.GOOS == "js" {
		runtime.Gosched() // There is one thread, and the clock's timer needs a turn.
	}
	b.CheckContext()
	b.memory.check(b.Memory, 0)
	if b.output.Buffered() > 0 && time.Since(b.lastFlush) > 30*time.Millisecond {
		b.lastFlush = time.Now()
		failIf(b.output.Flush())
	}
}

// CheckContext is Poll for time and cancellation alone.
func (b *Budget) CheckContext() {
	switch cause := context.Cause(b.ctx); {
	case cause == nil:
	case errors.Is(cause, errTimeout):
		Fail(source.Limit, source.Span{}, source.Msg("the run took longer than the limit of %s (--timeout)", b.Timeout.String()))
	case errors.Is(b.ctx.Err(), context.DeadlineExceeded):
		panic(&source.Error{Kind: source.Limit, Message: source.Msg("the run passed its deadline"), Cause: b.ctx.Err()})
	default:
		panic(&source.Error{Kind: source.Interrupted, Message: source.Msg("interrupted"), Cause: b.ctx.Err()})
	}
}

// Call counts one call.
func (b *Budget) Call(site source.Node) {
	if b.Calls == b.Steps {
		b.TooManyCalls(site)
	}
	b.Calls++
}

// TooManyCalls ends the run at the call that would pass the limit.
func (b *Budget) TooManyCalls(site source.Node) {
	Fail(source.Limit, site.Span(), source.Msg("more calls than the limit of %d (--max-steps)", int(b.Steps)))
}

// TooDeep ends the run at the call or delayed argument that would pass the limit.
func (b *Budget) TooDeep(site source.Node) {
	Fail(source.Limit, site.Span(), source.Msg("more pending calls or delayed arguments than the limit of %d (--max-depth)", b.Depth),
		source.Msg("check that the recursion reaches its base case"))
}

// Print writes a line of the program's output.
func (b *Budget) Print(line string) {
	_, err := b.output.WriteString(line)
	failIf(errors.Join(err, b.output.WriteByte('\n')))
}

func failIf(err error) {
	if err != nil {
		panic(WriteError(err))
	}
}

// WriteError returns the error for output that could not be written.
func WriteError(cause error) *source.Error {
	if worded, ok := errors.AsType[*source.Error](cause); ok {
		return worded
	}
	return &source.Error{Kind: source.Usage, Message: source.Msg("cannot write the output: %v", cause), Cause: cause}
}

// Await returns the result of one long computation that cannot poll, such as a
// division of huge numbers. If the run must end first, the computation finishes in the background.
func Await[T any](b *Budget, compute func() T) T {
	b.Poll()
	done := make(chan T, 1)
	background.Go(func() { done <- compute() })
	for {
		select {
		case result := <-done:
			b.CheckContext() // A computation may give up, with a wrong result, once the run has ended.
			return result
		case <-b.ctx.Done():
			b.CheckContext()
		}
	}
}

// Context returns a context that ends when the budget's time does.
func (b *Budget) Context() context.Context { return b.ctx }
