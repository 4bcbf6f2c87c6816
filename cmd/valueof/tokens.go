package main

import (
	"io"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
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
	list := report.Tokens
	if t.Format == "json" {
		list = report.TokensJSON
	}
	if err := t.write(c, func(w io.Writer) error { return list(w, tokens) }); err != nil {
		return err
	}
	for _, token := range tokens {
		if token.Class == "invalid" {
			return source.NewError(source.Syntax, token.Span, source.Msg("%q is not a token of this language", token.Span.Excerpt(30)))
		}
	}
	return nil
}
