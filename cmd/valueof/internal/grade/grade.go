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
	// Supplied holds the teacher's files, for those who left one out.
	Supplied []string
	// Against names the language of a crosscheck, which then takes the place of the cases.
	Against *grammar.Options
}

// A Row is what one submission earned.
type Row struct {
	Submission string
	Results    []Result
	// Note is the first thing that went wrong besides a wrong value, or nil.
	Note *source.Error
	// Report and Entry are those of a crosscheck.
	Report *interp.CrossCheckReport
	Entry  string
	// scratch is the folder in which the submission was unpacked. A note does not show it.
	scratch string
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
func (e Exam) Grade(ctx context.Context, submission Submission, cases []suite.Case) (Row, error) {
	background.Wait() // Arithmetic that the last submission left running would slow this one down.
	scratch, err := os.MkdirTemp("", "valueof")
	if err != nil {
		return Row{}, err
	}
	defer os.RemoveAll(scratch)
	// The files beside an interpreter's folder count as its own, so that folder lies deep enough.
	row := Row{Submission: submission.Name, scratch: filepath.Join(scratch, "class", "submission")}
	for _, c := range cases {
		row.Results = append(row.Results, Result{Name: c.Name, worth: c.Points})
	}
	err = e.grade(ctx, submission, cases, &row)
	if ctx.Err() != nil {
		return row, source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
	}
	if fault, ok := errors.AsType[*source.Error](err); ok {
		row.Note = fault
	}
	return row, nil
}

func (e Exam) grade(ctx context.Context, submission Submission, cases []suite.Case, row *Row) error {
	if err := os.MkdirAll(row.scratch, 0o700); err != nil {
		return refusal(source.Msg("%s cannot be unpacked: %v", submission.Name, err))
	}
	place, err := submission.place(ctx, row.scratch)
	if err != nil {
		return err
	}
	paths, err := e.candidates(place)
	switch {
	case err != nil:
		return err
	case student.IsRacket(paths[0]):
		return e.onInterpreter(ctx, paths, cases, row)
	case e.Against != nil:
		return refusal(source.Msg("%s is not a Racket file", paths[0]))
	}
	file, err := e.read(paths[0])
	if err != nil {
		return err
	} else if strings.EqualFold(filepath.Ext(paths[0]), ".lang") {
		return e.inLanguage(ctx, file, row)
	}
	return e.withProgram(ctx, file, cases, row)
}

func isGradable(extension string) bool {
	return suite.IsRacket(extension) || extension == ".lang" || suite.IsProgram(extension)
}

// candidates returns the one file to grade, or the Racket files among which the interpreter is.
func (e Exam) candidates(place string) ([]string, error) {
	if info, err := os.Stat(place); err != nil || !info.IsDir() {
		return []string{place}, nil //nolint:nilerr // Reading it words the error.
	}
	all, err := suite.Find([]string{place}, func(string) bool { return true })
	all = slices.DeleteFunc(all, func(path string) bool { return strings.Contains(path, "__MACOSX") })
	found := slices.DeleteFunc(slices.Clone(all), func(path string) bool {
		if e.File != "" {
			return !strings.EqualFold(filepath.Base(path), e.File)
		}
		return !isGradable(strings.ToLower(filepath.Ext(path)))
	})
	if len(all) == 1 && e.File == "" {
		found = all
	}
	switch racket := slices.DeleteFunc(slices.Clone(found), func(path string) bool { return !student.IsRacket(path) }); {
	case err != nil:
		return nil, err
	case len(found) == 0 && e.File != "":
		return nil, refusal(source.Msg("this submission has no file named %s, which --file asks for", e.File))
	case len(found) == 0:
		return nil, refusal(source.Msg("this folder holds no submission"))
	case len(racket) == len(found), len(racket) > 0 && e.Against != nil:
		return racket, nil
	case len(found) > 1:
		return nil, refusal(source.Msg("this folder holds %d submissions; choose one with --file", len(found)))
	}
	return found, nil
}

// read refuses what could keep a reader waiting, such as a pipe.
func (e Exam) read(path string) (*source.File, error) {
	if info, err := os.Stat(path); path == "-" || err == nil && !info.Mode().IsRegular() {
		return nil, source.NewError(source.Usage, source.Span{}, source.Msg("%s is not an ordinary file", path))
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

func (e Exam) onInterpreter(ctx context.Context, paths []string, cases []suite.Case, row *Row) error {
	interpreter, err := student.LoadAmong(ctx, paths, student.Files{Read: e.read, Supplied: e.Supplied}, e.Entry)
	if err != nil {
		return err
	}
	defer interpreter.Close()
	if e.Against != nil {
		options := student.CrossCheckOptions(ctx, interpreter, e.Options.Limits.Timeout)
		options.Parse, row.Entry = *e.Against, interpreter.Entry()
		row.Report, err = interp.CrossCheck(ctx, options)
		return err
	}
	programs := []string{"7"}
	for _, c := range cases {
		programs = append(programs, strings.TrimLeft(c.Text(), "'`"))
	}
	works := false
	for i, program := range programs {
		answers, err := interpreter.Ask(ctx, []string{program}, cmp.Or(e.Options.Limits.Timeout, 5*time.Second))
		if err != nil {
			return err
		} else if i == 0 {
			works = !slices.ContainsFunc(cases, func(c suite.Case) bool { return !expectsError(c) }) && answers[0].Shown() == "7"
			continue
		}
		reply, c, result := answers[0], cases[i-1], &row.Results[i-1]
		result.Passed, result.Actual = satisfies(reply, c), reply.Shown()
		if works = works || result.Passed && !expectsError(c); !result.Passed && reply.Kind != answer.Value && row.Note == nil {
			row.Note = source.NewError(source.Usage, source.Span{}, source.Msg("%s, on the case %s: %s", interpreter.Path(), c.Name, answer.Brief(reply.Text)))
		}
	}
	for i := range row.Results {
		if !works && row.Results[i].Passed {
			row.Results[i].Passed = false
			row.Note = cmp.Or(row.Note, source.NewError(source.Usage, source.Span{}, source.Msg("a case that expects an error counts only if the interpreter also gives a right value")))
		}
	}
	return nil
}

func expectsError(c suite.Case) bool {
	return c.Expect == "error" || strings.HasPrefix(c.Expect, "error ")
}

// satisfies takes any error for any kind of error, since an interpreter has no kinds.
func satisfies(reply answer.Answer, c suite.Case) bool {
	printed, _ := answer.Printed(reply.Output)
	expected, _ := answer.Printed(strings.Join(c.Prints, "\n"))
	switch {
	case c.Type != "" || c.Prints != nil && !answer.Close(printed, expected):
		return false
	case expectsError(c):
		return reply.Kind != answer.Value && (reply.Kind == answer.Endless) == (c.Expect == "error limit")
	case reply.Kind != answer.Value || c.Expect == "":
		return reply.Kind == answer.Value
	}
	if answer.IsConstructed(c.Expect, reply.Text) {
		return true
	} else if expected, _ = answer.Plain(c.Expect, false); c.Expect[0] == '{' {
		expected = answer.Procedure
	}
	return answer.Close(cmp.Or(expected, c.Expect), reply.Shown())
}
