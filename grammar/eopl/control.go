package eopl

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds chapter 5: exceptions, continuations and threads.

// TryExp runs its handler if its body raises a value.
type TryExp struct {
	source.At `variant:"try-exp" shape:"try body catch (name) expr"`
	Body      Expression `parser:"'try' @@"`
	// Vars names the raised value, and perhaps the continuation of the raise.
	Vars    []source.Name `parser:"'catch' '(' @@ (','? @@)? ')'" sexp:"splice" binds:"Handler"`
	Handler Expression    `parser:"@@" eval:"tail"`
}

// Validate refuses a name that is bound twice.
func (e *TryExp) Validate() *source.Error { return ast.Distinct(e, e.Vars) }

// RaiseExp passes a value to the nearest handler.
type RaiseExp struct {
	source.At `variant:"raise-exp" shape:"raise expr"`
	Value     Expression `parser:"'raise' @@"`
}

// LetccExp binds a name to its own continuation.
type LetccExp struct {
	source.At `variant:"letcc-exp" shape:"letcc name in body"`
	Var       source.Name `parser:"'letcc' @@" binds:"Body"`
	Body      Expression  `parser:"'in' @@" eval:"tail"`
}

// CallccExp calls a procedure with its own continuation.
type CallccExp struct {
	source.At `variant:"callcc-exp" shape:"callcc(procedure)"`
	Procedure Expression `parser:"('callcc' | 'call/cc') '(' @@ ')'"`
}

// ThrowExp gives a value to a continuation.
type ThrowExp struct {
	source.At    `variant:"throw-exp" shape:"throw expr to expr"`
	Value        Expression `parser:"'throw' @@"`
	Continuation Expression `parser:"'to' @@"`
}

// SpawnExp puts a new thread in the ready queue.
type SpawnExp struct {
	source.At `variant:"spawn-exp" shape:"spawn(procedure)"`
	Procedure Expression `parser:"'spawn' '(' @@ ')'"`
}

// YieldExp sends its thread to the back of the ready queue.
type YieldExp struct {
	source.At `variant:"yield-exp" shape:"yield()"`
	Keyword   struct{} `parser:"'yield' '(' ')'"`
}

// MutexExp makes an open mutex.
type MutexExp struct {
	source.At `variant:"mutex-exp" shape:"mutex()"`
	Operands  `parser:"'mutex' '(' ')'" sexp:"splice"`
}

// WaitExp closes a mutex, once it is open.
type WaitExp struct {
	source.At `variant:"wait-exp" shape:"wait(expr)"`
	Mutex     Expression `parser:"'wait' '(' @@ ')'"`
}

// SignalExp passes a mutex to its first waiter, or opens it.
type SignalExp struct {
	source.At `variant:"signal-exp" shape:"signal(expr)"`
	Mutex     Expression `parser:"'signal' '(' @@ ')'"`
}
