package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/interp/internal/unify"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file proves of some programs that they have no effect and cannot fail, by inferring a simple type
// for each variable. Such a program gives a value or runs forever, whatever the order of evaluation.
// Any doubt counts as a no, which only costs speed.

type sort = unify.Type

func unknownSort() *sort { return &sort{} }

func listOf(element *sort) *sort { return &sort{Name: "list", Of: []*sort{element}} }

// A proof is the state of one attempt.
type proof struct {
	*compiler
	number, boolean *sort
	solved          unify.Substitution
	variables       map[*variable]*sort
	results         map[*lambda]*sort
	// nonEmpty holds the variables that a test has shown to be no empty list.
	nonEmpty []*variable
	// A modulo is safe only in a program that has no fractions.
	doubt, modulo, fractions bool
}

func (c *compiler) isFaultless(e expr) bool {
	p := &proof{
		compiler: c, number: &sort{Name: "number"}, boolean: &sort{Name: "boolean"}, solved: unify.Substitution{},
		variables: map[*variable]*sort{}, results: map[*lambda]*sort{}, doubt: c.Truth(true) != value.True,
	}
	p.sortOf(e)
	return !p.doubt && (!p.modulo || !p.fractions)
}

func (p *proof) unify(a, b *sort) { p.doubt = !p.solved.UnifyCyclic(a, b) || p.doubt }

func (p *proof) demand(wanted *sort, operands ...expr) {
	for _, operand := range operands {
		p.unify(wanted, p.sortOf(operand))
	}
}

func remembered[Key comparable](sorts map[Key]*sort, key Key) *sort {
	if sorts[key] == nil {
		sorts[key] = unknownSort()
	}
	return sorts[key]
}

func (p *proof) procedure(arguments []*sort, result *sort) *sort {
	if p.curried && len(arguments) > 1 {
		arguments, result = arguments[:1], p.procedure(arguments[1:], result)
	}
	return &sort{Name: "procedure", Of: append(slices.Clip(arguments), result)}
}

func (p *proof) signature(l *lambda) *sort {
	var params []*sort
	for _, param := range l.params {
		params = append(params, remembered(p.variables, param))
	}
	return p.procedure(params, remembered(p.results, l))
}

func (p *proof) sortOf(e expr) *sort {
	result := unknownSort()
	switch e := e.(type) {
	case *constant:
		return p.sortOfConstant(e.value)
	case *reference:
		if l := e.variable.known(); l != nil {
			return p.signature(l)
		}
		return remembered(p.variables, e.variable)
	case *lambda:
		p.demand(remembered(p.results, e), e.body)
		return p.signature(e)
	case *call:
		var arguments []*sort
		for _, argument := range e.arguments {
			arguments = append(arguments, p.sortOf(argument))
		}
		p.demand(p.procedure(arguments, result), e.callee)
	case *let:
		for _, b := range e.bindings {
			if bound := p.sortOf(b.value); b.variable != nil {
				p.unify(remembered(p.variables, b.variable), bound)
			}
		}
		return p.sortOf(e.body)
	case *letrec:
		for _, l := range e.lambdas {
			p.sortOf(l)
		}
		return p.sortOf(e.body)
	case *conditional:
		p.demandOfBranches(result, e)
	case *primitive:
		return p.sortOfPrimitive(e)
	default:
		p.doubt = true
	}
	return result
}

func (p *proof) sortOfConstant(v value.Value) *sort {
	switch {
	case v.Is(value.Boolean):
		return p.boolean
	case v == value.EmptyList:
		return listOf(unknownSort())
	}
	p.doubt, p.fractions = p.doubt || !v.IsNumber(), p.fractions || !v.IsSmall()
	return p.number
}

func (p *proof) demandOfBranches(result *sort, e *conditional) {
	defer func(before int) { p.nonEmpty = p.nonEmpty[:before] }(len(p.nonEmpty))
	for _, clause := range e.clauses {
		p.demand(p.boolean, clause.test)
		if p.demand(result, clause.then); clause.isElse() {
			return
		}
		if test, ok := clause.test.(*primitive); ok && test.op == value.Null && !clause.negated {
			p.nonEmpty = append(p.nonEmpty, variableOf(test.operands[0]))
		}
	}
	p.demand(result, e.otherwise)
}

func (p *proof) sortOfPrimitive(e *primitive) *sort {
	element, count := unknownSort(), len(e.operands)
	takes, gives, safe := p.number, p.number, false
	switch e.op {
	case value.Add, value.Sub, value.Mul:
		safe = count > 0
	case value.Add1, value.Sub1:
		safe = count == 1
	case value.Div, value.Modulo:
		divisor, _ := immediate(p.simplify(e.operands[count-1]))
		safe = count == 2 && divisor != 0
		p.modulo, p.fractions = p.modulo || e.op == value.Modulo, p.fractions || e.op == value.Div && !p.Truncates
	case value.Less, value.LessOrEqual, value.Equal, value.Greater, value.GreaterOrEqual, value.Zero:
		gives, safe = p.boolean, isPredicate(e)
	case value.Not, value.And, value.Or:
		takes, gives, safe = p.boolean, p.boolean, count > 0
	case value.Null:
		takes, gives, safe = listOf(element), p.boolean, true
	case value.Car, value.Cdr:
		list := variableOf(e.operands[0])
		if takes, gives, safe = listOf(element), element, list != nil && slices.Contains(p.nonEmpty, list); e.op == value.Cdr {
			gives = takes
		}
	case value.MakeList:
		takes, gives, safe = element, listOf(element), e.native == nil
	case value.MakePair:
		gives = listOf(p.sortOf(e.operands[0]))
		p.demand(gives, e.operands[1])
		return gives
	}
	p.doubt = p.doubt || !safe
	p.demand(takes, e.operands...)
	return gives
}
