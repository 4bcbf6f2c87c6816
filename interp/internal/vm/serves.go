package vm

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// facts say what a whole program may do, so that one that does less pays nothing for it.
type facts struct {
	// lazy is set if arguments are delayed, and byName if their values are not kept.
	lazy, byName bool
	// curried is set if a function may be given its arguments one by one.
	curried bool
	// reenters is set if a continuation may be captured, and so a frame go on twice.
	reenters bool
	// mutates is set if anything is assigned or stored.
	mutates bool
}

// controlOf reports whether a program has threads, and whether it captures continuations.
func controlOf(forms grammar.Forms, trees ...source.Node) (threads, reenters bool) {
	for pending := trees; len(pending) > 0 && forms.Has(grammar.ControlForms|grammar.EagerForms); {
		last := pending[len(pending)-1]
		switch e := last.(type) {
		case *eopl.SpawnExp, *eopl.YieldExp, *eopl.WaitExp, *eopl.SignalExp:
			threads = true
		case *eopl.LetccExp, *eopl.CallccExp, *plai.Withcc:
			reenters = true
		case *eopl.TryExp:
			reenters = reenters || len(e.Vars) > 1
		}
		_, parts := grammar.Parts(last)
		pending = append(pending[:len(pending)-1], parts...)
	}
	return threads, reenters
}

// Serves reports whether the engine can run a program. It cannot run threads. Of dynamic
// scope, a way of passing other than by value, and continuations or objects, it serves one at a time.
func Serves(p *grammar.Program) bool {
	var trees []source.Node
	for _, binding := range append(p.Bindings(), grammar.Binding{Value: p}) {
		if core, err := binding.Value.Core(); err == nil {
			trees = append(trees, core)
		}
	}
	forms := p.Language().Traits().Forms
	threads, reenters := controlOf(forms, trees...)
	dynamic, passes := p.Settings().Scope == grammar.Dynamic, p.Settings().Pass != grammar.ByValue
	return !threads && (!dynamic || !passes) && (!dynamic && !passes || !reenters && !forms.Has(grammar.ClassForms))
}
