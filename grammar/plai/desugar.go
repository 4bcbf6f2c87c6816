package plai

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// FixedPoint is the name through which rec finds its combinator.
const FixedPoint = "Y"

// Y returns λf.(λx.f (x x)) (λx.f (x x)). It has no text of its own, so its nodes
// take the span of the place that mentions it.
func Y(span source.Span) *Fun {
	id := func(name string) Expression { return at(span, &ID{Name: name}) }
	half := func() Expression {
		return fun(span, source.Name{Text: "x"}, app(span, id("f"), app(span, id("x"), id("x"))))
	}
	return fun(span, source.Name{Text: "f"}, app(span, half(), half()))
}

// Desugar turns a sugared tree into the core AST. Each new node keeps the span of
// what the user wrote. Flat sugar can make a deep tree, and the only error is a
// limit on that depth.
func Desugar(e SAST) (Expression, error) {
	var d desugarer
	core := d.desugar(e, 0)
	if d.err != nil {
		return nil, d.err
	}
	return core, nil
}

// The context of a desugarer's methods is the depth at which their result will stand.
type desugarer struct{ err *source.Error }

func (d *desugarer) desugar(e SAST, depth int) Expression {
	if depth > parser.MaxTreeDepth && d.err == nil {
		d.err = parser.TooDeep(e.Span())
	}
	if d.err != nil {
		return e
	}
	if ruled, ok := e.(ast.Rebuilder); ok {
		return ruled.Rebuilt(func(part source.Node) source.Node { return d.desugar(part, depth+1) })
	}
	return VisitSugar[int, Expression](d, e, depth)
}

func (d *desugarer) each(es []SAST, depth int) []Expression {
	core := make([]Expression, len(es))
	for i, e := range es {
		core[i] = d.desugar(e, depth)
	}
	return core
}

func (d *desugarer) IDS(e *IDS, _ int) Expression     { return at(e.Span(), &ID{Name: e.Name}) }
func (d *desugarer) NumS(e *NumS, _ int) Expression   { return at(e.Span(), &Num{N: e.N}) }
func (d *desugarer) BoolS(e *BoolS, _ int) Expression { return at(e.Span(), &Bool{B: e.B}) }

func (d *desugarer) ListS(e *ListS, depth int) Expression {
	return at(e.Span(), &ListT{Elems: d.each(e.Elems, depth+1)})
}

func (d *desugarer) OpS(e *OpS, depth int) Expression {
	return at(e.Span(), &Op{F: e.F, Args: d.each(e.Args, depth+1)})
}

func (d *desugarer) IfS(e *IfS, depth int) Expression {
	parts := d.each([]SAST{e.Test, e.Then, e.Else}, depth+1)
	return at(e.Span(), &If{Test: parts[0], Then: parts[1], Else: parts[2]})
}

// {if0 a b c} is {if {zero? a} b c}.
func (d *desugarer) If0S(e *If0S, depth int) Expression {
	parts := d.each([]SAST{e.Test, e.Then, e.Else}, depth+2)
	test := at(e.Test.Span(), &Op{F: "zero?", Args: parts[:1], sugar: "if0"})
	return at(e.Span(), &If{Test: test, Then: parts[1], Else: parts[2]})
}

// {cond {a b} … {else c}} is {if a b {if … c}}.
func (d *desugarer) CondS(e *CondS, depth int) Expression {
	rest := d.desugar(e.Else.Then, depth+len(e.Cases))
	for i, c := range slices.Backward(e.Cases) {
		rest = at(e.Span(), &If{Test: d.desugar(c.Test, depth+i+1), Then: d.desugar(c.Then, depth+i+1), Else: rest})
	}
	return rest
}

// {with {{x a} {y b}} c} is {{fun {x y} c} a b}.
func (d *desugarer) WithS(e *WithS, depth int) Expression {
	function := at(e.Span(), &FunS{Body: e.Body})
	application := at(e.Span(), &AppS{FunExpr: function})
	for _, binding := range e.Bindings {
		function.Params = append(function.Params, binding.Name)
		application.Args = append(application.Args, binding.Value)
	}
	return d.desugar(application, depth)
}

// {with* {{x a} …} c} is {with {{x a}} {with* {…} c}}.
func (d *desugarer) WithStarS(e *WithStarS, depth int) Expression {
	nested := e.Body
	for _, binding := range slices.Backward(e.Bindings) {
		nested = at(e.Span(), &WithS{Bindings: []*SBinding{binding}, Body: nested})
	}
	return d.desugar(nested, depth)
}

// {rec {{f a} …} c} is {with* {{f {Y {fun {f} a}}} …} c}.
func (d *desugarer) RecS(e *RecS, depth int) Expression {
	sequence := at(e.Span(), &WithStarS{Body: e.Body})
	for _, binding := range e.Bindings {
		span := binding.Value.Span()
		function := at(span, &FunS{Params: []source.Name{binding.Name}, Body: binding.Value})
		tied := at(span, &AppS{FunExpr: at(binding.Name.In(e), &IDS{Name: FixedPoint}), Args: []SAST{function}})
		sequence.Bindings = append(sequence.Bindings, &SBinding{Name: binding.Name, Value: tied})
	}
	return d.desugar(sequence, depth)
}

// {fun {x y} c} is {fun {x} {fun {y} c}}.
func (d *desugarer) FunS(e *FunS, depth int) Expression {
	curried := d.desugar(e.Body, depth+len(e.Params))
	for _, param := range slices.Backward(e.Params) {
		curried = fun(e.Span(), param, curried)
	}
	return curried
}

// {f a b} is {{f a} b}.
func (d *desugarer) AppS(e *AppS, depth int) Expression {
	curried := d.desugar(e.FunExpr, depth+len(e.Args))
	for i, arg := range e.Args {
		curried = app(e.Span(), curried, d.desugar(arg, depth+len(e.Args)-i))
	}
	return curried
}

func at[T any, P parser.Placed[T]](span source.Span, node P) P {
	node.SetSpan(span)
	return node
}

func fun(span source.Span, param source.Name, body Expression) *Fun {
	return at(span, &Fun{Param: param, Body: body})
}

func app(span source.Span, function, arg Expression) *App {
	return at(span, &App{FunExpr: function, ArgExpr: arg})
}

// WithoutWith returns an FWAE tree in which each {with {x a} b} is {{fun {x} b} a}.
func WithoutWith(e Expression) Expression {
	switch e := e.(type) {
	case *Add:
		return at(e.Span(), &Add{Left: WithoutWith(e.Left), Right: WithoutWith(e.Right)})
	case *Sub:
		return at(e.Span(), &Sub{Left: WithoutWith(e.Left), Right: WithoutWith(e.Right)})
	case *Mul:
		return at(e.Span(), &Mul{Left: WithoutWith(e.Left), Right: WithoutWith(e.Right)})
	case *Div:
		return at(e.Span(), &Div{Left: WithoutWith(e.Left), Right: WithoutWith(e.Right)})
	case *If0:
		return at(e.Span(), &If0{Test: WithoutWith(e.Test), Then: WithoutWith(e.Then), Else: WithoutWith(e.Else)})
	case *With:
		return app(e.Span(), fun(e.Span(), e.Name, WithoutWith(e.Body)), WithoutWith(e.NamedExpr))
	case *Fun:
		return fun(e.Span(), e.Param, WithoutWith(e.Body))
	case *App:
		return app(e.Span(), WithoutWith(e.FunExpr), WithoutWith(e.ArgExpr))
	}
	return e
}
