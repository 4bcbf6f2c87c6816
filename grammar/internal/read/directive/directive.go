// Package directive cuts a program, test or language file into its #directives
// and the text between them.
package directive

import (
	"slices"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
)

// An Item is a directive or, if it has no Name, the text of a program.
type Item struct {
	Name string
	// Span is the #name, or the program from its first token on.
	Span source.Span
	// Argument is the rest of the directive, without the blanks around it.
	Argument source.Span
	// Comments is where the comments that lead up to the item start.
	Comments int
}

// Word returns the argument without a trailing comment of either family.
func (item Item) Word() source.Span {
	text := item.Argument.Text()
	if i := strings.IndexAny(text, "%;"); i >= 0 {
		return trim(item.Argument.Slice(0, i))
	}
	return item.Argument
}

// NeedsArgument returns the error for a directive with nothing after it.
func (item Item) NeedsArgument() error {
	return source.NewError(source.Syntax, item.Span, source.Msg("#%s needs something after it", item.Name))
}

// GivenTwice returns the error for a directive that may stand only once.
func (item Item) GivenTwice() error {
	return source.NewError(source.Syntax, item.Span, source.Msg("#%s is given twice", item.Name))
}

// NextCase returns the place of the first #test, or the count of the items if there is none.
func NextCase(items []Item) int {
	if i := slices.IndexFunc(items, func(item Item) bool { return item.Name == "test" }); i >= 0 {
		return i
	}
	return len(items)
}

// Header returns the directives before a program, and the program: all the rest.
func Header(span source.Span) (directives []Item, program Item) {
	r := reader{span: span, text: span.Text()}
	for {
		item, ok := r.directive()
		if !ok {
			item.Span.End = span.End
			return directives, item
		}
		directives = append(directives, item)
	}
}

// Items returns all of a file that may hold many programs: each ends at the next directive.
func Items(span source.Span) []Item {
	r := reader{span: span, text: span.Text()}
	var items []Item
	for {
		item, ok := r.directive()
		if !ok {
			if r.at == len(r.text) {
				return items
			}
			r.skipLine()
			for r.at < len(r.text) && nameAt(r.line()) == "" {
				r.skipLine()
			}
			item.Span.End = span.Start + r.at
		}
		items = append(items, item)
	}
}

type reader struct {
	span source.Span
	text string
	at   int
}

func (r *reader) line() string {
	line, _, _ := strings.Cut(r.text[r.at:], "\n")
	return line
}

// skipLine goes on to the end of a #| comment that starts the line, so that such
// a comment can hide whole cases.
func (r *reader) skipLine() {
	r.at += blockComment(r.text[r.at:])
	r.at = min(len(r.text), r.at+len(r.line())+1)
}

// directive reads the next directive, or stops at the first token of a program.
func (r *reader) directive() (Item, bool) {
	item := Item{Comments: r.span.Start + r.at}
	r.skipComments()
	item.Span = r.span.Slice(r.at, r.at)
	if item.Name = nameAt(r.line()); item.Name == "" {
		return item, false
	}
	item.Span.End += 1 + len(item.Name)
	start := r.at + 1 + len(item.Name)
	r.skipLine()
	end := r.at
	for item.Name == "rule" && r.at < len(r.text) && nameAt(r.line()) == "" {
		r.skipLine()
		end = r.at
	}
	for item.Name == "syntax" || item.Name == "means" || item.Name == "define" && r.continuesDefinition(start) {
		line := r.line()
		blank := strings.TrimSpace(line) == ""
		if r.at == len(r.text) || !blank && (!unicode.IsSpace(rune(line[0])) || nameAt(line) != "") {
			break
		}
		r.skipLine()
		end = r.at
	}
	item.Argument = trim(r.span.Slice(start, end))
	return item, true
}

// skipComments takes those of both families, since the language is not yet known.
func (r *reader) skipComments() {
	for {
		r.at += len(parser.Prefix(r.text[r.at:], unicode.IsSpace))
		switch rest := r.text[r.at:]; {
		case strings.HasPrefix(rest, "%"), strings.HasPrefix(rest, ";"), r.at == 0 && strings.HasPrefix(rest, "#!"):
			r.skipLine()
		case blockComment(rest) > 0:
			r.at += blockComment(rest)
		default:
			return
		}
	}
}

// blockComment returns the length of the closed #| comment that text starts with, or 0.
func blockComment(text string) int {
	if !strings.HasPrefix(text, "#|") {
		return 0
	}
	return len(racket.BlockComment(text))
}

func nameAt(line string) string {
	rest, ok := strings.CutPrefix(strings.TrimLeftFunc(line, unicode.IsSpace), "#")
	name := parser.Prefix(rest, unicode.IsLetter)
	if !ok || name == "" || racket.Scan("#"+rest).Kind <= racket.Boolean || name == "t" || name == "f" { // #x10 and #true are data.
		return ""
	}
	return name
}

func trim(span source.Span) source.Span {
	text := span.Text()
	start := len(parser.Prefix(text, unicode.IsSpace))
	return span.Slice(start, start+len(strings.TrimSpace(text)))
}

// continuesDefinition reports whether the next line is indented further than the #define
// whose argument is at start, so that a program indented like its header is not taken in.
func (r *reader) continuesDefinition(start int) bool {
	head := r.text[strings.LastIndexByte(r.text[:start], '\n')+1:]
	return strings.TrimSpace(r.line()) != "" && len(parser.Prefix(r.line(), unicode.IsSpace)) > len(parser.Prefix(head, unicode.IsSpace))
}
