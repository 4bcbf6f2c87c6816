package types

import (
	"maps"
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/table"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds the rules of 9.5.

// A classType is a class or an interface, with what it inherits.
type classType struct {
	name        string
	isInterface bool
	parent      *classType
	supertypes  *table.Table[bool]
	fields      tenv
	methods     *table.Table[*Type]
}

func (k *classType) typeAt(origin source.Span) *Type {
	return &Type{kind: class, name: k.name, origin: origin}
}

func (k *classType) method(name source.Name, form source.Node) *Type {
	t, found := k.methods.Get(name.Text)
	if !found {
		panic(value.UnknownMethod(k.name, name, form, k.methods.Names()))
	}
	return t
}

func (c *checker) classNamed(name source.Name, form source.Node) *classType {
	if c.classes[name.Text] == nil {
		panic(value.UnknownClass(name, form, slices.Sorted(maps.Keys(c.classes))))
	}
	return c.classes[name.Text]
}

// each class is sound, e : t ⟹ class … e : t. A type may name a later class, but a parent comes first.
func (c *checker) ClassProgram(e *eopl.ClassProgram, env tenv) *Type {
	c.declareClasses(e)
	for _, decl := range e.Classes {
		if decl, ok := decl.(*eopl.TypedClassDecl); ok {
			c.checkClass(decl)
		}
	}
	return c.typeOf(e.Body, env)
}

// Each method's body has its result type, each method is a subtype of the one it overrides,
// and the class has each method of its interfaces.
func (c *checker) checkClass(decl *eopl.TypedClassDecl) {
	k := c.classes[decl.Name.Text]
	if _, found := k.methods.Get(initialize); !found {
		fail(decl.Name.In(decl), source.Msg("the class %s has no method initialize", k.name))
	}
	env := k.fields.with(self, scheme{t: k.typeAt(decl.Name.In(decl))})
	env.super = k.parent
	for _, method := range decl.Methods {
		t := k.method(method.Name, decl)
		if hidden, found := k.parent.methods.Get(method.Name.Text); found && method.Name.Text != initialize {
			c.fits(method.Name.In(decl), t, hidden, func(got, wanted string) source.Message {
				return source.Msg("the method %s has type %s, which is not a subtype of the %s that it overrides", method.Name.Text, got, wanted)
			})
		}
		_, inner := c.parameters(method.Params, decl, env)
		c.fits(method.Body.Span(), c.typeOf(method.Body, inner), t.result(), asBodyOf(method.Name))
	}
	for _, name := range decl.Interfaces {
		c.checkImplements(k, c.classes[name.Text], name.In(decl))
	}
}

func (c *checker) checkImplements(k, iface *classType, at source.Span) {
	for _, name := range iface.methods.Names() {
		wanted, _ := iface.methods.Get(name)
		t, found := k.methods.Get(name)
		if !found {
			fail(at, source.Msg("the class %s lacks the method %s of the interface %s", k.name, name, iface.name),
				source.Msg("%s comes from %s at %s", c.printer().brief(wanted), name, wanted.origin.String()))
		}
		c.fits(t.origin, t, wanted, func(got, wanted string) source.Message {
			return source.Msg("the method %s has type %s, which is not a subtype of the %s that %s declares", name, got, wanted, iface.name)
		})
	}
}

const initialize, self = "initialize", "self"

// initialize of c : (s * … -> r), each a <: s ⟹ new c(a, …) : c
func (c *checker) NewObjectExp(e *eopl.NewObjectExp, env tenv) *Type {
	k := c.classNamed(e.Class, e)
	if k.isInterface {
		fail(e.Class.In(e), source.Msg("%s is an interface, so it has no objects of its own", k.name))
	}
	c.call(e, k.method(source.Name{Text: initialize}, e), e.Rands, env)
	return k.typeAt(e.Span())
}

// o : c, m of c : (s * … -> t), each a <: s ⟹ send o m(a, …) : t
func (c *checker) MethodCallExp(e *eopl.MethodCallExp, env tenv) *Type {
	return c.call(e, c.classOf(e.Object, e, env).method(e.Method, e), e.Rands, env)
}

// m of the parent : (s * … -> t), each a <: s ⟹ super m(a, …) : t
func (c *checker) SuperCallExp(e *eopl.SuperCallExp, env tenv) *Type {
	if env.super == nil {
		panic(value.OutsideMethods(e))
	}
	return c.call(e, env.super.method(e.Method, e), e.Rands, env)
}

// self : the class that holds the method
func (c *checker) SelfExp(e *eopl.SelfExp, env tenv) *Type {
	if env.super == nil {
		panic(value.OutsideMethods(e))
	}
	return c.lookup(self, e.Span(), env)
}

// o : some class ⟹ instanceof o c : bool
func (c *checker) InstanceofExp(e *eopl.InstanceofExp, env tenv) *Type {
	c.classOf(e.Object, e, env)
	c.classNamed(e.Class, e)
	return c.construct("bool", e.Span())
}

// o : some class ⟹ cast o c : c
func (c *checker) CastExp(e *eopl.CastExp, env tenv) *Type {
	c.classOf(e.Object, e, env)
	return c.classNamed(e.Class, e).typeAt(e.Span())
}

// o : c, x of c : t ⟹ fieldref o x : t. Only a language file can bring this form and the next here.
func (c *checker) FieldrefExp(e *eopl.FieldrefExp, env tenv) *Type {
	return c.lookup(e.Field.Text, e.Field.In(e), c.classOf(e.Object, e, env).fields)
}

// o : c, x of c : t, a <: t ⟹ fieldset o x = a : void
func (c *checker) FieldsetExp(e *eopl.FieldsetExp, env tenv) *Type {
	wanted := c.lookup(e.Field.Text, e.Field.In(e), c.classOf(e.Object, e, env).fields)
	c.fits(e.Value.Span(), c.typeOf(e.Value, env), wanted, asValueOf(e.Field))
	return c.construct("void", e.Span())
}

func (c *checker) classOf(object, form source.Node, env tenv) *classType {
	t := c.typeOf(object, env).resolved()
	if t.kind != class {
		head := c.Written().Head(form)
		fail(object.Span(), source.Msg("%s expects %s, but this has type %s", head, source.Msg("an object"), c.printer().brief(t)))
	}
	return c.classes[t.name]
}

func init() {
	visit.Add(typeRules, (*checker).ClassProgram)
	visit.Add(typeRules, (*checker).NewObjectExp)
	visit.Add(typeRules, (*checker).MethodCallExp)
	visit.Add(typeRules, (*checker).SuperCallExp)
	visit.Add(typeRules, (*checker).SelfExp)
	visit.Add(typeRules, (*checker).InstanceofExp)
	visit.Add(typeRules, (*checker).CastExp)
	visit.Add(typeRules, (*checker).FieldrefExp)
	visit.Add(typeRules, (*checker).FieldsetExp)
}
