package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A ControlRules has a method for each variant of chapter 5 that is no primitive.
type ControlRules[C, R any] interface {
	TryExp(*eopl.TryExp, C) R
	RaiseExp(*eopl.RaiseExp, C) R
	LetccExp(*eopl.LetccExp, C) R
	CallccExp(*eopl.CallccExp, C) R
	ThrowExp(*eopl.ThrowExp, C) R
	SpawnExp(*eopl.SpawnExp, C) R
	YieldExp(*eopl.YieldExp, C) R
	WaitExp(*eopl.WaitExp, C) R
	SignalExp(*eopl.SignalExp, C) R
}

// Control calls the method of v for the variant of e, if it is one of these.
func Control[C, R any](v ControlRules[C, R], e source.Node, context C) (result R, visited bool) {
	switch e := e.(type) {
	case *eopl.TryExp:
		return v.TryExp(e, context), true
	case *eopl.RaiseExp:
		return v.RaiseExp(e, context), true
	case *eopl.LetccExp:
		return v.LetccExp(e, context), true
	case *eopl.CallccExp:
		return v.CallccExp(e, context), true
	case *eopl.ThrowExp:
		return v.ThrowExp(e, context), true
	case *eopl.SpawnExp:
		return v.SpawnExp(e, context), true
	case *eopl.YieldExp:
		return v.YieldExp(e, context), true
	case *eopl.WaitExp:
		return v.WaitExp(e, context), true
	case *eopl.SignalExp:
		return v.SignalExp(e, context), true
	}
	return result, false
}
