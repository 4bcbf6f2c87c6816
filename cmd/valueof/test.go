package main

import (
	"io"
	"regexp"
	"slices"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar/source"
)

type testCommand struct {
	Paths   []string `arg:"" optional:"" default:"." help:"Test files, Racket files of tests, or folders to search for .test and .lang files."`
	Pattern string   `name:"run" placeholder:"PATTERN" help:"Run only the cases whose names match this regular expression."`
	Format  string   `enum:"plain,tap,junit" default:"plain" help:"How to report: ${enum}."`
	OutputFlag
	LanguageFlags
	EngineFlags
}

func (*testCommand) Help() string {
	return `Examples:

	valueof test homework/
	valueof test --run closure scope.test
	valueof test --timeout 1s --format junit -o report.xml homework/`
}

func (t *testCommand) run(c *console) error {
	pattern, err := regexp.Compile(t.Pattern)
	if err != nil {
		return usage(source.Msg("%q is not a regular expression", t.Pattern))
	}
	files, err := suite.Find(t.Paths, suite.HoldsCases)
	if err != nil {
		return err
	}
	cases, err := suite.Load(files, t.options(c), pattern)
	if err != nil {
		return err
	}
	if err := t.spares(c); err != nil {
		return err
	}
	show := c.progress()
	report, err := suite.Run(c.interruptible(), cases, t.runOptions(), func(done int) {
		show(source.Msg("%d of %d cases done", done, len(cases)), done == len(cases))
	})
	if err != nil {
		return err
	}
	err = t.write(c, func(w io.Writer) error { return report.Write(w, t.Format, c.locale) })
	switch {
	case err != nil:
		return err
	case !slices.ContainsFunc(report, func(v suite.Verdict) bool { return !v.Skipped }):
		if len(report) == 0 {
			c.show(usage(source.Msg("no #test case was found")))
		}
		return exitStatus(exitFault)
	case report.Failed() > 0:
		return exitStatus(exitFault)
	}
	return nil
}
