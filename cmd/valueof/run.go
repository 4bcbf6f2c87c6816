package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/interp"
)

type runCommand struct {
	ProgramFlags
	Format string `enum:"plain,tagged,json" default:"plain" help:"How to print the value: ${enum}."`
	OutputFlag
	EngineFlags
}

func (*runCommand) Help() string {
	return `Examples:

	valueof fact.flp
	valueof -e '-(3, 1)'
	valueof --lang letrec --env ivx -e '-(x, v)'
	valueof --scope dynamic --format tagged scope.fwae`
}

func (r *runCommand) run(c *console) error {
	if r.File == "" && r.Expr == nil && isTerminal(os.Stdin) {
		return (&replCommand{LanguageFlags: r.LanguageFlags, EngineFlags: r.EngineFlags}).run(c)
	}
	return r.write(c, func(w io.Writer) error {
		if r.Format == "json" {
			return r.asJSON(c, w)
		}
		result, _, err := r.evaluate(c, w)
		if err == nil && result.Value != "" {
			_, err = fmt.Fprintln(w, result.Value)
		}
		return err
	})
}

func (r *runCommand) evaluate(c *console, output io.Writer) (_ interp.Result, language string, _ error) {
	ctx, program, err := r.parse(c, r.limits())
	if err = cmp.Or(r.spares(c), err); err != nil {
		return interp.Result{}, "", err
	}
	options := r.runOptions()
	options.Output, options.Tagged = output, r.Format == "tagged"
	result, err := interp.Run(ctx, program, options)
	if err == nil { // The first line of a failure is its error.
		for _, warning := range program.Warnings() {
			c.show(warning)
		}
	}
	return result, program.Language().Name(), err
}

func (r *runCommand) asJSON(c *console, w io.Writer) error {
	var printed strings.Builder
	result, language, err := r.evaluate(c, &printed)
	document := struct {
		Value    string          `json:"value,omitempty"`
		Type     string          `json:"type,omitempty"`
		Output   string          `json:"output"`
		Error    json.RawMessage `json:"error,omitempty"`
		Language string          `json:"language,omitempty"`
	}{Value: result.Value, Type: result.Type, Output: printed.String(), Language: language}
	if err != nil {
		if statusOf(diagnostic(err)) == exitUsage {
			return err
		}
		document.Error = diagnostic(err).JSON(c.locale)
	}
	return cmp.Or(report.JSON(w, document), err)
}
