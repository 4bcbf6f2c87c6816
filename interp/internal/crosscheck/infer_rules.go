package crosscheck

import (
	"cmp"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/rules"
)

// This file guesses the type of a form from its rules. A wrong guess only wastes programs:
// one that ends in a type error is never used.

// constructed is the sort of every value that a language file's own constructors make.
var constructed = &sort{Name: "constructed"}

// A ruleReading holds a sort for each name of one rule.
type ruleReading struct {
	*inference
	rules.Fit
	scope *binding
	sorts map[int]*sort
	// parts holds the sort of each part of the form, for all its rules.
	parts map[source.Node]*sort
}

func (in *inference) byRules(e *rules.Exp, scope *binding) *sort {
	if e.IsBuiltIn() || e.Values == nil && e.Otherwise != nil {
		return in.of(e.Otherwise, scope)
	}
	result, parts := &sort{}, map[source.Node]*sort{}
	for _, fit := range e.Values {
		r := &ruleReading{in, fit, scope, map[int]*sort{}, parts}
		for _, premise := range fit.Rule.Premises {
			r.term(premise)
		}
		in.Unify(result, r.term(fit.Rule.Result))
	}
	for _, child := range ast.Children(e.Form) {
		if parts[child] == nil {
			in.of(child, scope)
		}
	}
	in.inexact, in.lax = true, in.lax || len(e.Values) > 1
	return result
}

func (r *ruleReading) all(terms []*rules.Term, like *sort) (sorts []*sort) {
	for _, t := range terms {
		if t.Op == rules.Repeat {
			sorts = append(sorts, r.all(t.Args, like)...)
		} else if sorts = append(sorts, r.term(t)); like != nil {
			r.Unify(sorts[len(sorts)-1], like)
		}
	}
	return sorts
}

func (r *ruleReading) term(t *rules.Term) *sort {
	switch t.Op {
	case rules.Get, rules.Bind:
		r.sorts[t.Slot] = cmp.Or(r.sorts[t.Slot], &sort{})
		return r.sorts[t.Slot]
	case rules.Number:
		return number
	case rules.String:
		return text
	case rules.Constant:
		if t.Text == "emptylist" {
			return &sort{Name: listOf, Of: []*sort{{}}}
		}
		return r.truth(boolean)
	case rules.Group:
		return r.term(t.Args[0])
	case rules.Arithmetic:
		r.all(t.Args, number)
		return number
	case rules.Match, rules.Compare:
		sides := r.all(t.Args, map[bool]*sort{true: number}[t.Text != "=" && t.Text != "≠"])
		r.Unify(sides[0], sides[1])
		return r.truth(boolean)
	case rules.Evaluate:
		return r.evaluated(t)
	case rules.Construct:
		return r.constructed(t)
	case rules.Builtin:
		return r.builtin(t)
	}
	r.all(t.Args, nil)
	return &sort{}
}

func (r *ruleReading) evaluated(t *rules.Term) *sort {
	capture, _ := r.Captured(t.Args[0])
	result, scope := &sort{}, r.extended(t.Args[len(t.Args)-1])
	for _, leaf := range capture.Leaves() {
		if leaf.Node != nil {
			if r.parts[leaf.Node] == nil {
				r.parts[leaf.Node] = r.of(leaf.Node, scope)
			}
			r.Unify(result, r.parts[leaf.Node])
		}
	}
	return result
}

func (r *ruleReading) extended(env *rules.Term) *binding {
	if env.Op != rules.Extend {
		return r.scope
	}
	scope := r.extended(env.Args[len(env.Args)-1])
	for _, b := range env.Args[:len(env.Args)-1] {
		for b.Op == rules.Repeat {
			b = b.Args[0]
		}
		names, _ := r.Captured(b.Args[0])
		for _, name := range names.Leaves() {
			scope = &binding{name.Text, r.term(b.Args[1]), scope}
		}
	}
	return scope
}

func (r *ruleReading) constructed(t *rules.Term) *sort {
	element := &sort{}
	list := &sort{Name: listOf, Of: []*sort{element}}
	switch t.Text {
	case "list":
		r.all(t.Args, element)
		return list
	case "Pair":
		r.all(t.Args[:1], element)
		r.all(t.Args[1:], list)
		return list
	case "Closure":
		return &sort{}
	}
	r.all(t.Args, number)
	return constructed
}

func (r *ruleReading) builtin(t *rules.Term) *sort {
	switch t.Text {
	case "quotient", "modulo", "expt", "sqrt":
		r.all(t.Args, number)
		return number
	case "concat":
		r.all(t.Args, text)
		return text
	case "print", "put":
		r.affects, r.prints = true, r.prints || t.Text == "print"
	}
	if r.all(t.Args, nil); strings.HasSuffix(t.Text, "?") {
		return r.truth(boolean)
	}
	return &sort{}
}
