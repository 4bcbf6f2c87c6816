package main

import (
	"cmp"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/grade"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/student"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar/source"
)

type gradeCommand struct {
	Cases       string   `arg:"" help:"The test file."`
	Submissions []string `arg:"" help:"Programs, .lang files, Racket interpreters, or folders that each hold one."`
	As          string   `default:"answer" placeholder:"NAME" help:"The name that the cases use for a submitted program's value (answer)."`
	File        string   `placeholder:"NAME" help:"The file to take from each folder."`
	Entry       string   `placeholder:"EXPR" help:"The Racket expression that runs $text, a string, or $datum."`
	Format      string   `enum:"plain,csv,json" default:"plain" help:"How to show the table: ${enum}."`
	OutputFlag
	LanguageFlags
	EngineFlags
}

func (*gradeCommand) Help() string {
	return `Examples:
  valueof grade taller.test entregas/*
  valueof grade --as fact -o notas.csv fact.test entregas/*.flp`
}

func (g *gradeCommand) run(c *console) error {
	exam := grade.Exam{Name: g.As, File: g.File, Entry: g.Entry, Options: g.runOptions(), ReadFile: c.readFile}
	exam.Cases = func(language string) ([]suite.Case, error) {
		options := g.options(c)
		options.Language = cmp.Or(language, options.Language)
		cases, err := suite.Load([]string{g.Cases}, options, regexp.MustCompile(""))
		return slices.DeleteFunc(cases, func(c suite.Case) bool { return c.Skipped }), err
	}
	cases, err := exam.Cases("")
	for _, one := range cases {
		err = cmp.Or(err, one.Unreadable, one.Malformed())
	}
	if err != nil {
		return err
	} else if len(cases) == 0 {
		return usage(source.Msg("no #test case was found"))
	}
	if slices.ContainsFunc(g.Submissions, func(path string) bool { return suite.IsRacket(strings.ToLower(filepath.Ext(path))) }) {
		if _, err := student.Find(); err != nil {
			return err
		}
	}
	ctx, show := c.interruptible(), c.progress()
	rows := make([]grade.Row, len(g.Submissions))
	for i, submission := range g.Submissions {
		show(source.Msg("%d of %d submissions done", i, len(rows)), false)
		if rows[i], err = exam.Grade(ctx, submission, cases); err != nil {
			return err
		}
	}
	show(source.Message{}, true)
	return g.write(c, func(w io.Writer) error { return grade.Write(w, rows, g.Format, c.locale) })
}
