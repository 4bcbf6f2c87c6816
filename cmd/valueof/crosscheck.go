package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"time"
	"unicode"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/student"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp"
)

type crosscheckCommand struct {
	File    string        `arg:"" optional:"" help:"The interpreter's Racket file."`
	Entry   string        `placeholder:"EXPR" help:"The Racket expression that runs $text, a string, or $datum."`
	Command string        `placeholder:"LINE" help:"In place of a file: a command that reads one program and prints its value."`
	Seed    uint64        `default:"1" placeholder:"N" help:"Another seed gives other programs."`
	Count   int           `placeholder:"N" help:"The programs to try (2000, or 500 with --command)."`
	Timeout time.Duration `placeholder:"TIME" help:"The time for one program (200ms, or 2s with --command)."`
	Format  string        `enum:"plain,json" default:"plain" help:"How to report: ${enum}."`
	Output  string        `short:"o" placeholder:"FILE.test" help:"Keep the differences as a test file."`
	LanguageFlags
}

func (*crosscheckCommand) Help() string {
	return `Examples:
  valueof crosscheck interpretador.rkt
  valueof crosscheck --lang rcfwbael -o bugs.test interp.rkt
  valueof crosscheck --lang letrec --command 'python3 mine.py'`
}

func (x *crosscheckCommand) run(c *console) error {
	ctx := c.interruptible()
	interpreter, options, err := x.reach(ctx, c)
	if err != nil {
		return err
	}
	defer interpreter.Close()
	show := c.progress()
	options.Progress = func(tried int) {
		if tried%50 < max(options.Batch, 1) {
			show(source.Msg("%d of %d programs tried", tried, options.Count), false)
		}
	}
	show(source.Msg("finding out which forms the interpreter has"), false)
	found, err := interp.CrossCheck(ctx, options)
	if show(source.Message{}, true); err != nil {
		return err
	}
	err = OutputFlag{}.write(c, func(w io.Writer) error {
		if x.Format == "json" {
			return encodeReport(w, found, interpreter.Entry())
		}
		x.describe(w, found, interpreter.Entry(), c.locale)
		return nil
	})
	if err != nil || found.Differences == nil {
		return err
	}
	if x.Output != "" {
		err = OutputFlag{x.Output}.write(c, func(w io.Writer) error { return x.keep(w, found) })
	}
	return cmp.Or(err, error(exitStatus(exitFault)))
}

// reach starts the interpreter.
func (x *crosscheckCommand) reach(ctx context.Context, c *console) (interpreter student.Interpreter, options interp.CrossCheckOptions, err error) {
	options = interp.CrossCheckOptions{Parse: x.options(c), Seed: x.Seed, Count: cmp.Or(x.Count, 2000)}
	limit := cmp.Or(x.Timeout, 200*time.Millisecond)
	switch {
	case (x.File == "") == (x.Command == "") || x.Command != "" && x.Entry != "":
		return nil, options, usage(source.Msg("name the interpreter's Racket file, or give --command"))
	case x.Count < 0 || x.Timeout < 0:
		return nil, options, usage(source.Msg("a limit cannot be negative"))
	case x.Command != "":
		interpreter, limit = student.Command(x.Command), cmp.Or(x.Timeout, 2*time.Second)
		options.Batch, options.Count = runtime.GOMAXPROCS(0), cmp.Or(x.Count, 500)
	case !suite.IsRacket(strings.ToLower(filepath.Ext(x.File))):
		return nil, options, usage(source.Msg("%s is no Racket file", x.File), source.Msg("reach any other interpreter with --command"))
	default:
		file, err := c.readFile(x.File)
		if err = cmp.Or(err, OutputFlag{x.Output}.spares(c)); err != nil {
			diagnostic(err).Kind = source.Usage
			return nil, options, err
		}
		if interpreter, err = student.Load(ctx, file, x.Entry); err != nil {
			return nil, options, err
		}
	}
	options.Ask = func(programs []string, patience bool) ([]answer.Answer, error) {
		allowed := limit
		if patience {
			allowed *= 5
		}
		return interpreter.Ask(ctx, programs, allowed)
	}
	return interpreter, options, nil
}

