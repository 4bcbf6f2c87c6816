package builtin

import (
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Eager is the grammar of plai-eager.
var Eager = lazily(func() parsing.Definition {
	definition := definePLAI(
		parsing.VariantOf[plai.Num](),
		parsing.VariantOf[plai.ID](),
		parsing.Spelling(func(e *eagerBool) source.Node { return (*plai.Bool)(e) }),
		parsing.Spelling(func(e *eagerList) source.Node { return (*plai.ListT)(e) }),
		parsing.Spelling((*eagerOp).node),
		parsing.VariantOf[plai.Logic](),
		parsing.Spelling(func(e *eagerIf) source.Node { return (*plai.If)(e) }),
		parsing.VariantOf[plai.If0](),
		parsing.VariantOf[plai.Cond](),
		parsing.VariantOf[plai.MultiWith](),
		parsing.VariantOf[plai.WithStar](),
		parsing.VariantOf[plai.Rec](),
		parsing.VariantOf[plai.MultiFun](),
		parsing.VariantOf[plai.MultiApp](),
		parsing.VariantOf[plai.Seqn](),
		parsing.VariantOf[plai.Set](),
		parsing.VariantOf[plai.Newbox](),
		parsing.VariantOf[plai.Openbox](),
		parsing.VariantOf[plai.Setbox](),
		parsing.VariantOf[plai.Withcc](),
	)
	definition.Program = parsing.Spelling(func(p *plai.Deffuns) source.Node {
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
