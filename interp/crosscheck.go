package interp

import (
	"context"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp/internal/crosscheck"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// CrossCheckOptions say which interpreter to check, and how.
type CrossCheckOptions = crosscheck.Options

// A CrossCheckReport is what came of checking an interpreter.
type CrossCheckReport = crosscheck.Report

// An Answer is what the other interpreter made of one program. CrossCheckOptions.Ask returns these.
type Answer = answer.Answer

// The values of Answer.Kind.
const (
	ValueAnswer   = answer.Value
	ErrorAnswer   = answer.Error
	EndlessAnswer = answer.Endless
)

// CrossCheck compares another interpreter with the reference on generated programs.
func CrossCheck(ctx context.Context, options CrossCheckOptions) (*CrossCheckReport, error) {
	return crosscheck.Run(ctx, options, shortRuns(ctx))
}

// CheckRules returns warnings about the inference rules of the language file that the options name. Each has
// a smallest program to which no rule applies, or on which two rules disagree.
func CheckRules(ctx context.Context, options grammar.Options) []*source.Error {
	return crosscheck.Gaps(ctx, options, shortRuns(ctx))
}

func shortRuns(ctx context.Context) crosscheck.Evaluator {
	return func(program *grammar.Program, prepare func(*eval.Machine)) (value, output string, _ error) {
		var printed strings.Builder
		r, err := newRun(program, Options{Engine: Env, Output: &printed, Limits: Limits{MaxSteps: 400, MaxDepth: 200}}, false)
		if err != nil {
			return "", "", err
		}
		r.prepare = prepare
		result, err := r.execute(ctx)
		return result.Value, printed.String(), err
	}
}