func (x *crosscheckCommand) describe(w io.Writer, found *interp.CrossCheckReport, entry string, locale source.Locale) {
	say := func(indent string, message source.Message) { fmt.Fprintln(w, indent+message.In(locale)) }
	flags := x.flagsFor(found)
	say("", source.Msg("tried %d programs of %d forms through %s", found.Programs, len(found.Tried), entry))
	if x.Lang == "" {
		say("", source.Msg("as the language that it agrees with best: %s", flags))
	}
	for _, d := range found.Differences {
		fmt.Fprintf(w, "\n%s\n", d.Program)
		yours := source.Msg("%s", d.Actual)
		if d.Actual == "error limit" {
			yours = source.Msg("does not end")
		} else if d.Message != "" {
			yours = source.Msg("an error: %s", d.Message)
		}
		say("  ", source.Msg("valueof %s, yours %s", d.Expected, yours))
		if d.Cause != "" {
			say("  ", d.What)
			say("  ", d.Where)
		}
		say("  ", source.Msg("See why: %s", "valueof trace "+flags+" -e "+quoted(d.Program)))
	}
	if found.Differences == nil {
		say("\n", source.Msg("No difference was found."))
		say("", source.Msg("tried: %s", strings.Join(found.Tried, ", ")))
	}
	if len(found.Missing) > 0 {
		say("\n"[:min(1, len(found.Differences))], source.Msg("missing, or an error on the simplest use: %s", strings.Join(found.Missing, ", ")))
	}
}

// flagsFor returns those that choose the language of a report.
func (x *crosscheckCommand) flagsFor(found *interp.CrossCheckReport) string {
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
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// keep writes the differences as cases.
func (x *crosscheckCommand) keep(w io.Writer, found *interp.CrossCheckReport) error {
	language := found.Language.Name()
	if filepath.Ext(language) != "" {
		language = relativeTo(filepath.Dir(x.Output), language)
	}
	text := "#lang " + language + "\n"
	for _, name := range grammar.SettingNames() {
		if setting := *found.Settings.Named(name); setting != "" {
			text += "#" + name + " " + setting + "\n"
		}
	}
	for i, d := range found.Differences {
		expected := "#expect " + d.Expected
		if found.Silent && d.Expected[0] == '(' {
			expected = "#prints " + strings.Join(strings.Fields(d.Expected[1:len(d.Expected)-1]), "\n#prints ")
		}
		text += fmt.Sprintf("\n#test %s\n%s\n%s\n", cmp.Or(d.Cause, fmt.Sprint("difference ", i+1)), d.Program, expected)
	}
	_, err := io.WriteString(w, text)
	return err
}

func encodeReport(w io.Writer, found *interp.CrossCheckReport, entry string) error {
	type difference struct {
		Program  string  `json:"program"`
		Expected string  `json:"expected"`
		Actual   string  `json:"actual"`
		Cause    *string `json:"cause"`
	}
	document := struct {
		Entry       string              `json:"entry"`
		Language    string              `json:"language"`
		Programs    int                 `json:"programs"`
		Forms       map[string][]string `json:"forms"`
		Differences []difference        `json:"differences"`
	}{entry, found.Language.Name(), found.Programs, map[string][]string{"tried": found.Tried, "missing": append([]string{}, found.Missing...)}, []difference{}}
	for _, d := range found.Differences {
		one := difference{Program: d.Program, Expected: d.Expected, Actual: d.Actual}
		if d.Cause != "" {
			one.Cause = &d.Cause
		}
		document.Differences = append(document.Differences, one)
	}
	return report.JSON(w, document)
}
