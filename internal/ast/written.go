package ast

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Declared node is an occurrence of a form that a language file declares.
type Declared interface{ Record() Term }

// Written finds the declared form that a node of an expanded program came from. The forms stay in the
// tree as it was written, and every node of a form's meaning has the span of that form. A nil Written
// knows no form.
type Written struct {
	forms map[source.Span]Declared
	// inner holds the nodes of each meaning, but for its root, which stands for the form itself.
	inner map[source.Node]bool
}

// Add notes the declared forms of one program, given its tree as written and as it runs.
func (w *Written) Add(written, expanded source.Node) *Written {
	Any(written, func(node source.Node) bool {
		if form, ok := node.(Declared); ok {
			if w == nil {
				w = &Written{map[source.Span]Declared{}, map[source.Node]bool{}}
			}
			w.forms[node.Span()] = form
		}
		return false
	})
	if w != nil {
		Any(expanded, func(node source.Node) bool {
			if _, ruled := node.(Rebuilder); ruled && !w.inner[node] { // It runs as it was written.
				delete(w.forms, node.Span())
			}
			for _, child := range Children(node) {
				if _, declared := w.forms[child.Span()]; declared && child.Span() == node.Span() {
					w.inner[child] = true
				}
			}
			return false
		})
	}
	return w
}

// IsForm reports whether a node stands for a whole declared form.
func (w *Written) IsForm(node source.Node) bool {
	if w == nil {
		return false
	}
	_, declared := w.forms[node.Span()]
	return declared && !w.inner[node]
}

// IsHidden reports whether a node is a detail of some meaning, which the user never wrote.
func (w *Written) IsHidden(node source.Node) bool { return w != nil && w.inner[node] }

// Parts returns the expressions that the user wrote inside a form, in the order of the source.
func (w *Written) Parts(form source.Node) (parts []source.Node) {
	for _, child := range Children(form) {
		if w.IsHidden(child) {
			parts = append(parts, w.Parts(child)...)
		} else {
			parts = append(parts, child)
		}
	}
	slices.SortStableFunc(parts, func(a, b source.Node) int { return a.Span().Start - b.Span().Start })
	return slices.Compact(parts)
}

// Head is the function Head, but gives the name of the declared form that a node came from.
func (w *Written) Head(node source.Node) string {
	if ruled, ok := node.(Declared); ok && (w == nil || w.forms[node.Span()] == nil) {
		return ruled.Record().Text
	} else if w == nil || w.forms[node.Span()] == nil {
		return Head(node)
	}
	form := w.forms[node.Span()].Record()
	if words := strings.Fields(node.Span().Text()); len(words) == 1 && len(form.Items) == 0 {
		return words[0]
	}
	return cmp.Or(form.Text, Head(node))
}
