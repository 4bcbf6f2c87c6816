// Package student reaches an interpreter that is not valueof: a Racket file as it was
// handed in, or any command.
package student

import (
	"context"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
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

// tail keeps the end of an output, which may have none.
type tail struct{ kept []byte }

func (t *tail) Write(data []byte) (int, error) {
	const room = 8 << 10
	t.kept = append(t.kept, data[max(0, len(data)-room):]...)
	t.kept = append(t.kept[:0], t.kept[max(0, len(t.kept)-room):]...)
	return len(data), nil
}

func (t *tail) String() string { return string(t.kept) }

func unreachable(message source.Message, hints ...source.Message) error {
	return source.NewError(source.Usage, source.Span{}, message, hints...)
}

func interrupted() error {
	return source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
}
