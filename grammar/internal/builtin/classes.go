package builtin

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Classes is the grammar of 9.1 to 9.4.
var Classes = lazily(func() parsing.Definition {
	definition := defineEOPL(laterEOPL(), numberTest(), objects(),
		[]*parsing.Variant{
			parsing.VariantOf[eopl.FieldrefExp](),
			parsing.VariantOf[eopl.FieldsetExp](),
		},
		parsing.In("Class",
			parsing.VariantOf[eopl.ClassDecl](),
		),
	)
	definition.Program, definition.Family = parsing.VariantOf[eopl.ClassProgram](), keywordFamily(true, parsing.SlotFor[eopl.Class]())
	return definition
})

// TypedOO is the grammar of 9.5.
var TypedOO = lazily(func() parsing.Definition {
	definition := defineEOPL(base(),
		[]*parsing.Variant{
			parsing.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			parsing.Spelling(func(e *binaryPlusExp) source.Node { return (*eopl.PlusExp)(e) }),
			parsing.Spelling(func(e *filledListExp) source.Node { return (*eopl.ListExp)(e) }),
			parsing.Spelling((*annotatedProcExp).node),
			parsing.Spelling((*annotatedLetrecExp).node),
			parsing.VariantOf[eopl.ZeroExp](),
			parsing.VariantOf[eopl.MultiLetExp](),
			parsing.VariantOf[eopl.AppExp](),
			parsing.VariantOf[eopl.BeginExp](),
			parsing.VariantOf[eopl.AssignExp](),
			parsing.VariantOf[eopl.CastExp](),
		},
		objects(),
		parsing.In("Class",
			parsing.VariantOf[eopl.TypedClassDecl](),
			parsing.VariantOf[eopl.InterfaceDecl](),
		),
		parsing.In("Type",
			parsing.VariantOf[eopl.IntType](),
			parsing.VariantOf[eopl.BoolType](),
			parsing.VariantOf[eopl.VoidType](),
			parsing.VariantOf[eopl.ProcType](),
			parsing.VariantOf[eopl.ListType](),
			parsing.VariantOf[eopl.ClassType](),
		),
	)
	definition.Program = parsing.VariantOf[eopl.ClassProgram]()
	definition.Family = keywordFamily(false, parsing.SlotFor[eopl.Class](), parsing.SlotFor[eopl.Type]())
	return definition
})

func objects() []*parsing.Variant {
	return []*parsing.Variant{
		parsing.VariantOf[eopl.NewObjectExp](),
		parsing.VariantOf[eopl.MethodCallExp](),
		parsing.VariantOf[eopl.SuperCallExp](),
		parsing.VariantOf[eopl.SelfExp](),
		parsing.VariantOf[eopl.InstanceofExp](),
	}
}

type filledListExp struct {
	source.At `variant:"list-exp" shape:"list(expr, …)"`
	Elements  []eopl.Expression `parser:"'list' '(' @@ ( (',' @@)+ | @@+ )? ')'"`
}

type annotatedProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name : type, …) body"`
	Params    []*annotated    `parser:"'proc' '(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	Body      eopl.Expression `parser:"@@"`
}

func (e *annotatedProcExp) node() source.Node {
	return &eopl.TypedProcExp{At: e.At, Params: parameters(e.Params...), Body: e.Body}
}

type annotatedLetrecExp struct {
	source.At    `variant:"letrec-exp" shape:"letrec type name(parameter : type, …) = expr … in body"`
	Declarations []*annotatedDeclaration `parser:"'letrec' ( @@ ( (',' @@)+ | @@+ )? )?"`
	Body         eopl.Expression         `parser:"'in' @@"`
}

type annotatedDeclaration struct {
	Result eopl.Type       `parser:"@@"`
	Name   source.Name     `parser:"@@"`
	Params []*annotated    `parser:"'(' ( @@ ( (',' @@)+ | @@+ )? )? ')'"`
	Body   eopl.Expression `parser:"'=' @@"`
}

func (e *annotatedLetrecExp) node() source.Node {
	letrec := &eopl.TypedLetrecExp{At: e.At, Body: e.Body}
	for _, d := range e.Declarations {
		letrec.Declarations = append(letrec.Declarations, &eopl.TypedDeclaration{Result: d.Result, Name: d.Name, Params: parameters(d.Params...), Body: d.Body})
	}
	return letrec
}
