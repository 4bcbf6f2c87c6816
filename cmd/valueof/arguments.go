package main

import (
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/kong"

	"github.com/valueof-lang/valueof/grammar/source"
)

// This file turns the arguments into a command, with kong.

func parseArguments(args []string, locale source.Locale) (command, error) {
	if len(args) > 0 && args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	if plain := plainRun(args); plain != nil {
		return plain, nil
	}
	// kong takes milliseconds to model every command, so it gets only those named.
	offered := commands()
	named := func(e entry) bool { return slices.Contains(args, e.name) }
	if slices.ContainsFunc(offered, named) || !slices.Contains(args, "--help") && !slices.Contains(args, "-h") {
		offered = slices.DeleteFunc(offered, func(e entry) bool { return e.name != "run" && !named(e) })
	}
	parser := newParser(offered, locale)
	if flag := lacksValue(parser.Model, args); flag != "" {
		return nil, usage(source.Msg("%s needs a value", flag))
	}
	parsed, err := parser.Parse(args)
	if err != nil {
		return nil, wrongCall(err, args)
	}
	if optionValue(args, "--format") == "" {
		if err := formatByExtension(parsed.Selected()); err != nil {
			return nil, err
		}
	}
	return offered[slices.IndexFunc(offered, func(e entry) bool { return e.name == parsed.Selected().Name })].command, nil
}

// plainRun returns the command for the two commonest calls, FILE and -e TEXT, which would
// spend a tenth of their time in kong. It gives nil for any other.
func plainRun(args []string) *runCommand {
	switch {
	case len(args) == 2 && args[0] == "-e":
		return &runCommand{ProgramFlags: ProgramFlags{Expr: &args[1]}}
	case len(args) == 1 && !strings.HasPrefix(args[0], "-") && strings.Contains(args[0], "."): // No command has a dot.
		return &runCommand{ProgramFlags: ProgramFlags{File: args[0]}}
	}
	return nil
}

func newParser(offered []entry, locale source.Locale) *kong.Kong {
	options := []kong.Option{
		kong.Name("valueof"),
		kong.Vars{"version": "valueof " + version},
		kong.WithHyphenPrefixedParameters(true),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, NoAppDescFormat: true, WrapUpperBound: 100}),
		kong.Help(helpIn(locale)),
		kong.KindMapper(reflect.String, kong.MapperFunc(keepBytes)),
	}
	for _, e := range offered {
		var tags []string
		if e.name == "run" {
			tags = []string{`default:"withargs"`}
		}
		options = append(options, kong.DynamicCommand(e.name, "", "", e.command, tags...))
	}
	return kong.Must(&globalFlags{}, options...)
}

// keepBytes takes a string as it is. kong would mend one that is not UTF-8, and a file's
// name need not be.
func keepBytes(context *kong.DecodeContext, target reflect.Value) error {
	token, err := context.Scan.PopValue("string")
	target.SetString(fmt.Sprint(token.Value))
	return err
}

// lacksValue returns a flag that is last, or is followed by another flag. kong would
// give it an empty value, or that flag for one. Only a program may start with a hyphen.
func lacksValue(model *kong.Application, args []string) string {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		isFlag := func(f *kong.Flag) bool {
			return !f.IsBool() && (args[i] == "--"+f.Name || f.Short != 0 && args[i] == "-"+string(f.Short))
		}
		if !slices.ContainsFunc(model.Children, func(command *kong.Node) bool { return slices.ContainsFunc(flagsOf(command), isFlag) }) {
			continue
		}
		i++
		if i == len(args) || args[i-1] != "-e" && args[i-1] != "--expr" && strings.HasPrefix(args[i], "-") && strings.ContainsFunc(args[i][1:min(2, len(args[i]))], isFlagStart) {
			return args[i-1]
		}
	}
	return ""
}

func isFlagStart(r rune) bool { return r == '-' || unicode.IsLetter(r) }

// optionValue reads a long flag ahead of kong, for what must hold in a wrong call too.
func optionValue(args []string, flag string) (value string) {
	for i, arg := range args {
		if rest, ok := strings.CutPrefix(arg, flag+"="); ok {
			value = rest
		} else if arg == flag && i+1 < len(args) {
			value = args[i+1]
		}
	}
	return value
}

// formatByExtension lets -o x.svg choose that format, if the command has it. It refuses to write text as x.png.
func formatByExtension(command *kong.Node) error {
	flags := map[string]*kong.Flag{}
	for _, flag := range command.Flags {
		flags[flag.Name] = flag
	}
	if flags["output"] == nil || flags["format"] == nil {
		return nil
	}
	formats := map[string]string{".svg": "svg", ".html": "html", ".htm": "html", ".lang": "lang", ".tex": "latex", ".csv": "csv", ".mmd": "mermaid"}
	maps.DeleteFunc(formats, func(_, format string) bool { return !flags["format"].EnumMap()[format] })
	extension := strings.ToLower(filepath.Ext(flags["output"].Target.String()))
	if slices.Contains([]string{".png", ".jpg", ".jpeg", ".gif", ".pdf", ".doc", ".docx", ".xls", ".xlsx"}, extension) {
		return usage(source.Msg("valueof cannot write a %s file", extension),
			source.Msg("this command writes %s", strings.Join(append(slices.Sorted(maps.Keys(formats)), ".txt"), ", ")))
	}
	if format := formats[extension]; format != "" {
		flags["format"].Target.SetString(format)
	}
	return nil
}

// expandPatterns does for *.flp what a shell would, where the shell does not.
func expandPatterns(args []string) []string {
	var expanded []string
	for i, arg := range args {
		matches := []string{arg}
		isText := i > 0 && slices.Contains([]string{"-e", "--expr", "--bind", "--run", "--entry", "--command", "-o", "--output"}, args[i-1])
		if strings.ContainsAny(arg, "*?") && !isText && !strings.HasPrefix(arg, "-") {
			if found, _ := filepath.Glob(strings.ReplaceAll(arg, "[", "[[]")); found != nil { // A bad pattern is a name.
				matches = found
			}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}
