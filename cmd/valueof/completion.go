package main

import (
	_ "embed"
	"io"
	"slices"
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
func (m *completionCommand) run(c *console) error {
	scripts := template.Must(template.New("").Funcs(template.FuncMap{"flags": flagsOf, "values": valuesOf, "quoted": fishQuoted}).Parse(completionScripts))
	models := newParser(commands(), c.locale).Model.Children
	for i, e := range commands() {
		models[i].Help = e.summary.In(c.locale)
		translateFlags(models[i], c.locale)
	}
	return m.write(c, func(w io.Writer) error {
		return scripts.ExecuteTemplate(w, m.Shell, models)
	})
}

func flagsOf(command *kong.Node) []*kong.Flag {
	return slices.Concat(command.Flags, command.Parent.Flags)
}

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

func fishQuoted(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(text) + "'"
}
