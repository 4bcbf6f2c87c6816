// Package student reaches an interpreter that is not valueof: a Racket file as it was
// handed in, or any command.
package student

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp"
)

// An Interpreter answers programs. It serves one caller at a time.
type Interpreter interface {
	// Entry says how programs reach it.
	Entry() string
	// Ask allows each program so much time. It fails only if the interpreter is lost.
	Ask(ctx context.Context, programs []string, limit time.Duration) ([]answer.Answer, error)
	// Close leaves nothing running.
	Close()
}

// longestAnswer is the most bytes of an answer that are sure to be read.
const longestAnswer = 16 << 20

var tooLong = answer.Answer{Kind: answer.Endless, Text: "the answer is longer than the limit of 16 MiB"}

// tail keeps the end of an output, which may have none.
type tail struct {
	kept []byte
	cut  bool
}

func (t *tail) Write(data []byte) (int, error) {
	if t.kept = append(t.kept, data...); len(t.kept) > 2*longestAnswer {
		t.kept, t.cut = append(t.kept[:0], t.kept[len(t.kept)-longestAnswer:]...), true
	}
	return len(data), nil
}

func (t *tail) String() string { return string(t.kept) }

func unreachable(message source.Message, hints ...source.Message) error {
	return source.NewError(source.Usage, source.Span{}, message, hints...)
}

func interrupted() error {
	return source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
}

// CrossCheckOptions returns the usual options for an interpreter. If limit is 0, each program gets the usual time.
func CrossCheckOptions(ctx context.Context, in Interpreter, limit time.Duration) interp.CrossCheckOptions {
	options := interp.CrossCheckOptions{Seed: 1, Count: 500, Batch: runtime.GOMAXPROCS(0)}
	if r, isRacket := in.(*Racket); isRacket {
		options = interp.CrossCheckOptions{Seed: 1, Count: 2000, Batch: batch, Tree: r.parser(ctx), Grammar: r.grammar, Words: r.words(ctx)}
		limit = cmp.Or(limit, 200*time.Millisecond)
	} else if l, isLanguage := in.(Language); isLanguage {
		options = interp.CrossCheckOptions{Seed: 1, Count: 2000, Batch: batch, Tree: l.tree, Words: l.Keywords()}
	}
	options.Ask = func(programs []string, patience bool) ([]answer.Answer, error) {
		allowed := cmp.Or(limit, 2*time.Second)
		if patience {
			allowed *= 5
		}
		return in.Ask(ctx, programs, allowed)
	}
	return options
}
