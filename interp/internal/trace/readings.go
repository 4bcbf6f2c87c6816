package trace

import (
	"hash/maphash"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// Runs under different semantics read variables in different orders, and different
// numbers of times. So readings are matched by occasion: the variable's place in the
// source, and the route of calls and bindings that led to its environment.

// maxEvents bounds the part of a run that is searched for a difference.
const maxEvents = 500_000

var routeSeed = maphash.MakeSeed()

// Readings holds the values that the variables of one run gave.
type Readings struct{ inOrder []Reading }

// A Reading is one value of a variable, or "" if it was unbound.
type Reading struct {
	Name, Value string
	Span        source.Span

	route uint64
}

type occasion struct {
	route uint64
	span  source.Span
}

// Start returns the observer of a run.
func (r *Readings) Start(runtime *value.Runtime, _ *eval.Env) func(eval.Event) {
	routes, events := map[*eval.Env]uint64{}, 0
	var latest eval.Event
	spell := func(v value.Value) string {
		if v.Is(value.Procedure) {
			return runtime.SourceOf(v).Span().Excerpt(40)
		}
		return runtime.Brief(v)
	}
	// forced holds the variables whose delayed arguments are at work, where continuations are data.
	forced := map[*eval.Continuation]eval.Event{}
	return func(event eval.Event) {
		if events++; events > maxEvents {
			routes, forced = nil, nil
			return
		}
		switch event.Kind {
		case eval.Enter, eval.Continue, eval.Call:
			latest = event
		case eval.Force:
			forced[latest.Waiting] = latest
		case eval.Extend:
			routes[event.Env] = maphash.Comparable(routeSeed, occasion{routes[event.From], event.Site.Span()})
		case eval.Lookup:
			if event.Location == nil {
				r.inOrder = append(r.inOrder, Reading{Name: event.Name, Span: latest.Node.Span(), route: routes[event.Env]})
			}
		case eval.Return:
			if variable, ok := forced[event.Waiting]; ok && event.Node == nil {
				event.Node, event.Env = variable.Node, variable.Env
			} else if event.Node == nil && event.Waiting == latest.Waiting {
				event.Node, event.Env = latest.Node, latest.Env
			}
			if name, ok := eval.VariableName(event.Node); ok {
				r.inOrder = append(r.inOrder, Reading{name, runtime.BriefWith(event.Value, spell), event.Node.Span(), routes[event.Env]})
			}
		}
	}
}

// FirstDifference returns the first reading of b that a had on the same occasion with
// another value, after that reading of a.
func FirstDifference(a, b *Readings) (ofA, ofB Reading, found bool) {
	type key struct {
		occasion
		name string // The variables of a declared form all have its span.
	}
	first := map[key]Reading{}
	for _, reading := range a.inOrder {
		if k := (key{occasion{reading.route, reading.Span}, reading.Name}); first[k].Name == "" {
			first[k] = reading
		}
	}
	for _, reading := range b.inOrder {
		if other, ok := first[key{occasion{reading.route, reading.Span}, reading.Name}]; ok && other.Value != reading.Value {
			return other, reading, true
		}
	}
	return Reading{}, Reading{}, false
}
