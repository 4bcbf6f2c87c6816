package types

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds the rules of chapter 8. signature.go says when a body satisfies an interface.

// b : s, s satisfies i, [m : i]Γ ⊢ … e : t ⟹ module m interface i body b … e : t
func (c *checker) ModuleProgram(e *eopl.ModuleProgram, env tenv) *Type {
	for _, m := range e.Modules {
		wanted := c.signatureOf(m.Interface, m.Name.Text, env)
		c.satisfy(c.bodyOf(m.Body, env), c.renewed(wanted), m.Name.Text)
		env.modules = env.modules.With(m.Name.Text, wanted)
	}
	return c.typeOf(e.Body, env)
}

// the interface of m has x : t ⟹ from m take x : t
func (c *checker) QualifiedVarExp(e *eopl.QualifiedVarExp, env tenv) *Type {
	return moduleNamed(e.Module, e, env).take(e.Module, e.Var, false, e)
}

var bodyRules = visit.Table[*checker, tenv, *signature]{}

func (c *checker) bodyOf(body eopl.ModuleBody, env tenv) *signature {
	return bodyRules.Apply(c, body, env, nil) // No module body is a primitive.
}

// a : t, [x : t]Γ ⊢ […] : [d …] ⟹ [x = a …] : [x : t d …]; and a type is transparent within
func (c *checker) DefnsModuleBody(e *eopl.DefnsModuleBody, env tenv) *signature {
	s := &signature{span: e.Span()}
	for _, defn := range e.Defns {
		switch defn := defn.(type) {
		case *eopl.ValDefn:
			t := c.typeOf(defn.Value, env)
			env = c.assume(env, defn.Name, t)
			s.add(member{key{defn.Name.Text, false}, t, false, defn.Span()})
		case *eopl.TypeDefn:
			t := c.written(defn.Type, defn.Span(), env)
			env.types = env.types.With(defn.Name.Text, t)
			s.add(member{key{defn.Name.Text, true}, t, false, defn.Span()})
		}
	}
	return s
}

// [m : i]Γ ⊢ b : s ⟹ module-proc (m : i) b : ((m : i) => s)
func (c *checker) ProcModuleBody(e *eopl.ProcModuleBody, env tenv) *signature {
	param := c.signatureOf(e.Takes, e.Param.Text, env)
	env.modules = env.modules.With(e.Param.Text, param)
	return &signature{span: e.Span(), param: param, result: c.bodyOf(e.Body, env)}
}

// m : Γ(m)
func (c *checker) VarModuleBody(e *eopl.VarModuleBody, env tenv) *signature {
	return moduleNamed(e.Name, e, env)
}

// f : ((m : i) => s), a satisfies i ⟹ (f a) : s, with the types of a for those of m
func (c *checker) AppModuleBody(e *eopl.AppModuleBody, env tenv) *signature {
	rator, rand := moduleNamed(e.Rator, e, env), moduleNamed(e.Rand, e, env)
	if rator.param == nil {
		fail(e.Rator.In(e), source.Msg("%s is not a module procedure, so it cannot be applied", e.Rator.Text))
	}
	rator = c.renewed(rator)
	if err := budget.Catch(func() { c.satisfy(rand, rator.param, e.Rand.Text) }); err != nil {
		if err.Kind == source.Type {
			err.Hints = append(err.Hints, source.Msg("%s takes that interface: see %s", e.Rator.Text, err.Span.String()))
			err.Span = e.Rand.In(e)
		}
		panic(err)
	}
	return rator.result
}

// signatureOf makes a new type for each opaque declaration, named after the module.
func (c *checker) signatureOf(iface eopl.Interface, module string, env tenv) *signature {
	s := &signature{span: iface.Span()}
	if procedure, ok := iface.(*eopl.ProcIface); ok {
		s.param = c.signatureOf(procedure.Takes, procedure.Param.Text, env)
		env.modules = env.modules.With(procedure.Param.Text, s.param)
		s.result = c.signatureOf(procedure.Result, module, env)
		return s
	}
	for _, decl := range iface.(*eopl.SimpleIface).Decls {
		m := member{span: decl.Span()}
		switch decl := decl.(type) {
		case *eopl.ValDecl:
			m.key, m.t = key{decl.Name.Text, false}, c.written(decl.Type, m.span, env)
		case *eopl.TransparentTypeDecl:
			m.key, m.t = key{decl.Name.Text, true}, c.written(decl.Type, m.span, env)
		case *eopl.OpaqueTypeDecl:
			m.key, m.hides = key{decl.Name.Text, true}, true
			m.t = &Type{kind: opaque, name: "(from " + module + " take " + m.name + ")", origin: m.span}
		}
		if s.add(m); m.isType {
			env.types = env.types.With(m.name, m.t)
		}
	}
	return s
}

func moduleNamed(name source.Name, form source.Node, env tenv) *signature {
	s, found := env.modules.Get(name.Text)
	if !found {
		panic(value.UnknownModule(name, form, env.modules.Names()))
	}
	return s
}

func namedType(t *eopl.NamedType, env tenv) *Type {
	meant, found := env.types.Get(t.Name.Text)
	if !found {
		panic(unknownType(t.Name, t, env.types.Names()))
	}
	return meant
}

func init() {
	visit.Add(bodyRules, (*checker).DefnsModuleBody)
	visit.Add(bodyRules, (*checker).ProcModuleBody)
	visit.Add(bodyRules, (*checker).VarModuleBody)
	visit.Add(bodyRules, (*checker).AppModuleBody)
	visit.Add(typeRules, (*checker).ModuleProgram)
	visit.Add(typeRules, (*checker).QualifiedVarExp)
}
