package types_test

import (
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/internal/testkit/marked"
	"github.com/valueof-lang/valueof/interp"
)

// Each program is marked with its type.
func TestRules(t *testing.T) {
	marked.Run(t, func(t *testing.T, program *grammar.Program) (string, error) {
		return interp.TypeOf(t.Context(), program, interp.TypeOptions{})
	})
}
