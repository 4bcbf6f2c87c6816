package builtin

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Modules is the grammar of chapter 8.
var Modules = lazily(func() parsing.Definition {
	definition := defineEOPL(base(),
		[]*parsing.Variant{
			parsing.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			parsing.Spelling((*unaryProcExp).node),
			parsing.Spelling((*unaryLetrecExp).node),
			parsing.VariantOf[eopl.ZeroExp](),
			parsing.VariantOf[eopl.LetExp](),
			parsing.VariantOf[eopl.CallExp](),
			parsing.VariantOf[eopl.QualifiedVarExp](),
		},
		parsing.In("Interface",
			parsing.VariantOf[eopl.SimpleIface](),
			parsing.VariantOf[eopl.ProcIface](),
		),
		parsing.In("Decl",
			parsing.VariantOf[eopl.OpaqueTypeDecl](),
			parsing.VariantOf[eopl.TransparentTypeDecl](),
			parsing.VariantOf[eopl.ValDecl](),
		),
		parsing.In("ModuleBody",
			parsing.VariantOf[eopl.DefnsModuleBody](),
			parsing.VariantOf[eopl.ProcModuleBody](),
			parsing.VariantOf[eopl.VarModuleBody](),
			parsing.VariantOf[eopl.AppModuleBody](),
		),
		parsing.In("Defn",
			parsing.VariantOf[eopl.TypeDefn](),
			parsing.VariantOf[eopl.ValDefn](),
		),
		parsing.In("Type",
			parsing.VariantOf[eopl.IntType](),
			parsing.VariantOf[eopl.BoolType](),
			parsing.VariantOf[eopl.NamedType](),
			parsing.VariantOf[eopl.QualifiedType](),
			parsing.Spelling(func(t *unaryProcType) source.Node { return (*eopl.ProcType)(t) }),
		),
	)
	definition.Program = parsing.VariantOf[eopl.ModuleProgram]()
	definition.Family = keywordFamily(false, parsing.SlotFor[eopl.Type](), parsing.SlotFor[eopl.Interface](),
		parsing.SlotFor[eopl.Decl](), parsing.SlotFor[eopl.ModuleBody](), parsing.SlotFor[eopl.Defn]())
	return definition
})

type unaryProcType struct {
	source.At `variant:"proc-type" shape:"(int -> int)"`
	Params    []eopl.Type `parser:"'(' @@"`
	Result    eopl.Type   `parser:"'->' @@ ')'"`
}

type unaryProcExp struct {
	source.At `variant:"proc-exp" shape:"proc (name : int) expr"`
	Param     *annotated      `parser:"'proc' '(' @@ ')'"`
	Body      eopl.Expression `parser:"@@"`
}

func (e *unaryProcExp) node() source.Node {
	return &eopl.TypedProcExp{At: e.At, Params: parameters(e.Param), Body: e.Body}
}

type unaryLetrecExp struct {
	source.At `variant:"letrec-exp" shape:"letrec int name(parameter : int) = expr in expr"`
	Result    eopl.Type       `parser:"'letrec' @@"`
	Name      source.Name     `parser:"@@"`
	Param     *annotated      `parser:"'(' @@ ')'"`
	ProcBody  eopl.Expression `parser:"'=' @@"`
	Body      eopl.Expression `parser:"'in' @@"`
}

func (e *unaryLetrecExp) node() source.Node {
	declaration := &eopl.TypedDeclaration{Result: e.Result, Name: e.Name, Params: parameters(e.Param), Body: e.ProcBody}
	return &eopl.TypedLetrecExp{At: e.At, Declarations: []*eopl.TypedDeclaration{declaration}, Body: e.Body}
}
