package advice

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// A Subject is a program that has parsed.
type Subject struct {
	Language Language
	// Tree has its sugar, but no declared forms.
	Tree source.Node
	// Body is the text of the program.
	Body source.Span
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
	binders map[string][]*ast.Binder
	free    map[string]bool
	effort  int
}

// A freeUse is a reference that no binding reaches.
type freeUse struct {
	ast.Reference
	name        string
	inProcedure bool
	// near is a visible name that it resembles; parts is its reading as an operation.
	near  string
	parts []string
}

// survey walks the tree. It returns the free references that are wanted, and calls
// the other two functions for what they are named for.
func (s Subject) survey(wanted func(ast.Reference) bool, onNode func(source.Node), onBound func(ast.Reference)) (*survey, []freeUse) {
	v := &survey{Subject: s, binders: map[string][]*ast.Binder{}, free: map[string]bool{}, effort: fullEffort}
	var uses []freeUse
	scope := &ast.Scope{OnNode: onNode}
	scope.OnBinder = func(b *ast.Binder) { v.binders[b.Name.Text] = append(v.binders[b.Name.Text], b) }
	scope.OnReference = func(r ast.Reference) {
		if r.Binder != nil || slices.Contains(s.Language.Initial, *r.Name) {
			onBound(r)
			return
		}
		if v.free[*r.Name] = true; !wanted(r) {
			return
		}
		use := freeUse{Reference: r, name: *r.Name, inProcedure: s.Dynamic && slices.ContainsFunc(scope.Path, isProcedure)}
		if len(uses) < maxHinted && s.Body.File != nil {
			visible := append(slices.Sorted(maps.Keys(scope.Visible)), s.Language.Initial...)
			if use.near, use.parts = source.Nearest(use.name, visible), asOperation(use.name, visible); use.near == plai.FixedPoint && scope.Visible[use.near] == nil {
				use.near = "" // A free y is a variable, not the combinator misspelt.
			}
		}
		uses = append(uses, use)
	}
	scope.Walk(s.Tree)
	return v, uses
}

// maxHinted bounds the free variables of one program that get hints, which are costly.
const maxHinted = 100

func isProcedure(node source.Node) bool { return ast.Describe(node).MakesProcedure() }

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
	v, uses := s.survey(func(r ast.Reference) bool { return r.Span == span }, nil, func(ast.Reference) {})
	if len(uses) == 0 {
		return nil
	}
	return v.hints(uses[0])
}

func (v *survey) hints(use freeUse) []source.Message {
	for _, explain := range []func(freeUse) (source.Message, bool){v.abstractSyntax, v.racketCall, v.outOfReach, v.method, v.mistaken, v.elsewhere} {
		if hint, ok := explain(use); ok {
			return []source.Message{hint}
		}
	}
	return nil
}

// outOfReach explains a name that a form around it binds, but not for this part.
func (v *survey) outOfReach(use freeUse) (source.Message, bool) {
	has := func(word string) bool { return v.Language.Grammar().Opening(word) != nil }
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
			return source.Msg("a function bound by with cannot see itself, and this language has no rec"), true
		case earlier && has("let*"):
			return source.Msg("the bindings of one let cannot see each other; use let*"), true
		case earlier && has("with*"):
			return source.Msg("the bindings of one with cannot see each other; use with*"), true
		}
	}
	return source.Message{}, false
}

// method explains the name of a method that is used as a variable.
func (v *survey) method(use freeUse) (source.Message, bool) {
	program, ok := v.Tree.(*eopl.ClassProgram)
	if !ok {
		return source.Message{}, false
	}
	call := ""
	for _, class := range program.Classes {
		decl, ok := class.(interface{ Erased() *eopl.ClassDecl })
		if !ok {
			continue
		}
		for _, method := range decl.Erased().Methods {
			if method.Name.Text == use.name {
				call = use.name + "(" + strings.Repeat("…", min(1, len(method.Vars))) + ")"
			}
		}
	}
	receiver := "self"
	if program.Body.Span().Contains(use.Span) {
		receiver = "OBJECT"
	}
	return source.Msg("%s is a method, not a variable: write %s", use.name, "send "+receiver+" "+call), call != ""
}

// mistaken explains a name that stands for something else.
func (v *survey) mistaken(use freeUse) (source.Message, bool) {
	g, text := v.Language.Grammar(), v.Body.Text()
	if !v.Body.Contains(use.Span) || v.effort < len(text) {
		return source.Msg("did you mean %q?", use.near), use.near != ""
	}
	_, arityFaults := v.faults()
	judge := gate{language: v.Language, wasFree: func(name string) bool { return v.free[name] }, arityFaults: arityFaults, effort: &v.effort}
	mends := func(replacement string) bool {
		sound, _ := judge.try(v.Language, text[:use.Span.Start-v.Body.Start]+replacement+text[use.Span.End-v.Body.Start:])
		return sound
	}
	if use.parts != nil {
		if operation := v.Language.operation(use.parts[0], use.parts[1:]...); mends(operation) {
			return source.Msg("%q is one name; for the operation, write %s", use.name, operation), true
		}
	}
	if strings.HasPrefix(use.name, "“") {
		return source.Msg("a string is written between straight quotes: %s", `"…"`), true
	}
	if at := strings.IndexAny(use.name, "+-*/<>="); at == 0 && v.Language.braces() && mends(use.name[:1]+" "+use.name[1:]) {
		return source.Msg("put a space after the operator: %s", use.name[:1]+" "+use.name[1:]), true
	}
	if lower := strings.ToLower(use.name); g.Reserves(lower) && mends(lower) {
		return source.Msg("letter case matters: write %q in lower case, as %q", use.name, lower), true
	}
	if len(v.binders[use.name]) > 0 {
		return source.Message{}, false
	}
	for _, word := range append([]string{use.near}, synonyms(use.name)...) {
		if word != "" && (word == use.near || g.Opening(word) != nil) && mends(word) {
			return source.Msg("did you mean %q?", word), true
		}
	}
	_, taken := judge.taker(text, func(other *parser.Grammar) bool { return other.Leading(use.name) != nil })
	if before := strings.TrimSpace(text[:use.Span.Start-v.Body.Start]); taken || v.Language.owner(use.name) != nil && strings.TrimRight(before, "{([") != before {
		return judge.lackedForm(use.name, text), true
	}
	if form := cmp.Or(g.Opening("with"), g.Opening("let")); form != nil && (use.name == "define" || use.name == "def") {
		return source.Msg("%s has no form %q: a name is bound for one expression, as in %s", v.Language.Name, use.name, shape(g, form)), true
	}
	near := source.Nearest(use.name, g.Literals())
	return source.Msg("did you mean %q?", near), len(use.name) > 3 && near != "" && mends(near)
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
