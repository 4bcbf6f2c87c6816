// Package grade runs one file of cases against each of many submissions.
package grade

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/student"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/internal/background"
	"github.com/valueof-lang/valueof/interp"
)

// An Exam is what every submission is held to.
type Exam struct {
	// Cases returns the cases, in a language file if one is named.
	Cases func(language string) ([]suite.Case, error)
	// Name is what a program's value is bound to, and File chooses among those of a folder.
	Name, File string
	Entry      string
	Options    interp.Options
	ReadFile   func(path string) (*source.File, error)
}

// A Row is what one submission earned.
type Row struct {
	Submission string
	Results    []Result
	// Note is the first thing that went wrong besides a wrong value, or nil.
	Note *source.Error
}

// A Result is what came of one case.
type Result struct {
	Name   string `json:"name"`
	Passed bool   `json:"passed"`
	Actual string `json:"actual"`
	worth  float64
}

func (r Result) points() float64 {
	if r.Passed {
		return r.worth
	}
	return 0
}

// Grade never fails but by an interruption: a submission that cannot run gets a note.
func (e Exam) Grade(ctx context.Context, submission string, cases []suite.Case) (Row, error) {
	background.Wait() // Arithmetic that the last submission left running would slow this one down.
	row := Row{Submission: submission}
	for _, c := range cases {
		row.Results = append(row.Results, Result{Name: c.Name, worth: c.Points})
	}
	file, err := e.open(submission)
	if err == nil {
		switch extension := strings.ToLower(filepath.Ext(file.Name())); {
		case suite.IsRacket(extension):
			err = e.onInterpreter(ctx, file, cases, &row)
		case extension == ".lang":
			err = e.inLanguage(ctx, file, &row)
		default:
			err = e.withProgram(ctx, file, cases, &row)
		}
	}
	if ctx.Err() != nil {
		return row, source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
	}
	if fault, ok := errors.AsType[*source.Error](err); ok {
		row.Note = fault
	}
	return row, nil
}

// open reads a file, or the one submission in a folder.
func (e Exam) open(submission string) (*source.File, error) {
	if info, err := os.Stat(submission); err != nil || !info.IsDir() {
		return e.read(submission)
	}
	all, err := suite.Find([]string{submission}, func(string) bool { return true })
	found := slices.DeleteFunc(slices.Clone(all), func(path string) bool {
		extension := strings.ToLower(filepath.Ext(path))
		if strings.Contains(path, "__MACOSX") || e.File != "" {
			return !strings.EqualFold(filepath.Base(path), e.File)
		}
		return !suite.IsRacket(extension) && extension != ".lang" && !suite.IsProgram(extension)
	})
	if len(all) == 1 && e.File == "" {
		found = all
	}
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, source.NewError(source.Usage, source.Span{}, source.Msg("this folder holds no submission"))
	case len(found) > 1:
		return nil, source.NewError(source.Usage, source.Span{}, source.Msg("this folder holds %d submissions; choose one with --file", len(found)))
	}
	return e.read(found[0])
}

// read refuses what could keep a reader waiting, such as a pipe.
func (e Exam) read(path string) (*source.File, error) {
	if info, err := os.Stat(path); path == "-" || err == nil && !info.Mode().IsRegular() {
		return nil, source.NewError(source.Usage, source.Span{}, source.Msg("%s is no ordinary file", path))
	}
	return e.ReadFile(path)
}

func (e Exam) withProgram(ctx context.Context, file *source.File, cases []suite.Case, row *Row) error {
	given := slices.Clone(cases)
	for i := range given {
		given[i].Case = given[i].Given(e.Name, file)
	}
	// An error of the submission alone must not pass for one that a case expects.
	if err := e.runAlone(ctx, given[0].Case); err != nil {
		return err
	}
	return e.judge(ctx, given, row)
}

func (e Exam) runAlone(ctx context.Context, c grammar.Case) error {
	options := e.Options
	options.Engine, options.Limits.Timeout = interp.Auto, cmp.Or(options.Limits.Timeout, 5*time.Second)
	ctx, poll, stop := options.Limits.Start(ctx)
	defer stop()
	program, err := c.Polling(poll).ParseGiven()
	if err == nil {
		_, err = interp.Run(ctx, program, options)
	}
	return err
}

func (e Exam) inLanguage(ctx context.Context, file *source.File, row *Row) error {
	if _, err := (grammar.Options{Language: file.Name(), ReadFile: e.read}).LookupLanguage(); err != nil {
		return err
	}
	cases, err := e.Cases(file.Name())
	if err != nil {
		return err
	}
	return e.judge(ctx, cases, row)
}

func (e Exam) judge(ctx context.Context, cases []suite.Case, row *Row) error {
	report, err := suite.Run(ctx, cases, e.Options, nil)
	for i, verdict := range report[:min(len(report), len(row.Results))] {
		row.Results[i].Passed, row.Results[i].Actual = verdict.Passed, verdict.Outcome
	}
	row.Note = report.FirstError()
	return err
}

func (e Exam) onInterpreter(ctx context.Context, file *source.File, cases []suite.Case, row *Row) error {
	interpreter, err := student.Load(ctx, file, e.Entry)
	if err != nil {
		return err
	}
	defer interpreter.Close()
	for i, c := range cases {
		answers, err := interpreter.Ask(ctx, []string{strings.TrimLeft(c.Text(), "'`")}, cmp.Or(e.Options.Limits.Timeout, 5*time.Second))
		if err != nil {
			return err
		}
		reply := answers[0]
		row.Results[i].Passed, row.Results[i].Actual = satisfies(reply, c), reply.Shown()
		if !row.Results[i].Passed && reply.Kind != answer.Value && row.Note == nil {
			row.Note = source.NewError(source.Usage, source.Span{}, source.Msg("%s, on the case %s: %s", file.Name(), c.Name, answer.Brief(reply.Text)))
		}
	}
	return nil
}

// satisfies takes any error for any kind of error, since an interpreter has no kinds.
func satisfies(reply answer.Answer, c suite.Case) bool {
	printed, _ := answer.Printed(reply.Output)
	expected, _ := answer.Printed(strings.Join(c.Prints, "\n"))
	switch {
	case c.Type != "" || c.Prints != nil && !answer.Close(printed, expected):
		return false
	case c.Expect == "error" || strings.HasPrefix(c.Expect, "error "):
		return reply.Kind != answer.Value && (reply.Kind == answer.Endless) == (c.Expect == "error limit")
	case reply.Kind != answer.Value || c.Expect == "":
		return reply.Kind == answer.Value
	}
	if expected, _ = answer.Plain(c.Expect, false); c.Expect[0] == '{' {
		expected = answer.Procedure
	}
	return answer.Close(cmp.Or(expected, c.Expect), reply.Shown())
}
