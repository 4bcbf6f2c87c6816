package main

import (
	"os"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/repl"
)

type replCommand struct {
	LanguageFlags
	EngineFlags
}

func (*replCommand) Help() string {
	return `Examples:

	valueof
	valueof repl --lang flp --env xyz`
}

func (r *replCommand) run(c *console) error {
	c.surviveInterrupts()
	return repl.Run(repl.Config{
		In: os.Stdin, Out: os.Stdout, Locale: c.locale, Version: version,
		Parse: r.options(c), Run: r.runOptions(),
		Context: c.interruptible,
		Report:  c.show,
		Edits:   isTerminal(os.Stdin) && takesEscapes(os.Stdout), Die: dieOf,
	})
}
