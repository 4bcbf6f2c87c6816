package types

import (
	"maps"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/table"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// A checker is the state of checking one program.
type checker struct {
	*value.Runtime
	// poly is set where let generalises. assigned then holds the names that it must not.
	poly     bool
	assigned map[*source.Name]bool
	level    int
	// classes is nil in a language without subtypes.
	classes map[string]*classType

	depth, passes int
	shallower     func()
	// room, if not 0, counts down the types that the check may still make.
	room int
	// system and working are nil unless the equations are wanted, and judgement unless the derivation is.
	system    *system
	working   *working
	judgement *judgement
}

// A tenv is a type environment.
type tenv struct {
	variables *table.Table[scheme]
	types     *table.Table[*Type]
	modules   *table.Table[*signature]
	// super is the parent of the class whose method is being checked.
	super *classType
	// latest is the last variable that was bound.
	latest *assumption
}

type assumption struct {
	name string
	t    *Type
	rest *assumption
}

// A scheme is a type whose variables above a level stand for any type. The level is 0 if none does.
type scheme struct {
	t     *Type
	level int
}

// A Binding is a name of the initial environment.
type Binding struct {
	Name  string
	Value source.Node
	// Sequel is set for one made at a prompt. It sees those before it, and is left out if it has no type.
	Sequel bool
	// Recursive is set for a procedure that sees all the others.
	Recursive bool
}

func newChecker(runtime *value.Runtime, poly bool) *checker {
	c := &checker{Runtime: runtime, poly: poly, level: 1}
	c.shallower = func() { c.depth-- }
	return c
}

// Check ends the run unless a program has a type. It returns the function that prints that.
func Check(runtime *value.Runtime, initial []Binding, body source.Node, mayBePoly bool) func() string {
	c := newChecker(runtime, runtime.Settings.Types == grammar.PolyTypes)
	var t *Type
	err := budget.Catch(func() { t = c.program(initial, body) })
	if err == nil {
		return func() string { return c.printer().whole(t) }
	}
	if err.Kind == source.Type && !c.poly && mayBePoly && hasPolymorphicType(runtime, initial, body) {
		err.Hints = append(err.Hints, source.Msg("a name is used at two types; with --types poly, this program has a type"))
	}
	panic(err)
}

// hasPolymorphicType serves a hint. It gives up early, since polymorphism can double a type at each let.
func hasPolymorphicType(runtime *value.Runtime, initial []Binding, body source.Node) bool {
	c := newChecker(runtime, true)
	c.room = 100_000 + 10*len(body.Span().Text())
	return budget.Catch(func() { c.program(initial, body) }) == nil
}

func (c *checker) program(initial []Binding, body source.Node) *Type {
	var env tenv
	var defined []*Type
	recorded, root := c.system, c.judgement
	c.system, c.judgement = nil, nil
	for _, b := range initial {
		var t *Type
		if b.Recursive {
			t = c.written(nil, b.Value.Span(), env)
			defined = append(defined, t)
		} else if !b.Sequel {
			t = c.typeOf(b.Value, tenv{})
		} else if err := budget.Catch(func() { t = c.typeOf(b.Value, env) }); err != nil {
			c.level, c.depth = 1, 0
			continue
		}
		env = env.with(b.Name, scheme{t: t})
	}
	for _, b := range initial {
		if b.Recursive {
			c.equal(b.Value.Span(), c.typeOf(b.Value, env), defined[0], asBodyOf(source.Name{Text: b.Name}))
			defined = defined[1:]
		}
	}
	if c.system, c.judgement = recorded, root; c.poly {
		c.assigned = grammar.Assigned(body)
	}
	return c.typeOf(body, env)
}

// typeOf applies the rule for an expression, and notes what the listings show of it.
func (c *checker) typeOf(e source.Node, env tenv) *Type {
	c.Charge(4)
	outer, own := c.judgement, c.system.enter(e)
	c.judgement = outer.premise(e, env)
	t := visit.Letrec[tenv, *Type](c, e, env)
	if own != nil {
		t = c.system.leave(t)
	}
	if outer != nil {
		c.judgement.t, c.judgement = t, outer
	}
	return t
}

// typeRules holds those of the variants that are not LETREC's.
var typeRules = visit.Table[*checker, tenv, *Type]{}

func (c *checker) Other(e source.Node, env tenv) *Type {
	return typeRules.Apply(c, e, env, (*checker).Primitive)
}

func (env tenv) with(name string, s scheme) tenv {
	env.variables, env.latest = env.variables.With(name, s), &assumption{name, s.t, env.latest}
	return env
}

// assume gives a name a type, which in the equations has a variable of its own.
func (c *checker) assume(env tenv, name source.Name, t *Type) tenv {
	return env.with(name.Text, scheme{t: c.system.variableOf(name, t)})
}

// define gives a name the type of a value.
func (c *checker) define(env tenv, name *source.Name, value source.Node, valueEnv tenv) tenv {
	if !c.generalises(name, value) {
		return c.assume(env, *name, c.typeOf(value, valueEnv))
	}
	c.level++
	t := c.typeOf(value, valueEnv)
	c.level--
	return env.with(name.Text, scheme{t, c.level})
}

// generalises is true of a procedure, the empty list or a variable, under a name that is never assigned.
func (c *checker) generalises(name *source.Name, value source.Node) bool {
	switch value := value.(type) {
	case *eopl.TypedProcExp, *eopl.MultiProcExp, *eopl.ProcExp, *eopl.VarExp, *eopl.EmptylistExp, *plai.MultiFun, *course.TypedFun, *plai.ID:
		return c.poly && !c.assigned[name]
	case *plai.ListT:
		return c.poly && !c.assigned[name] && len(value.Elems) == 0
	}
	return false
}

func (c *checker) lookup(name string, span source.Span, env tenv) *Type {
	s, found := env.variables.Get(name)
	switch {
	case !found:
		panic(value.Unbound(name, span))
	case s.level == 0:
		return s.t
	}
	return c.substitute(s.t, map[*Type]*Type{}, func(part *Type) bool { return part.level <= s.level })
}

// written returns the type that an annotation spells, or a variable where there is none.
func (c *checker) written(annotation eopl.Type, absent source.Span, env tenv) *Type {
	of := func(name string, parts ...eopl.Type) *Type {
		types := make([]*Type, len(parts))
		for i, part := range parts {
			types[i] = c.written(part, absent, env)
		}
		return c.construct(name, annotation.Span(), types...)
	}
	switch t := annotation.(type) {
	case *eopl.IntType:
		return of("int")
	case *eopl.BoolType:
		return of("bool")
	case *eopl.VoidType:
		return of("void")
	case *eopl.ProcType:
		return of(arrow, append(slices.Clip(t.Params), t.Result)...)
	case *eopl.ListType:
		return of("listof", t.Element)
	case *course.NamedType:
		return of(map[string]string{"number": "int", "boolean": "bool", "string": "string"}[t.Meant()])
	case *course.FunType:
		return of(arrow, append(slices.Clip(t.Params), t.Result)...)
	case *course.ListType:
		return of("listof", t.Element)
	case *eopl.RefType:
		return of("refto", t.Content)
	case *eopl.PairType:
		return of("pairof", t.Left, t.Right)
	case *eopl.ClassType:
		if c.classes[t.Name.Text] == nil {
			panic(unknownType(t.Name, t, slices.Sorted(maps.Keys(c.classes))))
		}
		return c.classes[t.Name.Text].typeAt(t.Span())
	case *eopl.NamedType:
		return namedType(t, env)
	case *eopl.QualifiedType:
		return moduleNamed(t.Module, t, env).take(t.Module, t.Name, true, t)
	}
	return c.fresh(absent)
}

// unknownType returns the error for a name that is no type, with the type that was likely meant.
func unknownType(name source.Name, form source.Node, declared []string) *source.Error {
	err := value.Unknown(source.Msg("there is no type %q here", name.Text), name, form, append(declared, "int", "bool"))
	meant := map[string]string{
		"integer": "int", "number": "int", "num": "int", "entero": "int", "boolean": "bool", "booleano": "bool",
	}[strings.ToLower(name.Text)]
	if meant != "" {
		err.Hints = []source.Message{source.Msg("did you mean %q?", meant)}
	}
	return err
}

// parameters returns their types, and an environment with them.
func (c *checker) parameters(params eopl.Parameters, form source.Node, env tenv) ([]*Type, tenv) {
	types := make([]*Type, len(params))
	for i, param := range params {
		env = c.assume(env, param.Var, c.written(param.Type, param.Var.In(form), env))
		types[i] = env.latest.t
	}
	return types, env
}

// ofSort returns the type of an operand or of the result of a primitive. Its variables are
// those of earlier operands, where there have been any.
func (c *checker) ofSort(sort value.Sort, variables map[string]*Type, origin source.Span) *Type {
	if len(sort.Name) == 1 {
		if variables[sort.Name] == nil {
			variables[sort.Name] = c.fresh(origin)
		}
		return variables[sort.Name]
	}
	parts := make([]*Type, len(sort.Of))
	for i, part := range sort.Of {
		parts[i] = c.ofSort(part, variables, origin)
	}
	return c.construct(sort.Name, origin, parts...)
}
