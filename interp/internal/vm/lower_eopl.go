package vm

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

func (l *lowering) ConstExp(e *eopl.ConstExp, _ nothing) expr {
	return &constant{value: l.Literal(e.Num, e)}
}

func (l *lowering) BoolExp(e *eopl.BoolExp, _ nothing) expr {
	return &constant{value: l.Truth(e.Bool)}
}

func (l *lowering) EmptylistExp(*eopl.EmptylistExp, nothing) expr {
	return &constant{value: value.EmptyList}
}

func (l *lowering) VarExp(e *eopl.VarExp, _ nothing) expr { return l.reference(e.Var, e) }

func (l *lowering) IfExp(e *eopl.IfExp, _ nothing) expr {
	return l.conditional(l.operand(e.Test), e.Test, e.Then, e.Else)
}

func (l *lowering) CondExp(e *eopl.CondExp, _ nothing) expr {
	result := &conditional{otherwise: &failure{err: value.NoMatch(e)}}
	for _, c := range e.Clauses {
		result.clauses = append(result.clauses, clause{test: l.operand(c.Test), then: l.lower(c.Then), node: c.Test})
	}
	return result
}

func (l *lowering) LetExp(e *eopl.LetExp, _ nothing) expr {
	return l.afterTick(l.let([]source.Name{e.Var}, []expr{l.operand(e.Value)}, l.body(e.Body)))
}

func (l *lowering) MultiLetExp(e *eopl.MultiLetExp, _ nothing) expr {
	var values []expr
	for _, b := range e.Bindings {
		values = append(values, l.operand(b.Value))
	}
	return l.afterTick(l.let(e.Vars(), values, l.body(e.Body)))
}

func (l *lowering) LetStarExp(e *eopl.LetStarExp, _ nothing) expr {
	var names []source.Name
	var values []source.Node
	for _, b := range e.Bindings {
		names, values = append(names, b.Var), append(values, b.Value)
	}
	return l.inTurn(names, values, e.Body)
}

func (l *lowering) UnpackExp(e *eopl.UnpackExp, _ nothing) expr {
	return &unpack{list: l.operand(e.List), variables: l.bindAll(e.Vars), body: l.lower(e.Body), node: e.List}
}

func (l *lowering) ProcExp(e *eopl.ProcExp, _ nothing) expr {
	return l.procedure(e, []source.Name{e.Var}, e.Body)
}

func (l *lowering) MultiProcExp(e *eopl.MultiProcExp, _ nothing) expr {
	return l.procedure(e, e.Vars, e.Body)
}

func (l *lowering) CallExp(e *eopl.CallExp, _ nothing) expr {
	return l.apply(e, e.Rator, []source.Node{e.Rand})
}

func (l *lowering) AppExp(e *eopl.AppExp, _ nothing) expr {
	return l.apply(e, e.Rator, nodes(e.Rands))
}

func (l *lowering) LetrecExp(e *eopl.LetrecExp, _ nothing) expr {
	declaration := &eopl.Declaration{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}
	return l.letrec(e, []*eopl.Declaration{declaration}, e.Body)
}

func (l *lowering) MultiLetrecExp(e *eopl.MultiLetrecExp, _ nothing) expr {
	return l.letrec(e, e.Declarations, e.Body)
}

func (l *lowering) letrec(node source.Node, declarations []*eopl.Declaration, body eopl.Expression) expr {
	names := make([]source.Name, len(declarations))
	for i, d := range declarations {
		names[i] = d.Name
	}
	return l.recursive(names, func(i int) expr { return l.procedure(node, declarations[i].Vars, declarations[i].Body) }, l.body(body))
}

func (l *lowering) BeginExp(e *eopl.BeginExp, _ nothing) expr {
	parts := []expr{l.lower(e.First)}
	for _, next := range e.Rest {
		if last := len(parts) - 1; l.threads {
			parts = append(parts[:last], &ticked{count: 1}, parts[last], &ticked{count: 1})
		}
		parts = append(parts, l.lower(next))
	}
	return sequence(parts...)
}

func (l *lowering) AssignExp(e *eopl.AssignExp, _ nothing) expr {
	return l.assign(e.Var, e, l.operand(e.Value))
}

// SetdynamicExp is an assignment before the body, and another after it.
func (l *lowering) SetdynamicExp(e *eopl.SetdynamicExp, _ nothing) expr {
	old := expr(&constant{}) // For a name that is not bound, the assignment fails.
	if v := l.resolve(e.Var.Text); v != nil {
		old = contents(v)
	}
	return temporaries([]expr{l.operand(e.Value), old}, e, func(kept []expr) expr {
		return temporaries([]expr{l.assign(e.Var, e, kept[0]), l.operand(e.Body), l.assign(e.Var, e, kept[1])}, e, func(done []expr) expr { return done[1] })
	})
}

func (l *lowering) TypedProcExp(e *eopl.TypedProcExp, n nothing) expr {
	return l.MultiProcExp(e.Erased(), n)
}

func (l *lowering) TypedLetrecExp(e *eopl.TypedLetrecExp, n nothing) expr {
	return l.MultiLetrecExp(e.Erased(), n)
}

func (l *lowering) UnpairExp(e *eopl.UnpairExp, _ nothing) expr {
	return temporaries([]expr{l.expect(value.MutablePair, source.Msg("a mutable pair"), e, e.Pair)}, e, func(pair []expr) expr {
		halves := []expr{&primitive{op: value.Left, operands: pair, node: e}, &primitive{op: value.Right, operands: pair, node: e}}
		return l.let(e.Vars, halves, l.body(e.Body))
	})
}

func init() {
	visit.Add(lowerings, (*lowering).SetdynamicExp)
	visit.Add(lowerings, (*lowering).TypedProcExp)
	visit.Add(lowerings, (*lowering).TypedLetrecExp)
	visit.Add(lowerings, (*lowering).UnpairExp)
}
