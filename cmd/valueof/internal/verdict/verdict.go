// Package verdict writes the report of a crosscheck.
package verdict

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// Write writes a report for its student. guessed is set if no language was named.
func Write(w io.Writer, found *interp.CrossCheckReport, entry string, guessed bool, locale source.Locale) {
	say := func(indent string, message source.Message) { fmt.Fprintln(w, indent+message.In(locale)) }
	flags, own := flagsFor(found), len(found.Covered)+len(found.Untried)
	say("", source.Msg("tried %d programs through %s", found.Programs, entry))
	if found.Inferred {
		say("", source.Msg("with the meanings that valueof inferred from your grammar; to see or correct them: %s", "valueof grammar "+quoted(found.Language.Name())+" -o mine.lang"))
	} else if guessed {
		say("", source.Msg("as the language that it agrees with best: %s", flags))
	}
	if len(found.Untried) > 0 {
		say("", source.Msg("tried %d of your %d forms; not tried: %s", len(found.Covered), own, strings.Join(found.Untried, ", ")))
	} else {
		say("", source.Msg("tried these forms: %s", strings.Join(found.Covered, ", ")))
	}
	for _, convention := range found.Conventions {
		say("", source.Msg("convention: %s", convention))
	}
	for i, d := range found.Differences {
		if d.Corner && (i == 0 || !found.Differences[i-1].Corner) {
			say("\n", source.Msg("Corner cases, which your assignment may not ask for:"))
		}
		fmt.Fprintf(w, "\n%s\n", d.Program)
		yours := source.Msg("%s", d.Actual)
		switch {
		case d.Actual == "error limit":
			yours = source.Msg("does not end")
		case d.Place != "":
			yours = source.Msg("an error at %s: %s", d.Place, d.Message)
		case d.Message != "":
			yours = source.Msg("an error: %s", d.Message)
		}
		say("  ", source.Msg("valueof %s, yours %s", d.Expected, yours))
		if d.Cause != "" {
			say("  ", d.What)
			say("  ", d.Where)
		}
		for _, p := range d.Meanings {
			say("  ", source.Msg("valueof took %s to mean: %s", p.Variant, p.Inferred))
		}
		say("  ", source.Msg("See why: %s", "valueof trace "+flags+" -e "+quoted(d.Program)))
	}
	switch {
	case found.Differences != nil:
	case len(found.Untried) > 0:
		say("\n", source.Msg("No difference was found in the %d of your %d forms that were tried.", len(found.Covered), own))
	default:
		say("\n", source.Msg("No difference was found."))
	}
}

// flagsFor returns those that choose the language of a report.
func flagsFor(found *interp.CrossCheckReport) string {
	flags := "--lang " + quoted(found.Language.Name())
	for _, name := range grammar.SettingNames() {
		if setting := *found.Settings.Named(name); setting != "" {
			flags += " --" + name + " " + setting
		}
	}
	return flags
}

// quoted returns a text as one word for the shell.
func quoted(text string) string {
	switch {
	case !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./", r)
	}):
		return text
	case runtime.GOOS == "windows":
		return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// A Document is a report as JSON.
type Document struct {
	Entry       string              `json:"entry"`
	Language    string              `json:"language"`
	Settings    map[string]string   `json:"settings"`
	Programs    int                 `json:"programs"`
	Forms       map[string][]string `json:"forms"`
	Inferred    bool                `json:"inferred"`
	Conventions []string            `json:"conventions"`
	Differences []Difference        `json:"differences"`
}

// A Difference is one of a Document.
type Difference struct {
	Program  string            `json:"program"`
	Expected string            `json:"expected"`
	Actual   string            `json:"actual"`
	Cause    *string           `json:"cause"`
	Corner   bool              `json:"corner,omitempty"`
	Message  string            `json:"message,omitempty"`
	Place    string            `json:"place,omitempty"`
	Meanings map[string]string `json:"meanings,omitempty"`
}

// JSON returns the document for a report.
func JSON(found *interp.CrossCheckReport, entry string, locale source.Locale) Document {
	list := func(names []string) []string { return append([]string{}, names...) }
	document := Document{
		Entry: entry, Language: found.Language.Name(), Settings: map[string]string{}, Programs: found.Programs, Inferred: found.Inferred,
		Forms:       map[string][]string{"tried": list(found.Tried), "missing": list(found.Missing), "covered": list(found.Covered), "untried": list(found.Untried)},
		Conventions: []string{}, Differences: []Difference{},
	}
	for _, name := range grammar.SettingNames() {
		if setting := *found.Settings.Named(name); setting != "" {
			document.Settings[name] = setting
		}
	}
	for _, convention := range found.Conventions {
		document.Conventions = append(document.Conventions, convention.In(locale))
	}
	for _, d := range found.Differences {
		one := Difference{Program: d.Program, Expected: d.Expected, Actual: d.Actual, Corner: d.Corner, Message: d.Message, Place: d.Place, Meanings: map[string]string{}}
		if d.Cause != "" {
			one.Cause = &d.Cause
		}
		for _, p := range d.Meanings {
			one.Meanings[p.Variant] = p.Inferred
		}
		document.Differences = append(document.Differences, one)
	}
	return document
}
