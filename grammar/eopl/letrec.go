// Package eopl is the syntax of the languages of Essentials of Programming
// Languages: one struct for each variant of the abstract syntax, whose `parser`
// tags are its concrete syntax.
//
// A variant that binds or uses a name also has a Scope method, which says where.
package eopl

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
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
	Body      Expression `parser:"@@"`
}

// ConstExp is a number.
type ConstExp struct {
	source.At `variant:"const-exp"`
	Num       source.Number `parser:"@Number"`
}

// VarExp is a variable.
type VarExp struct {
	source.At `variant:"var-exp"`
	Var       string `parser:"@Identifier"`
}

// Scope notes the use of the variable.
func (e *VarExp) Scope(s *ast.Scope) { s.Refer(ast.Reference{Name: &e.Var, Span: e.Span()}) }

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
	Then      Expression `parser:"'then' @@"`
	Else      Expression `parser:"'else' @@"`
}

// LetExp binds one name.
type LetExp struct {
	source.At `variant:"let-exp" shape:"let name = expr in body"`
	Var       source.Name `parser:"'let' @@"`
	Value     Expression  `parser:"'=' @@"`
	Body      Expression  `parser:"'in' @@"`
}

// Scope binds the name in the body alone.
func (e *LetExp) Scope(s *ast.Scope) {
	ast.Visit(s, e.Value)
	s.Bind(&e.Var, e.Value)
	ast.Visit(s, e.Body)
}

// ProcExp is a procedure of one parameter.
type ProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name) body"`
	Var       source.Name `parser:"'proc' '(' @@ ')'"`
	Body      Expression  `parser:"@@"`
}

// Scope binds the parameter in the body.
func (e *ProcExp) Scope(s *ast.Scope) {
	s.Bind(&e.Var, nil)
	ast.Visit(s, e.Body)
}

// CallExp calls a procedure with one argument.
type CallExp struct {
	source.At `variant:"call-exp" shape:"(procedure argument)"`
	Rator     Expression `parser:"'(' @@"`
	Rand      Expression `parser:"@@ ')'"`
}

// LetrecExp declares one recursive procedure of one parameter.
type LetrecExp struct {
	source.At `variant:"letrec-exp" shape:"letrec name(parameter) = expr in body"`
	Name      source.Name `parser:"'letrec' @@"`
	Var       source.Name `parser:"'(' @@ ')'"`
	ProcBody  Expression  `parser:"'=' @@"`
	Body      Expression  `parser:"'in' @@"`
}

// Scope binds the procedure in both bodies.
func (e *LetrecExp) Scope(s *ast.Scope) {
	s.BindProcedure(&e.Name, 1, e.ProcBody)
	s.Nested(func() {
		s.Bind(&e.Var, nil)
		ast.Visit(s, e.ProcBody)
	})
	ast.Visit(s, e.Body)
}
