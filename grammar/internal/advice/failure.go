package advice

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file explains the errors of a run or of a type check, from the text around them. It serves
// every engine alike.

// A failure is an error with what one walk of the tree finds at its place.
type failure struct {
	Subject
	err *source.Error
	// path holds the nodes around the error, outermost first.
	path []source.Node
	// binder binds the variable that the error points at, or that the failed call applies.
	binder   *ast.Binder
	assigned map[*source.Name]bool
	// capturedY is a binding of Y that some rec uses in place of the fixed-point combinator.
	capturedY *ast.Binder
	// inTry is set if the error, or a call that is pending, is in the body of a try.
	inTry bool
}

// Failure returns a hint for an error, if its cause is a common slip.
func (s Subject) Failure(err *source.Error) []source.Message {
	if !slices.Contains([]source.Kind{source.Type, source.Arity, source.Unbound, source.Division, source.NoMatch, source.Range}, err.Kind) {
		return nil
	}
	f := s.locate(err)
	for _, explain := range []func() (source.Message, bool){f.bracketedArguments, f.misusedReference, f.curriedCall, f.hiddenMember, f.shadowedY, f.uncatchable} {
		if hint, ok := explain(); ok {
			return []source.Message{hint}
		}
	}
	return nil
}

func (s Subject) locate(err *source.Error) *failure {
	f := &failure{Subject: s, err: err, assigned: map[*source.Name]bool{}}
	scope := &ast.Scope{}
	scope.OnNode = func(node source.Node) {
		if node.Span().Contains(err.Span) {
			f.path = append(f.path, node)
		}
		if try, ok := node.(*eopl.TryExp); ok {
			f.inTry = f.inTry || slices.ContainsFunc(append(slices.Clip(err.Calls), err.Span), try.Body.Span().Contains)
		}
	}
	scope.OnReference = func(r ast.Reference) {
		if r.Binder == nil {
			return
		}
		f.assigned[r.Binder.Name] = f.assigned[r.Binder.Name] || r.Assigned
		if _, inRec := scope.Path[len(scope.Path)-1].(*plai.RecS); inRec {
			f.capturedY = r.Binder
		} else if f.binder == nil && (r.Span == err.Span || r.Span.Start == err.Span.Start+1) {
			f.binder = r.Binder
		}
	}
	scope.Walk(s.Tree)
	return f
}

// around returns the node so many levels out from the innermost that holds the error, or nil.
func (f *failure) around(levels int) source.Node {
	if levels >= len(f.path) {
		return nil
	}
	return f.path[len(f.path)-1-levels]
}

// misusedReference tells a reference from what it holds, and set from setref.
func (f *failure) misusedReference() (source.Message, bool) {
	if f.err.Kind != source.Type || f.binder == nil || f.binder.Name.Text != f.err.Span.Text() {
		return source.Message{}, false
	}
	name := f.err.Span.Text()
	_, isReference := f.binder.Value.(*eopl.NewrefExp)
	_, isBox := f.binder.Value.(*plai.Newbox)
	switch use := f.around(1).(type) {
	case *eopl.DerefExp, *eopl.SetrefExp:
		if store, ok := use.(*eopl.SetrefExp); ok && !isReference && store.Operands[0].Span() == f.err.Span {
			assignment := shorten("set " + name + " = " + store.Operands[1].Span().Text())
			return source.Msg("setref changes a reference; to change the variable, write %s", assignment), true
		}
		return source.Msg("set replaced the reference itself; to change what it holds, write %s", "setref("+name+", …)"),
			isReference && f.assigned[f.binder.Name]
	case *plai.Openbox, *plai.Setbox:
		return source.Msg("set replaced the reference itself; to change what it holds, write %s", "{setbox "+name+" …}"),
			isBox && f.assigned[f.binder.Name]
	}
	reading := map[bool]string{false: "deref(" + name + ")", true: "{openbox " + name + "}"}[isBox]
	return source.Msg("for the value that %s holds, write %s", name, reading), (isReference || isBox) && !f.assigned[f.binder.Name]
}

// curriedCall recognises (f 1 2) where f takes its arguments one at a time.
func (f *failure) curriedCall() (source.Message, bool) {
	if f.err.Kind != source.Arity && f.err.Kind != source.Type || f.around(0) == nil || f.around(0).Span() != f.err.Span {
		return source.Message{}, false
	}
	parts, procedure := ast.Children(f.around(0)), source.Node(nil)
	if len(parts) < 3 {
		return source.Message{}, false
	}
	if procedure = parts[0]; f.binder != nil && f.binder.Params < 0 {
		procedure = f.binder.Value
	}
	call, arguments := parts[0].Span().Text(), parts[1:]
	for count := parameterCount(procedure); count > 0 && count <= len(arguments); count = parameterCount(procedure) {
		for _, argument := range arguments[:count] {
			call += " " + argument.Span().Text()
		}
		inner := ast.Children(procedure) // The body is the last.
		call, arguments, procedure = f.Language.bracketed(call), arguments[count:], inner[len(inner)-1]
	}
	return source.Msg("this procedure returns another, so it takes its arguments in turn: write %s", shorten(call)),
		len(arguments) == 0 && call != f.err.Span.Text()
}

// hiddenMember recognises a name that a module defines and its interface leaves out.
func (f *failure) hiddenMember() (source.Message, bool) {
	program, hasModules := f.Tree.(*eopl.ModuleProgram)
	use, isMember := f.around(0).(*eopl.QualifiedVarExp)
	if !hasModules || !isMember || f.err.Kind != source.Unbound {
		return source.Message{}, false
	}
	defines := func(defn eopl.Defn) bool {
		value, ok := defn.(*eopl.ValDefn)
		return ok && value.Name.Text == use.Var.Text
	}
	return source.Msg("%s defines %s, but its interface hides it; declare it there to use it outside", use.Module.Text, use.Var.Text),
		slices.ContainsFunc(program.Modules, func(module *eopl.ModuleDefn) bool {
			body, ok := module.Body.(*eopl.DefnsModuleBody)
			return ok && module.Name.Text == use.Module.Text && slices.ContainsFunc(body.Defns, defines)
		})
}

func (f *failure) shadowedY() (source.Message, bool) {
	if f.capturedY == nil || f.err.Kind != source.Type {
		return source.Message{}, false
	}
	place := f.capturedY.Name.In(f.capturedY.Form).Position().String()
	return source.Msg("rec calls whatever Y names, and the program binds its own Y at %s; give that another name", place), true
}

func (f *failure) uncatchable() (source.Message, bool) {
	return source.Msg("try catches only a raise, not an error: test for this case, and raise a value"), f.inTry
}
