package builtin

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Modules is the grammar of chapter 8.
var Modules = lazily(func() parser.Definition {
	definition := defineEOPL(base(),
		[]*parser.Variant{
			parser.Spelling(func(e *binaryDiffExp) source.Node { return (*eopl.DiffExp)(e) }),
			parser.Spelling((*unaryProcExp).node),
			parser.Spelling((*unaryLetrecExp).node),
			parser.VariantOf[eopl.ZeroExp](),
			parser.VariantOf[eopl.LetExp](),
			parser.VariantOf[eopl.CallExp](),
			parser.VariantOf[eopl.QualifiedVarExp](),
		},
		parser.In("Interface",
			parser.VariantOf[eopl.SimpleIface](),
			parser.VariantOf[eopl.ProcIface](),
		),
		parser.In("Decl",
			parser.VariantOf[eopl.OpaqueTypeDecl](),
			parser.VariantOf[eopl.TransparentTypeDecl](),
			parser.VariantOf[eopl.ValDecl](),
		),
		parser.In("ModuleBody",
			parser.VariantOf[eopl.DefnsModuleBody](),
			parser.VariantOf[eopl.ProcModuleBody](),
			parser.VariantOf[eopl.VarModuleBody](),
			parser.VariantOf[eopl.AppModuleBody](),
		),
		parser.In("Defn",
			parser.VariantOf[eopl.TypeDefn](),
			parser.VariantOf[eopl.ValDefn](),
		),
		parser.In("Type",
			parser.VariantOf[eopl.IntType](),
			parser.VariantOf[eopl.BoolType](),
			parser.VariantOf[eopl.NamedType](),
			parser.VariantOf[eopl.QualifiedType](),
			parser.Spelling(func(t *unaryProcType) source.Node { return (*eopl.ProcType)(t) }),
		),
	)
	definition.Program = parser.VariantOf[eopl.ModuleProgram]()
	definition.Family = keywordFamily(false, parser.SlotFor[eopl.Type](), parser.SlotFor[eopl.Interface](),
		parser.SlotFor[eopl.Decl](), parser.SlotFor[eopl.ModuleBody](), parser.SlotFor[eopl.Defn]())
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
