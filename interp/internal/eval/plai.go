package eval

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// plaiRules is interp with environments, for FWAE and for the core of RCFWBAEL.
// Only pass delays an expression, so each Evaluate here is one of the strict points.
type plaiRules struct{ *Machine }

// (interp n env) = n
func (r plaiRules) Num(e *plai.Num, _ *Env) Step { return Is(r.Literal(e.N, e)) }

// (interp b env) = b
func (r plaiRules) Bool(e *plai.Bool, _ *Env) Step { return Is(value.Bool(e.B)) }

// (interp x env) = (lookup x env)
func (r plaiRules) ID(e *plai.ID, env *Env) Step { return Is(r.applyEnv(e.Name, e, env)) }

// (interp {with {x a} b} env) = (interp b (aSub x a env))
func (r plaiRules) With(e *plai.With, env *Env) Step {
	return ValueOf(e.Body, r.extendEnv(e, []source.Name{e.Name}, []*Location{r.pass(e.NamedExpr, env)}, env))
}

// (interp {fun {x} b} env) = (closureV x b env)
func (r plaiRules) Fun(e *plai.Fun, env *Env) Step {
	return Is(r.closure(e, []source.Name{e.Param}, e.Body, env))
}

// (interp {f a} env) = (interp b (aSub x a env′)), where (interp f env) = (closureV x b env′)
func (r plaiRules) App(e *plai.App, env *Env) Step {
	function := r.Evaluate(e.FunExpr, env)
	return r.applyProcedure(e, function, r.passOne(e.ArgExpr, env), env)
}

// (interp {if a b c} env) = (interp b env) if (interp a env) is true, else (interp c env)
func (r plaiRules) If(e *plai.If, env *Env) Step {
	if r.Test(r.Evaluate(e.Test, env), e.Test) {
		return ValueOf(e.Then, env)
	}
	return ValueOf(e.Else, env)
}

// (interp {if0 a b c} env) = (interp b env) if (interp a env) is 0, else (interp c env)
func (r plaiRules) If0(e *plai.If0, env *Env) Step {
	if r.IsZero(e, env) {
		return ValueOf(e.Then, env)
	}
	return ValueOf(e.Else, env)
}

// (interp {op a …} env) = (op (interp a env) …)
func (r plaiRules) Primitive(e source.Node, env *Env) Step { return Is(r.ApplyPrimitive(e, env)) }

// onlyBinds reports whether a call of a lazy language applies a function that is written in
// place. A with desugars to such a call, and an error does not list it as pending.
func (m *Machine) onlyBinds(call source.Node) bool {
	if !m.Forms.Has(grammar.CurriedForms) || m.Settings.Pass == grammar.ByValue {
		return false
	}
	arguments := 0
	for app, ok := call.(*plai.App); ok; app, ok = call.(*plai.App) {
		call, arguments = app.FunExpr, arguments+1
	}
	for fun, ok := call.(*plai.Fun); ok && arguments > 0; fun, ok = call.(*plai.Fun) {
		call, arguments = fun.Body, arguments-1
	}
	return arguments == 0
}
