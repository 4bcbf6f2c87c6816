package plai

import (
	"cmp"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file holds the variants of the core AST that FWAE lacks. The desugarer
// makes them; their tags say how they print.

// An Operator is the name of a primitive: +, modulo, car.
type Operator = syntax.Operator

// Bool is true or false.
type Bool struct {
	source.At `variant:"bool"`
	B         bool `parser:"@'true' | 'false'"`
}

// ListT is a list.
type ListT struct {
	source.At `variant:"listT"`
	Elems     []Expression `parser:"'empty' | '{' 'list' @@+ '}'"`
}

// Op applies a primitive.
type Op struct {
	source.At `variant:"op"`
	F         Operator     `parser:"'{' @Identifier"`
	Args      []Expression `parser:"@@+ '}'"`

	sugar string
}

// Written returns the word that the program has where the desugarer put this primitive.
func (e *Op) Written() string { return cmp.Or(e.sugar, string(e.F)) }

// If is the conditional.
type If struct {
	source.At `variant:"iF"`
	Test      Expression `parser:"'{' 'if' @@"`
	Then      Expression `parser:"@@" eval:"tail"`
	Else      Expression `parser:"@@ '}'" eval:"tail"`
}

// Validate refuses the wrong number of operands.
func (e *Op) Validate() *source.Error { return countOperands(e, e.F, len(e.Args)) }
