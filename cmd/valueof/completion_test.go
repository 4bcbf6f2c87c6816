//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

func TestCompletionTakesFileNamesAsText(t *testing.T) {
	for _, shell := range []struct {
		command []string
		loads   string
	}{
		{[]string{"bash", "--norc"}, "source <(valueof completion bash)"},
		{[]string{"zsh", "-f"}, "source <(valueof completion zsh)"},
		{[]string{"fish", "--no-config"}, "valueof completion fish | source"},
	} {
		t.Run(shell.command[0], func(t *testing.T) {
			needs.Program(t, shell.command[0])
			process := exec.Command(shell.command[0], shell.command[1:]...)
			process.Dir = t.TempDir()
			for name, text := range map[string]string{"z$(touch made).flp": "*(11, 11)", "tarea 1.flp": "*(12, 12)"} {
				if err := os.WriteFile(filepath.Join(process.Dir, name), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			session := startOnTerminal(t, []string{"HOME=" + t.TempDir()}, process)
			session.after(shell.loads+"; valueof -e '*(10, 10)'\r", "100\r\n")
			session.after("valueof z\t\r", "121\r\n")
			session.after("valueof tar\t\r", "144\r\n")
			session.after("valueof pars\t--form\tse\ttar\t\r", "(mult-exp")
			session.after("exit\r")
			_, _ = io.Copy(io.Discard, session.screen) // It ends in an error once the shell has gone.
			session.exitsWith(0)
			if exists(filepath.Join(process.Dir, "made")) {
				t.Error("completion ran a command in a file's name")
			}
		})
	}
}
