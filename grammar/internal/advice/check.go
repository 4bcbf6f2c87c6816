package advice

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// usage is what a checker learns about the bound names of a tree.
type usage struct {
	used, assigned map[*source.Name]bool
	mentioned      map[string]bool
	binderOf       map[*string]*ast.Binder
	calls          []source.Node
}

func (s Subject) usage() (*usage, *survey, []freeUse) {
	u := &usage{
		used: map[*source.Name]bool{}, assigned: map[*source.Name]bool{},
		mentioned: map[string]bool{}, binderOf: map[*string]*ast.Binder{},
	}
	v, uses := s.survey(func(ast.Reference) bool { return true }, u.noteNode, u.noteBound)
	return u, v, uses
}

// faults returns the free names, and counts the calls that plainly fail.
func (s Subject) faults() (free []string, arity int) {
	s.Body = source.Span{} // No hint is wanted.
	u, v, _ := s.usage()
	for _, call := range u.calls {
		if u.arity(call, v) != nil || callsNumber(call) {
			arity++
		}
	}
	return slices.Collect(maps.Keys(v.free)), arity
}

// callsNumber recognises (5) and (+(a, b)), which is what brackets that were meant to group become.
func callsNumber(call source.Node) bool {
	if _, unpacks := call.(*eopl.UnpackExp); unpacks {
		return false
	}
	switch parts := ast.Children(call); parts[0].(type) {
	case *eopl.ConstExp, *plai.Num, *eopl.PlusExp, *eopl.DiffExp, *eopl.MultExp, *eopl.DivExp:
		return len(parts) == 1
	}
	return false
}

// Free returns the names that have no binding.
func (s Subject) Free() []string {
	free, _ := s.faults()
	return free
}

// Warnings returns the mistakes that would otherwise run silently to a wrong value.
func (s Subject) Warnings() []*source.Error {
	var found *source.Error
	switch text := s.Body.Text(); {
	case !s.Language.braces() && (strings.Contains(text, "int ") || strings.Contains(text, "bool ")):
		found = s.typeAsParameter()
	case s.Language.braces() && strings.Contains(text, ":"):
		(&ast.Scope{OnBinder: func(b *ast.Binder) {
			if b.Name.Text == ":" && b.Value == nil && found == nil {
				found = warning(source.Type, b.Name.In(b.Form),
					source.Msg("%s has no types: this colon and the name after it are two more parameters", s.Language.Name))
			}
		}}).Walk(s.Tree)
	}
	if found == nil && s.Language.braces() && literalHead().MatchString(s.Body.Text()) {
		ast.Any(s.Tree, func(node source.Node) bool { found = calledLiteral(node); return found != nil })
	}
	if found == nil {
		return nil
	}
	return []*source.Error{found}
}

var literalHead = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[{(\[](-?\d|["#]|true|false)`) })

// Check returns the faults that show without running, in the order of the source.
func (s Subject) Check() []*source.Error {
	u, v, uses := s.usage()
	faults := s.Warnings()
	for i, use := range uses {
		// Under dynamic scope, any binding may be in force when a body runs.
		if u.mentioned[use.name] = true; use.inProcedure && len(v.binders[use.name]) > 0 {
			continue
		}
		err := source.NewError(source.Unbound, use.Span, source.Msg("free variable %q", use.name))
		if i < maxHinted {
			err.Hints = v.hints(use)
		}
		faults = append(faults, err)
	}
	for name, binders := range v.binders {
		for _, binder := range binders {
			span := binder.Name.In(binder.Form)
			unused := !u.used[binder.Name] && (!s.Dynamic || !u.mentioned[name])
			if unused && binder.Value != nil && span.Text() == name {
				faults = append(faults, warning(source.Unused, span, source.Msg("%q is bound but never used", name)))
			}
		}
	}
	for _, call := range u.calls {
		if err := u.arity(call, v); err != nil {
			if soleArgument(call) != nil {
				err.Hints = append(err.Hints, bracketedHint())
			}
			faults = append(faults, err)
		}
	}
	slices.SortStableFunc(faults, func(a, b *source.Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	// A declared form may use one expression many times.
	return slices.CompactFunc(faults, func(a, b *source.Error) bool { return a.Span == b.Span && a.Error() == b.Error() })
}

func warning(kind source.Kind, span source.Span, message source.Message) *source.Error {
	return &source.Error{Kind: kind, Span: span, Message: message, Warning: true}
}

func (u *usage) noteNode(node source.Node) {
	switch node.(type) {
	case *eopl.AppExp, *eopl.UnpackExp, *plai.MultiApp:
		u.calls = append(u.calls, node)
	}
}

func (u *usage) noteBound(r ast.Reference) {
	u.mentioned[*r.Name] = true
	if r.Binder == nil {
		return
	}
	u.binderOf[r.Name] = r.Binder
	if r.Assigned {
		u.assigned[r.Binder.Name] = true
	}
	if r.Binder.Value == nil || !r.Binder.Value.Span().Contains(r.Span) || r.Binder.Value.Span() == r.Binder.Form.Span() {
		u.used[r.Binder.Name] = true
	}
}

// arity checks a call whose procedure, or an unpack whose list, is in plain sight.
func (u *usage) arity(node source.Node, v *survey) *source.Error {
	if unpack, ok := node.(*eopl.UnpackExp); ok {
		if list, ok := unpack.List.(*eopl.ListExp); ok && len(list.Elements) != len(unpack.Vars) {
			return warning(source.Arity, list.Span(),
				source.Msg("unpack expects a list of length %d, but this one has length %d", len(unpack.Vars), len(list.Elements)))
		}
		return nil
	}
	parts := ast.Children(node)
	params, procedure, args := -1, parts[0], len(parts)-1
	if variable := ast.Describe(procedure).Variable; variable != nil && !variable.Assigned {
		name := variable.Name
		binder := u.binderOf[name]
		if binder == nil || u.assigned[binder.Name] || v.Dynamic && len(v.binders[*name]) > 1 {
			return nil
		}
		params, procedure = binder.Params, binder.Value
	}
	if params < 0 {
		params = parameterCount(procedure)
	}
	if params < 0 || params == args {
		return nil
	}
	return warning(source.Arity, node.Span(),
		source.Msg("wrong number of arguments: the procedure takes %d, and the call gives %d", params, args))
}

// parameterCount gives -1 for anything but a procedure that is written in place and is not curried.
func parameterCount(procedure source.Node) int {
	params, _, ok := ast.Describe(procedure).Procedure()
	if _, isCurried := procedure.(*plai.FunS); !ok || isCurried {
		return -1
	}
	return len(params)
}
