package main

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

type checkCommand struct {
	ProgramsFlags
	Format string `enum:"plain,json" default:"plain" help:"How to list the faults: ${enum}."`
	OutputFlag
}

func (*checkCommand) Help() string {
	return `Examples:

	valueof check homework/*.letrec
	valueof check -e 'if true then 1 else oops'
	valueof check interpretador.rkt`
}

func (k *checkCommand) run(c *console) error {
	var faults []*source.Error
	k.each(c, func(ctx context.Context, file *source.File, options grammar.Options) error {
		if found, isLanguage := checkLanguage(ctx, file, options); isLanguage {
			faults = append(faults, found...)
			return nil
		}
		program, err := grammar.Parse(file, options)
		if err == nil {
			faults = append(faults, interp.Check(ctx, program, k.limits())...)
		}
		return err
	}, func(err error) { faults = append(faults, diagnostic(err)) })
	var status exitStatus
	for _, fault := range faults {
		status = max(status, statusOf(fault))
	}
	if k.Format == "plain" && k.Output == "" {
		for _, fault := range faults {
			c.show(fault)
		}
		return status
	}
	return cmp.Or(k.write(c, func(w io.Writer) error { return k.list(w, faults, c.locale) }), error(status))
}

// checkLanguage judges a language file, or the grammar in a Racket file. A file with
// that extension may be a program of the PLAI family too.
func checkLanguage(ctx context.Context, file *source.File, options grammar.Options) (faults []*source.Error, isLanguage bool) {
	extension := strings.ToLower(filepath.Ext(file.Name()))
	if extension != ".lang" && !suite.IsRacket(extension) {
		return nil, false
	}
	if extension != ".lang" && !regexp.MustCompile(`\((define|require|load)\b|sllgen:`).MatchString(file.Whole().Text()) {
		return nil, false
	}
	options.Language = file.Name()
	return append(options.CheckLanguage(), interp.CheckRules(ctx, options)...), true
}

func (k *checkCommand) list(w io.Writer, faults []*source.Error, locale source.Locale) error {
	objects := []json.RawMessage{}
	for _, fault := range faults {
		if k.Format == "json" {
			objects = append(objects, fault.JSON(locale))
		} else if _, err := io.WriteString(w, fault.Render(locale, false)); err != nil {
			return err
		}
	}
	if k.Format == "json" {
		return report.JSON(w, objects)
	}
	return nil
}
