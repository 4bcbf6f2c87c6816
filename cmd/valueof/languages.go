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
			listLanguages(table, c.locale)
			return table.Flush()
		}
		language, err := LanguageFlags{Lang: l.Name}.options(c).LookupLanguage()
		if err != nil {
			return err
		}
		listSettings(table, language, c.locale)
		return table.Flush()
	})
}

func listLanguages(table io.Writer, locale source.Locale) {
	for _, language := range grammar.Languages() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", language.Name(), language.Chapter(), language.Summary().In(locale))
	}
	fmt.Fprintf(table, "\n%s\n", source.Msg("valueof languages NAME shows the settings of one.").In(locale))
}

func listSettings(table io.Writer, language *grammar.Language, locale source.Locale) {
	fmt.Fprintf(table, "%s (%s): %s\n", language.Name(), language.Chapter(), language.Summary().In(locale))
	defaults := language.Defaults()
	for _, name := range grammar.SettingNames() {
		if usual := *defaults.Named(name); usual != "" {
			others := slices.DeleteFunc(language.Choices(name), func(choice string) bool { return choice == usual })
			fmt.Fprintf(table, "  --%s\t%s\n", name, strings.Join(append([]string{usual}, others...), " | "))
		}
	}
	fmt.Fprintln(table, source.Msg("The first value of each setting is its default.").In(locale))
}
