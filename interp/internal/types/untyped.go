package types

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// The forms of the untyped languages are the typed ones with no annotation. They come from a
// prompt's earlier entries, and from #use.

func unannotated(names ...source.Name) (params eopl.Parameters) {
	for _, name := range names {
		params = append(params, &eopl.Parameter{Var: name})
	}
	return params
}

func (c *checker) ProcExp(e *eopl.ProcExp, env tenv) *Type {
	return c.TypedProcExp(&eopl.TypedProcExp{At: e.At, Params: unannotated(e.Var), Body: e.Body}, env)
}

func (c *checker) MultiProcExp(e *eopl.MultiProcExp, env tenv) *Type {
	return c.TypedProcExp(&eopl.TypedProcExp{At: e.At, Params: unannotated(e.Vars...), Body: e.Body}, env)
}

func (c *checker) CallExp(e *eopl.CallExp, env tenv) *Type {
	return c.AppExp(&eopl.AppExp{At: e.At, Rator: e.Rator, Rands: []eopl.Expression{e.Rand}}, env)
}

func (c *checker) LetrecExp(e *eopl.LetrecExp, env tenv) *Type {
	declaration := &eopl.Declaration{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}
	return c.MultiLetrecExp(&eopl.MultiLetrecExp{At: e.At, Declarations: []*eopl.Declaration{declaration}, Body: e.Body}, env)
}

func (c *checker) MultiLetrecExp(e *eopl.MultiLetrecExp, env tenv) *Type {
	typed := &eopl.TypedLetrecExp{At: e.At, Body: e.Body}
	for _, d := range e.Declarations {
		typed.Declarations = append(typed.Declarations, &eopl.TypedDeclaration{Name: d.Name, Params: unannotated(d.Vars...), Body: d.Body})
	}
	return c.TypedLetrecExp(typed, env)
}
