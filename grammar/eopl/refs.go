package eopl

import (
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file holds chapter 4: references, mutable pairs and arrays.

// Operands holds the operands of a primitive of the later chapters.
type Operands []Expression

// List returns the operands.
func (o Operands) List() []Expression { return o }

// NewrefExp makes a location.
type NewrefExp struct {
	source.At `variant:"newref-exp" shape:"newref(expr)"`
	Operands  `parser:"'newref' '(' @@ ')'" sexp:"splice"`
}

// DerefExp gives what a location holds.
type DerefExp struct {
	source.At `variant:"deref-exp" shape:"deref(expr)"`
	Operands  `parser:"'deref' '(' @@ ')'" sexp:"splice"`
}

// SetrefExp stores a value in a location.
type SetrefExp struct {
	source.At `variant:"setref-exp" shape:"setref(expr, expr)"`
	Operands  `parser:"'setref' '(' @@ ','? @@ ')'" sexp:"splice"`
}

// NewpairExp makes a mutable pair.
type NewpairExp struct {
	source.At `variant:"newpair-exp" shape:"newpair(expr, expr)"`
	Operands  `parser:"('newpair' | 'pair') '(' @@ ','? @@ ')'" sexp:"splice"`
}

// LeftExp gives the first half of a mutable pair.
type LeftExp struct {
	source.At `variant:"left-exp" shape:"left(expr)"`
	Operands  `parser:"'left' '(' @@ ')'" sexp:"splice"`
}

// RightExp gives its second half.
type RightExp struct {
	source.At `variant:"right-exp" shape:"right(expr)"`
	Operands  `parser:"'right' '(' @@ ')'" sexp:"splice"`
}

// SetleftExp stores a value in the first half.
type SetleftExp struct {
	source.At `variant:"setleft-exp" shape:"setleft expr = expr"`
	Operands  `parser:"'setleft' @@ '=' @@" sexp:"splice"`
}

// SetrightExp stores a value in the second half.
type SetrightExp struct {
	source.At `variant:"setright-exp" shape:"setright expr = expr"`
	Operands  `parser:"'setright' @@ '=' @@" sexp:"splice"`
}

// NewarrayExp makes an array of a size, filled with a value.
type NewarrayExp struct {
	source.At `variant:"newarray-exp" shape:"newarray(expr, expr)"`
	Operands  `parser:"'newarray' '(' @@ ','? @@ ')'" sexp:"splice"`
}

// ArrayrefExp gives an element. Indices start at 0.
type ArrayrefExp struct {
	source.At `variant:"arrayref-exp" shape:"arrayref(expr, expr)"`
	Operands  `parser:"'arrayref' '(' @@ ','? @@ ')'" sexp:"splice"`
}

// ArraysetExp stores a value in an element.
type ArraysetExp struct {
	source.At `variant:"arrayset-exp" shape:"arrayset(expr, expr, expr)"`
	Operands  `parser:"'arrayset' '(' @@ ','? @@ ','? @@ ')'" sexp:"splice"`
}

// ArraylengthExp gives the size of an array.
type ArraylengthExp struct {
	source.At `variant:"arraylength-exp" shape:"arraylength(expr)"`
	Operands  `parser:"'arraylength' '(' @@ ')'" sexp:"splice"`
}

// NotExp negates a test.
type NotExp struct {
	source.At `variant:"not-exp" shape:"not(expr)"`
	Operands  `parser:"'not' '(' @@ ')'" sexp:"splice"`
}

// NumberExp tests for a number.
type NumberExp struct {
	source.At `variant:"number?-exp" shape:"number?(expr)"`
	Operands  `parser:"'number?' '(' @@ ')'" sexp:"splice"`
}

// SetdynamicExp assigns a variable for the time that its body takes.
type SetdynamicExp struct {
	source.At `variant:"setdynamic-exp" shape:"setdynamic name = expr during body"`
	Var       source.Name `parser:"'setdynamic' @@" uses:"assigned"`
	Value     Expression  `parser:"'=' @@"`
	Body      Expression  `parser:"'during' @@" eval:"maybe"`
}
