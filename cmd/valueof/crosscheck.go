package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/student"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/verdict"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

type crosscheckCommand struct {
	File    string        `arg:"" optional:"" help:"The interpreter's Racket file or its folder, or a .lang file with rules."`
	Entry   string        `placeholder:"EXPR" help:"The Racket expression that runs a program. In it, $text is the program as a string, and $datum as a list."`
	Command string        `placeholder:"LINE" help:"In place of a file: a command that reads one program and prints its value."`
	Seed    uint64        `default:"1" placeholder:"N" help:"Another seed gives other programs."`
	Count   int           `placeholder:"N" help:"How many programs to try (default: 2000, or 500 with --command)."`
	Timeout time.Duration `placeholder:"TIME" help:"The time limit for one program (default: 200ms, or 2s with --command)."`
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
	ctx, show := c.interruptible(), c.progress()
	show(source.Msg("loading the interpreter"), false)
	interpreter, err := x.reach(ctx, c)
	if show(source.Message{}, true); err != nil {
		return err
	}
	defer interpreter.Close()
	options := student.CrossCheckOptions(ctx, interpreter, x.Timeout)
	options.Parse, options.Seed, options.Count = x.options(c), x.Seed, cmp.Or(x.Count, options.Count)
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
			return report.JSON(w, verdict.JSON(found, interpreter.Entry(), c.locale))
		}
		verdict.Write(w, found, interpreter.Entry(), x.Lang == "", c.locale)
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
func (x *crosscheckCommand) reach(ctx context.Context, c *console) (interpreter student.Interpreter, err error) {
	info, _ := os.Stat(x.File) // Reading the file words the error.
	files := student.Files{Read: c.readFile}
	switch {
	case (x.File == "") == (x.Command == "") || x.Command != "" && x.Entry != "":
		return nil, usage(source.Msg("name the interpreter's Racket file, or give --command"))
	case x.Count < 0 || x.Timeout < 0:
		return nil, usage(source.Msg("a limit cannot be negative"))
	case OutputFlag{x.Output}.check(c) != nil:
		return nil, OutputFlag{x.Output}.check(c)
	case x.Command != "":
		return student.Command(x.Command), nil
	case info != nil && info.IsDir():
		paths, _ := suite.Find([]string{x.File}, suite.IsRacket)
		if len(paths) == 0 {
			return nil, usage(source.Msg("the folder %s holds no Racket file", x.File))
		}
		interpreter, err = student.LoadAmong(ctx, paths, files, x.Entry)
	case strings.EqualFold(filepath.Ext(x.File), ".lang"):
		var language *grammar.Language
		language, err = grammar.Options{Language: x.File, ReadFile: c.readFile}.LookupLanguage()
		interpreter = student.Language{Language: language}
	case !student.IsRacket(x.File):
		return nil, usage(source.Msg("%s is not a Racket file", x.File), source.Msg("reach any other interpreter with --command"))
	default:
		interpreter, err = student.Load(ctx, x.File, files, x.Entry)
	}
	if err == nil {
		if err = (OutputFlag{x.Output}).spares(c); err != nil {
			interpreter.Close()
		}
	} else if diagnostic(err).Kind != source.Interrupted {
		diagnostic(err).Kind = source.Usage
	}
	return interpreter, err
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
