// Package eopl is the syntax of the languages of Essentials of Programming
// Languages: one struct for each variant of the abstract syntax, whose `parser`
// tags are its concrete syntax.
//
// Three more tags say what a variant does with its parts: `binds` lists the fields where a name is
// in scope, `uses` marks a variable, and `eval` marks a part that is not simply evaluated first.
package eopl

import (
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file holds the nine forms of LETREC.

// An Expression is a pointer to one of the variants of this package.
type Expression interface{ source.Node }

// A Test is the test of a conditional: a category of its own in let-bool, and any
// Expression in the other languages.
type Test interface{ source.Node }

// Program is a whole program.
type Program struct {
	source.At `variant:"a-program"`
	Body      Expression `parser:"@@" eval:"tail"`
}

// ConstExp is a number.
type ConstExp struct {
	source.At `variant:"const-exp"`
	Num       source.Number `parser:"@Number"`
}

// VarExp is a variable.
type VarExp struct {
	source.At `variant:"var-exp"`
	Var       string `parser:"@Identifier" uses:"read"`
}

// DiffExp subtracts from its first operand. Only eopl and flp allow more than two.
type DiffExp struct {
	source.At `variant:"diff-exp" shape:"-(expr, expr, …)"`
	Operands  []Expression `parser:"'-' '(' @@ ( (',' @@)+ | @@+ ) ')'" sexp:"splice"`
}

// ZeroExp tests a number for zero.
type ZeroExp struct {
	source.At `variant:"zero?-exp" shape:"zero?(expr)"`
	Operand   Expression `parser:"'zero?' '(' @@ ')'"`
}

// IfExp is the conditional.
type IfExp struct {
	source.At `variant:"if-exp" shape:"if test then expr else expr"`
	Test      Test       `parser:"'if' @@"`
	Then      Expression `parser:"'then' @@" eval:"tail"`
	Else      Expression `parser:"'else' @@" eval:"tail"`
}

// LetExp binds one name.
type LetExp struct {
	source.At `variant:"let-exp" shape:"let name = expr in body"`
	Var       source.Name `parser:"'let' @@" binds:"Body" to:"Value"`
	Value     Expression  `parser:"'=' @@"`
	Body      Expression  `parser:"'in' @@" eval:"tail"`
}

// ProcExp is a procedure of one parameter.
type ProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name) body"`
	Var       source.Name `parser:"'proc' '(' @@ ')'" binds:"Body"`
	Body      Expression  `parser:"@@" eval:"called"`
}

// CallExp calls a procedure with one argument.
type CallExp struct {
	source.At `variant:"call-exp" shape:"(procedure argument)"`
	Rator     Expression `parser:"'(' @@" eval:"callee"`
	Rand      Expression `parser:"@@ ')'"`
}

// LetrecExp declares one recursive procedure of one parameter.
type LetrecExp struct {
	source.At `variant:"letrec-exp" shape:"letrec name(parameter) = expr in body"`
	Name      source.Name `parser:"'letrec' @@" binds:"ProcBody Body" to:"ProcBody"`
	Var       source.Name `parser:"'(' @@ ')'" binds:"ProcBody"`
	ProcBody  Expression  `parser:"'=' @@" eval:"called"`
	Body      Expression  `parser:"'in' @@" eval:"tail"`
}
