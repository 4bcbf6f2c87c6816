package repl

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

const historyLength = 1000

// A history is the earlier entries, oldest first. Its file is only ever appended to,
// so that prompts that are open at once lose none of each other's. It has an entry a line,
// with a carriage return for each line end inside the entry.
type history struct {
	path    string
	entries []string
}

func loadHistory() *history {
	h := &history{path: os.Getenv("VALUEOF_HISTORY")}
	if folder, err := os.UserConfigDir(); err == nil && h.path == "" {
		h.path = filepath.Join(folder, "valueof", "history")
	}
	text, _ := os.ReadFile(h.path) // A prompt works without its history.
	for line := range strings.Lines(string(text)) {
		h.entries = append(h.entries, strings.ReplaceAll(strings.TrimSpace(line), "\r", "\n"))
	}
	h.entries = h.entries[max(0, len(h.entries)-historyLength):]
	return h
}

func (h *history) save(line string) {
	if h.path == "" || os.MkdirAll(filepath.Dir(h.path), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(h.path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		defer file.Close()
		fmt.Fprintln(file, line)
	}
}

// Write adds an entry.
func (h *history) Write(entry string) (int, error) {
	entry = strings.TrimSpace(entry)
	h.entries = append(h.entries, entry)
	h.save(strings.ReplaceAll(entry, "\n", "\r"))
	return len(h.entries), nil
}

// GetLine returns an entry, counting from the oldest.
func (h *history) GetLine(i int) (string, error) {
	if i < 0 || i >= len(h.entries) {
		return "", io.EOF
	}
	return h.entries[i], nil
}

func (h *history) Len() int { return len(h.entries) }

// Dump has the type that the editor asks for.
func (h *history) Dump() any { return h.entries }
