package builtin

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Classes is the grammar of 9.1 to 9.4.
var Classes = lazily(func() parser.Definition {
	definition := defineEOPL(laterEOPL(), numberTest(), objects(),
		[]*parser.Variant{
			parser.VariantOf[eopl.FieldrefExp](),
			parser.VariantOf[eopl.FieldsetExp](),
		},
		parser.In("Class",
			parser.VariantOf[eopl.ClassDecl](),
		),
	)
	definition.Program, definition.Family = parser.VariantOf[eopl.ClassProgram](), keywordFamily(true, parser.SlotFor[eopl.Class]())
	return definition
})

// TypedOO is the grammar of 9.5.
var TypedOO = lazily(func() parser.Definition {
	definition := defineEOPL(base(),
		[]*parser.Variant{
			parser.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			parser.Spelling(func(e *binaryPlusExp) source.Node { return (*eopl.PlusExp)(e) }),
			parser.Spelling(func(e *filledListExp) source.Node { return (*eopl.ListExp)(e) }),
			parser.Spelling((*annotatedProcExp).node),
			parser.Spelling((*annotatedLetrecExp).node),
			parser.VariantOf[eopl.ZeroExp](),
			parser.VariantOf[eopl.MultiLetExp](),
			parser.VariantOf[eopl.AppExp](),
			parser.VariantOf[eopl.BeginExp](),
			parser.VariantOf[eopl.AssignExp](),
			parser.VariantOf[eopl.CastExp](),
		},
		objects(),
		parser.In("Class",
			parser.VariantOf[eopl.TypedClassDecl](),
			parser.VariantOf[eopl.InterfaceDecl](),
		),
		parser.In("Type",
			parser.VariantOf[eopl.IntType](),
			parser.VariantOf[eopl.BoolType](),
			parser.VariantOf[eopl.VoidType](),
			parser.VariantOf[eopl.ProcType](),
			parser.VariantOf[eopl.ListType](),
			parser.VariantOf[eopl.ClassType](),
		),
	)
	definition.Program = parser.VariantOf[eopl.ClassProgram]()
	definition.Family = keywordFamily(false, parser.SlotFor[eopl.Class](), parser.SlotFor[eopl.Type]())
	return definition
})

func objects() []*parser.Variant {
	return []*parser.Variant{
		parser.VariantOf[eopl.NewObjectExp](),
		parser.VariantOf[eopl.MethodCallExp](),
		parser.VariantOf[eopl.SuperCallExp](),
		parser.VariantOf[eopl.SelfExp](),
		parser.VariantOf[eopl.InstanceofExp](),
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
