package plai

import "github.com/valueof-lang/valueof/grammar/internal/syntax"

// These methods do nothing: they keep a released signature. A variant states what it binds in its tags.

func (*Deffuns) Scope(*syntax.Scope)   {}
func (*Fun) Scope(*syntax.Scope)       {}
func (*FunS) Scope(*syntax.Scope)      {}
func (*ID) Scope(*syntax.Scope)        {}
func (*IDS) Scope(*syntax.Scope)       {}
func (*MultiFun) Scope(*syntax.Scope)  {}
func (*MultiWith) Scope(*syntax.Scope) {}
func (*Rec) Scope(*syntax.Scope)       {}
func (*RecS) Scope(*syntax.Scope)      {}
func (*Set) Scope(*syntax.Scope)       {}
func (*With) Scope(*syntax.Scope)      {}
func (*WithS) Scope(*syntax.Scope)     {}
func (*WithStar) Scope(*syntax.Scope)  {}
func (*WithStarS) Scope(*syntax.Scope) {}
func (*Withcc) Scope(*syntax.Scope)    {}
