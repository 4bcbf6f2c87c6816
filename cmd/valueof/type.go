package main

import (
	"fmt"
	"io"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/proof"
	"github.com/valueof-lang/valueof/interp"
)

type typeCommand struct {
	ProgramFlags
	Format string `enum:"plain,json,equations,derivation,text,svg,latex" default:"plain" help:"The type alone, or how it is found: ${enum}."`
	Proof  bool   `help:"Draw a proof tree, as text, svg or latex."`
	WidthFlag
	OutputFlag
	BudgetFlags
}

func (*typeCommand) Help() string {
	return `Examples:

	valueof type -e 'proc (f) proc (x) (f (f x))'
	valueof type --format equations -e 'proc (f) (f 11)'
	valueof type --format derivation stack.modules`
}

func (t *typeCommand) run(c *console) error {
	ctx, file, options, err := t.open(c, t.limits())
	if err != nil {
		return err
	}
	if options.Typed = true; t.Proof && t.Format == "plain" {
		t.Format = "text"
	} else if t.Proof && proof.Writers[t.Format] == nil {
		return usage(source.Msg("%s cannot be %q: its values are %s", "--proof --format", t.Format, "text, svg, latex"))
	}
	program, err := grammar.Parse(file, options)
	if err != nil {
		return err
	}
	return t.write(c, func(w io.Writer) error {
		shown := interp.TypeOptions{Options: interp.Options{Limits: t.limits()}, Working: w, Locale: c.locale}
		if t.Format != "plain" && t.Format != "json" {
			shown.Format = t.Format
		}
		if t.Format == "derivation" {
			shown.Working = t.wrapping(w, t.OutputFlag)
		}
		printed, err := interp.TypeOf(ctx, program, shown)
		switch {
		case err != nil:
		case t.Format == "plain":
			_, err = fmt.Fprintln(w, printed)
		case t.Format == "json":
			err = report.JSON(w, map[string]string{"type": printed, "language": program.Language().Name()})
		}
		return err
	})
}
