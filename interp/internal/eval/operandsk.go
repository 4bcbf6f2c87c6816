package eval

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds what the rules of value-of/k share: lists of operands, and variables.

// A stack never changes, so a frame that holds one can be resumed many times.
type stack[T any] struct {
	top   T
	below *stack[T]
	count int
}

func (s *stack[T]) with(top T) *stack[T] { return &stack[T]{top, s, s.size() + 1} }

func (s *stack[T]) size() int {
	if s == nil {
		return 0
	}
	return s.count
}

// inOrder returns the elements from the bottom up.
func (s *stack[T]) inOrder() []T {
	elements := make([]T, s.size())
	for ; s != nil; s = s.below {
		elements[s.count-1] = s.top
	}
	return elements
}

// A finisher is a frame that waits for the values of several parts.
type finisher interface {
	finish(r kRules, values []value.Value, c within) bounce
}

// valuesOf evaluates parts from left to right.
func (r kRules) valuesOf(parts []source.Node, c within, then finisher) bounce {
	return operandsCont{parts: parts, env: c.env, then: then}.next(r, c.k)
}

type operandsCont struct {
	parts  []source.Node
	env    *Env
	values *stack[value.Value]
	then   finisher
}

func (f operandsCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	f.values = f.values.with(v)
	return f.next(r, saved)
}

func (f operandsCont) next(r kRules, k *Continuation) bounce {
	if done := f.values.size(); done < len(f.parts) {
		return valueOfK(f.parts[done], f.env, r.push(f, k))
	}
	return f.then.finish(r, f.values.inOrder(), within{f.env, k})
}

func nodes[N source.Node](parts []N) []source.Node {
	all := make([]source.Node, len(parts))
	for i, part := range parts {
		all[i] = part
	}
	return all
}

func newLocations(values []value.Value) []*Location {
	locations := make([]*Location, len(values))
	for i, v := range values {
		locations[i] = newLocation(v)
	}
	return locations
}

// variable gives k the value of a name, forcing it if it is delayed.
func (r kRules) variable(name string, e source.Node, c within) bounce {
	location, _ := r.locate(name, e.Span(), c.env)
	delayed := location.Delayed
	if delayed == nil {
		return applyCont(c.k, r.contents(name, e, location))
	}
	r.wait(nil, e)
	r.Observe(Event{Kind: Force, Name: name, Location: location, Node: delayed.Expr, Env: delayed.Env})
	return valueOfK(delayed.Expr, delayed.Env, r.push(forceCont{name, location}, c.k))
}

type forceCont struct {
	name     string
	location *Location
}

func (f forceCont) resume(r kRules, v value.Value, saved *Continuation) bounce {
	r.keep(f.name, f.location, v)
	return applyCont(saved, v)
}

// continuationRules holds value-of/k for the later chapters.
var continuationRules = visit.Table[kRules, within, bounce]{}

func (r kRules) Other(e source.Node, c within) bounce { return visit.Curried[within, bounce](r, e, c) }

func (r kRules) Later(e source.Node, c within) bounce {
	return continuationRules.Apply(r, e, c, kRules.Primitive)
}
