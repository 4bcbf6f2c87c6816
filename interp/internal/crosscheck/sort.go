package crosscheck

import (
	"slices"

	"github.com/valueof-lang/valueof/interp/internal/unify"
)

// A sort is a simple type. A program that has one means the same to every correct interpreter,
// whichever checks that interpreter makes as it runs.
type (
	sort         = unify.Type
	substitution = unify.Substitution
)

var (
	number  = &sort{Name: "int"}
	boolean = &sort{Name: "bool"}
	text    = &sort{Name: "string"}
	// void is the sort of a value that the language leaves open, such as that of set.
	void = &sort{Name: "void"}
	// digit is a number that must be written out, so that a power stays small.
	digit = &sort{Name: "digit"}
)

const procedure, continuation, listOf = "->", "cont", "listof"

func function(params []*sort, result *sort) *sort {
	return &sort{Name: procedure, Of: append(slices.Clip(params), result)}
}

// shows reports whether the answers of a sort can be compared.
func shows(s *sort) bool {
	return s.Name == "" || s.Name == number.Name || s.Name == boolean.Name || s.Name == text.Name || s.Name == constructed.Name || s.Name == procedure || s.Name == listOf && shows(s.Of[0]) && s.Of[0].Name != procedure
}
