// Package crosscheck finds the programs on which another interpreter differs from the
// reference, and names its misconception.
//
// It reads each form's signature off the form's meaning, probes which spellings the
// interpreter has, generates programs that have a simple type, and shrinks those that
// differ. A cause is named only if the reference, with that rule bent, gives every answer.
package crosscheck

import (
	"context"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// Options say which interpreter to check, and how.
type Options struct {
	// Ask returns the interpreter's answers. With patience, it allows more time.
	Ask func(programs []string, patience bool) ([]answer.Answer, error)
	// Batch is the number of programs that Ask is best given at once.
	Batch int
	// Parse names the language and its settings. What it leaves open is chosen.
	Parse grammar.Options
	Seed  uint64
	Count int
	// Progress may be nil.
	Progress func(tried int)
}

// A Report is what came of checking an interpreter.
type Report struct {
	Language *grammar.Language
	// Settings holds those that are not the language's defaults.
	Settings grammar.Settings
	// Silent is set if what programs print was compared, as a list.
	Silent         bool
	Programs       int
	Tried, Missing []string
	Differences    []Difference
}

// A Difference is a smallest program with both answers, as #expect would spell them.
type Difference struct {
	Program, Expected, Actual string
	// Message is that of the interpreter's error.
	Message string
	// Cause is empty if the catalogue has none. What and Where put it into words.
	Cause       string
	What, Where source.Message
}

// maxStalls bounds the programs on which an interpreter is given its whole time.
const maxStalls = 8

// A check is the state that the sessions with one interpreter share.
type check struct {
	Options
	ctx      context.Context
	evaluate Evaluator
	answers  map[string]answer.Answer
	// err is set once the interpreter is lost. All answers are then errors.
	err error
}

// A session is the check in one language, under one choice of settings.
type session struct {
	*check
	language  *grammar.Language
	settings  grammar.Settings
	silent    bool
	templates []grammar.Template
	// whole is the simplest program around an expression.
	whole       *form
	nameExample string
	// Of the forms, the interpreter has some, and never ends on others.
	forms, had, stalling  []*form
	names                 names
	numbers               []string
	decimals, checksNames bool
	trials                []*trial
}

// Run checks an interpreter.
func Run(ctx context.Context, options Options, evaluate Evaluator) (*Report, error) {
	c := &check{Options: options, ctx: ctx, evaluate: evaluate, answers: map[string]answer.Answer{}}
	s, err := c.choose()
	if err != nil {
		return nil, err
	}
	s.generate(options.Count, options.Progress)
	s.tune()
	differences := s.report()
	if c.err == nil && differences == nil && 10*len(s.trials) < options.Count {
		return nil, source.NewError(source.Usage, source.Span{},
			source.Msg("only %d of the %d programs asked for could be made and compared, which is too few to tell", len(s.trials), options.Count),
			source.Msg("valueof found only these forms in the interpreter: %s", strings.Join(s.formNames(s.had), ", ")))
	}
	report := &Report{Language: s.language, Silent: s.silent, Programs: len(s.trials), Tried: s.formNames(s.had, s.stalling), Differences: differences}
	report.Missing = slices.DeleteFunc(s.formNames(s.forms), func(name string) bool { return slices.Contains(report.Tried, name) })
	defaults := s.language.Defaults()
	for _, name := range grammar.SettingNames() {
		if setting := *s.settings.Named(name); setting != *defaults.Named(name) {
			*report.Settings.Named(name) = setting
		}
	}
	return report, c.err
}

func (c *check) ask(programs ...string) []answer.Answer {
	unknown := slices.DeleteFunc(slices.Clone(programs), func(text string) bool {
		_, known := c.answers[text]
		return known
	})
	for i, reply := range c.consult(unknown, false) {
		c.answers[unknown[i]] = reply
	}
	replies := make([]answer.Answer, len(programs))
	for i, text := range programs {
		replies[i] = c.answers[text]
	}
	return replies
}

func (c *check) askAgain(program string) answer.Answer { return c.consult([]string{program}, true)[0] }

func (c *check) consult(programs []string, patience bool) (replies []answer.Answer) {
	if c.err == nil && c.ctx.Err() != nil {
		c.err = source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
	}
	if c.err == nil && len(programs) > 0 {
		replies, c.err = c.Ask(programs, patience)
	}
	if c.err != nil {
		return slices.Repeat([]answer.Answer{{Kind: answer.Error}}, len(programs))
	}
	return replies
}
