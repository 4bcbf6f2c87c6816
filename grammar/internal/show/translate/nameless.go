// Package translate holds the book's two translations: to lexical addresses (3.6), and
// to continuation-passing style (6.3).
package translate

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// The variants of the nameless language. Their tags say how they print.
type (
	namelessVarExp struct {
		source.At `variant:"nameless-var-exp"`
		Address   []source.Number `parser:"'%nameless-var' @Number+" sexp:"splice"`
	}
	namelessLetExp struct {
		source.At `variant:"nameless-let-exp"`
		Values    []eopl.Expression `parser:"'%let' (@@ (',' @@)*)?" sexp:"splice"`
		Body      eopl.Expression   `parser:"'in' @@"`
	}
	namelessProcExp struct {
		source.At `variant:"nameless-proc-exp"`
		Count     []source.Number `parser:"'%lexproc' @Number?" sexp:"splice"`
		Body      eopl.Expression `parser:"@@"`
	}
	namelessLetrecExp struct {
		source.At  `variant:"nameless-letrec-exp"`
		Procedures []eopl.Expression `parser:"'%letrec' (@@ (',' @@)*)?" sexp:"splice"`
		Body       eopl.Expression   `parser:"'in' @@"`
	}
)

// An address is a frame, counted from the outermost, and a position in it.
type address struct{ frame, position int }

// A translation is translation-of, with the static environment.
type translation struct {
	visible map[string][]address
	frames  int
	// wide is set where a frame may hold several names.
	wide bool
	err  error
}

// Nameless replaces names by lexical addresses. If frames are not wide, each initial name
// has one to itself, the first innermost as in the book.
func Nameless(tree source.Node, initial []string, wide bool) (source.Node, error) {
	t := &translation{visible: map[string][]address{}, wide: wide, frames: 1}
	for i, name := range initial {
		if t.visible[name] = []address{{0, i}}; !wide {
			t.visible[name] = []address{{-i, 0}}
		}
	}
	translated := t.of(tree)
	return translated, t.err
}

func (t *translation) of(node source.Node) source.Node {
	switch e := node.(type) {
	case *eopl.VarExp:
		return t.variable(e.Var, e.Span())
	case *eopl.LetExp:
		return &namelessLetExp{e.At, []eopl.Expression{t.of(e.Value)}, t.under(e.Body, e.Var)}
	case *eopl.ProcExp:
		return &namelessProcExp{At: e.At, Body: t.under(e.Body, e.Var)}
	case *eopl.LetrecExp:
		defer t.extend(e.Name)()
		return &namelessLetrecExp{e.At, []eopl.Expression{t.under(e.ProcBody, e.Var)}, t.of(e.Body)}
	case *eopl.MultiLetExp:
		let := &namelessLetExp{At: e.At}
		for _, binding := range e.Bindings {
			let.Values = append(let.Values, t.of(binding.Value))
		}
		let.Body = t.under(e.Body, e.Vars()...)
		return let
	case *eopl.LetStarExp:
		if len(e.Bindings) > parser.MaxTreeDepth {
			t.err = parser.TooDeep(e.Span())
			return e
		}
		return t.of(nestedLets(e))
	case *eopl.MultiProcExp:
		return t.procedure(e.At, e.Vars, e.Body)
	case *eopl.MultiLetrecExp:
		var names []source.Name
		for _, d := range e.Declarations {
			names = append(names, d.Name)
		}
		defer t.extend(names...)()
		letrec := &namelessLetrecExp{At: e.At}
		for _, d := range e.Declarations {
			letrec.Procedures = append(letrec.Procedures, t.procedure(e.At, d.Vars, d.Body))
		}
		letrec.Body = t.of(e.Body)
		return letrec
	}
	return t.other(node)
}

// other serves the forms for which the book has no nameless twin. They keep their shape,
// with _ for each name that they bind.
func (t *translation) other(node source.Node) source.Node {
	blank := source.Name{Text: "_"}
	blanks := func(names []source.Name) []source.Name { return slices.Repeat([]source.Name{blank}, len(names)) }
	switch e := node.(type) {
	case *eopl.UnpackExp:
		return &eopl.UnpackExp{At: e.At, Vars: blanks(e.Vars), List: t.of(e.List), Body: t.under(e.Body, e.Vars...)}
	case *eopl.AssignExp:
		return &eopl.AssignExp{At: e.At, Var: t.target(e.Var, e), Value: t.of(e.Value)}
	case *eopl.SetdynamicExp:
		return &eopl.SetdynamicExp{At: e.At, Var: t.target(e.Var, e), Value: t.of(e.Value), Body: t.of(e.Body)}
	case *eopl.TryExp:
		return &eopl.TryExp{At: e.At, Body: t.of(e.Body), Vars: blanks(e.Vars), Handler: t.under(e.Handler, e.Vars...)}
	case *eopl.LetccExp:
		return &eopl.LetccExp{At: e.At, Var: blank, Body: t.under(e.Body, e.Var)}
	case *plai.ID:
		return t.variable(e.Name, e.Span())
	case *plai.Fun:
		return &plai.Fun{At: e.At, Param: blank, Body: t.under(e.Body, e.Param)}
	}
	return ast.Replace(node, t.of)
}

func (t *translation) procedure(at source.At, params []source.Name, body source.Node) source.Node {
	return &namelessProcExp{at, []source.Number{number(len(params))}, t.under(body, params...)}
}

func number(n int) source.Number { return source.Number(strconv.Itoa(n)) }

func (t *translation) variable(name string, span source.Span) *namelessVarExp {
	variable := &namelessVarExp{}
	variable.SetSpan(span)
	found := t.visible[name]
	if len(found) == 0 {
		t.err = cmp.Or(t.err, error(source.NewError(source.Unbound, span, source.Msg("free variable %q", name))))
		return variable
	}
	nearest := found[len(found)-1]
	if variable.Address = []source.Number{number(t.frames - 1 - nearest.frame)}; t.wide {
		variable.Address = append(variable.Address, number(nearest.position))
	}
	return variable
}

func (t *translation) target(name source.Name, form source.Node) source.Name {
	text := "%nameless-var"
	for _, part := range t.variable(name.Text, name.In(form)).Address {
		text += " " + string(part)
	}
	return source.Name{Text: text}
}

// extend adds a frame, and returns the function that removes it.
func (t *translation) extend(names ...source.Name) func() {
	for i, name := range names {
		t.visible[name.Text] = append(t.visible[name.Text], address{t.frames, i})
	}
	t.frames++
	return func() {
		t.frames--
		for _, name := range names {
			t.visible[name.Text] = t.visible[name.Text][:len(t.visible[name.Text])-1]
		}
	}
}

func (t *translation) under(body source.Node, names ...source.Name) source.Node {
	defer t.extend(names...)()
	return t.of(body)
}

// nestedLets gives let* as one let inside another.
func nestedLets(e *eopl.LetStarExp) source.Node {
	var nested source.Node = e.Body
	for _, binding := range slices.Backward(e.Bindings) {
		nested = &eopl.MultiLetExp{At: e.At, Bindings: []*eopl.Binding{binding}, Body: nested}
	}
	return nested
}
