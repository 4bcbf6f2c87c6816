package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/valueof-lang/valueof/grammar/source"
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
}

// newConsole reads --locale ahead of kong, since a wrong call is reported in it too.
func newConsole(args []string) *console {
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	for i, arg := range args {
		if value, ok := strings.CutPrefix(arg, "--locale="); ok {
			name = value
		} else if arg == "--locale" && i+1 < len(args) {
			name = args[i+1]
		}
	}
	if language, _, _ := strings.Cut(strings.NewReplacer("-", "_", ".", "_", "@", "_").Replace(name), "_"); language == "es" {
		return &console{locale: source.Spanish}
	}
	return &console{locale: source.English}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func takesColour(file *os.File) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(file)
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

func (c *console) finish(err error) int {
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	if errors.Is(err, syscall.EPIPE) {
		return exitClosedPipe
	}
	return int(c.report(err))
}
