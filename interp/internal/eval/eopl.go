package eval

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// eoplRules is value-of. Each comment is the rule as the book would write it.
type eoplRules struct{ *Machine }

// (value-of n ρ) = n
func (r eoplRules) ConstExp(e *eopl.ConstExp, _ *Env) Step {
	return Is(r.Literal(e.Num, e))
}

// (value-of x ρ) = (apply-env ρ x)
func (r eoplRules) VarExp(e *eopl.VarExp, env *Env) Step {
	return Is(r.applyEnv(e.Var, e, env))
}

// (value-of -(a, b) ρ) = (value-of a ρ) − (value-of b ρ)
func (r eoplRules) DiffExp(e *eopl.DiffExp, env *Env) Step {
	return Primitive(r.Machine, value.Sub, e, env, e.Operands...)
}

// (value-of zero?(a) ρ) = whether (value-of a ρ) is 0
func (r eoplRules) ZeroExp(e *eopl.ZeroExp, env *Env) Step {
	return Primitive(r.Machine, value.Zero, e, env, e.Operand)
}

// (value-of if a then b else c ρ) = (value-of b ρ) if (value-of a ρ) is true, else (value-of c ρ)
func (r eoplRules) IfExp(e *eopl.IfExp, env *Env) Step {
	if r.Test(r.Evaluate(e.Test, env), e.Test) {
		return ValueOf(e.Then, env)
	}
	return ValueOf(e.Else, env)
}

// (value-of let x = a in b ρ) = (value-of b [x=(value-of a ρ)]ρ)
func (r eoplRules) LetExp(e *eopl.LetExp, env *Env) Step {
	location := newLocation(r.Evaluate(e.Value, env))
	return ValueOf(e.Body, r.extendEnv(e, []source.Name{e.Var}, []*Location{location}, env))
}

// (value-of proc (x) b ρ) = (closure x b ρ)
func (r eoplRules) ProcExp(e *eopl.ProcExp, env *Env) Step {
	return Is(r.closure(e, []source.Name{e.Var}, e.Body, env))
}

// (value-of (f a) ρ) = (apply-procedure (value-of f ρ) (value-of a ρ))
func (r eoplRules) CallExp(e *eopl.CallExp, env *Env) Step {
	procedure := r.Evaluate(e.Rator, env)
	return r.applyProcedure(e, procedure, []*Location{r.pass(e.Rand, env)}, env)
}

// (value-of letrec f(x) = a in b ρ) = (value-of b ρ′), where ρ′ = [f=(closure x a ρ′)]ρ
func (r eoplRules) LetrecExp(e *eopl.LetrecExp, env *Env) Step {
	declaration := &eopl.Declaration{Name: e.Name, Vars: []source.Name{e.Var}, Body: e.ProcBody}
	return ValueOf(e.Body, r.extendEnvRec(e, []*eopl.Declaration{declaration}, env))
}

// The extensions that bind or choose.

// (value-of cond a ==> b … end ρ) = (value-of b ρ) for the first a that is true
func (r eoplRules) CondExp(e *eopl.CondExp, env *Env) Step {
	for _, clause := range e.Clauses {
		if r.Test(r.Evaluate(clause.Test, env), clause.Test) {
			return ValueOf(clause.Then, env)
		}
	}
	panic(value.NoMatch(e))
}

// (value-of let x = a … in b ρ) = (value-of b [x=(value-of a ρ), …]ρ)
func (r eoplRules) MultiLetExp(e *eopl.MultiLetExp, env *Env) Step {
	var locations []*Location
	for _, binding := range e.Bindings {
		locations = append(locations, newLocation(r.Evaluate(binding.Value, env)))
	}
	return ValueOf(e.Body, r.extendEnv(e, e.Vars(), locations, env))
}

// (value-of let* x = a … in b ρ) = (value-of let* … in b [x=(value-of a ρ)]ρ)
func (r eoplRules) LetStarExp(e *eopl.LetStarExp, env *Env) Step {
	for _, binding := range e.Bindings {
		location := newLocation(r.Evaluate(binding.Value, env))
		env = r.extendEnv(e, []source.Name{binding.Var}, []*Location{location}, env)
	}
	return ValueOf(e.Body, env)
}

// (value-of unpack x … = a in b ρ) = (value-of b [x=v, …]ρ), where (value-of a ρ) = (v …)
func (r eoplRules) UnpackExp(e *eopl.UnpackExp, env *Env) Step {
	var locations []*Location
	for _, element := range r.Unpack(r.Evaluate(e.List, env), len(e.Vars), e.List) {
		locations = append(locations, newLocation(element))
	}
	return ValueOf(e.Body, r.extendEnv(e, e.Vars, locations, env))
}

