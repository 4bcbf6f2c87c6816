package types

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file is type-of. Each comment is the rule: its premises, ⟹, and its conclusion.

// n : int
func (c *checker) ConstExp(e *eopl.ConstExp, _ tenv) *Type {
	if _, isDecimal := e.Num.Float(); isDecimal {
		fail(e.Span(), source.Msg("%s is not an int, and there is no type for decimals", string(e.Num)))
	}
	return c.construct("int", e.Span())
}

// true : bool
func (c *checker) BoolExp(e *eopl.BoolExp, _ tenv) *Type { return c.construct("bool", e.Span()) }

// emptylist : (listof t)
func (c *checker) EmptylistExp(e *eopl.EmptylistExp, _ tenv) *Type {
	return c.construct("listof", e.Span(), c.fresh(e.Span()))
}

// x : Γ(x)
func (c *checker) VarExp(e *eopl.VarExp, env tenv) *Type { return c.lookup(e.Var, e.Span(), env) }

// a : int, b : int ⟹ -(a, b) : int; and so for every primitive, by its row of the table
func (c *checker) Primitive(e source.Node, env tenv) *Type {
	row, variables := c.Runtime.Primitive(c.OpOf(e)), map[string]*Type{}
	for i, operand := range visit.AppendOperands(nil, e) {
		c.equal(operand.Span(), c.typeOf(operand, env), c.ofSort(row.Takes[min(i, len(row.Takes)-1)], variables, e.Span()), c.operandOf(e))
	}
	return c.ofSort(row.Gives, variables, e.Span())
}

// a : bool, b : t, c : t ⟹ if a then b else c : t
func (c *checker) IfExp(e *eopl.IfExp, env tenv) *Type {
	c.equal(e.Test.Span(), c.typeOf(e.Test, env), c.construct("bool", e.Span()), asTest)
	t := c.resultVariable(e)
	c.equal(e.Then.Span(), c.typeOf(e.Then, env), t, asBranch)
	c.equal(e.Else.Span(), c.typeOf(e.Else, env), t, asBranch)
	return t
}

// each a : bool, each b : t ⟹ cond a ==> b … end : t
func (c *checker) CondExp(e *eopl.CondExp, env tenv) *Type {
	t := c.resultVariable(e)
	for _, clause := range e.Clauses {
		c.equal(clause.Test.Span(), c.typeOf(clause.Test, env), c.construct("bool", e.Span()), asTest)
		c.equal(clause.Then.Span(), c.typeOf(clause.Then, env), t, asBranch)
	}
	return t
}

// a : s, [x : s]Γ ⊢ b : t ⟹ let x = a in b : t
func (c *checker) LetExp(e *eopl.LetExp, env tenv) *Type {
	return c.typeOf(e.Body, c.define(env, &e.Var, e.Value, env))
}

// each a : s, [x : s, …]Γ ⊢ b : t ⟹ let x = a … in b : t
func (c *checker) MultiLetExp(e *eopl.MultiLetExp, env tenv) *Type {
	inner := env
	for _, binding := range e.Bindings {
		inner = c.define(inner, &binding.Var, binding.Value, env)
	}
	return c.typeOf(e.Body, inner)
}

// a : s, [x : s]Γ ⊢ let* … in b : t ⟹ let* x = a … in b : t
func (c *checker) LetStarExp(e *eopl.LetStarExp, env tenv) *Type {
	for _, binding := range e.Bindings {
		env = c.define(env, &binding.Var, binding.Value, env)
	}
	return c.typeOf(e.Body, env)
}

// a : (listof s), [x : s, …]Γ ⊢ b : t ⟹ unpack x … = a in b : t
func (c *checker) UnpackExp(e *eopl.UnpackExp, env tenv) *Type {
	element := c.fresh(e.Span())
	c.equal(e.List.Span(), c.typeOf(e.List, env), c.construct("listof", e.Span(), element), c.operandOf(e))
	for _, name := range e.Vars {
		env = c.assume(env, name, element)
	}
	return c.typeOf(e.Body, env)
}

