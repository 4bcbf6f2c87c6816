// Package types is the type checker of chapters 7 to 9: one more visitor, with a method for
// each rule. Read rules.go first. All three chapters share its rules, its types and the
// unifier. A fault ends a check as it ends a run, by a panic that budget.Catch turns back.
package types

import (
	"cmp"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// A Type is a constructor applied to types, or a variable. Types share their parts, so a
// pass over one must visit each part once.
type Type struct {
	kind kind
	name string
	// of holds the parts. A procedure's are its parameters, and then its result.
	of []*Type
	// link is the type that this one has been found to equal.
	link *Type
	// origin is the text that calls for this type.
	origin source.Span

	// level is that of the let that a variable belongs to. For any other type it bounds
	// those of the variables inside, and is 0 if there is none.
	level int
	// embedded is set once a variable is a part of another type, and so may occur in one.
	embedded bool
	seen     int
	// label is a variable's name in the equations.
	label string
}

type kind int

const (
	variable    kind = iota
	constructor      // int, listof, -> and their kin
	class            // equals any other of its name
	opaque           // equals only itself
)

const arrow = "->"

// resolved follows links, and shortens them.
func (t *Type) resolved() *Type {
	end := t
	for end.link != nil {
		end = end.link
	}
	for t.link != nil {
		t.link, t = end, t.link
	}
	return end
}

func (t *Type) isProcedure() bool { return t.kind == constructor && t.name == arrow }

func (t *Type) params() []*Type { return t.of[:len(t.of)-1] }

func (t *Type) result() *Type { return t.of[len(t.of)-1] }

func (c *checker) fresh(origin source.Span) *Type {
	c.Charge(8)
	return &Type{level: c.level, origin: origin}
}

func (c *checker) construct(name string, origin source.Span, parts ...*Type) *Type {
	if c.Charge(8 + len(parts)); c.room > 0 {
		if c.room--; c.room == 0 {
			budget.Fail(source.Limit, origin, source.Message{})
		}
	}
	t := &Type{kind: constructor, name: name, of: parts, origin: origin}
	for _, part := range parts {
		part = part.resolved()
		part.embedded, t.level = true, max(t.level, part.level)
	}
	return t
}

func (c *checker) procedure(origin source.Span, params []*Type, result *Type) *Type {
	return c.construct(arrow, origin, append(slices.Clip(params), result)...)
}

// maxDepth bounds a type, which polymorphism can make twice as deep at each let.
const maxDepth = 100_000

// deeper counts one level of a pass over a type. The pass must call the function returned.
func (c *checker) deeper() func() {
	c.Charge(1)
	if c.depth++; c.depth > maxDepth {
		budget.Fail(source.Limit, source.Span{}, source.Msg("a type nests deeper than the limit of %d levels", maxDepth))
	}
	return c.shallower
}

// substitute copies a type, with the parts that copies holds replaced. It shares those
// that keep says cannot change, and adds what it has copied to copies.
func (c *checker) substitute(t *Type, copies map[*Type]*Type, keep func(*Type) bool) *Type {
	defer c.deeper()()
	if t = t.resolved(); copies[t] != nil || keep(t) {
		return cmp.Or(copies[t], t)
	}
	if t.kind == variable {
		copies[t] = c.fresh(t.origin)
		return copies[t]
	}
	parts, changed := make([]*Type, len(t.of)), false
	for i, part := range t.of {
		parts[i] = c.substitute(part, copies, keep)
		changed = changed || parts[i] != part.resolved()
	}
	if copies[t] = t; changed {
		copies[t] = c.construct(t.name, t.origin, parts...)
	}
	return copies[t]
}
