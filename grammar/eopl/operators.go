package eopl

import "github.com/valueof-lang/valueof/grammar/source"

// This file holds the operators that extend LETREC. In a list of operands either
// every gap has a comma or none has.

// MinusExp negates a number.
type MinusExp struct {
	source.At `variant:"minus-exp" shape:"minus(expr)"`
	Operand   Expression `parser:"'minus' '(' @@ ')'"`
}

// PlusExp adds. Only eopl and flp allow more than two operands.
type PlusExp struct {
	source.At `variant:"plus-exp" shape:"+(expr, expr, …)"`
	Operands  []Expression `parser:"'+' '(' @@ ( (',' @@)+ | @@+ ) ')'" sexp:"splice"`
}

// MultExp multiplies. Only eopl and flp allow more than two operands.
type MultExp struct {
	source.At `variant:"mult-exp" shape:"*(expr, expr, …)"`
	Operands  []Expression `parser:"'*' '(' @@ ( (',' @@)+ | @@+ ) ')'" sexp:"splice"`
}

// DivExp divides, as the division setting says.
type DivExp struct {
	source.At `variant:"div-exp" shape:"/(expr, expr)"`
	Left      Expression `parser:"'/' '(' @@ ','?"`
	Right     Expression `parser:"@@ ')'"`
}

// Add1Exp adds one.
type Add1Exp struct {
	source.At `variant:"add1-exp" shape:"add1(expr)"`
	Operand   Expression `parser:"'add1' '(' @@ ')'"`
}

// Sub1Exp subtracts one.
type Sub1Exp struct {
	source.At `variant:"sub1-exp" shape:"sub1(expr)"`
	Operand   Expression `parser:"'sub1' '(' @@ ')'"`
}

// EqualExp tests two numbers for equality.
type EqualExp struct {
	source.At `variant:"equal?-exp" shape:"equal?(expr, expr)"`
	Left      Expression `parser:"'equal?' '(' @@ ','?"`
	Right     Expression `parser:"@@ ')'"`
}

// GreaterExp tests whether the first number is the greater.
type GreaterExp struct {
	source.At `variant:"greater?-exp" shape:"greater?(expr, expr)"`
	Left      Expression `parser:"'greater?' '(' @@ ','?"`
	Right     Expression `parser:"@@ ')'"`
}

// LessExp tests whether the first number is the lesser.
type LessExp struct {
	source.At `variant:"less?-exp" shape:"less?(expr, expr)"`
	Left      Expression `parser:"'less?' '(' @@ ','?"`
	Right     Expression `parser:"@@ ')'"`
}

// CompareExp compares two numbers by a sign.
type CompareExp struct {
	source.At `variant:"compare-exp"`
	Sign      string     `parser:"@('>' | '<' | '>=' | '<=' | '==')"`
	Left      Expression `parser:"'(' @@ ','?"`
	Right     Expression `parser:"@@ ')'"`
}

// BoolExp is true or false.
type BoolExp struct {
	source.At `variant:"bool-exp"`
	Bool      bool `parser:"@'true' | 'false'"`
}

// ConsExp makes a pair.
type ConsExp struct {
	source.At `variant:"cons-exp" shape:"cons(expr, expr)"`
	Left      Expression `parser:"'cons' '(' @@ ','?"`
	Right     Expression `parser:"@@ ')'"`
}

// CarExp takes the first half of a pair.
type CarExp struct {
	source.At `variant:"car-exp" shape:"car(expr)"`
	Operand   Expression `parser:"'car' '(' @@ ')'"`
}

// CdrExp takes the second half of a pair.
type CdrExp struct {
	source.At `variant:"cdr-exp" shape:"cdr(expr)"`
	Operand   Expression `parser:"'cdr' '(' @@ ')'"`
}

// NullExp tests for the empty list.
type NullExp struct {
	source.At `variant:"null?-exp" shape:"null?(expr)"`
	Operand   Expression `parser:"'null?' '(' @@ ')'"`
}

// EmptylistExp is the empty list.
type EmptylistExp struct {
	source.At `variant:"emptylist-exp"`
	Keyword   struct{} `parser:"'emptylist'"`
}

// ListExp makes a list.
type ListExp struct {
	source.At `variant:"list-exp" shape:"list(expr, …)"`
	Elements  []Expression `parser:"'list' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
}

// PrintExp writes a value and gives 1.
type PrintExp struct {
	source.At `variant:"print-exp" shape:"print(expr)"`
	Operand   Expression `parser:"'print' '(' @@ ')'"`
}
