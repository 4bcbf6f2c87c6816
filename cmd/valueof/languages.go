package main

import (
	"io"
	"text/tabwriter"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
)

type languagesCommand struct {
	Name string `arg:"" optional:"" help:"The language whose settings to show."`
	OutputFlag
}

func (*languagesCommand) Help() string {
	return `Examples:

	valueof languages
	valueof languages control`
}

func (l *languagesCommand) run(c *console) error {
	return l.write(c, func(w io.Writer) error {
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		if l.Name == "" {
			report.Languages(table, c.locale)
			return table.Flush()
		}
		language, err := LanguageFlags{Lang: l.Name}.options(c).LookupLanguage()
		if err != nil {
			return err
		}
		report.Settings(table, language, c.locale)
		return table.Flush()
	})
}
