package student

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp"
)

// A Language is a language file that stands for a student's interpreter.
type Language struct{ *grammar.Language }

// Entry returns the file's name.
func (l Language) Entry() string { return l.Name() }

// Close has nothing to do.
func (Language) Close() {}

func (l Language) parse(text string) (*grammar.Program, error) {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return nil, err
	}
	return l.Parse(file, grammar.Options{})
}

func (l Language) tree(text string) string {
	var tree strings.Builder
	if program, err := l.parse(text); err != nil || program.Dump(&tree, grammar.DumpOptions{Format: "sexp"}) != nil {
		return ""
	}
	return tree.String()
}

// Ask limits the calls of each run, so that the same seed gives the same answers.
func (l Language) Ask(ctx context.Context, programs []string, limit time.Duration) (answers []answer.Answer, _ error) {
	for _, text := range programs {
		var output strings.Builder
		var result interp.Result
		program, err := l.parse(text)
		if err == nil {
			result, err = interp.Run(ctx, program, interp.Options{Engine: interp.Env, Output: &output, Limits: interp.Limits{MaxSteps: 20_000, Timeout: limit}})
		}
		reply := answer.Answer{Text: result.Value, Output: output.String()}
		if fault, failed := errors.AsType[*source.Error](err); ctx.Err() != nil {
			return nil, interrupted()
		} else if failed {
			reply = answer.Answer{Kind: map[bool]answer.Kind{true: answer.Endless, false: answer.Error}[fault.Kind == source.Limit], Text: fault.Message.String()}
		}
		answers = append(answers, reply)
	}
	return answers, nil
}
