package course

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file holds types in braces. Types play no part in a run, so the engines get a tree that is Erased.

// A NamedType is number, boolean or string. These are not reserved: num is a fine name for a variable.
type NamedType struct {
	source.At `variant:"namedT"`
	Name      string `parser:"@Identifier"`
}

// Meant returns number, boolean or string for any spelling of one of those, and otherwise "".
func (t *NamedType) Meant() string {
	for _, name := range []string{"number", "num", "boolean", "bool", "string", "str"} {
		if t.Name == name || t.Name == strings.ToUpper(name[:1])+name[1:] {
			return map[byte]string{'n': "number", 'b': "boolean", 's': "string"}[name[0]]
		}
	}
	return ""
}

// Validate refuses any other name.
func (t *NamedType) Validate() *source.Error {
	if t.Meant() != "" {
		return nil
	}
	return source.NewError(source.Syntax, t.Span(), source.Msg("there is no type %q here", t.Name),
		source.Msg("the types are %s", "number, boolean, string, (T … -> T), (listof T)"))
}

// A FunType is the type of functions.
type FunType struct {
	source.At `variant:"funT" shape:"(type … -> type)"`
	Params    []eopl.Type `parser:"'{' @@*"`
	Result    eopl.Type   `parser:"'->' @@ '}'"`
}

// A ListType is the type of lists.
type ListType struct {
	source.At `variant:"listT" shape:"(listof type)"`
	Element   eopl.Type `parser:"'{' 'listof' @@ '}'"`
}

// Annotated is the value of a binding that has a type: the part after x in {x : T a}.
type Annotated struct {
	source.At `variant:"annotated"`
	Type      eopl.Type       `parser:"':' @@" eval:"never"`
	Value     plai.Expression `parser:"@@" eval:"tail"`
}

// TypedFun is a function whose parameters have types. Its Result may be left out.
type TypedFun struct {
	source.At `variant:"typed-fun" shape:"{fun {{id : type} …} : type body}"`
	Params    []*Parameter    `parser:"'{' 'fun' ( (?! '{' Identifier) '{' @@* '}' | @@ )" binds:"Body"`
	Result    eopl.Type       `parser:"(':' @@)?" eval:"never"`
	Body      plai.Expression `parser:"@@ '}'" eval:"called"`
}

// A Parameter is a name and its type.
type Parameter struct {
	Var  source.Name `parser:"'{' @@" variant:"param"`
	Type eopl.Type   `parser:"':' @@ '}'" eval:"never"`
}

// Validate refuses a parameter that is named twice.
func (e *TypedFun) Validate() *source.Error { return e.erased().Validate() }

func (e *TypedFun) erased() *plai.MultiFun {
	fun := &plai.MultiFun{At: e.At, Body: e.Body}
	for _, param := range e.Params {
		fun.Params = append(fun.Params, param.Var)
	}
	return fun
}

// Erased returns a tree without its annotations. It is the same tree if it has none.
func Erased(tree source.Node) source.Node {
	switch e := tree.(type) {
	case *Annotated:
		return Erased(e.Value)
	case *TypedFun:
		tree = e.erased()
	}
	children, changed := ast.Children(tree), false
	for i, child := range children {
		children[i] = Erased(child)
		changed = changed || children[i] != child
	}
	if changed {
		return ast.Replaced(tree, children)
	}
	return tree
}
