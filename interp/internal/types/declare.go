package types

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// declareClasses names every class and interface first, since any type may mention any.
func (c *checker) declareClasses(program *eopl.ClassProgram) {
	c.classes = map[string]*classType{}
	declare := func(name source.Name, form source.Node, isInterface bool) {
		if c.classes[name.Text] != nil {
			fail(name.In(form), source.Msg("%q is declared twice", name.Text))
		}
		c.classes[name.Text] = &classType{name: name.Text, isInterface: isInterface}
	}
	declare(source.Name{Text: "object"}, program, false)
	c.classes["object"].supertypes = c.classes["object"].supertypes.With("object", true)
	for _, decl := range program.Classes {
		switch decl := decl.(type) {
		case *eopl.TypedClassDecl:
			declare(decl.Name, decl, false)
		case *eopl.InterfaceDecl:
			declare(decl.Name, decl, true)
		}
	}
	for _, decl := range program.Classes {
		switch decl := decl.(type) {
		case *eopl.TypedClassDecl:
			c.declareClass(decl)
		case *eopl.InterfaceDecl:
			k, once := c.classes[decl.Name.Text], onceEach(decl)
			k.supertypes = k.supertypes.With(k.name, true)
			for _, method := range decl.Methods {
				k.methods = k.methods.With(once(method.Name), c.methodType(method.Name.In(decl), method.Params, method.Result))
			}
		}
	}
}

func (c *checker) declareClass(decl *eopl.TypedClassDecl) {
	k, parent := c.classes[decl.Name.Text], c.classNamed(decl.Super, decl)
	if parent.isInterface {
		fail(decl.Super.In(decl), source.Msg("%s is an interface: a class implements it, and extends a class", parent.name))
	} else if parent.supertypes == nil {
		budget.Fail(source.Unbound, decl.Super.In(decl), source.Msg("the class %s must be declared before a class that extends it", parent.name))
	}
	k.parent, k.supertypes, k.fields, k.methods = parent, parent.supertypes.With(k.name, true), parent.fields, parent.methods
	once := onceEach(decl)
	for _, name := range decl.Interfaces {
		if !c.classNamed(name, decl).isInterface {
			fail(name.In(decl), source.Msg("%s is a class: a class extends it, and implements an interface", name.Text))
		}
		k.supertypes = k.supertypes.With(once(name), true)
	}
	once = onceEach(decl)
	for _, field := range decl.Fields {
		k.fields = k.fields.with(once(field.Name), scheme{t: c.written(field.Type, decl.Span(), tenv{})})
	}
	once = onceEach(decl)
	for _, method := range decl.Methods {
		k.methods = k.methods.With(once(method.Name), c.methodType(method.Name.In(decl), method.Params, method.Result))
	}
}

func (c *checker) methodType(at source.Span, params eopl.Parameters, result eopl.Type) *Type {
	types := make([]*Type, len(params))
	for i, param := range params {
		types[i] = c.written(param.Type, at, tenv{})
	}
	return c.procedure(at, types, c.written(result, at, tenv{}))
}

// onceEach returns a function that gives a name's text, and refuses to give one again.
func onceEach(form source.Node) func(source.Name) string {
	seen := map[string]bool{}
	return func(name source.Name) string {
		if seen[name.Text] {
			fail(name.In(form), source.Msg("%q is declared twice", name.Text))
		}
		seen[name.Text] = true
		return name.Text
	}
}
