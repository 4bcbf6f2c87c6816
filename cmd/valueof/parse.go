package main

import (
	"io"
	"os"

	"github.com/valueof-lang/valueof/grammar"
)

type parseCommand struct {
	ProgramFlags
	Format    string `enum:"repr,sexp,tree,json,dot,mermaid,svg,latex" default:"repr" help:"How to show the tree: ${enum}."`
	Positions bool   `help:"Show where each node is, in repr and tree."`
	Trace     bool   `help:"Show first the productions entered and the tokens that they took."`
	OutputFlag
	BudgetFlags
}

func (*parseCommand) Help() string {
	return `Examples:

	valueof parse fact.flp
	valueof parse --format sexp --lang letrec -e 'let x = 5 in -(x, 2)'
	valueof parse --format svg -o tree.svg fact.flp
	valueof parse --trace -e 'zero?(x)'`
}

func (p *parseCommand) run(c *console) error {
	_, file, options, err := p.open(c, p.limits())
	if err != nil {
		return err
	}
	return p.write(c, func(w io.Writer) error {
		var program *grammar.Program
		switch {
		case !p.Trace:
			program, err = grammar.Parse(file, options)
		case p.Output == "" && (p.Format == "repr" || p.Format == "tree"):
			program, err = grammar.TraceParse(w, file, options)
		default: // A document that a program will read holds nothing else.
			program, err = grammar.TraceParse(os.Stderr, file, options)
		}
		if err != nil {
			return err
		}
		return program.Dump(&guarded{Writer: w, poll: c.poll}, grammar.DumpOptions{Format: p.Format, Positions: p.Positions})
	})
}
