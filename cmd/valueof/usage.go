package main

import (
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

func usage(message source.Message, hints ...source.Message) error {
	return source.NewError(source.Usage, source.Span{}, message, hints...)
}

// wrongCall words kong's complaint about the arguments, so that it can be translated.
func wrongCall(complaint error, args []string) error {
	names := commandNames()
	var parts []string
	says := func(pattern string) bool {
		parts = regexp.MustCompile(pattern).FindStringSubmatch(complaint.Error())
		return parts != nil
	}
	isCommand := func(arg string) bool { return slices.Contains(names, arg) }
	help := source.Msg("%s lists the flags", "valueof run --help")
	switch named := slices.IndexFunc(args, isCommand); {
	case named == 0:
		help = source.Msg("%s lists the flags", "valueof "+args[0]+" --help")
	case named > 0 && says(`^(unexpected argument|unknown flag)`):
		help = source.Msg("the command comes first: %s", "valueof "+args[named]+" …")
	case says(`^unexpected argument`) && !strings.HasPrefix(args[0], "-") && !exists(args[0]):
		help = source.Msg("the commands are %s", strings.Join(names, ", "))
		if near := source.Nearest(args[0], names); near != "" {
			help = source.Msg("did you mean %q?", near)
		}
		return usage(source.Msg("unknown command %q", args[0]), help)
	}
	switch {
	case says(`^unknown flag`) && source.Nearest(args[0], names) != "" && !isCommand(args[0]) && !exists(args[0]):
		return usage(source.Msg("unknown command %q", args[0]), source.Msg("did you mean %q?", source.Nearest(args[0], names)))
	case says(`^unknown flag (\S+), did you mean ("\S+")\?`):
		return usage(source.Msg("unknown flag %s", parts[1]), source.Msg("did you mean %q?", strings.Trim(parts[2], `"`)))
	case says(`^unknown flag (-[^a-zA-Z-])`):
		return usage(source.Msg("unknown flag %s", parts[1]), source.Msg("to give the text of a program, put -e before it"))
	case says(`^unknown flag ([^\s,]+)`):
		return usage(source.Msg("unknown flag %s", parts[1]), help)
	case says(`^unexpected argument ([^,]+)`):
		return usage(source.Msg("unexpected argument %q", parts[1]), help)
	case says(`^(\S+) must be one of (.*) but got "(.*)"`):
		values := strings.NewReplacer(`,""`, "", `"`, "", ",", ", ").Replace(parts[2])
		return usage(source.Msg("%s cannot be %q: its values are %s", parts[1], parts[3], values))
	case says(`^(--\S+): .*EOL`):
		return usage(source.Msg("%s needs a value", parts[1]), help)
	case says(`^(--\S+): `):
		return usage(source.Msg("the value of %s cannot be read", parts[1]), source.Msg("numbers, times and sizes look like 1000, 500ms, 5s and 64MiB"))
	case says(`^expected "(.*)"`):
		return usage(source.Msg("%s needs a value", parts[1]), help)
	}
	return usage(source.Msg("wrong call: %v", complaint), help)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
