// Package faulttest serves the tests that read error messages.
package faulttest

import (
	"errors"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

// First returns the error of parsing text or, if it parses, of checking it.
func First(t *testing.T, text, language string) *source.Error {
	t.Helper()
	program, err := grammar.ParseString("program", text, grammar.Options{Language: language})
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return fault
	}
	for _, fault := range program.Check() {
		if !fault.Warning {
			return fault
		}
	}
	t.Fatalf("%s has no fault", text)
	return nil
}
