package repl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// This file holds the entries that are no programs: commands and directives.

type helpLine struct {
	usage string
	does  source.Message
}

func manual() []helpLine {
	return []helpLine{
		{"#lang NAME", source.Msg("choose a language or a .lang file, with its default settings")},
		{"#scope static|dynamic", source.Msg("choose the scope; the other settings work alike")},
		{"#env ivx|xyz", source.Msg("use a usual initial environment")},
		{"#bind NAME = EXPR", source.Msg("bind a name for later entries")},
		{"#define f(x) = EXPR", source.Msg("define a procedure that sees itself and later ones")},
		{":parse EXPR", source.Msg("show the tree")},
		{":desugar EXPR", source.Msg("show the program without its sugar")},
		{":type EXPR", source.Msg("show the type")},
		{":trace EXPR", source.Msg("show how the value comes about")},
		{":envs EXPR", source.Msg("draw the environments")},
		{":load FILE", source.Msg("run a file")},
		{":help", source.Msg("show this list")},
		{":quit", source.Msg("leave, as Ctrl-D does; Ctrl-C ends only the entry")},
	}
}

func (p *prompt) command(name, argument, expression string) (func() error, error) {
	var show func(*grammar.Program) error
	switch name {
	case ":quit", ":q":
		return nil, errQuit
	case ":help", ":h", ":?":
		return p.help, nil
	case ":load":
		return func() error { return p.load(strings.Trim(argument, `"'`)) }, nil
	case ":parse":
		show = func(program *grammar.Program) error { return program.Dump(p.Out, grammar.DumpOptions{Format: "sexp"}) }
	case ":desugar":
		show = func(program *grammar.Program) error {
			return program.Dump(p.Out, grammar.DumpOptions{Format: "source", Desugar: true})
		}
	case ":trace":
		show = func(program *grammar.Program) error {
			return interp.Trace(p.Context(), p.Out, program, interp.TraceOptions{Options: p.Run, Locale: p.Locale})
		}
	case ":type":
		options := p.Parse
		if options.Typed = true; p.language.Defaults().Types == "" { // Guess, as valueof type does.
			options.Language, options.Settings = "", grammar.Settings{}
		}
		program, err := grammar.ParseString("<repl>", expression, options)
		return func() error {
			printed, err := interp.TypeOf(p.Context(), program, interp.TypeOptions{Options: p.Run})
			if err == nil {
				fmt.Fprintln(p.Out, printed)
			}
			return err
		}, err
	case ":envs":
		show = func(program *grammar.Program) error {
			return interp.DrawEnvs(p.Context(), p.Out, program, interp.TraceOptions{Options: p.Run, Locale: p.Locale})
		}
	default:
		return nil, source.NewError(source.Usage, source.Span{}, source.Msg("unknown command %q", name), source.Msg(":help lists the commands"))
	}
	program, err := p.parse(expression)
	return func() error { return show(program) }, err
}

func (p *prompt) help() error {
	for _, line := range manual() {
		fmt.Fprintf(p.Out, "  %-22s %s\n", line.usage, line.does.In(p.Locale))
	}
	return nil
}

func (p *prompt) load(path string) error {
	if path == "" {
		return source.NewError(source.Usage, source.Span{}, source.Msg("%s needs a value", ":load"))
	}
	file, err := source.ReadFile(path)
	if err != nil {
		return err
	}
	program, err := grammar.Parse(file, p.Parse)
	if err != nil {
		return err
	}
	return p.evaluate(program)
}

// isDirective tells #scope from the #t, #| and #; of the PLAI family.
func isDirective(word string) bool {
	return len(word) > 2 && word[0] == '#' && word[1] >= 'a' && word[1] <= 'z' && word != "#true" && word != "#false"
}

// direct has the grammar check a directive, by putting it before a trivial program.
// From then on it holds as its flag would.
func (p *prompt) direct(name, line string) error {
	options := p.Parse
	switch name {
	case "lang":
		options.Language, options.Settings = "", grammar.Settings{}
	case "env":
		options.Env = ""
	default:
		if setting := options.Settings.Named(name); setting != nil {
			*setting = ""
		}
	}
	probe := options
	probe.Expression = true
	program, err := grammar.ParseString("<repl>", line+"\n0", probe)
	if err != nil {
		return err
	}
	switch name {
	case "lang":
		options.Language, p.language = program.Language().Name(), program.Language()
	case "env":
		options.Env = strings.FieldsFunc(line, func(r rune) bool { return !isWordPart(r) })[1]
	default:
		if options.Settings.Named(name) == nil { // It is a comment of this language.
			return nil
		}
		*options.Settings.Named(name) = *new(program.Settings()).Named(name)
	}
	p.Parse = options
	return nil
}

func (p *prompt) bind(entry string) (func() error, error) {
	head, _, found := strings.Cut(entry, "=")
	if !found {
		return nil, source.NewError(source.Usage, source.Span{}, source.Msg("a binding is NAME = EXPR, with a name that is not reserved"))
	}
	program, err := p.parseExpression(blankOut(entry, len(head)+1))
	if err != nil {
		return nil, err
	}
	options := p.Parse
	options.Language, options.Env, options.Bind, options.Expression = p.language.Name(), "", nil, true
	declared, err := grammar.ParseString("<repl>", strings.TrimSpace(head)+" = 0\n0", options)
	if err != nil {
		return nil, err
	}
	bound := slices.DeleteFunc(declared.Bindings(), func(b grammar.Binding) bool { return b.Recursive })
	name := bound[len(bound)-1].Name
	return func() error {
		result, err := p.Run.Session.Bind(p.Context(), name, program, p.Run)
		if err == nil {
			fmt.Fprintf(p.Out, "%s = %s\n", name, result.Value)
		}
		return err
	}, nil
}

// define has the grammar check a definition, in the family that it is written for.
func (p *prompt) define(definition string) (func() error, error) {
	options := p.Parse
	options.Expression = true
	probe := "#define " + strings.ReplaceAll(definition, "\n", "\n ") + "\n0"
	if options.Language == "" && strings.IndexAny(definition, "{([") == 0 {
		options.Language = "plai"
	}
	program, err := grammar.ParseString("<repl>", probe, options)
	if err != nil && options.Language != p.Parse.Language {
		options.Language = "plai-eager"
		program, err = grammar.ParseString("<repl>", probe, options)
	}
	return func() error {
		p.Parse.Define, p.language = append(p.Parse.Define, definition), program.Language()
		return nil
	}, err
}
