package eval_test

import (
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/internal/testkit/marked"
	"github.com/valueof-lang/valueof/interp"
)

// Each program runs on the reference evaluator.
func TestRules(t *testing.T) {
	marked.Run(t, func(t *testing.T, program *grammar.Program) (string, error) {
		result, err := interp.Run(t.Context(), program, interp.Options{Engine: interp.Env})
		return result.Value, err
	})
}
