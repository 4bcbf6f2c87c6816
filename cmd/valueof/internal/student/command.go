package student

import (
	"cmp"
	"context"
	"errors"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/valueof-lang/valueof/internal/answer"
)

// A Command is a line for the shell. It gets one program on standard input, and answers
// with its last line, or with an error by its exit status.
type Command string

// Entry returns the line.
func (c Command) Entry() string { return string(c) }

// Close has nothing to do: each process is gone once it has answered.
func (Command) Close() {}

// Ask runs the programs side by side.
func (c Command) Ask(ctx context.Context, programs []string, limit time.Duration) ([]answer.Answer, error) {
	answers := make([]answer.Answer, len(programs))
	var running sync.WaitGroup
	for i, program := range programs {
		running.Go(func() { answers[i] = c.run(ctx, program, limit) })
	}
	if running.Wait(); ctx.Err() != nil {
		return nil, interrupted()
	}
	return answers, nil
}

func (c Command) run(ctx context.Context, program string, limit time.Duration) answer.Answer {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var output, complaint tail
	process := shell(ctx, string(c))
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(program+"\n"), &output, &complaint
	err := process.Run()
	killAll(process)
	switch {
	case ctx.Err() != nil:
		return answer.Answer{Kind: answer.Endless}
	case output.cut:
		return tooLong
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return answer.Answer{Kind: answer.Error, Text: cmp.Or(lastLine(complaint.String()), lastLine(output.String()), err.Error())}
	}
	return answer.Answer{Text: lastLine(output.String()), Output: output.String()}
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}
