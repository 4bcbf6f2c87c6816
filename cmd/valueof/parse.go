package main

import (
	"io"

	"github.com/valueof-lang/valueof/grammar"
)

type parseCommand struct {
	ProgramFlags
	Format    string `enum:"repr,sexp,tree,json,dot,svg" default:"repr" help:"How to show the tree: ${enum}."`
	Positions bool   `help:"Show where each node is, in repr and tree."`
	Trace     bool   `help:"Show first the productions entered and the tokens that they took."`
	OutputFlag
}

func (*parseCommand) Help() string {
	return `Examples:

	valueof parse fact.flp
	valueof parse --format sexp --lang letrec -e 'let x = 5 in -(x, 2)'
	valueof parse --format svg -o tree.svg fact.flp
	valueof parse --trace -e 'zero?(x)'`
}

func (p *parseCommand) run(*console) error {
	file, err := p.read()
	if err != nil {
		return err
	}
	return p.write(func(w io.Writer) error {
		var program *grammar.Program
		if p.Trace {
			program, err = grammar.TraceParse(w, file, p.options())
		} else {
			program, err = grammar.Parse(file, p.options())
		}
		if err != nil {
			return err
		}
		return program.Dump(w, grammar.DumpOptions{Format: p.Format, Positions: p.Positions})
	}, p.File, p.Lang)
}
