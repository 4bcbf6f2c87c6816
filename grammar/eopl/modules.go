package eopl

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds chapter 8. Modules, types and variables each have names of their own.

// An Interface says what a module offers.
type Interface interface{ source.Node }

// A Decl is one declaration of an interface.
type Decl interface{ source.Node }

// A ModuleBody makes a module.
type ModuleBody interface{ source.Node }

// A Defn is one definition of a body.
type Defn interface{ source.Node }

// ModuleProgram is a program that starts with modules.
type ModuleProgram struct {
	source.At `variant:"a-program"`
	Modules   []*ModuleDefn `parser:"@@*" eval:"maybe"`
	Body      Expression    `parser:"@@" eval:"tail"`
}

// A ModuleDefn names a module.
type ModuleDefn struct {
	Name      source.Name `parser:"'module' @@" variant:"a-module-definition"`
	Interface Interface   `parser:"'interface' @@" eval:"never"`
	Body      ModuleBody  `parser:"'body' @@"`
}

// SimpleIface lists declarations.
type SimpleIface struct {
	source.At `variant:"simple-iface" shape:"[opaque t  transparent t = int  name : int  …]"`
	Decls     []Decl `parser:"'[' @@* ']'"`
}

// ProcIface is the interface of a module procedure.
type ProcIface struct {
	source.At `variant:"proc-iface" shape:"((name : […]) => […])"`
	Param     source.Name `parser:"'(' '(' @@"`
	Takes     Interface   `parser:"':' @@ ')'"`
	Result    Interface   `parser:"'=>' @@ ')'"`
}

// ValDecl declares a value.
type ValDecl struct {
	source.At `variant:"val-decl"`
	Name      source.Name `parser:"@@"`
	Type      Type        `parser:"':' @@"`
}

// OpaqueTypeDecl declares a type, and hides what it is.
type OpaqueTypeDecl struct {
	source.At `variant:"opaque-type-decl" shape:"opaque name"`
	Name      source.Name `parser:"'opaque' @@"`
}

// TransparentTypeDecl declares a type, and says what it is.
type TransparentTypeDecl struct {
	source.At `variant:"transparent-type-decl"`
	Name      source.Name `parser:"'transparent' @@"`
	Type      Type        `parser:"'=' @@"`
}

// DefnsModuleBody lists definitions, each of which sees those before it.
type DefnsModuleBody struct {
	source.At `variant:"defns-module-body" shape:"[type t = int  name = expr  …]"`
	Defns     []Defn `parser:"'[' @@* ']'"`
}

// WalkScope binds each value in the definitions after it.
func (e *DefnsModuleBody) WalkScope(s *ast.Scope) {
	for _, defn := range e.Defns {
		if defn, ok := defn.(*ValDefn); ok {
			s.Walk(defn.Value)
			s.Bind(&defn.Name)
		}
	}
}

// ProcModuleBody is a module procedure.
type ProcModuleBody struct {
	source.At `variant:"proc-module-body" shape:"module-proc (name : […]) […]"`
	Param     source.Name `parser:"'module-proc' '(' @@"`
	Takes     Interface   `parser:"':' @@ ')'" eval:"never"`
	Body      ModuleBody  `parser:"@@" eval:"maybe"`
}

// VarModuleBody is another module.
type VarModuleBody struct {
	source.At `variant:"var-module-body"`
	Name      source.Name `parser:"@@"`
}

// AppModuleBody applies a module procedure.
type AppModuleBody struct {
	source.At `variant:"app-module-body" shape:"(name name)"`
	Rator     source.Name `parser:"'(' @@"`
	Rand      source.Name `parser:"@@ ')'"`
}

// ValDefn defines a value.
type ValDefn struct {
	source.At `variant:"val-defn" shape:"name = expr"`
	Name      source.Name `parser:"@@"`
	Value     Expression  `parser:"'=' @@"`
}

// TypeDefn defines a type.
type TypeDefn struct {
	source.At `variant:"type-defn"`
	Name      source.Name `parser:"'type' @@"`
	Type      Type        `parser:"'=' @@"`
}

// QualifiedVarExp is a value of a module.
type QualifiedVarExp struct {
	source.At `variant:"qualified-var-exp" shape:"from name take name"`
	Module    source.Name `parser:"'from' @@"`
	Var       source.Name `parser:"'take' @@"`
}

// NamedType is a type of the module that it stands in.
type NamedType struct {
	source.At `variant:"named-type"`
	Name      source.Name `parser:"@@"`
}

// QualifiedType is a type of another module.
type QualifiedType struct {
	source.At `variant:"qualified-type" shape:"from name take name"`
	Module    source.Name `parser:"'from' @@"`
	Name      source.Name `parser:"'take' @@"`
}
