package crosscheck

import (
	"maps"
	"slices"
)

// A sort is a simple type. Programs that have one mean the same to every correct interpreter,
// whichever checks it makes as it runs.
type sort struct {
	name string // or "" for a variable
	of   []*sort
}

var (
	number  = &sort{name: "int"}
	boolean = &sort{name: "bool"}
	// void is the sort of a value that the language leaves open, such as that of set.
	void = &sort{name: "void"}
	// digit is a number that must be written out, so that a power stays small.
	digit = &sort{name: "digit"}
)

const procedure, continuation, listOf = "->", "cont", "listof"

func function(params []*sort, result *sort) *sort {
	return &sort{procedure, append(slices.Clip(params), result)}
}

// shows reports whether the answers of a sort can be compared.
func (s *sort) shows() bool {
	return s.name == "" || s.name == number.name || s.name == boolean.name || s.name == procedure || s.name == listOf && s.of[0].shows() && s.of[0].name != procedure
}

// A substitution says what some variables stand for.
type substitution map[*sort]*sort

func (u substitution) top(s *sort) *sort {
	for u[s] != nil {
		s = u[s]
	}
	return s
}

// apply returns a sort in which each variable that is still open is replaced by what
// choose gives for it, once and for all. If choose is nil, it stays.
func (u substitution) apply(s *sort, choose func(*sort) *sort) *sort {
	if s = u.top(s); s.name == "" && choose != nil {
		u[s] = choose(s)
		return u[s]
	} else if s.of == nil {
		return s
	}
	applied := &sort{name: s.name}
	for _, inner := range s.of {
		applied.of = append(applied.of, u.apply(inner, choose))
	}
	return applied
}

func (u substitution) unify(a, b *sort) bool {
	switch a, b = u.top(a), u.top(b); {
	case a == b:
		return true
	case a.name == "":
		if u.occurs(a, b) {
			return false
		}
		u[a] = b
		return true
	case b.name == "":
		return u.unify(b, a)
	}
	return a.name == b.name && slices.EqualFunc(a.of, b.of, u.unify)
}

func (u substitution) occurs(variable, in *sort) bool {
	in = u.top(in)
	return in == variable || slices.ContainsFunc(in.of, func(inner *sort) bool { return u.occurs(variable, inner) })
}

// fits reports whether two sorts unify, and changes nothing.
func (u substitution) fits(a, b *sort) bool {
	if a, b = u.top(a), u.top(b); a.of == nil || a.name != b.name {
		return a.name == "" || b.name == "" || a.name == b.name
	}
	return maps.Clone(u).unify(a, b)
}
