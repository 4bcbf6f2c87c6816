// Command valueof runs, dumps and explains the programs of the EOPL and PLAI teaching
// languages. Each command is a kong struct in a file of its own; docs/cli.md is the manual.
package main

import (
	"os"
	"runtime"

	"github.com/alecthomas/kong"

	"github.com/valueof-lang/valueof/grammar/source"
)

const version = "0.1.0"

// A command is a kong struct. Its Help is the examples under its summary.
type command interface {
	kong.HelpProvider
	run(c *console) error
}

type entry struct {
	name    string
	summary source.Message
	command command
}

func commands() []entry {
	return []entry{
		{"run", source.Msg("Run a program and print its value (the default command)."), &runCommand{}},
		{"parse", source.Msg("Dump a program's tree."), &parseCommand{}},
		{"desugar", source.Msg("Show a program without its sugar and its declared forms."), &desugarCommand{}},
		{"type", source.Msg("Show a program's type, and how it is found."), &typeCommand{}},
		{"tokens", source.Msg("List a program's tokens."), &tokensCommand{}},
		{"trace", source.Msg("Show how a program's value comes about."), &traceCommand{}},
		{"envs", source.Msg("Draw the environments and closures of a run."), &envsCommand{}},
		{"compare", source.Msg("Run a program under each scope and way of passing."), &compareCommand{}},
		{"grammar", source.Msg("Show a language's grammar."), &grammarCommand{}},
		{"languages", source.Msg("List the languages, their settings and defaults."), &languagesCommand{}},
		{"test", source.Msg("Run the #test cases in files and folders."), &testCommand{}},
		{"crosscheck", source.Msg("Find the bug in an interpreter of your own."), &crosscheckCommand{}},
		{"grade", source.Msg("Run one test file against each of many submissions."), &gradeCommand{}},
		{"check", source.Msg("Find faults without running."), &checkCommand{}},
		{"fmt", source.Msg("Lay programs out as the handouts do."), &fmtCommand{}},
		{"repl", source.Msg("Evaluate programs at a prompt."), &replCommand{}},
		{"completion", source.Msg("Print a completion script for a shell."), &completionCommand{}},
	}
}

type globalFlags struct {
	Locale  string           `enum:"en,es," default:"" placeholder:"en|es" help:"The language of messages. The default comes from LC_ALL, LC_MESSAGES or LANG."`
	Version kong.VersionFlag `help:"Print the version."`
}

func commandNames() (names []string) {
	for _, e := range commands() {
		names = append(names, e.name)
	}
	return names
}

func main() {
	args := os.Args[1:]
	if runtime.GOOS == "windows" {
		args = expandPatterns(args)
	}
	exit(execute(args))
}

func execute(args []string) int {
	c := newConsole(args)
	chosen, err := parseArguments(args, c.locale)
	if err == nil {
		paceCollector()
		c.watchInterrupts()
		err = chosen.run(c)
	}
	return c.finish(err, args)
}
