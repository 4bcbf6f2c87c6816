package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

type tokensCommand struct {
	ProgramFlags
	Format string `enum:"plain,json" default:"plain" help:"How to list them: ${enum}."`
	OutputFlag
	BudgetFlags
}

func (*tokensCommand) Help() string {
	return `Examples:

	valueof tokens -e 'let* x-1 = -2 in x-1'`
}

func (t *tokensCommand) run(c *console) error {
	_, file, options, err := t.open(c, t.limits())
	if err != nil {
		return err
	}
	tokens, err := grammar.Tokens(file, options)
	if err != nil {
		return err
	}
	list := listTokens
	if t.Format == "json" {
		list = encodeTokens
	}
	if err := t.write(c, func(w io.Writer) error { return list(w, tokens) }); err != nil {
		return err
	}
	for _, token := range tokens {
		if token.Class == "invalid" {
			return source.NewError(source.Syntax, token.Span, source.Msg("%q is no token of this language", token.Span.Excerpt(30)))
		}
	}
	return nil
}

func listTokens(w io.Writer, tokens []grammar.Token) error {
	out := bufio.NewWriter(w)
	for _, token := range tokens {
		fmt.Fprintf(out, "%-7s %-11s %s\n", token.Span.Position(), token.Class, token.Span.Excerpt(len(token.Span.Text())))
	}
	return out.Flush()
}

func encodeTokens(w io.Writer, tokens []grammar.Token) error {
	type object struct {
		Class string `json:"class"`
		Text  string `json:"text"`
		source.Position
	}
	objects := make([]object, len(tokens))
	for i, token := range tokens {
		objects[i] = object{token.Class, token.Span.Text(), token.Span.Position()}
	}
	return writeJSON(w, objects)
}
