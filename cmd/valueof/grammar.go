package main

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

type grammarCommand struct {
	Of     string `arg:"" optional:"" help:"A language's name, a .lang or .rkt file, or a program in the language."`
	Lang   string `placeholder:"NAME" help:"A language's name, or a .lang or .rkt file (default: eopl)."`
	Format string `enum:"ebnf,html,latex,lang" default:"ebnf" help:"EBNF, a page of railroad diagrams, a sheet of syntax and rules, or a language file to fill in: ${enum}."`
	OutputFlag
}

func (*grammarCommand) Help() string {
	return `Examples:

	valueof grammar --lang letrec
	valueof grammar --lang logic.lang --format html -o logic.html
	valueof grammar --lang interpretador.rkt -o mine.lang`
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
	var text strings.Builder
	if err := language.WriteGrammarIn(&text, g.Format, c.locale); err != nil {
		return err
	}
	if g.Format == "lang" && g.Output != "" && g.Output != "-" && exists(g.Output) {
		return usage(source.Msg("%s is there already, and may hold your meanings; remove it first", g.Output))
	}
	return g.write(c, func(w io.Writer) error {
		_, err := io.WriteString(w, rebased(text.String(), filepath.Dir(g.Output)))
		return err
	})
}

// rebased makes the path of a #grammar line relative to the folder that it is written to.
func rebased(text, folder string) string {
	before, rest, found := strings.Cut(text, "\n#grammar ")
	if !found {
		return text
	}
	path, after, _ := strings.Cut(rest, "\n")
	return before + "\n#grammar " + relativeTo(folder, path) + "\n" + after
}
