// Package layout lays a program out as the handouts do.
//
// It moves nothing but blanks: tokens and comments come out as they went in, so the
// tree cannot change. A phrase that fits on its line stays there; any other breaks
// where the style of its family says.
package layout

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

const (
	lineWidth = 80
	// maxIndent keeps a deeply nested program from growing with the square of its depth.
	maxIndent = 60
)

// A word is a token with the comments around it.
type word struct {
	parser.Token
	text string
	// above holds the comments on lines of their own; after, those that end its line.
	above, after []string
	glued        bool // no blank goes before it
}

// A phrase is the words from start up to end: a single word, or a list of parts.
type phrase struct {
	variant    string
	start, end int
	parts      []*phrase
	// roomy is set for a phrase that breaks even where it would fit.
	roomy bool
	// declared is set for a form that follows no style of the family.
	declared bool
}

// A style says where a phrase that does not fit breaks before its part i: always,
// or only if that part does not fit either; and how far the part is then indented.
type style func(p *phrase, i int) (when breaking, indent int)

type breaking int

const (
	never breaking = iota
	ifNeeded
	always
)

type printer struct {
	words []word
	// widths and comments accumulate over the words, to measure any phrase at once.
	widths, comments []int
	style            style

	out        strings.Builder
	column     int
	lineIsOver bool // the next word starts a line
	indent     int
}

// Format returns the program in body, which must parse, with a final newline.
func Format(g *parser.Grammar, body source.Span) string {
	p := &printer{}
	closing := p.read(g, body)
	var root *phrase
	if g.Family.Bracket != "" {
		root, p.style = p.bracketed(), p.bracketStyle
	} else {
		root, p.style = p.parsed(g, body), p.keywordStyle
	}
	p.widths, p.comments = make([]int, len(p.words)+1), make([]int, len(p.words)+1)
	for i, w := range p.words {
		p.widths[i+1] = p.widths[i] + source.Width(w.text)
		if !w.glued {
			p.widths[i+1]++
		}
		p.comments[i+1] = p.comments[i] + len(w.above) + len(w.after)
	}
	if len(p.words) > 0 {
		p.print(root, 0)
	}
	for _, comment := range closing {
		p.out.WriteString("\n" + comment)
	}
	if text := p.out.String() + "\n"; !g.Family.Own && !g.HasForms() || sameTokens(g, body, text) {
		return text
	}
	return body.Saved()
}

// sameTokens guards the grammars in which a blank, or the lack of one, changes a token.
func sameTokens(g *parser.Grammar, body source.Span, text string) bool {
	file, err := source.Decode("", []byte(text))
	return err == nil && slices.EqualFunc(g.Tokens(body), g.Tokens(file.Whole()), func(a, b parser.Token) bool {
		return a.Type == b.Type && strings.TrimSpace(a.Value) == strings.TrimSpace(b.Value)
	})
}

// read attaches each comment to a word, and returns those below the last.
func (p *printer) read(g *parser.Grammar, body source.Span) (pending []string) {
	text, previousEnd := body.File.Whole().Text(), body.Start
	for _, token := range g.Tokens(body) {
		span := parser.SpanOf(body.File, token)
		sameLine := len(p.words) > 0 && pending == nil && !strings.Contains(text[previousEnd:span.Start], "\n")
		switch previousEnd = span.End; {
		case token.Type != parser.Comment:
			w := word{Token: token, text: span.Text(), above: pending}
			if token.Type == parser.String {
				w.text = span.Saved()
			}
			w.glued = len(p.words) == 0 || !ast.Spaced(p.last().Value, token.Value) || p.last().Value == "'"
			p.words, pending = append(p.words, w), nil
		case sameLine:
			p.last().after = append(p.last().after, strings.TrimSpace(span.Saved()))
		default:
			pending = append(pending, strings.TrimSpace(span.Saved()))
		}
	}
	return pending
}

func (p *printer) last() *word { return &p.words[len(p.words)-1] }

// value returns the token of a phrase that is a bare word, or "".
func (p *printer) value(part *phrase) string {
	if part.parts != nil {
		return ""
	}
	return p.words[part.start].Value
}

// nextColumn returns where word i would start.
func (p *printer) nextColumn(i int) int {
	switch {
	case p.lineIsOver || len(p.words[i].above) > 0:
		return p.indent
	case p.words[i].glued:
		return p.column
	}
	return p.column + 1
}

func (p *printer) fits(part *phrase) bool {
	first, last := p.words[part.start], p.words[part.end-1]
	inside := p.comments[part.end] - p.comments[part.start] - len(first.above) - len(last.after)
	width := p.widths[part.end] - p.widths[part.start+1] + source.Width(first.text)
	return !part.roomy && inside == 0 && p.nextColumn(part.start)+width <= lineWidth
}

// print writes a phrase. A phrase that continues another takes that one's margin;
// any other gets -1, and its margin is the column where it starts.
func (p *printer) print(whole *phrase, margin int) {
	if whole.parts == nil {
		p.write(p.words[whole.start])
		return
	}
	fits := p.fits(whole)
	if margin < 0 {
		margin = p.nextColumn(whole.start)
	}
	for i, part := range whole.parts {
		if i > 0 && !fits {
			when, indent := p.style(whole, i)
			p.indent = min(margin+indent, maxIndent)
			p.lineIsOver = p.lineIsOver || when == always || when == ifNeeded && !p.fits(part)
		}
		if i > 0 && part.variant == "if-exp" && p.value(whole.parts[i-1]) == "else" {
			p.print(part, margin)
		} else {
			p.print(part, -1)
		}
	}
}

func (p *printer) write(w word) {
	for _, comment := range w.above {
		p.newLine()
		p.out.WriteString(comment)
		p.lineIsOver = true
	}
	if p.lineIsOver {
		p.newLine()
	} else if !w.glued {
		p.out.WriteByte(' ')
		p.column++
	}
	p.out.WriteString(w.text)
	p.column += source.Width(w.text)
	for _, comment := range w.after {
		p.out.WriteString(" " + comment)
		p.lineIsOver = true
	}
}

func (p *printer) newLine() {
	if p.out.Len() > 0 {
		p.out.WriteString("\n" + strings.Repeat(" ", p.indent))
	}
	p.column, p.lineIsOver = p.indent, false
}
