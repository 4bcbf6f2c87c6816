package syntax

import "github.com/valueof-lang/valueof/grammar/internal/terms"

// Scope was the parameter of the variants' Scope methods. No other module could make one.
type Scope struct{}

// FormUse returns u.
//
// Deprecated: use the field Use.
func (u Use) FormUse() Use { return u }

// Term is Record.
//
// Deprecated: use Record.
func (u Use) Term() terms.Term { return terms.Term(u.Record()) }
