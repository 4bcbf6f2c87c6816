package rules

import (
	"slices"
	"sync/atomic"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// An Exp is a phrase that rules are about. It stands in the tree that runs, around the phrase as it was parsed.
type Exp struct {
	source.At
	Set  *Set
	Form source.Node
	// Otherwise is the built-in meaning or the #means, for a phrase that no conclusion matches. It may be nil.
	Otherwise source.Node
	// Values and Types hold the rules of E and of T whose conclusions match.
	Values, Types []Fit
	// Spell is set for a declared form that a rule built, which has no text in the program.
	Spell func() string
	// Prepared keeps what the evaluator makes of the captures, whose type this package cannot name.
	Prepared *atomic.Value
}

// Wrap puts an Exp around each built-in form that a conclusion matches, and finds the rules of every Exp.
func (s *Set) Wrap(tree source.Node) source.Node {
	done := map[source.Node]source.Node{} // A meaning shares its parts with its form.
	var wrap func(source.Node) source.Node
	wrap = func(node source.Node) source.Node {
		if done[node] != nil {
			return done[node]
		}
		wrapped := ast.Replace(node, wrap)
		if _, isDone := wrapped.(ast.Rebuilder); !isDone && s.Variants[ast.Fields(wrapped).Text] {
			e := &Exp{Set: s, Form: wrapped, Otherwise: wrapped}
			if e.SetSpan(node.Span()); e.findRules() {
				wrapped = e
			}
		}
		done[node], done[wrapped] = wrapped, wrapped
		return wrapped
	}
	return wrap(tree)
}

func (e *Exp) findRules() bool {
	e.Prepared = new(atomic.Value)
	e.Values, e.Types = e.Set.fits(Value, e.Form), e.Set.fits(Type, e.Form)
	return e.Values != nil || e.Types != nil
}

// IsBuiltIn reports whether the rules redefine a form that is written in Go.
func (e *Exp) IsBuiltIn() bool { return e.Otherwise == e.Form }

// Record gives the fields of the form.
func (e *Exp) Record() ast.Term { return ast.Fields(e.Form) }

// Spelling gives the text of the form.
func (e *Exp) Spelling() string {
	if e.IsBuiltIn() {
		return ast.String(e.Form)
	} else if e.Spell != nil {
		return e.Spell()
	}
	return e.Span().Excerpt(400)
}

// Rebuilt is ast.Replace.
func (e *Exp) Rebuilt(replace func(source.Node) source.Node) source.Node {
	rebuilt := *e
	rebuilt.Form = ast.Replace(e.Form, replace)
	if e.IsBuiltIn() {
		rebuilt.Otherwise = rebuilt.Form
	} else if rebuilt.findRules(); e.Otherwise != nil && (rebuilt.Values == nil || rebuilt.Types == nil) {
		rebuilt.Otherwise = ast.Replace(e.Otherwise, sharing(e.Form, rebuilt.Form, replace))
	}
	rebuilt.findRules()
	return &rebuilt
}

// sharing gives a meaning the parts that its form has already got, so that nested forms cost no more than once.
func sharing(form, rebuilt source.Node, replace func(source.Node) source.Node) func(source.Node) source.Node {
	before, after := ast.Children(form), ast.Children(rebuilt)
	return func(node source.Node) source.Node {
		if i := slices.Index(before, node); i >= 0 {
			return after[i]
		}
		return replace(node)
	}
}

// Facts reads which names a declared form binds from its rules. A part that they do not plainly evaluate is opaque.
func (e *Exp) Facts() (facts ast.Facts) {
	if e.IsBuiltIn() || e.Values == nil && e.Otherwise != nil {
		return ast.Describe(e.Otherwise)
	}
	for _, child := range ast.Children(e.Form) {
		part := ast.Part{Node: child, Timing: ast.Maybe, Opaque: true}
		for _, fit := range e.Values {
			if names, known := fit.Scope(child); known && part.Opaque {
				part.Opaque, part.Frame = false, e.frameOf(names)
			}
		}
		if facts.Parts = append(facts.Parts, part); part.Frame != nil {
			facts.Frames = append(facts.Frames, part.Frame)
		}
	}
	return facts
}

func (e *Exp) frameOf(names []ast.Term) *ast.Frame {
	if len(names) == 0 {
		return nil
	}
	frame := &ast.Frame{}
	for _, name := range names {
		bound := &source.Name{Text: name.Text}
		bound.Pos.Offset = -1
		frame.Binders = append(frame.Binders, &ast.Binder{Name: bound, Form: e, Params: -1})
	}
	return frame
}

// Scope returns the names that a rule adds to the conclusion's environment where it evaluates a part, or makes
// a closure of it. It is not known if the rule does neither, or uses some other environment.
func (f Fit) Scope(part source.Node) (names []ast.Term, known bool) {
	holds := func(t *Term) bool {
		capture, _ := f.Captured(t)
		return slices.ContainsFunc(capture.Leaves(), func(leaf ast.Term) bool { return leaf.Node == part })
	}
	f.Rule.Walk(func(t *Term) {
		last := len(t.Args) - 1
		if !known && (t.Op == Evaluate || t.Op == Construct && t.Text == "Closure") && last > 0 && holds(t.Args[last-1]) {
			if names, known = f.namesIn(t.Args[last]); known {
				params, paramsKnown := f.captured(t.Args[:last-1])
				names, known = append(names, params...), paramsKnown
			}
		}
	})
	return names, known
}

func (f Fit) namesIn(env *Term) (names []ast.Term, known bool) {
	if env.Op != Extend {
		return nil, env.Op == Get && f.Rule.Parameters[1].Op == Bind && env.Slot == f.Rule.Parameters[1].Slot
	}
	var binders []*Term
	for _, binding := range env.Args[:len(env.Args)-1] {
		for binding.Op == Repeat {
			binding = binding.Args[0]
		}
		binders = append(binders, binding.Args[0])
	}
	outer, outerKnown := f.namesIn(env.Args[len(env.Args)-1])
	names, known = f.captured(binders)
	return append(outer, names...), known && outerKnown
}

func (f Fit) captured(holes []*Term) (leaves []ast.Term, known bool) {
	for _, hole := range holes {
		for hole.Op == Repeat {
			hole = hole.Args[0]
		}
		capture, known := f.Captured(hole)
		if !known {
			return nil, false
		}
		leaves = append(leaves, capture.Leaves()...)
	}
	return leaves, true
}

// Operands returns the parts of a form that is like a primitive: each of its rules first evaluates those
// same parts, in order, and then only computes with their values. The fast engine runs such a form.
func (e *Exp) Operands() (operands []source.Node, isPrimitive bool) {
	for i, fit := range e.Values {
		own, ok := fit.operands()
		if !ok || i > 0 && !slices.Equal(own, operands) {
			return nil, false
		}
		operands = own
	}
	return operands, e.Values != nil
}

func (f Fit) operands() (operands []source.Node, ok bool) {
	ok, mayFail := f.Rule.Parameters[1].Op != Get, false
	var visit func(t *Term)
	visit = func(t *Term) {
		switch t.Op {
		case Evaluate:
			capture, isHole := f.Captured(t.Args[0])
			names, known := f.namesIn(t.Args[1])
			ok = ok && !mayFail && isHole && known && names == nil && capture.Node != nil && !slices.Contains(operands, capture.Node)
			operands = append(operands, capture.Node)
			return
		case Repeat:
			ok = false
		}
		for _, arg := range t.Args {
			visit(arg)
		}
		ok = ok && onlyComputes(t, map[*Function]bool{})
		mayFail = mayFail || t.Op > Wildcard && t.Op != Group && (t.Op != Match || t.Args[1].Op != Bind && t.Args[1].Op != Wildcard)
	}
	for _, t := range append(slices.Clip(f.Rule.Premises), f.Rule.Result) {
		visit(t)
	}
	return operands, ok
}

// onlyComputes is false for a term that needs an environment, the store, a procedure or a phrase.
func onlyComputes(t *Term, seen map[*Function]bool) bool {
	switch t.Op {
	case Lookup, Extend, Empty, Evaluate, Phrase:
		return false
	case Construct, Builtin:
		return !slices.Contains([]string{"Closure", "apply", "new", "get", "put", "print"}, t.Text)
	case Call:
		pure := true
		if !seen[t.Function] {
			seen[t.Function] = true
			for _, rule := range t.Function.Rules {
				rule.Walk(func(t *Term) { pure = pure && onlyComputes(t, seen) })
			}
		}
		return pure
	}
	return true
}
