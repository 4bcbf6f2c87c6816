package main

import (
	_ "embed"
	"io"
	"strings"
	"text/template"

	"github.com/alecthomas/kong"

	"github.com/valueof-lang/valueof/grammar"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"The shell: ${enum}."`
	OutputFlag
}

func (*completionCommand) Help() string {
	return `Examples:

	source <(valueof completion bash)
	source <(valueof completion zsh)
	valueof completion fish | source`
}

//go:embed completion.tmpl
var completionScripts string

// run fills a script from kong's own model, so that it cannot fall behind the flags.
func (m *completionCommand) run(*console) error {
	scripts := template.Must(template.New("").Funcs(template.FuncMap{"flags": flagsOf, "values": valuesOf}).Parse(completionScripts))
	return m.write(func(w io.Writer) error {
		return scripts.ExecuteTemplate(w, m.Shell, newParser(commands()).Model.Children)
	})
}

func flagsOf(command *kong.Node) []*kong.Flag { return append(command.Flags, command.Parent.Flags...) }

// valuesOf returns the words that may follow a flag, or "" if they cannot be listed.
func valuesOf(flag *kong.Flag) string {
	var values []string
	switch {
	case flag.Name == "lang":
		for _, language := range grammar.Languages() {
			values = append(values, language.Name())
		}
	case strings.Contains(flag.PlaceHolder, "|"):
		values = strings.Split(flag.PlaceHolder, "|")
	case flag.Enum != "":
		values = flag.EnumSlice()
	}
	return strings.Join(values, " ")
}
