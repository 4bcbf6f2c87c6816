package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Languages writes a row for each built-in language, with tabs between its columns.
func Languages(table io.Writer, locale source.Locale) {
	for _, language := range grammar.Languages() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", language.Name(), language.Chapter(), language.Summary().In(locale))
	}
	fmt.Fprintf(table, "\n%s\n", source.Msg("valueof languages NAME shows the settings of one.").In(locale))
}

// Settings writes a row for each setting of a language.
func Settings(table io.Writer, language *grammar.Language, locale source.Locale) {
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
