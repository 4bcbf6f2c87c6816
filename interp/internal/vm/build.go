package vm

import (
	"maps"
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A Source is a program's body, and its initial bindings. Those from Plain on are
// procedures that see them all.
type Source struct {
	Names []string
	Bound []source.Node
	Plain int
	Body  source.Node
}

func compile(runtime *value.Runtime, s Source) *program {
	p := &program{globals: []value.Value{{}}}
	p.byName = runtime.Settings.Pass == grammar.ByName
	p.lazy = p.byName || runtime.Settings.Pass == grammar.ByNeed
	p.curried = p.lazy && runtime.Forms.Has(grammar.CurriedForms)
	_, p.reenters = controlOf(runtime.Forms, append(slices.Clip(s.Bound), s.Body)...)

	l := newLowering(runtime, p)
	lowered := l.whole(s)
	if fluids := l.fluidNames(lowered); len(fluids) > 0 {
		l = newLowering(runtime, p)
		l.fluids = fluids
		lowered = l.whole(s)
	}
	if runtime.Settings.Pass != grammar.ByValue {
		l.shareLocations()
	}

	c := &compiler{Runtime: runtime, program: p}
	c.anyOrder = c.findStrictness(lowered, l.nodes)
	for _, name := range slices.Sorted(maps.Keys(l.fluids)) {
		l.fluids[name].index = c.newGlobal(unbound)
	}
	main := &compilation{compiler: c, lambda: &lambda{body: &constant{}, sources: []source.Node{s.Body}}, top: slot}
	main.function = c.functionOf(main.lambda)
	main.compile(lowered, returned)
	c.link()
	return p
}

func (l *lowering) whole(s Source) expr {
	names := make([]source.Name, len(s.Names))
	for i, name := range s.Names {
		names[i].Text = name
	}
	return l.let(names[:s.Plain], lowerEach(l, s.Bound[:s.Plain]), func() expr {
		return l.recursive(names[s.Plain:], func(i int) expr { return l.lower(s.Bound[s.Plain+i]) }, func() expr { return l.lower(s.Body) })
	})
}
