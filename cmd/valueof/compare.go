package main

import (
	"io"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/interp"
)

type compareCommand struct {
	ProgramFlags
	Format string `enum:"plain,json" default:"plain" help:"How to show the table: ${enum}."`
	OutputFlag
	LimitFlags
}

func (*compareCommand) Help() string {
	return `Examples:

	valueof compare scope.fwae
	valueof compare --timeout 1s -e '(proc (x) 1 /(1, 0))'`
}

func (m *compareCommand) run(c *console) error {
	_, file, options, err := m.open(c, m.limits())
	if err != nil {
		return err
	}
	compare := interp.Compare // JSON keeps the language and the rows of earlier releases.
	if m.Format == "plain" {
		options.Dynamic, compare = true, interp.CompareAll
	}
	program, err := grammar.Parse(file, options)
	if err != nil {
		return err
	}
	c.stop() // Each run has the limits to itself.
	outcomes, err := compare(c.interruptible(), program, m.limits())
	if err != nil {
		return err
	}
	return m.write(c, func(w io.Writer) error {
		if m.Format == "json" {
			return report.ComparisonJSON(w, outcomes, c.locale)
		}
		return report.Comparison(w, outcomes, c.locale)
	})
}
