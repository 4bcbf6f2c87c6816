// Package crosscheck finds the programs on which another interpreter differs from the
// reference, and names its misconception.
//
// It infers each form's type from the form's meaning, probes which spellings the interpreter
// has, generates well-typed programs, and shrinks those on which the answers differ. To name a
// cause, it plants a known bug in the reference (a bend) and sees whether the answers then match.
package crosscheck

import (
	"context"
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

	// Tree returns what the interpreter's parser makes of a program, or "" if it refuses it.
	// Without Tree, a form that fails on its simplest use counts as missing.
	Tree func(program string) string
	// Grammar is the language of the interpreter's SLLGEN grammar, if it has one.
	Grammar *grammar.Language
	// Words holds symbols that may be words of the interpreter's language.
	Words []string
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
	// Differences holds the gravest first.
	Differences []Difference

	// Covered and Untried divide the interpreter's forms, by its own variant names or words.
	// Faulty holds those of Covered that a difference uses.
	Covered, Untried, Faulty []string
	// Inferred is set if the meanings were inferred from the interpreter's grammar.
	Inferred bool
	// Conventions holds the choices of the interpreter's course, which are no differences.
	Conventions []source.Message
}

// A Difference is a smallest program with both answers, as #expect would spell them.
type Difference struct {
	Program, Expected, Actual string
	// Message and Place are those of the interpreter's error.
	Message, Place string
	// Corner is set for a program that few would write, such as {- 1}.
	Corner bool
	// Meanings holds the inferred meanings that the program rests on.
	Meanings []grammar.Production
	// Cause is empty if the catalogue has none. What and Where put it into words.
	Cause       string
	What, Where source.Message
}

// maxStalls bounds the programs on which an interpreter is given its whole time.
const maxStalls = 8

// A session is the check in one language, under one choice of settings.
type session struct {
	*interpreter
	language *grammar.Language
	settings grammar.Settings
	silent   bool
	// ownSyntax is set for an SLLGEN grammar. A word of a template may then be only an example of a token.
	ownSyntax bool
	templates []grammar.Template
	// foreign holds the templates that the interpreter's grammar rules out.
	foreign []grammar.Template
	// whole is the simplest program around an expression.
	whole       *form
	nameExample string
	// forms holds the language's. The interpreter has some, and fails on the simplest use of others.
	forms, had []*form
	broken     []breakage
	names      names
	numbers    []string
	// checksNames is set if the interpreter refuses a free variable that is never reached, and
	// digitsForTruth if it answers 1 and 0 for true and false.
	decimals, checksNames, digitsForTruth bool
	// unbound is the interpreter's answer to a free variable.
	unbound answer.Answer
	trials  []*trial
	// aimed holds the programs for known bugs that are still to be tried. They come before random ones.
	aimed    []*trial
	hasAimed bool
	// refused is the smallest generated program that the interpreter's parser refuses.
	refused     *trial
	conventions []convention
}

// Run checks an interpreter.
func Run(ctx context.Context, options Options, evaluate Evaluator) (*Report, error) {
	s, err := newInterpreter(ctx, options, evaluate).choose()
	if err != nil {
		return nil, err
	}
	s.generate(options.Count, options.Progress)
	s.tune()
	if s.adoptConventions() {
		s.generate(options.Count, options.Progress)
		s.dropCovered()
	}
	differences, faulty := s.diagnose()
	report := &Report{Language: s.language, Silent: s.silent, Programs: len(s.trials), Differences: differences, Conventions: s.stated()}
	s.cover(report, faulty)
	if s.err == nil && differences == nil && 10*len(s.trials) < options.Count {
		return nil, source.NewError(source.Usage, source.Span{},
			source.Msg("only %d of the %d programs asked for could be made and compared, which is too few to tell", len(s.trials), options.Count),
			source.Msg("valueof found only these forms in the interpreter: %s", strings.Join(report.Covered, ", ")))
	}
	report.Settings = s.changedSettings()
	return report, s.err
}

// changedSettings returns those that are not the language's defaults.
func (s *session) changedSettings() (changed grammar.Settings) {
	settings, defaults := s.settings, s.language.Defaults()
	if s.digitsForTruth {
		settings.Truth = grammar.IntTruth
	}
	for _, name := range grammar.SettingNames() {
		if setting := *settings.Named(name); setting != *defaults.Named(name) {
			*changed.Named(name) = setting
		}
	}
	return changed
}
