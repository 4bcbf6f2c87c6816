package trace

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// definition spells an extension: env1 = [x=5, y=2]env0.
func definition(frame Record) string {
	if len(frame.Bindings) == 0 && frame.Env == "env0" {
		return "env0 = " + emptyEnv
	}
	mark := ""
	if frame.Recursive {
		mark = "rec"
	}
	return frame.Env + " = " + mark + contents(frame.Bindings) + frame.Parent
}

// remark spells the records that stand beside the evaluations, and gives "" for the rest.
func remark(r Record, locale source.Locale) string {
	var message source.Message
	switch r.Kind {
	case eval.Extend:
		return definition(r)
	case eval.Subst:
		return list("subst", r.Expr, r.Name, r.Text) + " = " + r.Result
	case eval.Assign:
		message = source.Msg("%s in %s is set to %s", r.Name, r.Owner, r.Text)
	case eval.Print:
		message = source.Msg("prints %s", r.Text)
	case eval.Delay:
		message = source.Msg("an argument is delayed: %s", r.Text)
	case eval.Force:
		message = source.Msg("%s is forced", r.Name)
	case eval.Store:
		message = source.Msg("%s keeps %s", r.Name, r.Text)
	case eval.Reuse:
		message = source.Msg("%s is reused", r.Name)
	case allocate:
		return r.Name + " = " + contents(r.Bindings)
	case eval.Update:
		if message = source.Msg("%s in %s is set to %s", r.Name, r.Owner, r.Text); r.Name == "" {
			message = source.Msg("%s now holds %s", r.Owner, r.Text)
		}
	case eval.Raise:
		message = source.Msg("%s is raised: what waited is dropped, back to %s", r.Text, r.Expr)
	case eval.ByRule:
		message = source.Msg("by the rule %s", r.Name)
	case eval.Seek:
		message = source.Msg("the method %s is sought along %s, and found in %s", r.Name, strings.Join(r.Path, " → "), r.Path[len(r.Path)-1])
	case eval.Capture:
		message = source.Msg("what waits here is captured as %s", r.Text)
	case eval.Throw:
		message = source.Msg("%s is entered with %s: what waited is dropped", r.Name, r.Text)
	case eval.Spawn:
		message = source.Msg("%s is put in the ready queue", thread(r.Thread))
	case eval.Switch:
		message = source.Msg("%s runs", thread(r.Thread))
	case eval.Block:
		message = source.Msg("%s waits for %s", thread(r.Thread), r.Text)
	case eval.Wake:
		message = source.Msg("%s gets %s, and is ready", thread(r.Thread), r.Text)
	case eval.Lock:
		message = source.Msg("%s closes %s", thread(r.Thread), r.Text)
	case eval.Unlock:
		message = source.Msg("%s opens %s", thread(r.Thread), r.Text)
	case fold:
		message = source.Msg("… the call's steps are folded …")
	default:
		return ""
	}
	return message.In(locale)
}

func contents(bindings []Binding) string {
	pairs := make([]string, len(bindings))
	for i, binding := range bindings {
		pairs[i] = strings.TrimPrefix(binding.Name+"="+binding.Text, "=")
	}
	return "[" + strings.Join(pairs, ", ") + "]"
}

func thread(number int) source.Message {
	if number == 0 {
		return source.Msg("the main thread")
	}
	return source.Msg("thread %d", number)
}