// (value-of proc (x, …) b ρ) = (closure (x …) b ρ)
func (r eoplRules) MultiProcExp(e *eopl.MultiProcExp, env *Env) Step {
	return Is(r.closure(e, e.Vars, e.Body, env))
}

// (value-of (f a …) ρ) = (apply-procedure (value-of f ρ) ((value-of a ρ) …))
func (r eoplRules) AppExp(e *eopl.AppExp, env *Env) Step {
	procedure := r.Evaluate(e.Rator, env)
	arguments := make([]*Location, len(e.Rands))
	for i, rand := range e.Rands {
		arguments[i] = r.pass(rand, env)
	}
	return r.applyProcedure(e, procedure, arguments, env)
}

// (value-of letrec f(x, …) = a … in b ρ) = (value-of b ρ′), where ρ′ = [f=(closure (x …) a ρ′), …]ρ
func (r eoplRules) MultiLetrecExp(e *eopl.MultiLetrecExp, env *Env) Step {
	return ValueOf(e.Body, r.extendEnvRec(e, e.Declarations, env))
}

// (value-of begin a; … z end ρ) = (value-of z ρ), after the others in order
func (r eoplRules) BeginExp(e *eopl.BeginExp, env *Env) Step {
	last := e.First
	for _, next := range e.Rest {
		r.Evaluate(last, env)
		last = next
	}
	return ValueOf(last, env)
}

// (value-of set x = a ρ) = 1, with (value-of a ρ) stored in the location of x
func (r eoplRules) AssignExp(e *eopl.AssignExp, env *Env) Step {
	location, owner := r.locate(e.Var.Text, e.Var.In(e), env)
	r.assign(e.Var.Text, location, owner, r.Evaluate(e.Value, env))
	return Is(value.Int(1))
}

// The extensions that are constants or primitives.

func (r eoplRules) BoolExp(e *eopl.BoolExp, _ *Env) Step { return Is(r.Truth(e.Bool)) }

func (r eoplRules) EmptylistExp(*eopl.EmptylistExp, *Env) Step { return Is(value.EmptyList) }

func (r eoplRules) MinusExp(e *eopl.MinusExp, env *Env) Step {
	return Primitive(r.Machine, value.Sub, e, env, e.Operand)
}

func (r eoplRules) PlusExp(e *eopl.PlusExp, env *Env) Step {
	return Primitive(r.Machine, value.Add, e, env, e.Operands...)
}

func (r eoplRules) MultExp(e *eopl.MultExp, env *Env) Step {
	return Primitive(r.Machine, value.Mul, e, env, e.Operands...)
}

func (r eoplRules) DivExp(e *eopl.DivExp, env *Env) Step {
	return Primitive(r.Machine, value.Div, e, env, e.Left, e.Right)
}

func (r eoplRules) Add1Exp(e *eopl.Add1Exp, env *Env) Step {
	return Primitive(r.Machine, value.Add1, e, env, e.Operand)
}

func (r eoplRules) Sub1Exp(e *eopl.Sub1Exp, env *Env) Step {
	return Primitive(r.Machine, value.Sub1, e, env, e.Operand)
}

func (r eoplRules) EqualExp(e *eopl.EqualExp, env *Env) Step {
	return Primitive(r.Machine, value.Equal, e, env, e.Left, e.Right)
}

func (r eoplRules) GreaterExp(e *eopl.GreaterExp, env *Env) Step {
	return Primitive(r.Machine, value.Greater, e, env, e.Left, e.Right)
}

func (r eoplRules) LessExp(e *eopl.LessExp, env *Env) Step {
	return Primitive(r.Machine, value.Less, e, env, e.Left, e.Right)
}

func (r eoplRules) CompareExp(e *eopl.CompareExp, env *Env) Step {
	return Primitive(r.Machine, value.Named(e.Sign), e, env, e.Left, e.Right)
}

func (r eoplRules) ConsExp(e *eopl.ConsExp, env *Env) Step {
	return Primitive(r.Machine, value.MakePair, e, env, e.Left, e.Right)
}

func (r eoplRules) CarExp(e *eopl.CarExp, env *Env) Step {
	return Primitive(r.Machine, value.Car, e, env, e.Operand)
}

func (r eoplRules) CdrExp(e *eopl.CdrExp, env *Env) Step {
	return Primitive(r.Machine, value.Cdr, e, env, e.Operand)
}

func (r eoplRules) NullExp(e *eopl.NullExp, env *Env) Step {
	return Primitive(r.Machine, value.Null, e, env, e.Operand)
}

func (r eoplRules) ListExp(e *eopl.ListExp, env *Env) Step {
	return Primitive(r.Machine, value.MakeList, e, env, e.Elements...)
}

func (r eoplRules) PrintExp(e *eopl.PrintExp, env *Env) Step {
	return Primitive(r.Machine, value.Print, e, env, e.Operand)
}
