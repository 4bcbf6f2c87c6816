package types

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file applies the typing rules of a language file. A premise unifies its two sides.

// A slot is what a name or a hole of a typing rule stands for.
type slot struct {
	t      *Type
	env    *tenv
	syntax ast.Term
	rounds []slot
}

type typing struct {
	*checker
	site  *rules.Exp
	rule  *rules.Rule
	slots []slot
}

func (c *checker) ByRules(e *rules.Exp, env tenv) *Type {
	if e.Types == nil && e.Otherwise == nil {
		budget.Fail(source.Type, e.Span(), source.Msg("the form %s has no typing rule", e.Record().Text))
	} else if e.Types == nil {
		return visit.Letrec[tenv, *Type](c, e.Otherwise, env)
	}
	defer c.deeper()()
	fit := e.Types[0]
	a := &typing{c, e, fit.Rule, make([]slot, len(fit.Rule.Names))}
	if c.judgement != nil {
		c.judgement.rule = fit.Rule.Name
	}
	for i, hole := range fit.Holes() {
		if hole.Op == rules.Bind {
			a.slots[hole.Slot] = slotOf(fit.Captures[i])
		}
	}
	if gamma := fit.Rule.Parameters[1]; gamma.Op == rules.Bind {
		a.slots[gamma.Slot].env = &env
	}
	a.each(fit.Rule.Premises, func(premise *rules.Term) { a.unifySides(premise, env) })
	return a.typeOfTerm(fit.Rule.Result, env)
}

func slotOf(c rules.Capture) slot {
	s := slot{syntax: c.Term}
	for _, round := range c.Rounds {
		s.rounds = append(s.rounds, slotOf(round))
	}
	return s
}

func (a *typing) unifySides(premise *rules.Term, env tenv) {
	span := a.site.Span()
	if judged := premise.Args[0]; judged.Op == rules.TypeOf && judged.Args[0].Op == rules.Get && a.slots[judged.Args[0].Slot].syntax.Node != nil {
		span = a.slots[judged.Args[0].Slot].syntax.Node.Span()
	}
	a.equal(span, a.typeOfTerm(premise.Args[0], env), a.typeOfTerm(premise.Args[1], env), func(got, wanted string) source.Message {
		return source.Msg("the rule %s needs type %s here, but this has type %s", a.rule.Name, wanted, got)
	})
}

// each visits some terms, and those of a repetition once in each round.
func (a *typing) each(terms []*rules.Term, visit func(*rules.Term)) {
	for _, t := range terms {
		if t.Op != rules.Repeat {
			visit(t)
			continue
		}
		outside, bound := slices.Clone(a.slots), make([][]slot, len(t.Binds))
		for i := range outside[t.Reads[0]].rounds {
			for _, read := range t.Reads {
				if len(outside[read].rounds) != len(outside[t.Reads[0]].rounds) {
					budget.Fail(source.Type, a.site.Span(), source.Msg("in the rule %s, the sequences of %s differ in length", a.rule.Name, t.Span.Excerpt(80)))
				}
				a.slots[read] = outside[read].rounds[i]
			}
			if i > 0 && t.Separator != nil {
				visit(t.Separator)
			}
			a.each(t.Args, visit)
			for j, binds := range t.Binds {
				bound[j] = append(bound[j], a.slots[binds])
			}
		}
		copy(a.slots, outside)
		for j, binds := range t.Binds {
			a.slots[binds] = slot{rounds: bound[j]}
		}
	}
}

func (a *typing) misuse(t *rules.Term, wanted source.Message) *source.Error {
	return source.NewError(source.Rule, a.site.Span(), source.Msg("the rule %s needs %s for %s", a.rule.Name, wanted, t.Span.Excerpt(40)))
}

func (a *typing) typeOfTerm(t *rules.Term, env tenv) *Type {
	switch span := a.site.Span(); t.Op {
	case rules.Wildcard:
		return a.fresh(span)
	case rules.Bind:
		a.slots[t.Slot].t = a.fresh(span)
		return a.slots[t.Slot].t
	case rules.Get:
		if held := a.slots[t.Slot]; held.t != nil {
			return held.t
		} else if held.syntax.Node != nil {
			return a.written(held.syntax.Node, span, env)
		}
	case rules.Group:
		return a.typeOfTerm(t.Args[0], env)
	case rules.Constant, rules.Construct, rules.Arrow:
		var parts []*Type
		a.each(t.Args, func(part *rules.Term) { parts = append(parts, a.typeOfTerm(part, env)) })
		if t.Op == rules.Arrow && len(parts) > 0 {
			return a.construct(arrow, span, parts...)
		} else if t.Op != rules.Arrow {
			return a.construct(t.Text, span, parts...)
		}
	case rules.Lookup:
		return a.lookup(a.name(t.Args[1]), span, a.environment(t.Args[0], env))
	case rules.TypeOf:
		if t.Args[0].Op == rules.Get && a.slots[t.Args[0].Slot].syntax.Kind == ast.SymbolTerm {
			return a.lookup(a.name(t.Args[0]), span, a.environment(t.Args[1], env))
		}
		return a.typeOf(a.phrase(t.Args[0]), a.environment(t.Args[1], env))
	}
	panic(a.misuse(t, source.Msg("a type")))
}

func (a *typing) name(t *rules.Term) string {
	if t.Op != rules.Get || a.slots[t.Slot].syntax.Kind != ast.SymbolTerm {
		panic(a.misuse(t, source.Msg("a name")))
	}
	return a.slots[t.Slot].syntax.Text
}

func (a *typing) phrase(t *rules.Term) source.Node {
	if t.Op == rules.Get && a.slots[t.Slot].syntax.Node != nil {
		return a.slots[t.Slot].syntax.Node
	} else if t.Op == rules.Phrase {
		var parts []rules.Part
		a.each(t.Args, func(piece *rules.Term) {
			if parts = append(parts, rules.Part{Term: piece}); piece.Op == rules.Get {
				parts[len(parts)-1].Holds = a.slots[piece.Slot].syntax
			}
		})
		if node, err := t.Syntax.Build(parts, a.site.Span()); err == nil {
			a.Budget.Call(a.site)
			return node
		}
	}
	panic(a.misuse(t, source.Msg("a phrase")))
}

func (a *typing) environment(t *rules.Term, around tenv) tenv {
	switch {
	case t.Op == rules.Get && a.slots[t.Slot].env != nil:
		return *a.slots[t.Slot].env
	case t.Op == rules.Empty:
		return tenv{}
	case t.Op != rules.Extend:
		panic(a.misuse(t, source.Msg("an environment")))
	}
	env := a.environment(t.Args[len(t.Args)-1], around)
	a.each(t.Args[:len(t.Args)-1], func(b *rules.Term) {
		env = a.assume(env, source.Name{Text: a.name(b.Args[0])}, a.typeOfTerm(b.Args[1], around))
	})
	return env
}

func init() { visit.Add(typeRules, (*checker).ByRules) }
