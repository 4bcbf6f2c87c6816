package advice

import (
	"maps"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/scopes"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Subject is a program that has parsed.
type Subject struct {
	Language Language
	// Tree has its sugar, but no declared forms.
	Tree source.Node
	// Initial names the bindings of the initial environment.
	Initial []string
	// Envs holds the usual initial environments that are worth suggesting.
	Envs    []Env
	Dynamic bool
}

// An Env is an initial environment that --env can choose.
type Env struct {
	Name  string
	Names []string
}

// A survey is what one walk finds out about the names of a tree.
type survey struct {
	Subject
	binders map[string][]*scopes.Binder
	free    map[string]bool
}

// A freeUse is a reference that no binding reaches.
type freeUse struct {
	scopes.Reference
	name        string
	inProcedure bool
	// near is a visible name that it resembles; parts is its reading as an operation.
	near  string
	parts []string
}

// survey walks the tree. It returns the free references that are wanted, and calls
// the other two functions for what they are named for.
func (s Subject) survey(wanted func(scopes.Reference) bool, onNode func(source.Node), onBound func(scopes.Reference)) (*survey, []freeUse) {
	v := &survey{Subject: s, binders: map[string][]*scopes.Binder{}, free: map[string]bool{}}
	var uses []freeUse
	scope := &scopes.Scope{OnNode: onNode}
	scope.OnBinder = func(b *scopes.Binder) { v.binders[b.Name.Text] = append(v.binders[b.Name.Text], b) }
	scope.OnReference = func(r scopes.Reference) {
		if r.Binder != nil || slices.Contains(s.Initial, *r.Name) {
			onBound(r)
			return
		}
		if v.free[*r.Name] = true; !wanted(r) {
			return
		}
		use := freeUse{Reference: r, name: *r.Name, inProcedure: s.Dynamic && slices.ContainsFunc(scope.Path, isProcedure)}
		if len(uses) < maxHinted {
			visible := append(slices.Sorted(maps.Keys(scope.Visible)), s.Initial...)
			use.near, use.parts = Nearest(use.name, visible), asOperation(use.name, visible)
		}
		uses = append(uses, use)
	}
	scopes.Visit(scope, s.Tree)
	return v, uses
}

// maxHinted bounds the free variables of one program that get hints, which are costly.
const maxHinted = 100

func isProcedure(node source.Node) bool {
	switch node.(type) {
	case *eopl.ProcExp, *eopl.MultiProcExp, *eopl.LetrecExp, *eopl.MultiLetrecExp, *plai.Fun, *plai.FunS:
		return true
	}
	return false
}

// asOperation reads x-1 as the operator and operands that its author meant, or returns nil.
func asOperation(name string, visible []string) []string {
	operand := func(text string) bool {
		return text != "" && (strings.Trim(text, "0123456789") == "" || slices.Contains(visible, text))
	}
	for i, r := range name[:min(len(name), 64)] {
		if strings.ContainsRune("+-*/", r) && operand(name[:i]) && operand(name[i+1:]) {
			return []string{string(r), name[:i], name[i+1:]}
		}
	}
	return nil
}

// FreeVariable returns hints for the free variable at span.
func (s Subject) FreeVariable(span source.Span) []source.Message {
	v, uses := s.survey(func(r scopes.Reference) bool { return r.Span == span }, nil, func(scopes.Reference) {})
	if len(uses) == 0 {
		return nil
	}
	return v.hints(uses[0])
}

func (v *survey) hints(use freeUse) []source.Message {
	for _, explain := range []func(freeUse) (source.Message, bool){v.outOfReach, v.mistaken, v.elsewhere} {
		if hint, ok := explain(use); ok {
			return []source.Message{hint}
		}
	}
	return nil
}

// outOfReach explains a name that a form around it binds, but not for this part.
func (v *survey) outOfReach(use freeUse) (source.Message, bool) {
	has := func(word string) bool { return v.Language.Grammar.Opening(word) != nil }
	for _, binder := range slices.Backward(v.binders[use.name]) {
		if binder.Value == nil || !binder.Form.Span().Contains(use.Span) || v.Dynamic && use.inProcedure {
			continue
		}
		_, isRec := binder.Form.(*plai.RecS)
		own, earlier := binder.Value.Span().Contains(use.Span), binder.Value.Span().End <= use.Span.Start
		switch recursive := isProcedure(binder.Value) && !earlier; {
		case isRec:
			return source.Msg("a binding of rec sees itself and those before it, not those after"), true
		case recursive && has("letrec") && own:
			return source.Msg("a procedure bound by let cannot see itself; use letrec"), true
		case recursive && has("letrec"):
			return source.Msg("procedures bound by one let cannot see each other; use letrec"), true
		case recursive && own && has("rec"):
			return source.Msg("a function bound by with cannot see itself; use rec"), true
		case recursive && own && has("with"):
			return source.Msg("a function bound by with cannot see itself; --lang plai has rec"), true
		case earlier && has("let*"):
			return source.Msg("the bindings of one let cannot see each other; use let*"), true
		case earlier && has("with*"):
			return source.Msg("the bindings of one with cannot see each other; use with*"), true
		}
	}
	return source.Message{}, false
}

// mistaken explains a name that stands for something else.
func (v *survey) mistaken(use freeUse) (source.Message, bool) {
	g := v.Language.Grammar
	if use.parts != nil && g.Opening(use.parts[0]) != nil {
		return source.Msg("%q is one name; for the operation, write %s", use.name, v.Language.operation(use.parts[0], use.parts[1:]...)), true
	}
	if lower := strings.ToLower(use.name); g.Reserves(lower) {
		return source.Msg("letter case matters: write %q in lower case, as %q", use.name, lower), true
	}
	for _, name := range v.Language.Wider {
		if v.Language.Named(name).Opening(use.name) != nil {
			return source.Msg("%q is a form of %s, which %s lacks: use --lang %s", use.name, name, v.Language.Name, name), true
		}
	}
	if len(v.binders[use.name]) > 0 {
		return source.Message{}, false
	}
	if whole := v.Tree.Span(); strings.HasPrefix(whole.Text(), "(") && !v.Language.braces() && v.Language.Named("plai").Opening(use.name) != nil {
		if _, err := v.Language.Named("plai").Parse(whole, syntax.Job{}); err == nil {
			return source.Msg("%q is a form of %s, which %s lacks: use --lang %s", use.name, "plai", v.Language.Name, "plai"), true
		}
	}
	near := use.near
	for _, word := range synonyms(use.name) {
		if near == "" && g.Opening(word) != nil {
			near = word
		}
	}
	if near == "" && len(use.name) > 3 {
		near = Nearest(use.name, g.Literals())
	}
	return source.Msg("did you mean %q?", near), near != ""
}

// elsewhere explains a name that has a binding in another place.
func (v *survey) elsewhere(use freeUse) (source.Message, bool) {
	binders := v.binders[use.name]
	for _, env := range v.Envs {
		fits := len(binders) == 0 || binders[0].Form.Span().Contains(use.Span)
		for name := range v.free {
			fits = fits && slices.Contains(env.Names, name)
		}
		if fits {
			return source.Msg("if the program expects the course's initial environment (%s), use --env %s", strings.Join(env.Names, ", "), env.Name), true
		}
	}
	if len(binders) == 0 {
		return source.Message{}, false
	}
	return source.Msg("%q is bound at %s, but that binding does not reach here", use.name, binders[0].Name.In(binders[0].Form).Position().String()), true
}
