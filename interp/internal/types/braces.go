package types

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file is typeof for the languages in braces. Where a form is one of EOPL's in other words, so is its rule.

// n : number
func (c *checker) Num(e *plai.Num, _ tenv) *Type { return c.construct("int", e.Span()) }

// #t : boolean
func (c *checker) Bool(e *plai.Bool, _ tenv) *Type { return c.construct("bool", e.Span()) }

// "a" : string
func (c *checker) String(e *course.String, _ tenv) *Type { return c.construct("string", e.Span()) }

func (c *checker) ID(e *plai.ID, env tenv) *Type { return c.lookup(e.Name, e.Span(), env) }

func (c *checker) If(e *plai.If, env tenv) *Type {
	return c.choice(e, "bool", []*plai.Condition{{Test: e.Test, Then: e.Then}}, e.Else, env)
}

func (c *checker) If0(e *plai.If0, env tenv) *Type {
	return c.choice(e, "int", []*plai.Condition{{Test: e.Test, Then: e.Then}}, e.Else, env)
}

func (c *checker) Cond(e *plai.Cond, env tenv) *Type {
	return c.choice(e, "bool", e.Cases, e.Else.Then, env)
}

// each a : test, each b : t, z : t ⟹ {cond {a b} … {else z}} : t
func (c *checker) choice(e source.Node, test string, cases []*plai.Condition, otherwise source.Node, env tenv) *Type {
	t := c.resultVariable(e)
	for _, one := range cases {
		c.equal(one.Test.Span(), c.typeOf(one.Test, env), c.construct(test, e.Span()), asTest)
		c.equal(one.Then.Span(), c.typeOf(one.Then, env), t, asBranch)
	}
	c.equal(otherwise.Span(), c.typeOf(otherwise, env), t, asBranch)
	return t
}

// each a : boolean ⟹ {and a …} : boolean
func (c *checker) Logic(e *plai.Logic, env tenv) *Type {
	for _, operand := range e.Args {
		c.equal(operand.Span(), c.typeOf(operand, env), c.construct("bool", e.Span()), c.operandOf(e))
	}
	return c.construct("bool", e.Span())
}

// each a : s, [x : s, …]Γ ⊢ b : t ⟹ {with {{x : s a} …} b} : t
func (c *checker) MultiWith(e *plai.MultiWith, env tenv) *Type {
	inner := env
	for _, binding := range e.Bindings {
		inner = c.binding(inner, binding, env)
	}
	return c.typeOf(e.Body, inner)
}

func (c *checker) WithStar(e *plai.WithStar, env tenv) *Type {
	for _, binding := range e.Bindings {
		env = c.binding(env, binding, env)
	}
	return c.typeOf(e.Body, env)
}

func (c *checker) binding(env tenv, b *plai.Binding, valueEnv tenv) tenv {
	annotation, bound := partsOf(b)
	if annotation == nil {
		return c.define(env, &b.Name, bound, valueEnv)
	}
	declared := c.written(annotation, annotation.Span(), env)
	c.equal(bound.Span(), c.typeOf(bound, valueEnv), declared, asValueOf(b.Name))
	return c.assume(env, b.Name, declared)
}

func partsOf(b *plai.Binding) (annotation eopl.Type, bound source.Node) {
	if annotated, ok := b.Value.(*course.Annotated); ok {
		return annotated.Type, annotated.Value
	}
	return nil, b.Value
}

// Γ′ = [x : s, …]Γ, each Γ′ ⊢ a : s, Γ′ ⊢ b : t ⟹ {rec {{x : s a} …} b} : t
func (c *checker) Rec(e *plai.Rec, env tenv) *Type {
	outer, declared := c.level, make([]*Type, len(e.Bindings))
	generalises := c.poly && !slices.ContainsFunc(e.Bindings, func(b *plai.Binding) bool { return !c.generalises(&b.Name, b.Value) })
	if generalises {
		c.level++
	}
	for i, b := range e.Bindings {
		annotation, _ := partsOf(b)
		env = c.assume(env, b.Name, c.written(annotation, b.Name.In(e), env))
		declared[i] = env.latest.t
	}
	for i, b := range e.Bindings {
		_, bound := partsOf(b)
		c.equal(bound.Span(), c.typeOf(bound, env), declared[i], asValueOf(b.Name))
	}
	if c.level = outer; generalises {
		for i, b := range e.Bindings {
			env.variables = env.variables.With(b.Name.Text, scheme{declared[i], outer})
		}
	}
	return c.typeOf(e.Body, env)
}

