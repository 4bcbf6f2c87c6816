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

// A translation is translation-of. A Scope stands for its static environment.
type translation struct {
	ast.Scope
	initial []string
	// wide is set where a frame may hold several names, so that an address needs a position.
	wide      bool
	addresses map[*string][]source.Number
	err       error
}

// Nameless replaces names by lexical addresses. If frames are not wide, each initial name
// has one to itself, the first innermost as in the book.
func Nameless(tree source.Node, initial []string, wide bool) (source.Node, error) {
	t := &translation{initial: initial, wide: wide, addresses: map[*string][]source.Number{}}
	t.OnReference = t.address
	tree = unshared(tree)
	if t.Walk(tree); t.err != nil {
		return nil, t.err
	}
	return t.of(tree), t.err
}

// unshared copies a tree, since a declared form may put one subtree in two scopes.
func unshared(node source.Node) source.Node { return ast.Replace(node, unshared) }

func (t *translation) address(r ast.Reference) {
	depth, position := len(t.Frames), -1
	for i, name := range t.initial { // A later initial binding hides an earlier one.
		if name == *r.Name {
			position = i
		}
	}
	switch {
	case r.Binder != nil:
		depth, position = depth-1-r.Binder.Depth, r.Binder.Position
	case position < 0:
		t.err = cmp.Or(t.err, error(source.NewError(source.Unbound, r.Span, source.Msg("free variable %q", *r.Name))))
	case !t.wide:
		depth += position
	}
	if t.addresses[r.Name] = []source.Number{number(depth)}; t.wide {
		t.addresses[r.Name] = append(t.addresses[r.Name], number(position))
	}
}

func number(n int) source.Number { return source.Number(strconv.Itoa(n)) }

// of gives the book's nameless twin of a form. A form that has none keeps its shape, with _ for each
// name that it binds.
func (t *translation) of(node source.Node) source.Node {
	facts, at := ast.Describe(node), placeOf(node)
	switch e := node.(type) {
	case *eopl.VarExp, *plai.ID:
		return &namelessVarExp{at, t.addresses[facts.Variable.Name]}
	case *eopl.LetStarExp:
		if len(e.Bindings) > parser.MaxTreeDepth {
			t.err = parser.TooDeep(e.Span())
			return e
		}
		return t.of(nestedLets(e))
	case *eopl.LetExp, *eopl.MultiLetExp:
		values, body := t.valuesAndBody(at, facts)
		return &namelessLetExp{at, values, body}
	case *eopl.MultiLetrecExp:
		procedures, body := t.valuesAndBody(at, facts)
		return &namelessLetrecExp{at, procedures, body}
	case *eopl.MultiProcExp:
		return t.part(at, facts.Parts[0])
	case *eopl.LetrecExp:
		return &namelessLetrecExp{at, []eopl.Expression{t.of(e.ProcBody)}, t.of(e.Body)}
	case *eopl.ProcExp:
		return &namelessProcExp{At: at, Body: t.of(e.Body)}
	}
	for _, binder := range facts.Binders() {
		binder.Name.Text = "_"
	}
	if assigned := facts.Variable; assigned != nil {
		*assigned.Name = ast.String(&namelessVarExp{at, t.addresses[assigned.Name]})
	}
	return ast.Replace(node, t.of)
}

func (t *translation) valuesAndBody(at source.At, facts ast.Facts) (values []eopl.Expression, body eopl.Expression) {
	for _, part := range facts.Parts {
		values = append(values, t.part(at, part))
	}
	return values[:len(values)-1], values[len(values)-1]
}

// part gives the body of a procedure its count of parameters.
func (t *translation) part(at source.At, part ast.Part) source.Node {
	if part.Timing == ast.Called {
		return &namelessProcExp{at, []source.Number{number(len(part.Frame.Binders))}, t.of(part.Node)}
	}
	return t.of(part.Node)
}

// nestedLets gives let* as one let inside another.
func nestedLets(e *eopl.LetStarExp) source.Node {
	var nested source.Node = e.Body
	for _, binding := range slices.Backward(e.Bindings) {
		nested = &eopl.MultiLetExp{At: e.At, Bindings: []*eopl.Binding{binding}, Body: nested}
	}
	return nested
}
