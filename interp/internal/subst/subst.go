package subst

import (
	"slices"
	"strconv"

	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A term is what a substitution puts in: a value, or an expression passed by name.
type term struct {
	runtime    *value.Runtime
	value      value.Value
	expression plai.Expression
	free       map[string]bool
}

// inserted is a term in the place of an identifier, whose span it keeps for errors.
// No binder around it can bind a name inside it, so later substitutions need not
// enter it, and they take time by the size of the source, not of the term.
type inserted struct {
	source.At
	*term
}

// StandsFor returns the expression that the term prints as.
func (leaf *inserted) StandsFor() source.Node {
	switch {
	case leaf.expression != nil:
		return leaf.expression
	case leaf.value.Is(value.Procedure):
		return value.Unwrap[plai.Fun](leaf.value)
	}
	return &plai.Num{N: source.Number(leaf.runtime.Show(leaf.value, false))}
}

func (r *Evaluator) ofValue(v value.Value) *term {
	t := &term{runtime: r.Runtime, value: v}
	if r.open && v.Is(value.Procedure) {
		t.free = r.freeIn(value.Unwrap[plai.Fun](v))
	}
	return t
}

func (r *Evaluator) ofExpression(e plai.Expression) *term {
	t := &term{expression: e}
	if r.open {
		t.free = r.freeIn(e)
	}
	return t
}

// WalkScope makes the free identifiers of the term those of the leaf.
func (leaf *inserted) WalkScope(s *ast.Scope) {
	for name := range leaf.free {
		s.Refer(ast.Reference{Name: &name})
	}
}

// freeIn returns the free identifiers of e. It also notes every name that it meets, so that a
// renamed binder can avoid them all.
func (r *Evaluator) freeIn(e plai.Expression) map[string]bool {
	free := map[string]bool{}
	(&ast.Scope{
		OnNode:   func(source.Node) { r.Charge(4) },
		OnBinder: func(binder *ast.Binder) { r.names[binder.Name.Text] = true },
		OnReference: func(reference ast.Reference) {
			if r.names[*reference.Name] = true; reference.Binder == nil {
				free[*reference.Name] = true
			}
		},
	}).Walk(e)
	return free
}

// subst returns e with t in the place of each free occurrence of name.
func (r *Evaluator) subst(e plai.Expression, name string, t *term) plai.Expression {
	s := substitution{Evaluator: r, name: name, free: t.free, replace: func(id *plai.ID) plai.Expression {
		return &inserted{At: id.At, term: t}
	}}
	result := s.in(e)
	if r.Observer != nil {
		r.Observer(eval.Event{Kind: eval.Subst, Site: e, Name: name, Inserted: &inserted{term: t}, Node: result})
	}
	return result
}

// A substitution replaces one name. It reads from each form's facts where that name is bound again,
// and shares the nodes that it leaves unchanged.
type substitution struct {
	*Evaluator
	name    string
	free    map[string]bool // in the replacement
	replace func(*plai.ID) plai.Expression
}

func (s *substitution) in(e source.Node) source.Node {
	switch e := e.(type) {
	case *inserted, *plai.Num:
		return e
	case *plai.ID:
		if e.Name == s.name {
			return s.replace(e)
		}
		return e
	}
	s.Charge(1)
	if len(s.free) > 0 {
		e = s.avoidingCapture(e)
	}
	return mapParts(e, func(part ast.Part) source.Node {
		if part.Frame.Binds(s.name) {
			return part.Node
		}
		return s.in(part.Node)
	})
}

// mapParts returns a node with each part replaced, or the node itself if none has changed.
func mapParts(e source.Node, replace func(ast.Part) source.Node) source.Node {
	parts := ast.Describe(e).Parts
	replaced, changed := make([]source.Node, len(parts)), false
	for i, part := range parts {
		replaced[i] = replace(part)
		changed = changed || replaced[i] != part.Node
	}
	if !changed {
		return e
	}
	return ast.Replaced(e, replaced)
}

// avoidingCapture renames each binder of a form that would capture a free identifier of the replacement.
func (s *substitution) avoidingCapture(e source.Node) source.Node {
	for i, binder := range ast.Describe(e).Binders() {
		old := binder.Name.Text
		receives := func(part ast.Part) bool {
			return part.Frame.Binds(old) && !part.Frame.Binds(s.name) && s.freeIn(part.Node)[s.name]
		}
		if !s.free[old] || !slices.ContainsFunc(ast.Describe(e).Parts, receives) {
			continue
		}
		fresh := s.freshName(old)
		renaming := substitution{Evaluator: s.Evaluator, name: old, replace: func(id *plai.ID) plai.Expression {
			return &plai.ID{At: id.At, Name: fresh}
		}}
		e = mapParts(ast.Replaced(e, ast.Children(e)), func(part ast.Part) source.Node {
			if part.Frame.Binds(old) {
				return renaming.in(part.Node)
			}
			return part.Node
		})
		ast.Describe(e).Binders()[i].Name.Text = fresh
	}
	return e
}

func (r *Evaluator) freshName(stem string) string {
	name := stem
	for r.names[name] {
		r.renamed++
		name = stem + strconv.Itoa(r.renamed)
	}
	r.names[name] = true
	return name
}
