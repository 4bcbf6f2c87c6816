// Package released holds types that only keep the signatures of an earlier release compiling.
package released

// Scope was the parameter of the variants' Scope methods. No other module could make one.
type Scope struct{}
