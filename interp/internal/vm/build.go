package vm

import (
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
	p, trees := &program{globals: []value.Value{{}}}, append(slices.Clip(s.Bound), s.Body)
	p.byName = runtime.Settings.Pass == grammar.ByName
	p.lazy = p.byName || runtime.Settings.Pass == grammar.ByNeed
	p.curried = p.lazy && runtime.Forms.Has(grammar.CurriedForms)
	p.threads, p.reenters = controlOf(runtime.Forms, trees...)

	l := newLowering(runtime, p, trees)
	lowered := l.whole(s)
	if fluids := l.fluidNames(lowered); len(fluids) > 0 {
		l = newLowering(runtime, p, trees)
		l.fluids, p.inherits, p.classes, p.selectors = fluids, int32(len(fluids)), nil, nil
		lowered = l.unboundAround(func() expr { return l.whole(s) })
	}
	l.shareLocations()

	c := &compiler{Runtime: runtime, program: p, repeats: l.boxesAll}
	c.anyOrder = c.findStrictness(lowered, l.nodes)
	main := &compilation{compiler: c, lambda: &lambda{body: &constant{}, sources: []source.Node{s.Body}}, top: slot}
	main.function = c.functionOf(main.lambda)
	main.compile(l.ending(opEndMain, lowered), returned)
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
