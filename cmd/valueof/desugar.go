package main

import (
	"io"

	"github.com/valueof-lang/valueof/grammar"
)

type desugarCommand struct {
	ProgramFlags
	Format    string `enum:"source,repr,sexp,tree,json,dot,mermaid,svg,latex" default:"source" help:"How to show the result: ${enum}."`
	To        string `enum:"nameless,cps," default:"" placeholder:"nameless|cps" help:"Translate further: to lexical addresses, or to continuation-passing style."`
	Positions bool   `help:"Show where each node came from, in repr and tree."`
	OutputFlag
	BudgetFlags
}

func (*desugarCommand) Help() string {
	return `Examples:

	valueof desugar -e '{with {{x 1} {y 2}} {+ x y}}'
	valueof desugar --format sexp fact.rcfwbael
	valueof desugar --to cps fact.flp
	valueof desugar --lang logic.lang -e 'or(false, true)'`
}

func (d *desugarCommand) run(c *console) error {
	_, program, err := d.parse(c, d.limits())
	if err != nil {
		return err
	}
	return d.write(c, func(w io.Writer) error {
		return program.Dump(&guarded{Writer: w, poll: c.poll}, grammar.DumpOptions{Format: d.Format, Desugar: true, To: d.To, Positions: d.Positions})
	})
}
