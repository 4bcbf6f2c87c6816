package plai

import (
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds the sugared tree of RCFWBAEL.

// A SAST is a pointer to a variant of the sugared tree.
type SAST interface{ source.Node }

// IDS is an identifier.
type IDS struct {
	source.At `variant:"idS"`
	Name      string `parser:"@Identifier" uses:"read"`
}

// NumS is a number.
type NumS struct {
	source.At `variant:"numS"`
	N         source.Number `parser:"@Number"`
}

// BoolS is true or false. Parsers that read them as symbols have students quote them.
type BoolS struct {
	source.At `variant:"boolS"`
	B         bool `parser:"@('true' | '#t' | '#true' | '\\x27true') | 'false' | '#f' | '#false' | '\\x27false'"`
}

// ListS is a list.
type ListS struct {
	source.At `variant:"listS" shape:"{list expr …}"`
	Elems     []SAST `parser:"'empty' | '{' 'list' @@* '}'"`
}

// OpS applies a primitive.
type OpS struct {
	source.At `variant:"opS"`
	F         Operator `parser:"'{' @('+' | '-' | '*' | '/' | 'modulo' | 'expt' | 'add1' | 'sub1' | '<' | '<=' | '=' | '>' | '>=' | 'not' | 'and' | 'or' | 'zero?' | 'empty?' | 'car' | 'cdr')"`
	Args      []SAST   `parser:"@@+ '}'"`
}

// Validate refuses the wrong number of operands.
func (e *OpS) Validate() *source.Error { return countOperands(e, e.F, len(e.Args)) }

func countOperands(e source.Node, f Operator, count int) *source.Error {
	switch f {
	case "add1", "sub1", "not", "zero?", "empty?", "car", "cdr":
		if count != 1 {
			return source.NewError(source.Syntax, e.Span(), source.Msg("%s takes one operand, not %d", f, count),
				source.Msg("the form is %s", "{"+f+" expr}"))
		}
	case "modulo", "expt", "cons":
		if count != 2 {
			return source.NewError(source.Syntax, e.Span(), source.Msg("%s takes two operands, not %d", f, count),
				source.Msg("the form is %s", "{"+f+" expr expr}"))
		}
	}
	return nil
}

// IfS is the conditional.
type IfS struct {
	source.At `variant:"ifS" shape:"{if test expr expr}"`
	Test      SAST `parser:"'{' 'if' @@"`
	Then      SAST `parser:"@@" eval:"tail"`
	Else      SAST `parser:"@@ '}'" eval:"tail"`
}

// If0S chooses by whether a number is zero.
type If0S struct {
	source.At `variant:"if0S" shape:"{if0 test expr expr}"`
	Test      SAST `parser:"'{' 'if0' @@"`
	Then      SAST `parser:"@@" eval:"tail"`
	Else      SAST `parser:"@@ '}'" eval:"tail"`
}

// CondS gives the value of the first case whose test is true.
type CondS struct {
	source.At `variant:"condS" shape:"{cond {test expr} … {else expr}}"`
	Cases     []*Condition `parser:"'{' 'cond' @@ ( (?! '{' 'else') @@ )*"`
	Else      *ElseCond    `parser:"@@ '}'" sexp:"append"`
}

// A Condition is a case of a cond.
type Condition struct {
	Test SAST `parser:"'{' @@" variant:"condition" eval:"maybe"`
	Then SAST `parser:"@@ '}'" eval:"tail"`
}

// An ElseCond is the last case of a cond.
type ElseCond struct {
	Then SAST `parser:"'{' 'else' @@ '}'" variant:"else-cond" eval:"tail"`
}

// An SBinding gives a name the value of an expression.
type SBinding struct {
	Name  source.Name `parser:"'{' @@" variant:"sbinding"`
	Value SAST        `parser:"@@ '}'"`
}

// WithS binds names at once.
type WithS struct {
	source.At `variant:"withS" shape:"{with {{id expr} …} body}"`
	Bindings  []*SBinding `parser:"'{' 'with' '{' @@+ '}'" binds:"Body"`
	Body      SAST        `parser:"@@ '}'" eval:"tail"`
}

// WithStarS binds names one after another.
type WithStarS struct {
	source.At `variant:"withS*" shape:"{with* {{id expr} …} body}"`
	Bindings  []*SBinding `parser:"'{' 'with*' '{' @@+ '}'" binds:"later Body"`
	Body      SAST        `parser:"@@ '}'" eval:"tail"`
}

// RecS binds names that may refer to themselves.
type RecS struct {
	source.At `variant:"recS" shape:"{rec {{id expr} …} body}"`
	Bindings  []*SBinding `parser:"'{' 'rec' '{' @@+ '}'" binds:"Bindings later Body"`
	Body      SAST        `parser:"@@ '}'" eval:"tail"`
}

// WalkScope adds the use of Y that the desugarer makes.
func (e *RecS) WalkScope(s *ast.Scope) {
	s.Refer(ast.Reference{Name: new(FixedPoint), Span: e.Bindings[0].Name.In(e)})
	s.WalkParts(e)
}

// FunS is a function of any number of parameters.
type FunS struct {
	source.At `variant:"funS" shape:"{fun {id …} body}"`
	Params    []source.Name `parser:"'{' 'fun' '{' @@* '}'" sexp:"quote" binds:"Body"`
	Body      SAST          `parser:"@@ '}'" eval:"called"`
}

// AppS applies a function to any number of arguments.
type AppS struct {
	source.At `variant:"appS" shape:"{function argument …}"`
	FunExpr   SAST   `parser:"'{' @@" eval:"callee"`
	Args      []SAST `parser:"@@* '}'"`
}

// Form is the use of a form that a language file declares. No visitor meets one:
// programs run with such forms expanded.
type Form struct {
	source.At
	syntax.Use
}
