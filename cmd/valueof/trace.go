package main

import (
	"io"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/proof"
	"github.com/valueof-lang/valueof/interp"
)

type traceCommand struct {
	ProgramFlags
	Format string `enum:"text,steps,json,html,latex,svg" default:"text" help:"How to show the run: ${enum}."`
	Proof  bool   `help:"Draw a proof tree, as text, svg or latex."`
	Steps  int    `placeholder:"N" help:"Stop after this many steps (default: 10000)."`
	Depth  int    `placeholder:"N" help:"Fold the calls that are nested deeper than this."`
	WidthFlag
	OutputFlag
	EngineFlags
}

func (*traceCommand) Help() string {
	return `Examples:

	valueof trace fact.flp
	valueof trace --depth 1 fact.flp
	valueof trace --format steps -e '-(+(2, *(6, 5)), 7)'
	valueof trace -o fact.html fact.flp
	valueof trace --proof -o fact.tex fact.flp`
}

func (t *traceCommand) run(c *console) error {
	if t.Proof && proof.Writers[t.Format] == nil {
		return usage(source.Msg("%s cannot be %q: its values are %s", "--proof --format", t.Format, "text, svg, latex"))
	}
	ctx, program, err := t.parse(c, t.limits())
	if err != nil {
		return err
	}
	defer t.noteLazyGuess(c, program)
	options := interp.TraceOptions{Options: t.runOptions(), Format: t.Format, Steps: t.Steps, Depth: t.Depth, Proof: t.Proof || t.Format == "svg", Locale: c.locale}
	return t.write(c, func(w io.Writer) error {
		if t.Format == "text" && !t.Proof || t.Format == "steps" {
			w = t.wrapping(w, t.OutputFlag)
		}
		return interp.Trace(ctx, w, program, options)
	})
}
