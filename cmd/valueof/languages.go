package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

type languagesCommand struct{ OutputFlag }

func (*languagesCommand) Help() string {
	return `Examples:

	valueof languages`
}

func (l *languagesCommand) run(c *console) error {
	return l.write(c, func(w io.Writer) error {
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		for _, language := range grammar.Languages() {
			fmt.Fprintf(table, "%s\t%s\t%s\n", language.Name(), language.Family(), language.Summary().In(c.locale))
			fmt.Fprintf(table, "\t\t%s\n", settingsOf(language))
		}
		fmt.Fprintf(table, "\n%s\n", source.Msg("The first value of each setting is its default.").In(c.locale))
		return table.Flush()
	})
}

func settingsOf(language *grammar.Language) string {
	var settings []string
	d := language.Defaults()
	for _, setting := range [][2]string{{"scope", d.Scope}, {"pass", d.Pass}, {"truth", d.Truth}, {"division", d.Division}} {
		name, usual := setting[0], setting[1]
		if choices := language.Choices(name); len(choices) > 0 {
			others := slices.DeleteFunc(choices, func(choice string) bool { return choice == usual })
			settings = append(settings, name+"="+strings.Join(append([]string{usual}, others...), "|"))
		}
	}
	return strings.Join(settings, " ")
}
