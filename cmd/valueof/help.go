package main

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/valueof-lang/valueof/grammar/source"
)

const examples = `Examples:
  valueof fact.flp
  valueof -e 'let x = 5 in -(x, 2)'
  valueof parse --format sexp -e '{with {x 1} {+ x x}}'
  valueof trace -o fact.html fact.flp
  valueof test homework/`

// tagMessage words a help or group tag, which the catalog's test finds as it finds calls of Msg.
var tagMessage = source.Msg

// helpIn prints kong's help in a locale.
func helpIn(locale source.Locale) kong.HelpPrinter {
	return func(options kong.HelpOptions, context *kong.Context) error {
		model := context.Model
		model.Help = source.Msg("Run, dump and explain the programs of the EOPL and PLAI teaching languages.").In(locale) + "\n\n" + examples
		model.HelpFlag.OrigHelp = source.Msg("Show this help.").String()
		translateFlags(model.Node, locale)
		for _, command := range model.Children {
			command.Help = commands()[slices.Index(commandNames(), command.Name)].summary.In(locale)
			translateFlags(command, locale)
		}
		var text strings.Builder
		out := context.Stdout
		context.Stdout = &text
		if err := kong.DefaultHelpPrinter(options, context); err != nil {
			return err
		}
		var headings []string
		for _, heading := range []source.Message{
			source.Msg("Usage:"), source.Msg("Examples:"), source.Msg("Arguments:"), source.Msg("Flags:"), source.Msg("Commands:"),
			source.Msg("Run %q for more information on a command.", "valueof <command> --help"),
		} {
			headings = append(headings, heading.String(), heading.In(locale))
		}
		_, err := strings.NewReplacer(headings...).WriteString(out, text.String())
		return err
	}
}

func translateFlags(command *kong.Node, locale source.Locale) {
	values := slices.Clone(command.Positional)
	for _, flag := range command.Flags {
		if values = append(values, flag.Value); flag.Group != nil {
			flag.Group = &kong.Group{Key: flag.Group.Key, Title: tagMessage(flag.Group.Key).In(locale)}
		}
	}
	for _, value := range values {
		value.Help = strings.ReplaceAll(tagMessage(value.OrigHelp).In(locale), "${enum}", strings.ReplaceAll(value.Enum, ",", ", "))
	}
}
