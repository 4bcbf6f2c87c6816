package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// Under dynamic scope most names still mean what they would under static scope: those that
// no procedure uses without binding them, and those that the program binds once and for all.
// Any other is fluid: every procedure takes it as a hidden first parameter, which shares the location
// of the caller's variable. So nothing needs undoing at a return, a throw or a switch of threads.

func (l *lowering) noteBinder(name string, v *variable) {
	if l.Settings.Scope == grammar.Dynamic {
		l.binders[name] = append(l.binders[name], v)
	}
}

func (l *lowering) noteUse(name string, found *variable) {
	if l.Settings.Scope == grammar.Dynamic && l.depth > 0 && (found == nil || found.depth < l.depth) {
		l.strays[name] = append(l.strays[name], found)
	}
}

func (l *lowering) fluidNames(whole expr) (fluids []string) {
	// The scope of these is all the rest of the run, unless the run can go back to an earlier environment.
	lasting, goesBack := map[*variable]bool{}, l.reenters || l.threads || l.lazy && l.mutates
	for whole != nil && len(l.strays) > 0 && !goesBack {
		switch e := whole.(type) {
		case *let:
			for _, b := range e.bindings {
				lasting[b.variable] = b.variable != nil
			}
			whole = e.body
		case *letrec:
			for _, v := range e.variables {
				lasting[v] = true
			}
			whole = e.body
		default:
			whole = nil
		}
	}
	for name, found := range l.strays {
		if binders := l.binders[name]; len(binders) > 1 || len(binders) == 1 && slices.ContainsFunc(found, func(v *variable) bool { return !lasting[v] || v.unset }) {
			fluids = append(fluids, name)
		}
	}
	slices.Sort(fluids)
	return fluids
}

// unbound is what a fluid name holds outside all of its bindings.
var unbound = value.Wrap(value.Unset, new(byte))

// ifBound fails if a name has no binding, and with tooEarly if that has no value yet.
func ifBound(place expr, name string, at source.Span, tooEarly *source.Error) expr {
	return &checked{place: place, err: func(unset value.Value) *source.Error {
		if unset == unbound {
			return value.Unbound(name, at)
		}
		return tooEarly
	}}
}

// inherit binds each fluid name to the variable that stands for a caller's.
func (l *lowering) inherit() (variables []*variable) {
	for _, name := range l.fluids {
		variables = append(variables, l.bind(name, nil))
		variables[len(variables)-1].inherited = true
	}
	return variables
}

// bequeathed returns the arguments that give a procedure the present bindings of the fluid names.
func (l *lowering) bequeathed() (arguments []expr) {
	if l.bequests += len(l.fluids); l.bequests > maxCaptured {
		tooManyVariables()
	}
	for _, name := range l.fluids {
		v := l.resolve(name)
		v.uses++
		arguments = append(arguments, &location{variable: v})
	}
	return arguments
}

func (l *lowering) unboundAround(whole func() expr) expr {
	result := &let{}
	for _, v := range l.inherit() {
		result.bindings = append(result.bindings, binding{v, &constant{value: unbound}})
	}
	result.body = whole()
	return result
}
