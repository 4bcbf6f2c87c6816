package eopl

import (
	"cmp"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds chapter 9: classes, without types and with them.

// A Class is the declaration of a class or of an interface.
type Class interface{ source.Node }

// ClassProgram is a program that starts with classes.
type ClassProgram struct {
	source.At `variant:"a-program"`
	Classes   []Class    `parser:"@@*"`
	Body      Expression `parser:"@@" eval:"tail"`
}

// WalkScope binds the fields of each class in its own methods and in those of its descendants.
func (e *ClassProgram) WalkScope(s *ast.Scope) {
	latest, children := map[string]Class{}, map[Class][]Class{}
	for _, class := range e.Classes {
		if class, ok := class.(interface {
			Class
			Erased() *ClassDecl
		}); ok {
			erased := class.Erased()
			parent := latest[erased.Super.Text]
			children[parent], latest[erased.Name.Text] = append(children[parent], class), class
		}
	}
	var descend func(parent Class)
	descend = func(parent Class) {
		for _, class := range children[parent] {
			s.Nested(func() {
				for _, field := range fieldsOf(class) {
					s.Bind(field)
				}
				s.Walk(class)
				descend(class)
			})
		}
	}
	descend(nil)
	s.Walk(e.Body)
}

func fieldsOf(class Class) (fields []*source.Name) {
	switch class := class.(type) {
	case *ClassDecl:
		for i := range class.Fields {
			fields = append(fields, &class.Fields[i])
		}
	case *TypedClassDecl:
		for _, field := range class.Fields {
			fields = append(fields, &field.Name)
		}
	}
	return fields
}

// ClassDecl declares a class.
type ClassDecl struct {
	source.At `variant:"a-class-decl" shape:"class name extends name  field name …  method name(parameter, …) body …"`
	Name      source.Name   `parser:"'class' @@"`
	Super     source.Name   `parser:"'extends' @@"`
	Fields    []source.Name `parser:"('field' @@)*"`
	Methods   []*MethodDecl `parser:"@@*"`
}

// A MethodDecl is one method of a class.
type MethodDecl struct {
	Name source.Name   `parser:"'method' @@" variant:"a-method-decl"`
	Vars []source.Name `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" binds:"Body"`
	Body Expression    `parser:"@@" eval:"called"`
}

// Erased returns the class itself, which has no types.
func (e *ClassDecl) Erased() *ClassDecl { return e }

// Validate refuses a parameter that is named twice.
func (e *ClassDecl) Validate() *source.Error {
	for _, method := range e.Methods {
		if err := ast.Distinct(e, method.Vars); err != nil {
			return err
		}
	}
	return nil
}

// TypedClassDecl declares a class with types.
type TypedClassDecl struct {
	source.At  `variant:"a-class-decl" shape:"class name extends name  implements name …  field type name …  method type name(parameter : type, …) body …"`
	Name       source.Name        `parser:"'class' @@"`
	Super      source.Name        `parser:"'extends' @@"`
	Interfaces []source.Name      `parser:"('implements' @@)*"`
	Fields     []*TypedField      `parser:"@@*" sexp:"columns:2"`
	Methods    []*TypedMethodDecl `parser:"@@*"`
}

// A TypedField is one field of a class.
type TypedField struct {
	Type Type        `parser:"'field' @@" eval:"never"`
	Name source.Name `parser:"@@"`
}

// A TypedMethodDecl is one method of a class.
type TypedMethodDecl struct {
	Result Type        `parser:"'method' @@" variant:"a-method-decl" eval:"never"`
	Name   source.Name `parser:"@@"`
	Params Parameters  `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" sexp:"columns:2" binds:"Body"`
	Body   Expression  `parser:"@@" eval:"called"`
}

// Erased returns the class without its types and interfaces.
func (e *TypedClassDecl) Erased() *ClassDecl {
	erased := &ClassDecl{At: e.At, Name: e.Name, Super: e.Super}
	for _, field := range e.Fields {
		erased.Fields = append(erased.Fields, field.Name)
	}
	for _, method := range e.Methods {
		erased.Methods = append(erased.Methods, &MethodDecl{Name: method.Name, Vars: method.Params.Names(), Body: method.Body})
	}
	return erased
}

// Validate refuses a parameter that is named twice, or that has no type.
func (e *TypedClassDecl) Validate() *source.Error {
	err := e.Erased().Validate()
	for _, method := range e.Methods {
		err = cmp.Or(err, method.Params.requireTypes(e))
	}
	return err
}

func (p Parameters) requireTypes(form source.Node) *source.Error {
	for _, parameter := range p {
		if parameter.Type == nil {
			return source.NewError(source.Syntax, parameter.Var.In(form), source.Msg("the parameter %q needs a colon and a type", parameter.Var.Text))
		}
	}
	return nil
}

// InterfaceDecl declares the methods that some classes have.
type InterfaceDecl struct {
	source.At `variant:"an-interface-decl" shape:"interface name  method type name(parameter : type, …) …"`
	Name      source.Name           `parser:"'interface' @@"`
	Methods   []*AbstractMethodDecl `parser:"@@*" eval:"never"`
}

// An AbstractMethodDecl is one method of an interface.
type AbstractMethodDecl struct {
	Result Type        `parser:"'method' @@" variant:"an-abstract-method-decl"`
	Name   source.Name `parser:"@@"`
	Params Parameters  `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'" sexp:"columns:2"`
}

// Validate refuses a parameter that has no type.
func (e *InterfaceDecl) Validate() (err *source.Error) {
	for _, method := range e.Methods {
		err = cmp.Or(err, method.Params.requireTypes(e))
	}
	return err
}

// ClassType is the type of a class or an interface.
type ClassType struct {
	source.At `variant:"class-type"`
	Name      source.Name `parser:"@@"`
}

// NewObjectExp makes an object, and calls its initialize.
type NewObjectExp struct {
	source.At `variant:"new-object-exp" shape:"new name(argument, …)"`
	Class     source.Name  `parser:"'new' @@"`
	Rands     []Expression `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
}

// MethodCallExp calls a method of an object.
type MethodCallExp struct {
	source.At `variant:"method-call-exp" shape:"send expr name(argument, …)"`
	Object    Expression   `parser:"'send' @@" eval:"last"`
	Method    source.Name  `parser:"@@"`
	Rands     []Expression `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
}

// SuperCallExp calls a method of the parent of the class that it stands in.
type SuperCallExp struct {
	source.At `variant:"super-call-exp" shape:"super name(argument, …)"`
	Method    source.Name  `parser:"'super' @@"`
	Rands     []Expression `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
}

// SelfExp is the object whose method runs.
type SelfExp struct {
	source.At `variant:"self-exp"`
	Keyword   struct{} `parser:"'self'"`
}

// InstanceofExp tests whether an object is of a class.
type InstanceofExp struct {
	source.At `variant:"instanceof-exp" shape:"instanceof expr name"`
	Object    Expression  `parser:"'instanceof' @@"`
	Class     source.Name `parser:"@@"`
}

// CastExp gives an object, if it is of a class.
type CastExp struct {
	source.At `variant:"cast-exp" shape:"cast expr name"`
	Object    Expression  `parser:"'cast' @@"`
	Class     source.Name `parser:"@@"`
}

// FieldrefExp gives a field of an object.
type FieldrefExp struct {
	source.At `variant:"fieldref-exp" shape:"fieldref expr name"`
	Object    Expression  `parser:"'fieldref' @@"`
	Field     source.Name `parser:"@@"`
}

// FieldsetExp stores a value in a field of an object.
type FieldsetExp struct {
	source.At `variant:"fieldset-exp" shape:"fieldset expr name = expr"`
	Object    Expression  `parser:"'fieldset' @@"`
	Field     source.Name `parser:"@@"`
	Value     Expression  `parser:"'=' @@"`
}
