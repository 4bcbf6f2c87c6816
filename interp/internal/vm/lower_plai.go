package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file lowers the core of PLAI, and undoes what desugaring did to a lazy program. That is safe,
// because making a function or delaying an argument can neither fail nor be seen.

func (l *lowering) Num(e *plai.Num, _ nothing) expr   { return &constant{value: l.Literal(e.N, e)} }
func (l *lowering) Bool(e *plai.Bool, _ nothing) expr { return &constant{value: value.Bool(e.B)} }

func (l *lowering) ID(e *plai.ID, _ nothing) expr {
	if l.isY(e) {
		l.UsedY = true
		return l.lower(plai.Y(e.Span()))
	}
	return l.reference(e.Name, e)
}

func (l *lowering) isY(e plai.Expression) bool {
	id, ok := e.(*plai.ID)
	return ok && l.Forms.Has(grammar.CurriedForms) && id.Name == plai.FixedPoint && l.resolve(id.Name) == nil
}

func (l *lowering) With(e *plai.With, _ nothing) expr {
	return l.with([]source.Name{e.Name}, []source.Node{e.NamedExpr}, l.body(e.Body))
}

func (l *lowering) Fun(e *plai.Fun, _ nothing) expr {
	if l.curried {
		return l.uncurry(&lambda{}, e)
	}
	return l.procedure(e, []source.Name{e.Param}, e.Body)
}

// uncurry makes {fun {x} {fun {y} b}} one function of two parameters.
func (l *lowering) uncurry(function *lambda, body plai.Expression) expr {
	var params []source.Name
	for fun, ok := body.(*plai.Fun); ok; fun, ok = body.(*plai.Fun) {
		params, function.sources, body = append(params, fun.Param), append(function.sources, fun), fun.Body
	}
	return l.define(function, params, body)
}

func (l *lowering) App(e *plai.App, _ nothing) expr {
	if !l.curried {
		return l.apply(e, e.FunExpr, []source.Node{e.ArgExpr})
	}
	if tied := l.tie(e); tied != nil {
		return tied
	}
	// {{f a} b} is one call of f.
	var head plai.Expression = e
	var rands, nodes []source.Node
	for app, ok := e, true; ok && (app == e || !l.isY(app.FunExpr)); app, ok = head.(*plai.App) {
		head, rands, nodes = app.FunExpr, append(rands, app.ArgExpr), append(nodes, app)
	}
	slices.Reverse(rands)
	slices.Reverse(nodes)
	// {{fun {x} b} a} is a let.
	var names []source.Name
	for fun, ok := head.(*plai.Fun); ok && len(names) < len(rands); fun, ok = head.(*plai.Fun) {
		names, head = append(names, fun.Param), fun.Body
	}
	arguments := lowerEach(l, rands[len(names):])
	rest := func() expr {
		if len(arguments) == 0 {
			return l.lower(head)
		}
		return &call{callee: l.lower(head), arguments: arguments, nodes: nodes[len(names):]}
	}
	if names == nil {
		return rest()
	}
	return l.with(names, rands[:len(names)], rest)
}

// tie makes {Y {fun {f} {fun …}}} a function in which f is that function itself.
func (l *lowering) tie(e *plai.App) expr {
	outer, ok := e.ArgExpr.(*plai.Fun)
	if !ok || !l.isY(e.FunExpr) {
		return nil
	}
	if _, ok := outer.Body.(*plai.Fun); !ok {
		return nil
	}
	function := &lambda{}
	l.bind(outer.Param.Text, function)
	return l.uncurry(function, outer.Body)
}

func (l *lowering) If(e *plai.If, _ nothing) expr {
	return l.conditional(l.lower(e.Test), e.Test, e.Then, e.Else)
}

func (l *lowering) If0(e *plai.If0, _ nothing) expr {
	return l.conditional(&primitive{op: value.Zero, operands: []expr{l.lower(e.Test)}, node: e}, e.Test, e.Then, e.Else)
}
