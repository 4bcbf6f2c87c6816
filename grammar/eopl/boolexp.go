package eopl

// This file holds the Bool-exp category of let-bool. Each variant is written as the
// predicate that it embeds, and differs in its name and in where it may stand.

// ZeroBoolExp is zero? as a test.
type ZeroBoolExp struct {
	ZeroExp `variant:"zero?-bool-exp" shape:"zero?(expr)"`
}

// EqualBoolExp is equal? as a test.
type EqualBoolExp struct {
	EqualExp `variant:"equal?-bool-exp" shape:"equal?(expr, expr)"`
}

// GreaterBoolExp is greater? as a test.
type GreaterBoolExp struct {
	GreaterExp `variant:"greater?-bool-exp" shape:"greater?(expr, expr)"`
}

// LessBoolExp is less? as a test.
type LessBoolExp struct {
	LessExp `variant:"less?-bool-exp" shape:"less?(expr, expr)"`
}

// NullBoolExp is null? as a test.
type NullBoolExp struct {
	NullExp `variant:"null?-bool-exp" shape:"null?(expr)"`
}
