// Package table is a map from names that never changes. A class or a scope extends another's
// table without copying it, so a chain of them takes linear time.
package table

import (
	"hash/maphash"
	"slices"
)

// A Table is a trie on the hash of a name. The nil Table is empty.
type Table[V any] struct {
	name     string
	value    V
	children [4]*Table[V]
}

var seed = maphash.MakeSeed()

// Get returns the value of a name.
func (t *Table[V]) Get(name string) (value V, found bool) {
	for hash := maphash.String(seed, name); t != nil; t, hash = t.children[hash&3], hash>>2 {
		if t.name == name {
			return t.value, true
		}
	}
	return value, false
}

// With returns a table in which a name has a value.
func (t *Table[V]) With(name string, value V) *Table[V] {
	return t.with(maphash.String(seed, name), name, value)
}

func (t *Table[V]) with(hash uint64, name string, value V) *Table[V] {
	if t == nil {
		return &Table[V]{name: name, value: value}
	}
	changed := *t
	if t.name == name {
		changed.value = value
	} else {
		changed.children[hash&3] = t.children[hash&3].with(hash>>2, name, value)
	}
	return &changed
}

// Names returns the names, sorted.
func (t *Table[V]) Names() []string {
	var names []string
	for pending := []*Table[V]{t}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; next != nil {
			names, pending = append(names, next.name), append(pending, next.children[:]...)
		}
	}
	slices.Sort(names)
	return names
}
