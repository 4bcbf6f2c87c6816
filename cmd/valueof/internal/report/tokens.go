package report

import (
	"bufio"
	"fmt"
	"io"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Tokens writes a line for each token.
func Tokens(w io.Writer, tokens []grammar.Token) error {
	out := bufio.NewWriter(w)
	for _, token := range tokens {
		fmt.Fprintf(out, "%-7s %-11s %s\n", token.Span.Position(), token.Class, token.Span.Excerpt(len(token.Span.Text())))
	}
	return out.Flush()
}

// TokensJSON writes an object for each token.
func TokensJSON(w io.Writer, tokens []grammar.Token) error {
	type object struct {
		Class string `json:"class"`
		Text  string `json:"text"`
		source.Position
	}
	objects := make([]object, len(tokens))
	for i, token := range tokens {
		objects[i] = object{token.Class, token.Span.Text(), token.Span.Position()}
	}
	return JSON(w, objects)
}
