// Package wrap breaks the long lines of a derivation, and keeps their indentation.
package wrap

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// Line returns the pieces of a line, none wider than so many columns. Each after the first
// hangs under the start of the line's text.
func Line(line string, columns int) (pieces []string) {
	if source.Width(line) <= columns {
		return []string{line}
	}
	rest := []rune(line)
	margin := max(0, slices.IndexFunc(rest, func(r rune) bool { return !strings.ContainsRune(" │├└─", r) }))
	hanging := strings.NewReplacer("├", "│", "└", " ", "─", " ").Replace(string(rest[:min(margin, max(0, columns/2-4))])) + "    "[:min(4, columns/2)]
	for indent := ""; len(rest) > 0; indent, margin = hanging, 0 {
		end, blank := 0, 0
		for used := source.Width(indent); end < len(rest); end++ {
			if rest[end] == ' ' && end > margin {
				blank = end
			}
			if used += source.Width(string(rest[end])); used > columns && end > 0 {
				end = cmp.Or(blank, end)
				break
			}
		}
		pieces, rest = append(pieces, strings.TrimRight(indent+string(rest[:end]), " ")), rest[end:]
		for len(rest) > 0 && rest[0] == ' ' {
			rest = rest[1:]
		}
	}
	return pieces
}

// A Writer wraps each whole line that it is given.
type Writer struct {
	To      io.Writer
	Columns int
	partial []byte
}

func (w *Writer) Write(data []byte) (int, error) {
	w.partial = append(w.partial, data...)
	whole := bytes.LastIndexByte(w.partial, '\n') + 1
	var out bytes.Buffer
	for line := range strings.Lines(string(w.partial[:whole])) {
		out.WriteString(strings.Join(Line(line[:len(line)-1], w.Columns), "\n") + "\n")
	}
	w.partial = w.partial[whole:]
	_, err := out.WriteTo(w.To)
	return len(data), err
}
