package main

import (
	"cmp"
	"io"
	"os"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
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

func (g *grammarCommand) run(c *console) error {
	c.note(os.Stat(g.Of))
	language, err := LanguageFlags{Lang: cmp.Or(g.Lang, g.Of, "eopl")}.options(c).LookupLanguage()
	if err != nil && g.Lang == "" && exists(g.Of) && diagnostic(err).Kind == source.Usage {
		var program *grammar.Program
		if _, program, err = (ProgramFlags{File: g.Of}).parse(c, interp.Limits{}); err == nil {
			language = program.Language()
		}
	}
	if err != nil {
		return err
	}
	return g.write(c, func(w io.Writer) error { return language.WriteGrammarIn(w, g.Format, c.locale) })
}
