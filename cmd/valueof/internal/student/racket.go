package student

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/internal/racket"
)

//go:embed driver.rkt
var driver string

// loadLimit bounds the compiling and the top level of an interpreter.
const loadLimit = 60 * time.Second

// A Racket is a file that one racket process has loaded. If a program kills that, the next starts another.
type Racket struct {
	file      *source.File
	entry     string
	process   *exec.Cmd
	requests  io.Writer
	replies   chan [3]string
	complaint *tail
}

// Load starts racket on a file. If entry is empty, it is found among the usual ones.
func Load(ctx context.Context, file *source.File, entry string) (*Racket, error) {
	r := &Racket{file: file, entry: entry}
	if err := r.start(ctx); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Find returns the path of racket: on the PATH, or where DrRacket installs it.
func Find() (string, error) {
	if path, err := exec.LookPath("racket"); err == nil {
		return path, nil
	}
	home, _ := os.UserHomeDir() // Without one, that pattern finds nothing.
	for _, pattern := range []string{
		"/Applications/Racket*/bin/racket", "/usr/racket/bin/racket", "/usr/local/racket/bin/racket", filepath.Join(home, "racket*", "bin", "racket"),
		`C:\Program Files\Racket*\Racket.exe`, `C:\Program Files (x86)\Racket*\Racket.exe`,
	} {
		if found, _ := filepath.Glob(pattern); found != nil {
			return found[len(found)-1], nil
		}
	}
	return "", unreachable(source.Msg("racket is needed to run a Racket file, and is neither on the PATH nor where DrRacket installs it"),
		source.Msg("install it from racket-lang.org, or add its folder to the PATH"))
}

func (r *Racket) start(ctx context.Context) error {
	path, err := Find()
	if err != nil {
		return err
	}
	r.process = program(context.WithoutCancel(ctx), path, "-n", "-l", "racket/base", "-e", "(eval (read)) (require 'driver)")
	r.complaint, r.replies = &tail{}, make(chan [3]string, 1)
	r.process.Stderr = r.complaint
	requests, inErr := r.process.StdinPipe()
	replies, outErr := r.process.StdoutPipe()
	if err := cmp.Or(inErr, outErr, r.process.Start()); err != nil {
		r.process = nil
		return unreachable(source.Msg("cannot start racket: %v", err))
	}
	r.requests = requests
	go relay(replies, r.replies)
	reply, err := r.exchange(ctx, fmt.Sprintf("%s(%s %s %s)", driver, racket.WriteString(r.file.Name()), racket.WriteString(r.file.Whole().Saved()), racket.WriteString(r.entry)), loadLimit)
	switch {
	case err != nil:
		return err
	case reply[0] == "no-entry":
		hints := []source.Message{source.Msg("name it with --entry, such as %s", "--entry '(interp (parse $datum) (mtSub))'")}
		if reply[2] != "" {
			hints = append(hints, source.Msg("a definition failed: %s", answer.Brief(reply[2])))
		}
		return unreachable(source.Msg("no usual entry, such as run or interp, was found in %s", r.file.Name()), hints...)
	case reply[0] != "value":
		return unreachable(source.Msg("%s does not load: %s", r.file.Name(), answer.Brief(reply[1])))
	}
	r.entry = reply[1]
	return nil
}

func relay(from io.Reader, to chan<- [3]string) {
	defer close(to)
	for decoder := json.NewDecoder(from); ; {
		var reply [3]string
		if decoder.Decode(&reply) != nil {
			return
		}
		to <- reply
	}
}

// exchange sends a request. If no reply comes, it ends the process and makes one up.
func (r *Racket) exchange(ctx context.Context, request string, limit time.Duration) ([3]string, error) {
	go io.WriteString(r.requests, request+"\n") //nolint:errcheck // A process that is gone gives no reply.
	select {
	case reply, alive := <-r.replies:
		if alive {
			return reply, nil
		}
		r.Close()
		if strings.Contains(r.complaint.String(), "out of memory") {
			return [3]string{"endless", "it ran out of memory"}, nil
		}
		return [3]string{"error", "racket ended: " + r.complaint.String()}, nil
	case <-time.After(limit):
		r.Close()
		return [3]string{"endless", "it took longer than " + limit.String()}, nil
	case <-ctx.Done():
		r.Close()
		return [3]string{}, interrupted()
	}
}

// Entry returns the expression that runs a program.
func (r *Racket) Entry() string { return r.entry }

// Ask runs the programs in turn.
func (r *Racket) Ask(ctx context.Context, programs []string, limit time.Duration) ([]answer.Answer, error) {
	const grace = 3 * time.Second // for a program that Racket's own timer cannot stop
	answers := make([]answer.Answer, len(programs))
	for i, text := range programs {
		if r.process == nil {
			if err := r.start(ctx); err != nil {
				return nil, err
			}
		}
		reply, err := r.exchange(ctx, fmt.Sprintf("(%s %f)", racket.WriteString(text), limit.Seconds()), limit+grace)
		if err != nil {
			return nil, err
		}
		answers[i] = answer.Answer{Kind: map[string]answer.Kind{"error": answer.Error, "endless": answer.Endless}[reply[0]], Text: reply[1], Output: reply[2]}
	}
	return answers, nil
}

// Close ends the process.
func (r *Racket) Close() {
	if r.process != nil {
		killAll(r.process)
		for range r.replies { //nolint:revive // The relay ends once it has been heard out.
		}
		_ = r.process.Wait() // It was killed.
		r.process = nil
	}
}
