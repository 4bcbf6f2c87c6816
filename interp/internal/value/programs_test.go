package value_test

import (
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/internal/testkit/marked"
	"github.com/valueof-lang/valueof/interp"
)

// Each program is marked with its value, plain and then tagged.
func TestPrimitives(t *testing.T) {
	marked.Run(t, func(t *testing.T, program *grammar.Program) (string, error) {
		plain, err := interp.Run(t.Context(), program, interp.Options{})
		tagged, _ := interp.Run(t.Context(), program, interp.Options{Tagged: true})
		return plain.Value + " = " + tagged.Value, err
	})
}
