package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// Under dynamic scope most names still mean what they would under static scope: those that
// no procedure uses without binding them, and those that the program binds once and for all.
// Any other is fluid. It has one global, and binding it notes on a trail what that held.
// A call in tail position leaves its bindings for a caller to undo.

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

// fluidNames returns a variable for each name of a program that is fluid.
func (l *lowering) fluidNames(whole expr) map[string]*variable {
	lasting := map[*variable]bool{} // Their scope is all the rest of the run.
	for whole != nil && len(l.strays) > 0 {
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
	fluids := map[string]*variable{}
	for name, found := range l.strays {
		if binders := l.binders[name]; len(binders) > 1 || len(binders) == 1 && slices.ContainsFunc(found, func(v *variable) bool { return !lasting[v] || v.unset }) {
			fluids[name] = &variable{assigned: true}
		}
	}
	return fluids
}

// unbound is what a fluid variable holds outside all of its bindings.
var unbound = value.Wrap(value.Unset, new(byte))

// readFluid fails if a name has no binding, and with tooEarly if that has no value yet.
func readFluid(v *variable, name string, node source.Node, at source.Span, tooEarly *source.Error) expr {
	return &checked{place: read(v, node), err: func(unset value.Value) *source.Error {
		if unset == unbound {
			return value.Unbound(name, at)
		}
		return tooEarly
	}}
}

// fluidBindings binds the globals of those among the latest names that are fluid.
func (l *lowering) fluidBindings(count int) (bindings []binding) {
	for _, name := range l.bound[len(l.bound)-count:] {
		if fluid := l.fluids[name]; fluid != nil {
			bindings = append(bindings, binding{value: &assignment{variable: fluid, value: read(l.visible[name][len(l.visible[name])-1], nil), binds: true}})
		}
	}
	return bindings
}

// within lowers the body of a form that has just bound so many names.
func (l *lowering) within(count int, body func() expr) expr {
	if bindings := l.fluidBindings(count); bindings != nil {
		return l.undoing(&let{bindings: bindings, body: body()})
	}
	return body()
}

func (l *lowering) undoing(body expr) expr {
	if l.fluids == nil {
		return body
	}
	return &fluidScope{body: body}
}

func (c *compilation) fluidScope(e *fluidScope, to int32) {
	if to == returned {
		c.compile(e.body, to)
		return
	}
	mark := c.reserve()
	c.emit(opMark, mark, 0, 0, nil)
	c.compile(e.body, c.top)
	c.emit(opUnwind, mark, 0, 0, nil)
	c.move(to, c.reserve())
}

// A trail holds what fluid variables held before. The entries from floor on are undone together.
type trail struct {
	undo  []undo
	floor int
}

type undo struct {
	global *value.Value
	held   value.Value
}

// bind notes nothing for a global that is about to be undone anyway, so that a loop takes no space.
func (t *trail) bind(global *value.Value, v value.Value) {
	const searched = 16
	if !slices.ContainsFunc(t.undo[max(t.floor, len(t.undo)-searched):], func(u undo) bool { return u.global == global }) {
		t.undo = append(t.undo, undo{global, *global})
	}
	*global = v
}

func (t *trail) mark() (outer int) {
	outer, t.floor = t.floor, len(t.undo)
	return outer
}

func (t *trail) unwind(outer int) {
	for i := len(t.undo) - 1; i >= t.floor; i-- {
		*t.undo[i].global, t.undo[i] = t.undo[i].held, undo{}
	}
	t.undo, t.floor = t.undo[:t.floor], outer
}
