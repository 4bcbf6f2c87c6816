package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/grade"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/student"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar/source"
)

type gradeCommand struct {
	Cases       string   `arg:"" optional:"" help:"The test file. Leave it out with --crosscheck."`
	Submissions []string `arg:"" optional:"" help:"Programs, .lang files, Racket interpreters, or folders or zips that each hold one."`
	Class       []string `sep:"none" placeholder:"PATH" help:"A folder or a zip with an entry for each student, as a course's site exports it."`
	With        []string `sep:"none" placeholder:"FILE" help:"A teacher's Racket file, supplied to each submission that lacks it. Repeatable."`
	Crosscheck  bool     `help:"Compare each interpreter with valueof on generated programs, in place of cases."`
	BOM         bool     `name:"bom" help:"Mark a CSV file as UTF-8, so that Excel shows its accents."`
	As          string   `default:"answer" placeholder:"NAME" help:"The name that the cases use for a submitted program's value (default: answer)."`
	File        string   `placeholder:"NAME" help:"The file to take from each folder."`
	Entry       string   `placeholder:"EXPR" help:"The Racket expression that runs a program. In it, $text is the program as a string, and $datum as a list."`
	Format      string   `enum:"plain,csv,json" default:"plain" help:"How to show the table: ${enum}."`
	OutputFlag
	LanguageFlags
	EngineFlags
}

func (*gradeCommand) Help() string {
	return `Examples:
	valueof grade taller.test entregas/*
	valueof grade --as fact -o notas.csv fact.test entregas/*.flp
	valueof grade --crosscheck --class moodle.zip`
}

func (g *gradeCommand) run(c *console) error {
	exam := grade.Exam{Name: g.As, File: g.File, Entry: g.Entry, Options: g.runOptions(), ReadFile: c.readFile, Supplied: g.With}
	cases, err := g.prepare(c, &exam)
	if err = cmp.Or(err, g.check(c)); err != nil {
		return err
	}
	var submissions []grade.Submission
	for _, path := range g.Submissions {
		submissions = append(submissions, grade.At(path))
	}
	for _, path := range g.Class {
		class, done, err := grade.Class(path)
		if err != nil {
			return err
		}
		defer done()
		submissions = append(submissions, class...)
	}
	ctx, show := c.interruptible(), c.progress()
	var rows []grade.Row
	for i, submission := range submissions {
		show(source.Msg("%d of %d submissions done", i, len(submissions)), false)
		var row grade.Row
		if row, err = exam.Grade(ctx, submission, cases); err != nil {
			break
		}
		rows = append(rows, row)
	}
	if show(source.Message{}, true); len(rows) == 0 {
		return err
	}
	return cmp.Or(g.writeRows(c, rows), err) // An interrupted run keeps its finished rows.
}

// prepare returns the cases, and refuses whatever would spoil every row.
func (g *gradeCommand) prepare(c *console, exam *grade.Exam) (cases []suite.Case, err error) {
	if g.Crosscheck && g.Cases != "" {
		g.Submissions = append([]string{g.Cases}, g.Submissions...)
	}
	if len(g.Submissions)+len(g.Class) == 0 || !g.Crosscheck && g.Cases == "" {
		return nil, usage(source.Msg("name a test file or give --crosscheck, and then the submissions or --class"))
	}
	for _, path := range g.With {
		if _, err := c.readFile(path); err != nil {
			return nil, err
		}
	}
	if g.Crosscheck || slices.ContainsFunc(g.Submissions, student.IsRacket) {
		if _, err := student.Find(); err != nil {
			return nil, err
		}
	}
	if g.Crosscheck {
		if exam.Against = new(g.options(c)); g.Lang != "" {
			_, err = exam.Against.LookupLanguage()
		}
		return nil, err
	}
	exam.Cases = func(language string) ([]suite.Case, error) {
		options := g.options(c)
		options.Language = cmp.Or(language, options.Language)
		cases, err := suite.Load([]string{g.Cases}, options, regexp.MustCompile(""))
		return slices.DeleteFunc(cases, func(c suite.Case) bool { return c.Skipped }), err
	}
	cases, err = exam.Cases("")
	for _, one := range cases {
		err = cmp.Or(err, one.Unreadable, one.Malformed())
	}
	if err == nil && len(cases) == 0 {
		err = usage(source.Msg("no #test case was found"))
	}
	return cases, err
}

func (g *gradeCommand) writeRows(c *console, rows []grade.Row) error {
	reason, nobodyScored := grade.CommonestReason(rows, c.locale)
	err := g.write(c, func(w io.Writer) error {
		if g.BOM && g.Format == "csv" {
			fmt.Fprint(w, "\ufeff")
		}
		err := grade.Write(w, rows, g.Format, c.locale)
		if nobodyScored && g.Format == "plain" {
			fmt.Fprintln(w, "\n"+reason.In(c.locale))
		}
		return err
	})
	hasAccent := func(row grade.Row) bool {
		return strings.ContainsFunc(row.Submission, func(r rune) bool { return r > unicode.MaxASCII })
	}
	if g.Format == "csv" && !g.BOM && isTerminal(os.Stderr) && slices.ContainsFunc(rows, hasAccent) {
		fmt.Fprintln(os.Stderr, source.Msg("Some names have accents. If Excel garbles them, add --bom.").In(c.locale))
	}
	if nobodyScored && g.Format != "plain" {
		fmt.Fprintln(os.Stderr, reason.In(c.locale))
	}
	return err
}
