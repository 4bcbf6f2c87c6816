package eopl

import (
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
	Test Test       `parser:"@@ ('==>' | '=>' | '⇒')"`
	Then Expression `parser:"@@"`
}

// A Binding gives a name the value of an expression.
type Binding struct {
	Var   source.Name `parser:"@@ '='"`
	Value Expression  `parser:"@@"`
}

// MultiLetExp binds any number of names at once.
type MultiLetExp struct {
	source.At `variant:"let-exp" shape:"let name = expr … in body"`
	Bindings  []*Binding `parser:"'let' ( @@ ( (',' @@)+ | @@+ )? )?"`
	Body      Expression `parser:"'in' @@"`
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

// Scope binds the names in the body alone.
func (e *MultiLetExp) Scope(s *ast.Scope) {
	for _, binding := range e.Bindings {
		ast.Visit(s, binding.Value)
	}
	for _, binding := range e.Bindings {
		s.Bind(&binding.Var, binding.Value)
	}
	ast.Visit(s, e.Body)
}

// LetStarExp binds names one after another.
type LetStarExp struct {
	source.At `variant:"let*-exp" shape:"let* name = expr … in body"`
	Bindings  []*Binding `parser:"'let*' ( @@ ( (',' @@)+ | @@+ )? )?"`
	Body      Expression `parser:"'in' @@"`
}

// Scope binds each name in all that follows it.
func (e *LetStarExp) Scope(s *ast.Scope) {
	for _, binding := range e.Bindings {
		ast.Visit(s, binding.Value)
		s.Bind(&binding.Var, binding.Value)
	}
	ast.Visit(s, e.Body)
}

// UnpackExp binds names to the elements of a list.
type UnpackExp struct {
	source.At `variant:"unpack-exp" shape:"unpack name … = expr in body"`
	Vars      []source.Name `parser:"'unpack' @@*"`
	List      Expression    `parser:"'=' @@"`
	Body      Expression    `parser:"'in' @@"`
}

// Validate refuses a name that is bound twice.
func (e *UnpackExp) Validate() *source.Error { return ast.Distinct(e, e.Vars) }

// Scope binds the names in the body alone.
func (e *UnpackExp) Scope(s *ast.Scope) {
	ast.Visit(s, e.List)
	s.BindParams(e.Vars)
	ast.Visit(s, e.Body)
}

// MultiProcExp is a procedure of any number of parameters.
type MultiProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name, …) body"`
	Vars      []source.Name `parser:"'proc' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	Body      Expression    `parser:"@@"`
}

// Validate refuses a parameter that is named twice.
func (e *MultiProcExp) Validate() *source.Error { return ast.Distinct(e, e.Vars) }

// Scope binds the parameters in the body.
func (e *MultiProcExp) Scope(s *ast.Scope) {
	s.BindParams(e.Vars)
	ast.Visit(s, e.Body)
}

// AppExp calls a procedure with any number of arguments.
type AppExp struct {
	source.At `variant:"app-exp" shape:"(procedure argument …)"`
	Rator     Expression   `parser:"'(' @@"`
	Rands     []Expression `parser:"@@* ')'"`
}

// MultiLetrecExp declares procedures that may call each other.
type MultiLetrecExp struct {
	source.At    `variant:"letrec-exp" shape:"letrec name(parameter, …) = expr … in body"`
	Declarations []*Declaration `parser:"'letrec' ( @@ ( (',' @@)+ | @@+ )? )?" sexp:"columns:3"`
	Body         Expression     `parser:"'in' @@"`
}

// A Declaration is one procedure of a letrec.
type Declaration struct {
	Name source.Name   `parser:"@@"`
	Vars []source.Name `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	Body Expression    `parser:"'=' @@"`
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

// Scope binds every procedure in every body.
func (e *MultiLetrecExp) Scope(s *ast.Scope) {
	for _, declaration := range e.Declarations {
		s.BindProcedure(&declaration.Name, len(declaration.Vars), declaration.Body)
	}
	for _, declaration := range e.Declarations {
		s.Nested(func() {
			s.BindParams(declaration.Vars)
			ast.Visit(s, declaration.Body)
		})
	}
	ast.Visit(s, e.Body)
}

// BeginExp evaluates expressions in order and gives the last one's value.
type BeginExp struct {
	source.At `variant:"begin-exp" shape:"begin expr; … end"`
	First     Expression   `parser:"'begin' @@"`
	Rest      []Expression `parser:"(';' @@)* 'end'"`
}

// AssignExp stores a value in a variable's location, and gives a number that its
// language fixes.
type AssignExp struct {
	source.At `variant:"assign-exp" shape:"set name = expr"`
	Var       source.Name `parser:"'set' @@"`
	Value     Expression  `parser:"'=' @@"`
}

// Scope notes the assignment.
func (e *AssignExp) Scope(s *ast.Scope) {
	s.Refer(ast.Reference{Name: &e.Var.Text, Span: e.Var.In(e), Assigned: true})
	ast.Visit(s, e.Value)
}

// FormExp is the use of a form that a language file declares. No Visitor meets
// one: programs run with such forms expanded.
type FormExp struct {
	source.At
	ast.Use
}
