// Package unify is first-order unification of simple types, with a substitution that can be copied in
// order to try a unification and undo it. The program generator and the fast engine's analyses use it.
// The type checker has its own, which also keeps levels, subtypes and the origin of each type.
package unify

import (
	"maps"
	"slices"
)

// A Type is a constructor applied to types or, if it has no name, a variable.
type Type struct {
	Name string
	Of   []*Type
}

// A Substitution says what some variables stand for.
type Substitution map[*Type]*Type

// Top returns what a type stands for, as far as its outermost constructor.
func (u Substitution) Top(t *Type) *Type {
	for u[t] != nil {
		t = u[t]
	}
	return t
}

// Apply substitutes throughout a type. Each variable that is still open is bound to what choose gives
// for it, or stays if choose is nil.
func (u Substitution) Apply(t *Type, choose func(*Type) *Type) *Type {
	if t = u.Top(t); t.Name == "" && choose != nil {
		u[t] = choose(t)
		return u[t]
	} else if t.Of == nil {
		return t
	}
	applied := &Type{Name: t.Name}
	for _, inner := range t.Of {
		applied.Of = append(applied.Of, u.Apply(inner, choose))
	}
	return applied
}

// Unify makes two types equal, and reports whether it could.
func (u Substitution) Unify(a, b *Type) bool { return u.unify(a, b, false) }

// UnifyCyclic is Unify without the occurs check, so that a type may contain itself, as that of Y does.
func (u Substitution) UnifyCyclic(a, b *Type) bool { return u.unify(a, b, true) }

func (u Substitution) unify(a, b *Type, cyclic bool) bool {
	switch a, b = u.Top(a), u.Top(b); {
	case a == b:
		return true
	case a.Name == "" && !cyclic && u.occurs(a, b):
		return false
	case a.Name == "":
		u[a] = b
		return true
	case b.Name == "":
		return u.unify(b, a, cyclic)
	case a.Name != b.Name:
		return false
	case cyclic && a.Of != nil:
		u[a] = b // A cycle then ends where it began.
	}
	return slices.EqualFunc(a.Of, b.Of, func(a, b *Type) bool { return u.unify(a, b, cyclic) })
}

func (u Substitution) occurs(variable, in *Type) bool {
	in = u.Top(in)
	return in == variable || slices.ContainsFunc(in.Of, func(inner *Type) bool { return u.occurs(variable, inner) })
}

// Fits reports whether two types unify, and changes nothing.
func (u Substitution) Fits(a, b *Type) bool {
	if a, b = u.Top(a), u.Top(b); a.Of == nil || a.Name != b.Name {
		return a.Name == "" || b.Name == "" || a.Name == b.Name
	}
	return maps.Clone(u).Unify(a, b)
}
