package trace

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// A trace shows a declared form as one expression, whose parts are those that the user wrote. This
// file drops the steps, frames and names that belong only to the form's meaning.

// hides reports whether an event belongs to a meaning alone. It may change one that does not: a part
// that the user wrote is entered from the form, even where the meaning has it in tail position.
func (r *Recorder) hides(event *eval.Event) bool {
	inMeaning := r.top != nil && r.top.hidden > 0
	switch event.Kind {
	case eval.Enter, eval.Continue, eval.Call:
		if r.top == nil || !r.written.IsHidden(event.Node) {
			if inMeaning && event.Kind != eval.Enter {
				r.top, event.Kind = r.top.hiding(-1), eval.Enter
			}
			return false
		}
		if r.countHidden(); event.Kind == eval.Enter {
			r.top = r.top.hiding(1)
		}
		if event.Waiting != nil {
			r.byContinuation[event.Waiting] = r.top
		}
		return true
	case eval.Return:
		if inMeaning {
			r.top = r.top.hiding(-1)
		}
		return inMeaning
	case eval.Extend:
		return r.isHiddenFrame(event.Env)
	case eval.Close:
		return inMeaning
	}
	return event.Location != nil && (r.isHiddenFrame(event.Owner) || event.Node != nil && r.written.IsHidden(event.Node))
}

// isHiddenFrame reports whether a frame binds only names that a meaning brought in.
func (n *notation) isHiddenFrame(env *eval.Env) bool {
	isWritten := func(name source.Name) bool { return name.Pos.Offset >= 0 }
	return n.written != nil && env != nil && env.Parent != nil && len(env.Names) > 0 && !slices.ContainsFunc(env.Names, isWritten)
}

// visible returns the innermost frame of an environment that a trace shows.
func (n *notation) visible(env *eval.Env) *eval.Env {
	for n.isHiddenFrame(env) {
		env = env.Parent
	}
	return env
}
