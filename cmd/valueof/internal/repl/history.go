package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const historyLength = 1000

// A history is the earlier entries, oldest first. Its file is only ever appended to,
// so that prompts that are open at once lose none of each other's.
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
	h.entries = strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	h.entries = h.entries[max(0, len(h.entries)-historyLength):]
	return h
}

// record keeps an entry as one line, unless a comment would then swallow the rest.
func (h *history) record(entry string) {
	lines := []string{strings.Join(strings.Fields(entry), " ")}
	if strings.Contains(entry, "%") || strings.Contains(entry, ";") && strings.Contains(entry, "{") {
		lines = strings.Split(entry, "\n")
	}
	for _, line := range lines {
		if strings.TrimSpace(line) != "" && (h.Len() == 0 || h.At(0) != line) {
			h.entries = append(h.entries, line)
			h.save(line)
		}
	}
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

// Add ignores the editor's single lines: record gets whole entries.
func (h *history) Add(string) {}

func (h *history) Len() int { return len(h.entries) }

func (h *history) At(age int) string { return h.entries[len(h.entries)-1-age] }
