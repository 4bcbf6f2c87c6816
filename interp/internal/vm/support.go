package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/value"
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
		parts := ast.Children(last)
		pending = append(pending[:len(pending)-1], parts...)
	}
	return threads, reenters
}

// Supports reports whether the engine can run a program. It cannot run threads or value-result, nor delay
// arguments in braces where anything is assigned. It supports at most one
// of: dynamic scope, passing other than by value, and continuations or objects.
func Supports(p *grammar.Program) bool {
	forms := p.Language().Traits().Forms
	threads, reenters := controlOf(forms, value.Trees(p)...)
	if p.Language().HasRules() && slices.ContainsFunc(value.Trees(p), func(tree source.Node) bool { return ast.Any(tree, needsReference) }) {
		return false
	}
	dynamic, passes := p.Settings().Scope == grammar.Dynamic, p.Settings().Pass != grammar.ByValue
	isLazy := p.Settings().Pass == grammar.ByName || p.Settings().Pass == grammar.ByNeed
	if p.Settings().Pass == grammar.ByValueResult || isLazy && forms.Has(grammar.EagerForms) && slices.ContainsFunc(value.Trees(p), assignsInBraces) {
		return false
	}
	return !threads && (!dynamic || !passes) && (!dynamic && !passes || !reenters && !forms.Has(grammar.ClassForms))
}

// assignsInBraces counts a rec of values too, which is lowered to assignments.
func assignsInBraces(tree source.Node) bool {
	return ast.Any(tree, func(node source.Node) bool {
		rec, isRec := node.(*plai.Rec)
		_, isSet := node.(*plai.Set)
		return isSet || isRec && !bindsOnlyFunctions(rec)
	})
}
