package main

import (
	"io"

	"github.com/valueof-lang/valueof/interp"
)

type envsCommand struct {
	ProgramFlags
	Format string `enum:"text,dot,mermaid,svg,latex" default:"text" help:"How to draw them: ${enum}."`
	Steps  int    `placeholder:"N" help:"Draw the run as it is after this many steps (default: 10000)."`
	OutputFlag
	EngineFlags
}

func (*envsCommand) Help() string {
	return `Examples:

	valueof envs fact.flp
	valueof envs -o fact.svg fact.flp`
}

func (e *envsCommand) run(c *console) error {
	ctx, program, err := e.parse(c, e.limits())
	if err != nil {
		return err
	}
	defer e.noteLazyGuess(c, program)
	options := interp.TraceOptions{Options: e.runOptions(), Format: e.Format, Steps: e.Steps, Locale: c.locale}
	return e.write(c, func(w io.Writer) error { return interp.DrawEnvs(ctx, w, program, options) })
}
