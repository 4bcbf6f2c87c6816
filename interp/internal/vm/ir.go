// Package vm is the fast engine. It gives the answers of package eval, for static
// scope and each language's default way of passing.
//
// A program goes through three stages. Visitors lower the tree of either family to
// the few forms of this file, resolving each name to its variable (lower*.go). The
// compiler gives each variable a register, a slot of a flat closure or a global, and
// emits instructions (compile*.go). The machine runs them on a stack of its own
// (run.go), handling small integers and pairs itself and leaving every other case,
// errors included, to the primitives that the reference uses (slow.go).
package vm

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An expr is a pointer to one of the forms below.
type expr interface{ isExpr() }

type form struct{}

func (form) isExpr() {}

type constant struct {
	form
	value value.Value
}

type reference struct {
	form
	variable *variable
	node     source.Node
}

// A failure is an error that is certain once evaluation gets there.
type failure struct {
	form
	err *source.Error
}

type primitive struct {
	form
	op       value.Op
	operands []expr
	node     source.Node
}

// A conditional is an if or a whole cond.
type conditional struct {
	form
	clauses   []clause
	otherwise expr
}

type clause struct {
	test, then expr
	node       source.Node // of the test
}

// A let binds its variables in order. Names are resolved, so it serves let and let*
// alike. A binding without a variable is evaluated for its effect.
type let struct {
	form
	bindings []binding
	body     expr
}

type binding struct {
	variable *variable
	value    expr
}

type letrec struct {
	form
	variables []*variable
	lambdas   []*lambda
	body      expr
}

type unpack struct {
	form
	variables  []*variable
	list, body expr
	node       source.Node // of the list
}

type assignment struct {
	form
	variable *variable
	value    expr
}

type lambda struct {
	form
	params []*variable
	body   expr
	// sources[i] is the expression that remains of a curried function after i arguments.
	sources []source.Node
	// size counts the nodes of the body.
	size int
	// code is set when the compiler first needs it.
	code *function
}

type call struct {
	form
	callee    expr
	arguments []expr
	// nodes holds the call or, if it is curried, the application of each argument.
	nodes []source.Node
}

// A variable is one binding of a name.
type variable struct {
	assigned bool
	// value is the lambda or constant that the variable is bound to, if it is one.
	value expr

	// The compiler sets the rest. A variable without an owner is global.
	owner *compilation
	index int32
	// evaluated is set while the variable is known not to hold a thunk.
	evaluated bool
}

// known returns the lambda that a variable is sure to hold, or nil.
func (v *variable) known() *lambda {
	if l, ok := v.value.(*lambda); ok && !v.assigned {
		return l
	}
	return nil
}
