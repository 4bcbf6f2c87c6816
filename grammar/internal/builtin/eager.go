package builtin

import (
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Eager is the grammar of plai-eager.
var Eager = lazily(func() parser.Definition {
	definition := definePLAI(
		parser.VariantOf[plai.Num](),
		parser.VariantOf[plai.ID](),
		parser.Spelling(func(e *eagerBool) source.Node { return (*plai.Bool)(e) }),
		parser.Spelling(func(e *eagerList) source.Node { return (*plai.ListT)(e) }),
		parser.Spelling((*eagerOp).node),
		parser.VariantOf[plai.Logic](),
		parser.Spelling(func(e *eagerIf) source.Node { return (*plai.If)(e) }),
		parser.VariantOf[plai.If0](),
		parser.VariantOf[plai.Cond](),
		parser.VariantOf[plai.MultiWith](),
		parser.VariantOf[plai.WithStar](),
		parser.VariantOf[plai.Rec](),
		parser.VariantOf[plai.MultiFun](),
		parser.VariantOf[plai.MultiApp](),
		parser.VariantOf[plai.Seqn](),
		parser.VariantOf[plai.Set](),
		parser.VariantOf[plai.Newbox](),
		parser.VariantOf[plai.Openbox](),
		parser.VariantOf[plai.Setbox](),
		parser.VariantOf[plai.Withcc](),
	)
	definition.Program = parser.Spelling(func(p *plai.Deffuns) source.Node {
		if p.Functions == nil {
			return p.Body
		}
		return p
	})
	return definition
})

// The variants of the core AST are printed by their tags. These are how they are written.
type (
	eagerBool struct {
		source.At `variant:"bool"`
		B         bool `parser:"@('true' | '#t' | '#true' | '\\x27true') | 'false' | '#f' | '#false' | '\\x27false'"`
	}
	eagerList struct {
		source.At `variant:"listT" shape:"{list expr …}"`
		Elems     []plai.Expression `parser:"'empty' | '{' 'list' @@* '}'"`
	}
	eagerIf struct {
		source.At `variant:"iF" shape:"{if test expr expr}"`
		Test      plai.Expression `parser:"'{' 'if' @@"`
		Then      plai.Expression `parser:"@@"`
		Else      plai.Expression `parser:"@@ '}'"`
	}
	eagerOp struct {
		source.At `variant:"op"`
		F         plai.Operator     `parser:"'{' @('+' | '-' | '*' | '/' | 'modulo' | 'expt' | 'add1' | 'sub1' | '<' | '<=' | '=' | '>' | '>=' | 'not' | 'zero?' | 'empty?' | 'cons' | 'car' | 'cdr')"`
		Args      []plai.Expression `parser:"@@+ '}'"`
	}
)

// node gives arithmetic on two operands the book's own constructors.
func (e *eagerOp) node() source.Node {
	if len(e.Args) == 2 {
		switch left, right := e.Args[0], e.Args[1]; e.F {
		case "+":
			return &plai.Add{At: e.At, Left: left, Right: right}
		case "-":
			return &plai.Sub{At: e.At, Left: left, Right: right}
		case "*":
			return &plai.Mul{At: e.At, Left: left, Right: right}
		case "/":
			return &plai.Div{At: e.At, Left: left, Right: right}
		}
	}
	return &plai.Op{At: e.At, F: e.F, Args: e.Args}
}
