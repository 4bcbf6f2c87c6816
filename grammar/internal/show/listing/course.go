package listing

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Course is a listener that writes the productions that a parse enters, and the
// tokens that each takes.
type Course struct {
	w       *bufio.Writer
	grammar *parser.Grammar
	end     source.Span
	file    *source.File
	tokens  []parser.Token
	next    int
	depth   int
}

// NewCourse returns a listener for the parse of body by g.
func NewCourse(w *bufio.Writer, g *parser.Grammar, body source.Span) *Course {
	tokens := slices.DeleteFunc(g.Tokens(body), func(t parser.Token) bool { return t.Type == parser.Comment })
	return &Course{w: w, grammar: g, end: source.Span{File: body.File, Start: body.End, End: body.End}, file: body.File, tokens: tokens}
}

func (c *Course) line(position source.Position, text string) {
	const maxIndent = 50
	fmt.Fprintf(c.w, "%-8s%s%s\n", position, strings.Repeat("│ ", min(c.depth, maxIndent)), text)
}

// Take writes the tokens that were taken, up to an index.
func (c *Course) Take(until int) {
	for ; c.next < until; c.next++ {
		span := parser.SpanOf(c.file, c.tokens[c.next])
		c.line(span.Position(), fmt.Sprintf("take %s %q", c.grammar.ClassName(c.tokens[c.next].Type), span.Text()))
	}
}

// Enter writes the variant that the next token selected.
func (c *Course) Enter(variant *parser.Variant, at int) {
	c.Take(at)
	span := c.end // A production may be empty.
	if at < len(c.tokens) {
		span = parser.SpanOf(c.file, c.tokens[at])
	}
	c.line(span.Position(), "enter "+cmp.Or(variant.Name, "program"))
	c.depth++
}

// Leave writes the rest of a variant's tokens.
func (c *Course) Leave(_ *parser.Variant, at int) {
	c.Take(at)
	c.depth--
}
