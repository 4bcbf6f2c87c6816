package student

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar/source"
)

//go:embed driver/*.rkt
var driver embed.FS

// driverModules lists each module after those that it requires.
var driverModules = []string{"sandbox", "values", "load", "entries", "serve"}

// A process is racket, running the driver.
type process struct {
	command   *exec.Cmd
	requests  io.Writer
	replies   chan reply
	complaint tail
}

// A reply is its kind, and then the fields of that kind.
type reply []string

func (r reply) field(i int) string {
	if i < len(r) {
		return r[i]
	}
	return ""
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

func startRacket(ctx context.Context) (*process, error) {
	path, err := Find()
	if err != nil {
		return nil, err
	}
	p := &process{replies: make(chan reply, batch)}
	p.command = program(context.WithoutCancel(ctx), path, "-n", "-l", "racket/base", "-e", strings.Repeat("(eval (read)) ", len(driverModules))+"(require 'serve)")
	p.command.Env, p.command.Stderr = append(os.Environ(), "LC_ALL=C.UTF-8"), &p.complaint
	requests, inErr := p.command.StdinPipe()
	replies, outErr := p.command.StdoutPipe()
	if err := cmp.Or(inErr, outErr, p.command.Start()); err != nil {
		return nil, unreachable(source.Msg("cannot start racket: %v", err))
	}
	p.requests = requests
	go relay(replies, p.replies)
	for _, name := range driverModules {
		text, _ := driver.ReadFile("driver/" + name + ".rkt") // It is embedded.
		_, _ = requests.Write(text)                           // A process that is gone gives no reply.
	}
	return p, nil
}

func relay(from io.Reader, to chan<- reply) {
	defer close(to)
	for decoder := json.NewDecoder(from); ; {
		var r reply
		if decoder.Decode(&r) != nil {
			return
		}
		to <- r
	}
}

func (p *process) exchange(ctx context.Context, request string, limit time.Duration) (reply, error) {
	go io.WriteString(p.requests, request+"\n") //nolint:errcheck // A process that is gone gives no reply.
	return p.receive(ctx, limit)
}

// receive ends the process if no reply comes, and makes one up.
func (p *process) receive(ctx context.Context, limit time.Duration) (reply, error) {
	select {
	case r, alive := <-p.replies:
		if alive {
			return r, nil
		}
		p.end()
		if strings.Contains(p.complaint.String(), "out of memory") {
			return reply{"endless", "it passed its limit of time or memory"}, nil
		}
		return reply{"error", "racket ended: " + p.complaint.String()}, nil
	case <-time.After(limit):
		p.end()
		return reply{"endless", "it took longer than " + limit.String()}, nil
	case <-ctx.Done():
		p.end()
		return nil, interrupted()
	}
}

func (p *process) isAlive() bool { return p != nil && p.command != nil }

func (p *process) end() {
	if p.isAlive() {
		killAll(p.command)
		for range p.replies { //nolint:revive // The relay ends once it has been heard out.
		}
		_ = p.command.Wait() // It was killed.
		p.command = nil
	}
}
