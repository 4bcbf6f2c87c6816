package vm

import (
	"errors"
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
	// threads is set if another thread may run at any tick.
	threads bool
	// inherits counts the names that each procedure gets from its caller, before its arguments.
	inherits int32
}

// controlOf reports whether a program has threads, and whether it captures continuations.
func controlOf(forms grammar.Forms, trees ...source.Node) (threads, reenters bool) {
	for pending := slices.Clone(trees); len(pending) > 0 && forms.Has(grammar.ControlForms|grammar.EagerForms); {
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

// Supports reports whether the engine can run a program. Of the forms that rules define, it runs
// only those that are like primitives, and those only without threads.
func Supports(p *grammar.Program) bool {
	if !p.Language().HasRules() {
		return true
	}
	threads, _ := controlOf(p.Language().Traits().Forms, value.Trees(p)...)
	return !threads && !slices.ContainsFunc(value.Trees(p), func(tree source.Node) bool { return ast.Any(tree, needsReference) })
}

// ErrReferenceOnly is the cause of the error for a program that turns out to need the reference.
var ErrReferenceOnly = errors.New("the fast engine cannot run this program")

func leaveToReference(message source.Message) {
	panic(&source.Error{Kind: source.Limit, Cause: ErrReferenceOnly, Message: message})
}

// assignsInBraces counts a rec of values too, which is lowered to assignments.
func assignsInBraces(tree source.Node) bool {
	return ast.Any(tree, func(node source.Node) bool {
		rec, isRec := node.(*plai.Rec)
		_, isSet := node.(*plai.Set)
		return isSet || isRec && !bindsOnlyFunctions(rec)
	})
}
