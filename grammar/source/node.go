package source

import (
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Node is a piece of abstract syntax that knows the text it came from.
type Node interface{ Span() Span }

// At makes the struct that embeds it a Node.
type At struct{ span Span }

// Span returns the text that the node came from.
func (a At) Span() Span { return a.span }

// SetSpan records the text that the node came from.
func (a *At) SetSpan(span Span) { a.span = span }

// A Name is an identifier that a form binds or assigns.
type Name struct {
	Pos  lexer.Position
	Text string `parser:"@Identifier"`
}

// In returns the span of the name, given the form that holds it.
func (n Name) In(form Node) Span {
	whole := form.Span()
	span := Span{File: whole.File, Start: n.Pos.Offset, End: n.Pos.Offset + len(n.Text)}
	if !whole.Contains(span) || span.Text() != n.Text {
		return whole // An expansion brought the name in; the user never wrote it.
	}
	return span
}

// GoString is how a repr dump shows the name.
func (n Name) GoString() string { return strconv.Quote(n.Text) }
