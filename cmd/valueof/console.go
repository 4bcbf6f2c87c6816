package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// The exit statuses.
const (
	exitFault       = 1
	exitUsage       = 2
	exitLimit       = 3
	exitInterrupted = 130
	exitClosedPipe  = 141 // what a shell reports for SIGPIPE
)

// An exitStatus ends a command that has already said what went wrong.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// A console is how a command talks to its user.
type console struct {
	locale source.Locale
	interrupts
	inputs
	// wrote is set once a document has been begun.
	wrote bool
	// poll and stop belong to the limits of the current program.
	poll func() error
	stop func()
}

// start puts one program under limits, in place of the one before.
func (c *console) start(limits interp.Limits) (ctx context.Context, poll func() error) {
	if c.stop != nil {
		c.stop()
	}
	ctx, c.poll, c.stop = limits.Start(c.interruptible())
	return ctx, c.poll
}

// newConsole reads --locale ahead of kong, since a wrong call is reported in it too.
func newConsole(args []string) *console {
	name := cmp.Or(optionValue(args, "--locale"), os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	if language, _, _ := strings.Cut(strings.NewReplacer("-", "_", ".", "_", "@", "_").Replace(name), "_"); language == "es" {
		return &console{locale: source.Spanish}
	}
	return &console{locale: source.English}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func takesColour(file *os.File) bool {
	return os.Getenv("NO_COLOR") == "" && takesEscapes(file)
}

func takesEscapes(file *os.File) bool {
	return os.Getenv("TERM") != "dumb" && isTerminal(file) && enableEscapes(file)
}

// progress returns a function that shows a line in place of the last, or erases that if
// the work is done. It does nothing unless standard error is a terminal.
func (c *console) progress() func(line source.Message, done bool) {
	shows := takesEscapes(os.Stderr)
	return func(line source.Message, done bool) {
		if shows && done {
			fmt.Fprint(os.Stderr, "\r\x1b[K")
		} else if shows {
			fmt.Fprint(os.Stderr, "\r\x1b[K", line.In(c.locale), "\r")
		}
	}
}

func diagnostic(err error) *source.Error {
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return fault
	}
	return &source.Error{Kind: source.Usage, Message: source.Msg("cannot write the output: %v", err), Cause: err}
}

func (c *console) show(err error) {
	fmt.Fprint(os.Stderr, diagnostic(err).Render(c.locale, takesColour(os.Stderr)))
}

// report shows an error, and returns the exit status that it calls for.
func (c *console) report(err error) exitStatus {
	c.show(err)
	return statusOf(diagnostic(err))
}

func statusOf(fault *source.Error) exitStatus {
	switch {
	case fault.Warning:
		return 0
	case fault.Kind == source.Usage:
		return exitUsage
	case fault.Kind == source.Limit:
		return exitLimit
	case fault.Kind == source.Interrupted:
		return exitInterrupted
	}
	return exitFault
}

func (c *console) finish(err error, args []string) int {
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	if errors.Is(err, syscall.EPIPE) {
		return exitClosedPipe
	}
	if optionValue(args, "--format") == "json" && !c.wrote {
		_ = report.JSON(os.Stdout, errorDocument(args[0], diagnostic(err).JSON(c.locale))) // The error is shown below too.
	}
	return int(c.report(err))
}
