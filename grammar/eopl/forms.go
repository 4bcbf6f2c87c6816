package eopl

import (
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds the forms that extend LETREC with several bindings, several
// parameters, cond and assignment.

// CondExp gives the value of the first clause whose test is true.
type CondExp struct {
	source.At `variant:"cond-exp" shape:"cond test ==> expr … end"`
	Clauses   []*Clause `parser:"'cond' ( (@@ | '{' @@ '}') ( (',' (@@ | '{' @@ '}'))+ | (@@ | '{' @@ '}')+ )? )? 'end'"`
}

// A Clause is one case of a cond.
type Clause struct {
	Test Test       `parser:"@@ ('==>' | '=>' | '⇒')" eval:"maybe"`
	Then Expression `parser:"@@" eval:"tail"`
}

// A Binding gives a name the value of an expression.
type Binding struct {
	Var   source.Name `parser:"@@ '='"`
	Value Expression  `parser:"@@"`
}

// MultiLetExp binds any number of names at once.
type MultiLetExp struct {
	source.At `variant:"let-exp" shape:"let name = expr … in body"`
	Bindings  []*Binding `parser:"'let' ( @@ ( (',' @@)+ | @@+ )? )?" binds:"Body"`
	Body      Expression `parser:"'in' @@" eval:"tail"`
}

// Vars returns the names that are bound.
func (e *MultiLetExp) Vars() []source.Name {
	names := make([]source.Name, len(e.Bindings))
	for i, binding := range e.Bindings {
		names[i] = binding.Var
	}
	return names
}

// Validate refuses a name that is bound twice.
func (e *MultiLetExp) Validate() *source.Error { return ast.Distinct(e, e.Vars()) }

// LetStarExp binds names one after another.
type LetStarExp struct {
	source.At `variant:"let*-exp" shape:"let* name = expr … in body"`
	Bindings  []*Binding `parser:"'let*' ( @@ ( (',' @@)+ | @@+ )? )?" binds:"later Body"`
	Body      Expression `parser:"'in' @@" eval:"tail"`
}

// UnpackExp binds names to the elements of a list.
type UnpackExp struct {
	source.At `variant:"unpack-exp" shape:"unpack name … = expr in body"`
	Vars      []source.Name `parser:"'unpack' @@*" binds:"Body"`
	List      Expression    `parser:"'=' @@"`
	Body      Expression    `parser:"'in' @@" eval:"tail"`
}

// Validate refuses a name that is bound twice.
func (e *UnpackExp) Validate() *source.Error { return ast.Distinct(e, e.Vars) }

// MultiProcExp is a procedure of any number of parameters.
type MultiProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name, …) body"`
	Vars      []source.Name `parser:"'proc' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" binds:"Body"`
	Body      Expression    `parser:"@@" eval:"called"`
}

// Validate refuses a parameter that is named twice.
func (e *MultiProcExp) Validate() *source.Error { return ast.Distinct(e, e.Vars) }

// AppExp calls a procedure with any number of arguments.
type AppExp struct {
	source.At `variant:"app-exp" shape:"(procedure argument …)"`
	Rator     Expression   `parser:"'(' @@" eval:"callee"`
	Rands     []Expression `parser:"@@* ')'"`
}

// MultiLetrecExp declares procedures that may call each other.
type MultiLetrecExp struct {
	source.At    `variant:"letrec-exp" shape:"letrec name(parameter, …) = expr … in body"`
	Declarations []*Declaration `parser:"'letrec' ( @@ ( (',' @@)+ | @@+ )? )?" sexp:"columns:3" binds:"Declarations Body"`
	Body         Expression     `parser:"'in' @@" eval:"tail"`
}

// A Declaration is one procedure of a letrec.
type Declaration struct {
	Name source.Name   `parser:"@@"`
	Vars []source.Name `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" binds:"Body"`
	Body Expression    `parser:"'=' @@" eval:"called"`
}

// Validate refuses a procedure or a parameter that is named twice.
func (e *MultiLetrecExp) Validate() *source.Error {
	names := make([]source.Name, len(e.Declarations))
	for i, declaration := range e.Declarations {
		names[i] = declaration.Name
		if err := ast.Distinct(e, declaration.Vars); err != nil {
			return err
		}
	}
	return ast.Distinct(e, names)
}

// BeginExp evaluates expressions in order and gives the last one's value.
type BeginExp struct {
	source.At `variant:"begin-exp" shape:"begin expr; … end"`
	First     Expression   `parser:"'begin' @@"`
	Rest      []Expression `parser:"(';' @@)* 'end'" eval:"sequence"`
}

// AssignExp stores a value in a variable's location, and gives a number that its
// language fixes.
type AssignExp struct {
	source.At `variant:"assign-exp" shape:"set name = expr"`
	Var       source.Name `parser:"'set' @@" uses:"assigned"`
	Value     Expression  `parser:"'=' @@"`
}

// FormExp is the use of a form that a language file declares. No Visitor meets
// one: programs run with such forms expanded.
type FormExp struct {
	source.At
	syntax.Use
}