func (c *checker) Deffuns(e *plai.Deffuns, env tenv) *Type {
	rec := &plai.Rec{At: e.At, Body: e.Body}
	for _, f := range e.Functions {
		rec.Bindings = append(rec.Bindings, &plai.Binding{Name: f.Name, Value: &plai.MultiFun{At: e.At, Params: f.Params, Body: f.Body}})
	}
	return c.Rec(rec, env)
}

func (c *checker) MultiFun(e *plai.MultiFun, env tenv) *Type {
	return c.TypedProcExp(&eopl.TypedProcExp{At: e.At, Params: unannotated(e.Params...), Body: e.Body}, env)
}

// [x : s, …]Γ ⊢ b : t ⟹ {fun {{x : s} …} : t b} : (s … -> t)
// Some courses write the type of the whole function in the place of t.
func (c *checker) TypedFun(e *course.TypedFun, env tenv) *Type {
	var annotated eopl.Parameters
	for _, param := range e.Params {
		annotated = append(annotated, (*eopl.Parameter)(param))
	}
	params, inner := c.parameters(annotated, e, env)
	body := c.typeOf(e.Body, inner)
	if e.Result != nil {
		declared := c.written(e.Result, e.Span(), env)
		if !c.couldEqual(body, declared) && c.couldEqual(c.procedure(e.Span(), params, c.fresh(e.Span())), declared) {
			declared = declared.result()
		}
		c.equal(e.Body.Span(), body, declared, asBodyOf(source.Name{Text: "fun"}))
	}
	return c.procedure(e.Span(), params, body)
}

// couldEqual tries to unify copies of two types.
func (c *checker) couldEqual(a, b *Type) bool {
	defer func(w *working) { c.working = w }(c.working)
	c.working = nil
	copies, keepNone := map[*Type]*Type{}, func(*Type) bool { return false }
	return c.unify(c.substitute(a, copies, keepNone), c.substitute(b, copies, keepNone)) == nil
}

func (c *checker) MultiApp(e *plai.MultiApp, env tenv) *Type {
	call := &eopl.AppExp{At: e.At, Rator: e.FunExpr}
	for _, argument := range e.Args {
		call.Rands = append(call.Rands, argument)
	}
	return c.AppExp(call, env)
}

func (c *checker) Seqn(e *plai.Seqn, env tenv) (t *Type) {
	for _, next := range e.Exprs {
		t = c.typeOf(next, env)
	}
	return t
}

// a : Γ(x) ⟹ {set x a} : Γ(x)
func (c *checker) Set(e *plai.Set, env tenv) *Type {
	t := c.lookup(e.Var.Text, e.Var.In(e), env)
	c.equal(e.Value.Span(), c.typeOf(e.Value, env), t, asValueOf(e.Var))
	return t
}

// [k : (t -> s)]Γ ⊢ b : t ⟹ {withcc k b} : t
func (c *checker) Withcc(e *plai.Withcc, env tenv) *Type {
	t := c.resultVariable(e)
	env = c.assume(env, e.Var, c.procedure(e.Span(), []*Type{t}, c.fresh(e.Span())))
	c.equal(e.Body.Span(), c.typeOf(e.Body, env), t, asBodyOf(e.Var))
	return t
}

func init() {
	visit.Add(typeRules, (*checker).Num)
	visit.Add(typeRules, (*checker).Bool)
	visit.Add(typeRules, (*checker).String)
	visit.Add(typeRules, (*checker).ID)
	visit.Add(typeRules, (*checker).If)
	visit.Add(typeRules, (*checker).If0)
	visit.Add(typeRules, (*checker).Cond)
	visit.Add(typeRules, (*checker).Logic)
	visit.Add(typeRules, (*checker).MultiWith)
	visit.Add(typeRules, (*checker).WithStar)
	visit.Add(typeRules, (*checker).Rec)
	visit.Add(typeRules, (*checker).Deffuns)
	visit.Add(typeRules, (*checker).MultiFun)
	visit.Add(typeRules, (*checker).TypedFun)
	visit.Add(typeRules, (*checker).MultiApp)
	visit.Add(typeRules, (*checker).Seqn)
	visit.Add(typeRules, (*checker).Set)
	visit.Add(typeRules, (*checker).Withcc)
}
