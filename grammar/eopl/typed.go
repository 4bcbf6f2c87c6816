package eopl

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds chapter 7: types, and the forms that carry them.

// A Type is a pointer to one of the variants of types.
type Type interface{ source.Node }

// IntType is the type of integers.
type IntType struct {
	source.At `variant:"int-type"`
	Keyword   struct{} `parser:"'int'"`
}

// BoolType is the type of booleans.
type BoolType struct {
	source.At `variant:"bool-type"`
	Keyword   struct{} `parser:"'bool'"`
}

// VoidType is the type of assignments.
type VoidType struct {
	source.At `variant:"void-type"`
	Keyword   struct{} `parser:"'void'"`
}

// NoType is a type that is left to inference.
type NoType struct {
	source.At `variant:"no-type"`
	Keyword   struct{} `parser:"'?'"`
}

// ProcType is the type of procedures.
type ProcType struct {
	source.At `variant:"proc-type" shape:"(type * … -> type)"`
	Params    []Type `parser:"'(' ( @@ ('*' @@)* )?"`
	Result    Type   `parser:"'->' @@ ')'"`
}

// ListType is the type of lists.
type ListType struct {
	source.At `variant:"list-type" shape:"listof type"`
	Element   Type `parser:"'listof' @@"`
}

// RefType is the type of references.
type RefType struct {
	source.At `variant:"ref-type" shape:"refto type"`
	Content   Type `parser:"'refto' @@"`
}

// PairType is the type of pairs.
type PairType struct {
	source.At `variant:"pair-type" shape:"pairof type * type"`
	Left      Type `parser:"'pairof' @@ '*'?"`
	Right     Type `parser:"@@"`
}

// A Parameter is a name and, unless it is left out, its type.
type Parameter struct {
	Var  source.Name `parser:"@@"`
	Type Type        `parser:"(':' @@)?" eval:"never"`
}

// Parameters are those of one procedure.
type Parameters []*Parameter

// Names returns the parameters without their types.
func (p Parameters) Names() []source.Name {
	names := make([]source.Name, len(p))
	for i, parameter := range p {
		names[i] = parameter.Var
	}
	return names
}

// TypedProcExp is a procedure whose parameters may have types.
type TypedProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name : type, …) body"`
	Params    Parameters `parser:"'proc' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" sexp:"columns:2" binds:"Body"`
	Body      Expression `parser:"@@" eval:"called"`
}

// Erased returns the procedure without its types, as it runs.
func (e *TypedProcExp) Erased() *MultiProcExp {
	return &MultiProcExp{At: e.At, Vars: e.Params.Names(), Body: e.Body}
}

// Validate refuses a parameter that is named twice.
func (e *TypedProcExp) Validate() *source.Error { return e.Erased().Validate() }

// TypedLetrecExp declares procedures that may have types.
type TypedLetrecExp struct {
	source.At    `variant:"letrec-exp" shape:"letrec type name(parameter : type, …) = expr … in body"`
	Declarations []*TypedDeclaration `parser:"'letrec' ( @@ ( (',' @@)+ | @@+ )? )?" sexp:"columns:4" binds:"Declarations Body"`
	Body         Expression          `parser:"'in' @@" eval:"tail"`
}

// A TypedDeclaration is one procedure of a letrec. Its Result may be left out.
type TypedDeclaration struct {
	Result Type        `parser:"@@?" eval:"never"`
	Name   source.Name `parser:"@@"`
	Params Parameters  `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" binds:"Body"`
	Body   Expression  `parser:"'=' @@" eval:"called"`
}

// Erased returns the letrec without its types, as it runs.
func (e *TypedLetrecExp) Erased() *MultiLetrecExp {
	erased := &MultiLetrecExp{At: e.At, Body: e.Body}
	for _, d := range e.Declarations {
		erased.Declarations = append(erased.Declarations, &Declaration{Name: d.Name, Vars: d.Params.Names(), Body: d.Body})
	}
	return erased
}

// Validate refuses a procedure or a parameter that is named twice.
func (e *TypedLetrecExp) Validate() *source.Error { return e.Erased().Validate() }

// UnpairExp binds two names to the halves of a pair.
type UnpairExp struct {
	source.At `variant:"unpair-exp" shape:"unpair name name = expr in body"`
	Vars      []source.Name `parser:"'unpair' @@ ','? @@" sexp:"splice" binds:"Body"`
	Pair      Expression    `parser:"'=' @@"`
	Body      Expression    `parser:"'in' @@" eval:"tail"`
}

// Validate refuses a name that is bound twice.
func (e *UnpairExp) Validate() *source.Error { return ast.Distinct(e, e.Vars) }
