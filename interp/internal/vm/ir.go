// Package vm is the fast engine. It gives the answers of package eval, under every mixture of settings.
//
// A program goes through three stages. Visitors lower the tree of either family to
// the few forms of this file, resolving each name to its variable (lower*.go). The
// compiler gives each variable a register, a slot of a flat closure or a global, and
// emits instructions (compile*.go). The machine runs them on a stack of its own
// (run.go), handling small integers, floats and cells itself and leaving every other case,
// errors included, to the primitives that the reference uses (slow.go). Objects
// are in objects.go, handlers and continuations in control.go, threads in threads.go, the ways of
// passing in passing.go, and dynamic scope in fluid.go.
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
	// raw is set to leave a delayed argument as it is.
	raw bool
}

// variableOf returns the variable that e is, or nil.
func variableOf(e expr) *variable {
	if r, ok := withoutTicks(e).(*reference); ok {
		return r.variable
	}
	return nil
}

// A checked is the value of a place that may have none yet. If it has none, err gives the
// error, or nil if that is no fault.
type checked struct {
	form
	place expr
	err   func(unset value.Value) *source.Error
}

// A location is an argument whose parameter may share it: a variable, or else a new location.
type location struct {
	form
	variable *variable
	argument expr
	node     source.Node
	// isUnbound, if set, tests whether the variable has no binding, and so nothing to share.
	isUnbound expr
	// boxed is set if the parameter expects a box, and not what it holds.
	boxed bool
}

// A field is one of an object's. If value is set, it is assigned that.
type field struct {
	form
	object, value expr
	index         int
}

// An instance is a new object, whose fields have no values yet.
type instance struct {
	form
	class int64
}

// A handled is a try, whose handler binds the value raised and perhaps its continuation.
type handled struct {
	form
	body, handler expr
	variables     []*variable
}

// A captured binds a variable to the continuation of its body.
type captured struct {
	form
	variable *variable
	body     expr
}

// A jump is a raise or, if it has a continuation, a throw.
type jump struct {
	form
	value, continuation expr
	node                source.Node
}

// A ticked is a value that is handed to a continuation, which spends some of a thread's time slice.
// One without a value only spends.
type ticked struct {
	form
	value expr
	count int32
}

// A scheduling is one of the instructions of threads. It has no value.
type scheduling struct {
	form
	op      opcode
	operand expr
	node    source.Node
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
	// native, if set, is applied in place of a row of the table.
	native func(operands []value.Value) value.Value
	// kind, if set, is what null? looks for in place of the empty list.
	kind value.Kind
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
	negated    bool
}

// isElse reports whether a clause is always taken.
func (c clause) isElse() bool {
	k, ok := c.test.(*constant)
	return ok && k.value == value.True && !c.negated
}

// A let binds its variables in order. Names are resolved, so it serves let and let*
// alike. A binding without a variable is evaluated for its effect.
type let struct {
	form
	bindings []binding
	body     expr
	// delays is set if the values are passed as arguments are.
	delays bool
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
	// shared counts the first parameters, which may share the locations of their arguments.
	shared int
	// sources[i] is the expression that remains of a curried function after i arguments.
	sources []source.Node
	// size counts the nodes of the body.
	size              int
	isThunk, isMethod bool
	// keepsFirstSlot is set for a thunk that may still be at work when it gets its value.
	keepsFirstSlot bool
	// code is set when the compiler first needs it.
	code *function
}

type call struct {
	form
	callee    expr
	arguments []expr
	// nodes holds the call or, if it is curried, the application of each argument.
	nodes []source.Node
	// selector is set for a message, whose receiver is the last argument. It has no callee.
	selector *selector
}

// known returns the lambda that is sure to be called, with all its arguments, or nil.
func (c *call) known() *lambda {
	if v := variableOf(c.callee); v != nil && v.known() != nil && len(v.known().params) == len(c.arguments) {
		return v.known()
	}
	return nil
}

// A variable is one binding of a name.
type variable struct {
	assigned bool
	// depth counts the lambdas around its binder, and uses the references to it.
	depth, uses int
	// arrivesBoxed is set for a parameter that shares the location of its argument.
	arrivesBoxed bool
	// alias leads towards the variable that stands for all whose locations it may share.
	alias *variable
	// members holds those of the module that the variable is sure to hold.
	members map[string]*variable
	// field is the place of one that is a field of self.
	field *field
	// unset is set if it may have no value, and inherited if it is a caller's, and may have no binding either.
	unset, inherited bool
	// mayGoUnforced is what the analysis of strictness has found, where it was made.
	mayGoUnforced bool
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
