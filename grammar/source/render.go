package source

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

type palette struct{ fault, hint, reset string }

// Render returns the whole diagnostic: headline, source line, caret, hints and
// pending calls. With colour it uses ANSI escapes.
func (e *Error) Render(l Locale, colour bool) string {
	var colours palette
	if colour {
		colours = palette{fault: "\x1b[1;31m", hint: "\x1b[36m", reset: "\x1b[0m"}
		if e.Warning {
			colours.fault = "\x1b[1;33m"
		}
	}
	var out strings.Builder
	out.WriteString(e.headline(l, colours) + "\n")
	if line, indent, carets := underline(e.Span); strings.TrimSpace(line) != "" {
		number := strconv.Itoa(e.Span.Position().Line)
		fmt.Fprintf(&out, "  %s | %s\n", number, line)
		fmt.Fprintf(&out, "  %*s | %s%s%s%s\n", len(number), "", indent, colours.fault, carets, colours.reset)
	}
	for _, hint := range e.Hints {
		fmt.Fprintf(&out, "  %s%s%s %s\n", colours.hint, Msg("hint:").In(l), colours.reset, hint.In(l))
	}
	for i, call := range e.Calls {
		if e.OmittedCalls > 0 && i == len(e.Calls)/2 {
			fmt.Fprintf(&out, "  %s\n", Msg("… %d more …", e.OmittedCalls).In(l))
		}
		fmt.Fprintf(&out, "  %s\n", Msg("in %s at %s", call.Excerpt(50), call.String()).In(l))
	}
	for _, other := range e.Others {
		out.WriteString(other.Render(l, colour))
	}
	return out.String()
}

// underline returns the first line of span, clipped around it if it is long, and
// the blanks and carets that go under it.
func underline(span Span) (line, indent, carets string) {
	if span.File == nil {
		return "", "", ""
	}
	const context = 70
	const window = (context + 1) * utf8.UTFMax // A line may be megabytes long, with many errors in it.
	text := span.File.text
	lead := text[max(0, span.Start-window):span.Start]
	before := []rune(lead[strings.LastIndexByte(lead, '\n')+1:])
	rest, _, _ := strings.Cut(text[span.Start:min(len(text), span.Start+window)], "\n")
	marked := len([]rune(rest[:min(len(rest), span.End-span.Start)]))
	after := []rune(rest)
	if len(before) > context {
		before = append([]rune{'…'}, before[len(before)-context:]...)
	}
	if len(after) > context {
		after, marked = append(after[:context], '…'), min(marked, context)
	}
	for _, r := range before {
		if r == '\t' {
			indent += "\t"
		} else {
			indent += strings.Repeat(" ", Width(string(r)))
		}
	}
	line = strings.Map(printable, string(before)+string(after))
	return line, indent, strings.Repeat("^", max(1, Width(string(after[:marked]))))
}

// printable keeps a program's text from sending commands to the terminal.
func printable(r rune) rune {
	if r != '\t' && unicode.IsControl(r) {
		return unicode.ReplacementChar
	}
	return r
}

// Width returns the number of columns that text takes in a fixed-width font.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		if r < 0x300 {
			columns++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns += 2
		} else if !unicode.Is(unicode.Mn, r) {
			columns++
		}
	}
	return columns
}

// JSON returns the diagnostic as the object that docs/cli.md describes.
func (e *Error) JSON(l Locale) json.RawMessage {
	type place struct {
		File string `json:"file"`
		Position
	}
	locate := func(span Span) place {
		if span.File == nil {
			return place{}
		}
		return place{span.File.name, span.Position()}
	}
	object := struct {
		Kind    Kind   `json:"kind"`
		Message string `json:"message"`
		place
		Warning bool     `json:"warning,omitempty"`
		Hints   []string `json:"hints,omitempty"`
		Calls   []place  `json:"calls,omitempty"`
	}{Kind: e.Kind, Message: e.Message.In(l), place: locate(e.Span), Warning: e.Warning}
	for _, hint := range e.Hints {
		object.Hints = append(object.Hints, hint.In(l))
	}
	for _, call := range e.Calls {
		object.Calls = append(object.Calls, locate(call))
	}
	encoded, _ := json.Marshal(object) // Strings and numbers always encode.
	return encoded
}