// a : (pairof r s), [x : r, y : s]Γ ⊢ b : t ⟹ unpair x y = a in b : t
func (c *checker) UnpairExp(e *eopl.UnpairExp, env tenv) *Type {
	left, right := c.fresh(e.Span()), c.fresh(e.Span())
	c.equal(e.Pair.Span(), c.typeOf(e.Pair, env), c.construct("pairof", e.Span(), left, right), c.operandOf(e))
	return c.typeOf(e.Body, c.assume(c.assume(env, e.Vars[0], left), e.Vars[1], right))
}

// [x : s, …]Γ ⊢ b : t ⟹ proc (x : s, …) b : (s * … -> t)
func (c *checker) TypedProcExp(e *eopl.TypedProcExp, env tenv) *Type {
	params, inner := c.parameters(e.Params, e, env)
	return c.procedure(e.Span(), params, c.typeOf(e.Body, inner))
}

// f : (s * … -> t), each a : s ⟹ (f a …) : t
func (c *checker) AppExp(e *eopl.AppExp, env tenv) *Type {
	rator := c.typeOf(e.Rator, env)
	if known := rator.resolved(); known.isProcedure() && c.system == nil { // An error can then point at the argument.
		return c.call(e, known, e.Rands, env)
	}
	arguments := make([]*Type, len(e.Rands))
	for i, rand := range e.Rands {
		arguments[i] = c.typeOf(rand, env)
	}
	result := c.resultVariable(e)
	c.fits(e.Rator.Span(), rator, c.procedure(e.Span(), arguments, result), asOperator)
	return result
}

func (c *checker) call(e source.Node, procedure *Type, rands []eopl.Expression, env tenv) *Type {
	if len(rands) != len(procedure.params()) {
		fail(e.Span(), value.WrongArity(len(procedure.params()), len(rands), e).Message,
			source.Msg("%s comes from %s at %s", c.printer().brief(procedure), procedure.origin.Excerpt(40), procedure.origin.String()))
	}
	for i, rand := range rands {
		c.fits(rand.Span(), c.typeOf(rand, env), procedure.of[i], asArgument)
	}
	return procedure.result()
}

// Γ′ = [f : (s * … -> r), …]Γ, each [x : s, …]Γ′ ⊢ a : r, Γ′ ⊢ b : t ⟹ letrec r f(x : s, …) = a … in b : t
func (c *checker) TypedLetrecExp(e *eopl.TypedLetrecExp, env tenv) *Type {
	generalises := c.poly && !slices.ContainsFunc(e.Declarations, func(d *eopl.TypedDeclaration) bool { return c.assigned[&d.Name] })
	outer := c.level
	if generalises {
		c.level++
	}
	inner, procedures := env, make([]*Type, len(e.Declarations))
	for i, d := range e.Declarations {
		params, _ := c.parameters(d.Params, e, env)
		procedures[i] = c.procedure(d.Name.In(e), params, c.written(d.Result, d.Name.In(e), env))
		inner = c.assume(inner, d.Name, procedures[i])
	}
	for i, d := range e.Declarations {
		body := inner
		for j, param := range d.Params {
			body = body.with(param.Var.Text, scheme{t: procedures[i].of[j]})
		}
		c.equal(d.Body.Span(), c.typeOf(d.Body, body), procedures[i].result(), asBodyOf(d.Name))
	}
	if c.level = outer; generalises {
		for i, d := range e.Declarations {
			inner.variables = inner.variables.With(d.Name.Text, scheme{procedures[i], outer})
		}
	}
	return c.typeOf(e.Body, inner)
}

// each a has a type, z : t ⟹ begin a; … z end : t
func (c *checker) BeginExp(e *eopl.BeginExp, env tenv) *Type {
	t := c.typeOf(e.First, env)
	for _, next := range e.Rest {
		t = c.typeOf(next, env)
	}
	return t
}

// a : Γ(x) ⟹ set x = a : void
func (c *checker) AssignExp(e *eopl.AssignExp, env tenv) *Type {
	wanted := c.lookup(e.Var.Text, e.Var.In(e), env)
	c.fits(e.Value.Span(), c.typeOf(e.Value, env), wanted, asValueOf(e.Var))
	return c.construct("void", e.Span())
}

func init() {
	visit.Add(typeRules, (*checker).UnpairExp)
	visit.Add(typeRules, (*checker).TypedProcExp)
	visit.Add(typeRules, (*checker).TypedLetrecExp)
}
