package main

import (
	"cmp"
	"io"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

type grammarCommand struct {
	Of     string `arg:"" optional:"" help:"A language's name, a .lang file, or a program in the language."`
	Lang   string `placeholder:"NAME" help:"A language's name, or a .lang file (eopl)."`
	Format string `enum:"ebnf,html" default:"ebnf" help:"EBNF, or a page of railroad diagrams: ${enum}."`
	OutputFlag
}

func (*grammarCommand) Help() string {
	return `Examples:

	valueof grammar --lang letrec
	valueof grammar --lang logic.lang --format html -o logic.html`
}

func (g *grammarCommand) run(*console) error {
	language, err := grammar.LookupLanguage(cmp.Or(g.Lang, g.Of, "eopl"))
	if err != nil && g.Lang == "" && exists(g.Of) && diagnostic(err).Kind == source.Usage {
		var program *grammar.Program
		if program, err = (ProgramFlags{File: g.Of}).parse(); err == nil {
			language = program.Language()
		}
	}
	if err != nil {
		return err
	}
	return g.write(func(w io.Writer) error { return language.WriteGrammar(w, g.Format) }, g.Of, g.Lang)
}
