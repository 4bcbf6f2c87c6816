// Package plai is the syntax of the languages of Programming Languages:
// Application and Interpretation: one struct for each variant of the handouts'
// three types (FWAE, the sugared SAST and the core AST), whose `parser` tags are
// its concrete syntax.
//
// The lexer turns every kind of bracket into a brace. The tags `binds`, `uses` and `eval`
// are those of package eopl.
package plai

import (
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file holds FWAE. Num, ID, Fun and App are variants of the core AST too.

// An Expression is a pointer to a variant of FWAE or of the core AST.
type Expression interface{ source.Node }

// Num is a number.
type Num struct {
	source.At `variant:"num"`
	N         source.Number `parser:"@Number"`
}

// ID is an identifier.
type ID struct {
	source.At `variant:"id"`
	Name      string `parser:"@Identifier" uses:"read"`
}

// Add is a sum.
type Add struct {
	source.At `variant:"add" shape:"{+ expr expr}"`
	Left      Expression `parser:"'{' '+' @@"`
	Right     Expression `parser:"@@ '}'"`
}

// Sub is a difference.
type Sub struct {
	source.At `variant:"sub" shape:"{- expr expr}"`
	Left      Expression `parser:"'{' '-' @@"`
	Right     Expression `parser:"@@ '}'"`
}

// Mul is a product.
type Mul struct {
	source.At `variant:"mul" shape:"{* expr expr}"`
	Left      Expression `parser:"'{' '*' @@"`
	Right     Expression `parser:"@@ '}'"`
}

// Div is an exact division.
type Div struct {
	source.At `variant:"div" shape:"{/ expr expr}"`
	Left      Expression `parser:"'{' '/' @@"`
	Right     Expression `parser:"@@ '}'"`
}

// If0 chooses by whether a number is zero.
type If0 struct {
	source.At `variant:"if0" shape:"{if0 test expr expr}"`
	Test      Expression `parser:"'{' 'if0' @@"`
	Then      Expression `parser:"@@" eval:"tail"`
	Else      Expression `parser:"@@ '}'" eval:"tail"`
}

// With binds one name.
type With struct {
	source.At `variant:"with" shape:"{with {id expr} body}"`
	Name      source.Name `parser:"'{' 'with' '{' @@" binds:"Body" to:"NamedExpr"`
	NamedExpr Expression  `parser:"@@ '}'"`
	Body      Expression  `parser:"@@ '}'" eval:"tail"`
}

// Fun is a function of one parameter.
type Fun struct {
	source.At `variant:"fun" shape:"{fun {id} body}"`
	Param     source.Name `parser:"'{' 'fun' '{' @@ '}'" binds:"Body"`
	Body      Expression  `parser:"@@ '}'" eval:"called"`
}

// App applies a function to one argument.
type App struct {
	source.At `variant:"app" shape:"{function argument}"`
	FunExpr   Expression `parser:"'{' @@" eval:"callee"`
	ArgExpr   Expression `parser:"@@ '}'"`
}
