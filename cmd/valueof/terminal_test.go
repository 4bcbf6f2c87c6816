//go:build unix

package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A terminal is a pseudo-terminal with valueof on it.
type terminal struct {
	*testing.T
	process *exec.Cmd
	keys    *os.File
	screen  *bufio.Reader
}

func startTerminal(t *testing.T, environment []string, args ...string) terminal {
	return startOnTerminal(t, environment, exec.Command("valueof", args...))
}

func startOnTerminal(t *testing.T, environment []string, process *exec.Cmd) terminal {
	process.Env = append(append(os.Environ(), "TERM=xterm", "NO_COLOR="), environment...)
	file, err := pty.StartWithSize(process, &pty.Winsize{Rows: 24, Cols: 100})
	if err != nil {
		t.Fatal(err)
	}
	watchdog := time.AfterFunc(patience, func() { _ = process.Process.Kill() })
	t.Cleanup(func() { watchdog.Stop(); file.Close() })
	return terminal{t, process, file, bufio.NewReader(file)}
}

// after types keys, and reads the screen up to each of some texts in turn.
func (t terminal) after(keys string, texts ...string) {
	t.Helper()
	if _, err := t.keys.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	for _, text := range texts {
		for seen := []byte{}; !strings.HasSuffix(string(seen), text); {
			next, err := t.screen.ReadByte()
			if err != nil {
				t.Fatalf("after %q, the screen shows %q and never %q", keys, seen, text)
			}
			seen = append(seen, next)
		}
	}
}

func (t terminal) exitsWith(want int) {
	t.Helper()
	if err := t.process.Wait(); t.process.ProcessState.ExitCode() != want {
		t.Errorf("it ends with %v, want exit status %d", err, want)
	}
}

func (t terminal) diesOf(want syscall.Signal) {
	t.Helper()
	go func() { _, _ = io.Copy(io.Discard, t.screen) }()
	err := t.process.Wait()
	if status, _ := t.process.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != want {
		t.Errorf("it ends with %v, want %v", err, want)
	}
}

const (
	controlC, controlD, up = "\x03", "\x04", "\x1b[A"
	controlR, home, end    = "\x12", "\x1b[1~", "\x1b[4~" // as tmux sends them
	endless                = "letrec loop() = (loop) in begin print(+(40, 2)); (loop) end"
)

func TestPrompt(t *testing.T) {
	history := []string{"VALUEOF_HISTORY=" + filepath.Join(t.TempDir(), "history")}
	first := startTerminal(t, history)
	first.after("", "eopl> ")
	first.after("let x = 5 % five\rin -(x, 2)\r", "3\r\n", "eopl> ")
	first.after("let y = 1\rin *(y, 10)"+up+end+"7\r", "170\r\n", "eopl> ")
	first.after("(6, 7"+home+"*"+end+")\r", "42\r\n", "eopl> ")
	first.after("#bind número = 20\r", "número = 20\r\n", "eopl> ")
	first.after("#bind twice = *(nú\t, 2)\r", "twice = 40\r\n", "eopl> ")
	first.after(":load "+projectRoot+"/testdata/examples/fact.f\t\r", "720\r\n", "eopl> ")
	first.after("twice(3)\r", "\x1b[1;31merror[syntax]", "eopl> ")
	first.after(endless+"\r", "42\r\n")
	first.after(controlC, "interrupted", "eopl> ")
	first.after("add1("+controlC, "^C", "eopl> ")
	first.after("\x1b[200~+("+strings.Repeat("1,", 3000)+"\r% a comment\r1)\x1b[201~\r", "3001\r\n", "eopl> ")
	first.after("#lang rcfwbael\r", "rcfwbael> ")
	first.after(":desugar {with {{x 1}} x}\r", "{{fun {x} x} 1}", "rcfwbael> ")
	first.after("{* 6 11}\r", "66\r\n", "rcfwbael> ")
	first.after(controlD, "\n")
	first.exitsWith(0)

	second := startTerminal(t, history, "repl", "--locale", "es")
	second.after("", "Escribe un programa", "eopl> ")
	second.after(up+"\r", "66\r\n", "> ")
	second.after(controlR+"five", "in -(x, 2)")
	second.after("\r", "3\r\n", "> ")
	if err := second.process.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	second.diesOf(syscall.SIGTERM)
	stty := exec.Command("stty", "-a")
	stty.Stdin = second.keys
	if modes, err := stty.Output(); err != nil || strings.Contains(string(modes), "-icanon") {
		t.Errorf("the terminal is left raw: %s %v", modes, err)
	}
}

func TestControlCKeepsTheOutput(t *testing.T) {
	run := startTerminal(t, []string{"NO_COLOR=1"}, "-e", endless)
	run.after("", "42\r\n")
	run.after(controlC, ": error[interrupted]: ")
	run.diesOf(syscall.SIGINT)
}

func TestProgressOnATerminal(t *testing.T) {
	run := startTerminal(t, nil, "test", filepath.Join(projectRoot, "testdata/languages/logic.lang"))
	run.after("", "1 of 6 cases done", "6 passed")
	run.exitsWith(0)
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	var complaints strings.Builder
	process := exec.Command("valueof", "--timeout", patience.String(), "-e", "letrec loop(n) = (loop print(n)) in (loop 0)")
	process.Stdout, process.Stderr = writer, &complaints
	if err := errors.Join(process.Start(), writer.Close(), reader.Close()); err != nil {
		t.Fatal(err)
	}
	if err := process.Wait(); err == nil || complaints.Len() > 0 {
		t.Errorf("it ends with %v, and says %q", err, complaints.String())
	}
}
