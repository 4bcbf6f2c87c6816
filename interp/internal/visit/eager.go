package visit

import (
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// An EagerRules has a method for each variant of plai-eager that is no primitive.
type EagerRules[C, R any] interface {
	Deffuns(*plai.Deffuns, C) R
	MultiFun(*plai.MultiFun, C) R
	MultiApp(*plai.MultiApp, C) R
	MultiWith(*plai.MultiWith, C) R
	WithStar(*plai.WithStar, C) R
	Rec(*plai.Rec, C) R
	Cond(*plai.Cond, C) R
	Logic(*plai.Logic, C) R
	Seqn(*plai.Seqn, C) R
	Set(*plai.Set, C) R
	Withcc(*plai.Withcc, C) R
}

// Eager calls the method of v for the variant of e, if it is one of these.
func Eager[C, R any](v EagerRules[C, R], e source.Node, context C) (result R, visited bool) {
	switch e := e.(type) {
	case *plai.Deffuns:
		return v.Deffuns(e, context), true
	case *plai.MultiFun:
		return v.MultiFun(e, context), true
	case *plai.MultiApp:
		return v.MultiApp(e, context), true
	case *plai.MultiWith:
		return v.MultiWith(e, context), true
	case *plai.WithStar:
		return v.WithStar(e, context), true
	case *plai.Rec:
		return v.Rec(e, context), true
	case *plai.Cond:
		return v.Cond(e, context), true
	case *plai.Logic:
		return v.Logic(e, context), true
	case *plai.Seqn:
		return v.Seqn(e, context), true
	case *plai.Set:
		return v.Set(e, context), true
	case *plai.Withcc:
		return v.Withcc(e, context), true
	}
	return result, false
}
