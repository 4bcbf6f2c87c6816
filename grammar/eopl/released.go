package eopl

import "github.com/valueof-lang/valueof/grammar/internal/syntax"

// These methods do nothing: they keep a released signature. A variant states what it binds in its tags.

func (*AssignExp) Scope(*syntax.Scope)       {}
func (*ClassDecl) Scope(*syntax.Scope)       {}
func (*ClassProgram) Scope(*syntax.Scope)    {}
func (*DefnsModuleBody) Scope(*syntax.Scope) {}
func (*LetExp) Scope(*syntax.Scope)          {}
func (*LetStarExp) Scope(*syntax.Scope)      {}
func (*LetccExp) Scope(*syntax.Scope)        {}
func (*LetrecExp) Scope(*syntax.Scope)       {}
func (*MultiLetExp) Scope(*syntax.Scope)     {}
func (*MultiLetrecExp) Scope(*syntax.Scope)  {}
func (*MultiProcExp) Scope(*syntax.Scope)    {}
func (*ProcExp) Scope(*syntax.Scope)         {}
func (*SetdynamicExp) Scope(*syntax.Scope)   {}
func (*TryExp) Scope(*syntax.Scope)          {}
func (*TypedClassDecl) Scope(*syntax.Scope)  {}
func (*TypedLetrecExp) Scope(*syntax.Scope)  {}
func (*TypedProcExp) Scope(*syntax.Scope)    {}
func (*UnpackExp) Scope(*syntax.Scope)       {}
func (*UnpairExp) Scope(*syntax.Scope)       {}
func (*VarExp) Scope(*syntax.Scope)          {}
