package main

import (
	"io"

	"github.com/valueof-lang/valueof/interp"
)

type traceCommand struct {
	ProgramFlags
	Format string `enum:"text,steps,json,html,latex" default:"text" help:"How to show the run: ${enum}."`
	Steps  int    `placeholder:"N" help:"Stop after this many steps (10000)."`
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
	valueof trace -o fact.html fact.flp`
}

func (t *traceCommand) run(c *console) error {
	ctx, program, err := t.parse(c, t.limits())
	if err != nil {
		return err
	}
	options := interp.TraceOptions{Options: t.runOptions(), Format: t.Format, Steps: t.Steps, Depth: t.Depth, Locale: c.locale}
	return t.write(c, func(w io.Writer) error {
		if t.Format == "text" || t.Format == "steps" {
			w = t.wrapping(w, t.OutputFlag)
		}
		return interp.Trace(ctx, w, program, options)
	})
}
