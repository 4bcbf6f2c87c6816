package plai

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds the eager languages: F1WAE, FAE, RCFAE, BCFAE and KCFAE. They share
// numbers, booleans, lists, operators and conditionals with FWAE and the core AST.

// Deffuns is a program that starts with functions, which all see each other.
type Deffuns struct {
	source.At `variant:"program"`
	Functions []*Fundef  `parser:"'\\x27'? ( (?= '{' 'deffun') @@ )*" binds:"Functions Body"`
	Body      Expression `parser:"@@" eval:"tail"`
}

// A Fundef is one deffun.
type Fundef struct {
	Name   source.Name   `parser:"'{' 'deffun' '{' @@" variant:"fundef"`
	Params []source.Name `parser:"@@* '}'" sexp:"single" binds:"Body"`
	Body   Expression    `parser:"@@ '}'" eval:"called"`
}

// Validate refuses a function or a parameter that is named twice.
func (e *Deffuns) Validate() *source.Error {
	names := make([]source.Name, len(e.Functions))
	for i, function := range e.Functions {
		names[i] = function.Name
		if err := ast.Distinct(e, function.Params); err != nil {
			return err
		}
	}
	return ast.Distinct(e, names)
}

// MultiFun is a function of a fixed number of parameters.
type MultiFun struct {
	source.At `variant:"fun" shape:"{fun {id …} body}"`
	Params    []source.Name `parser:"'{' 'fun' '{' @@* '}'" sexp:"single" binds:"Body"`
	Body      Expression    `parser:"@@ '}'" eval:"called"`
}

// Validate refuses a parameter that is named twice.
func (e *MultiFun) Validate() *source.Error { return ast.Distinct(e, e.Params) }

// MultiApp applies a function to as many arguments as it has parameters.
type MultiApp struct {
	source.At `variant:"app" shape:"{function argument …}"`
	FunExpr   Expression   `parser:"'{' @@" eval:"callee"`
	Args      []Expression `parser:"@@* '}'" sexp:"single"`
}

// A Binding gives a name the value of an expression.
type Binding struct {
	Name  source.Name `parser:"'{' @@" variant:"binding"`
	Value Expression  `parser:"@@ '}'"`
}

// Bindings are those of one form.
type Bindings []*Binding

// Names returns the names that are bound.
func (b Bindings) Names() []source.Name {
	names := make([]source.Name, len(b))
	for i, binding := range b {
		names[i] = binding.Name
	}
	return names
}

// MultiWith binds names at once.
type MultiWith struct {
	source.At `variant:"with" shape:"{with {{id expr} …} body}"`
	Bindings  Bindings   `parser:"'{' 'with' ( (?! '{' Identifier) '{' @@* '}' | @@ )" sexp:"single" binds:"Body"`
	Body      Expression `parser:"@@ '}'" eval:"tail"`
}

// Validate refuses a name that is bound twice.
func (e *MultiWith) Validate() *source.Error { return ast.Distinct(e, e.Bindings.Names()) }

// WithStar binds names one after another.
type WithStar struct {
	source.At `variant:"with*" shape:"{with* {{id expr} …} body}"`
	Bindings  Bindings   `parser:"'{' 'with*' '{' @@* '}'" binds:"later Body"`
	Body      Expression `parser:"@@ '}'" eval:"tail"`
}

// Rec binds names that all see each other.
type Rec struct {
	source.At `variant:"rec" shape:"{rec {{id expr} …} body}"`
	Bindings  Bindings   `parser:"'{' 'rec' ( (?! '{' Identifier) '{' @@* '}' | @@ )" sexp:"single" binds:"Bindings Body"`
	Body      Expression `parser:"@@ '}'" eval:"tail"`
}

// Validate refuses a name that is bound twice.
func (e *Rec) Validate() *source.Error { return ast.Distinct(e, e.Bindings.Names()) }

// Cond gives the value of the first case whose test is true.
type Cond struct {
	source.At `variant:"cond" shape:"{cond {test expr} … {else expr}}"`
	Cases     []*Condition `parser:"'{' 'cond' ( (?! '{' 'else') @@ )*"`
	Else      *ElseCond    `parser:"@@ '}'" sexp:"append"`
}

// Logic is and or or, which stop at the first operand that decides.
type Logic struct {
	source.At `variant:"op"`
	F         Operator     `parser:"'{' @('and' | 'or')"`
	Args      []Expression `parser:"@@+ '}'" eval:"maybe"`
}

// Seqn evaluates expressions in order, and gives the last one's value.
type Seqn struct {
	source.At `variant:"seqn" shape:"{seqn expr …}"`
	Exprs     []Expression `parser:"'{' 'seqn' @@+ '}'" sexp:"splice" eval:"sequence"`
}

// Set stores a value in a variable's location, and gives that value.
type Set struct {
	source.At `variant:"set" shape:"{set id expr}"`
	Var       source.Name `parser:"'{' 'set' @@" uses:"assigned"`
	Value     Expression  `parser:"@@ '}'"`
}

// Operands holds the operands of a primitive on boxes.
type Operands []Expression

// List returns the operands.
func (o Operands) List() []Expression { return o }

// Newbox makes a box.
type Newbox struct {
	source.At `variant:"newbox" shape:"{newbox expr}"`
	Operands  `parser:"'{' 'newbox' @@ '}'" sexp:"splice"`
}

// Openbox gives what a box holds.
type Openbox struct {
	source.At `variant:"openbox" shape:"{openbox expr}"`
	Operands  `parser:"'{' 'openbox' @@ '}'" sexp:"splice"`
}

// Setbox stores a value in a box, and gives that value.
type Setbox struct {
	source.At `variant:"setbox" shape:"{setbox expr expr}"`
	Operands  `parser:"'{' 'setbox' @@ @@ '}'" sexp:"splice"`
}

// Withcc binds a name to its own continuation.
type Withcc struct {
	source.At `variant:"withcc" shape:"{withcc id body}"`
	Var       source.Name `parser:"'{' 'withcc' @@" binds:"Body"`
	Body      Expression  `parser:"@@ '}'" eval:"tail"`
}
