// Package course holds the variants that the courses add to the languages of both books: strings, named
// operators and types in braces. Each course's language is a language file over them.
package course

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// String is a string, in either family.
type String struct {
	source.At `variant:"str"`
	Literal   ast.Quoted `parser:"@String"`
}

// An Operation applies a primitive under the word that an #operator line gave it.
type Operation struct {
	source.At `variant:"op" shape:"{word expr …}"`
	Word      plai.Operator     `parser:"'{' @Identifier"`
	Args      []plai.Expression `parser:"@@* '}'"`
	Applies
}

// An OperationExp is an Operation of the EOPL family.
type OperationExp struct {
	source.At `variant:"primapp-exp" shape:"word(expr, …)"`
	Word      plai.Operator     `parser:"@Identifier"`
	Operands  []eopl.Expression `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	Applies
}

// Applies names the primitive of an operation.
type Applies struct{ primitive string }

// Primitive returns its name among Primitives.
func (a *Applies) Primitive() string { return a.primitive }

// SetPrimitive is for the parser.
func (a *Applies) SetPrimitive(name string) { a.primitive = name }

// List returns the operands.
func (e *Operation) List() []plai.Expression { return e.Args }

// List returns the operands.
func (e *OperationExp) List() []eopl.Expression { return e.Operands }

// Validate refuses the wrong number of operands.
func (e *OperationExp) Validate() *source.Error {
	return Primitives[e.primitive].Check(e, string(e.Word), len(e.Operands))
}

// An Arity is the number of operands that a primitive takes.
type Arity struct {
	Least  int
	OrMore bool
}

// Primitives holds those that #operator can name. Package value has a row for each.
var Primitives = map[string]Arity{
	"min": {1, true}, "max": {1, true}, "sqrt": {1, false}, "expt": {2, false}, "modulo": {2, false},
	"=": {1, true}, "!=": {1, true}, "number?": {1, false}, "boolean?": {1, false}, "string?": {1, false}, "list?": {1, false},
	"string-length": {1, false}, "string-append": {0, true}, "string=?": {2, true},
	"list": {0, true}, "cons": {2, false}, "car": {1, false}, "cdr": {1, false}, "length": {1, false}, "append": {0, true},
	"size": {1, false}, // of a string or a list
}

// Check refuses a use with the wrong number of operands.
func (a Arity) Check(use source.Node, word string, count int) *source.Error {
	var message source.Message
	switch {
	case count == a.Least || count > a.Least && a.OrMore:
		return nil
	case a.OrMore:
		message = source.Msg("%s has too few operands: it takes at least %d", word, a.Least)
	case a.Least == 1:
		message = source.Msg("%s takes one operand, not %d", word, count)
	default:
		message = source.Msg("%s takes two operands, not %d", word, count)
	}
	return source.NewError(source.Syntax, use.Span(), message)
}
