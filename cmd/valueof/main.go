// Command valueof runs, dumps and explains the programs of the EOPL and PLAI teaching
// languages. Each command is a kong struct in a file of its own; docs/cli.md is the manual.
package main

import (
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/valueof-lang/valueof/grammar/source"
)

const version = "0.1.0"

const description = `Run, dump and explain the programs of the EOPL and PLAI teaching languages.

Examples:
  valueof fact.flp
  valueof -e 'let x = 5 in -(x, 2)'
  valueof parse --format sexp -e '{with {x 1} {+ x x}}'
  valueof trace --format html -o fact.html fact.flp
  valueof test homework/`

// A command is a kong struct. Its Help is the examples under its summary.
type command interface {
	kong.HelpProvider
	run(c *console) error
}

type entry struct {
	name, summary string
	command       command
}

func commands() []entry {
	return []entry{
		{"run", "Run a program and print its value (the default command).", &runCommand{}},
		{"parse", "Dump a program's tree.", &parseCommand{}},
		{"desugar", "Show a program without its sugar and its declared forms.", &desugarCommand{}},
		{"tokens", "List a program's tokens.", &tokensCommand{}},
		{"trace", "Show how a program's value comes about.", &traceCommand{}},
		{"envs", "Draw the environments and closures of a run.", &envsCommand{}},
		{"compare", "Run a program under each scope and way of passing.", &compareCommand{}},
		{"grammar", "Show a language's grammar.", &grammarCommand{}},
		{"languages", "List the languages, their settings and defaults.", &languagesCommand{}},
		{"test", "Run the #test cases in files and folders.", &testCommand{}},
		{"check", "Find faults without running.", &checkCommand{}},
		{"fmt", "Lay programs out as the handouts do.", &fmtCommand{}},
		{"repl", "Evaluate programs at a prompt.", &replCommand{}},
		{"completion", "Print a completion script for a shell.", &completionCommand{}},
	}
}

type globalFlags struct {
	Locale  string           `enum:"en,es," default:"" placeholder:"en|es" help:"The language of messages. The default comes from LC_ALL, LC_MESSAGES or LANG."`
	Version kong.VersionFlag `help:"Print the version."`
}

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) int {
	c := newConsole(args)
	chosen, err := parseArguments(args)
	if err == nil {
		paceCollector()
		c.watchInterrupts()
		err = chosen.run(c)
	}
	return c.finish(err)
}

func parseArguments(args []string) (command, error) {
	if len(args) > 0 && args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	if last := len(args) - 1; last >= 0 && (args[last] == "-e" || args[last] == "--expr") { // kong takes it for empty text.
		return nil, usage(source.Msg("%s needs a value", args[last]))
	}
	// kong takes milliseconds to model every command, so it gets only those named.
	offered := commands()
	named := func(e entry) bool { return slices.Contains(args, e.name) }
	if slices.ContainsFunc(offered, named) || !slices.Contains(args, "--help") && !slices.Contains(args, "-h") {
		offered = slices.DeleteFunc(offered, func(e entry) bool { return e.name != "run" && !named(e) })
	}
	parsed, err := newParser(offered).Parse(args)
	if err != nil {
		return nil, wrongCall(err, args)
	}
	return offered[slices.IndexFunc(offered, func(e entry) bool { return e.name == parsed.Selected().Name })].command, nil
}

func newParser(offered []entry) *kong.Kong {
	options := []kong.Option{
		kong.Name("valueof"),
		kong.Description(description),
		kong.Vars{"version": "valueof " + version},
		kong.WithHyphenPrefixedParameters(true),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, NoAppDescFormat: true, WrapUpperBound: 100}),
	}
	for _, e := range offered {
		var tags []string
		if e.name == "run" {
			tags = []string{`default:"withargs"`}
		}
		options = append(options, kong.DynamicCommand(e.name, e.summary, "", e.command, tags...))
	}
	return kong.Must(&globalFlags{}, options...)
}
