package value

import (
	"cmp"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// This file words the errors of a run, so that every engine gives the same.

func (r *Runtime) badOperand(row *Primitive, node source.Node, i int, v Value) {
	wanted := row.Takes[min(i, len(row.Takes)-1)].wanted
	if !v.IsNumber() && wanted.String() == integer.wanted.String() {
		wanted = number.wanted
	}
	head := r.Written().Head(node)
	if op, ok := node.(*plai.Op); ok && head == string(op.F) {
		head = op.Written()
	}
	budget.Fail(source.Type, operandSpan(node, i), source.Msg("%s expects %s, but got %s", cmp.Or(head, row.Name), wanted, r.Brief(v)))
}

func divisionByZero(node source.Node, operand int) {
	budget.Fail(source.Division, operandSpan(node, operand), source.Msg("division by zero"))
}

// operandSpan is that of the whole form if rules computed the operands.
func operandSpan(node source.Node, operand int) source.Span {
	if _, byRules := node.(*rules.Exp); byRules {
		return node.Span()
	}
	return ast.Children(node)[operand].Span()
}

func (r *Runtime) badTest(v Value, test source.Node) *source.Error {
	wanted := source.Msg("a boolean")
	switch r.Settings.Truth {
	case grammar.IntTruth:
		wanted = source.Msg("a number")
	case grammar.MixedTruth:
		wanted = source.Msg("%s or %s", wanted, source.Msg("a number"))
	}
	err := source.NewError(source.Type, test.Span(), source.Msg("a test must be %s, but this is %s", wanted, r.Brief(v)))
	if v.IsNumber() && r.Forms.Has(grammar.LetrecForms) {
		err.Hints = append(err.Hints, source.Msg("test it with zero?(…), or let numbers be tests with --lang flp or --truth mixed"))
	} else if v.IsNumber() {
		err.Hints = append(err.Hints, source.Msg("to test a number, use {zero? …}"))
	}
	return err
}

// NotAProcedure returns the error for a call whose operator has the value v.
func (r *Runtime) NotAProcedure(v Value, call source.Node) *source.Error {
	children := ast.Children(call)
	err := source.NewError(source.Type, children[0].Span(), source.Msg("only a procedure can be called, but this is %s", r.Brief(v)))
	if _, isCall := call.(*eopl.AppExp); isCall && len(children) == 1 {
		err.Hints = append(err.Hints, source.Msg("brackets always make a call; they never only group"))
	} else if inner := children[0].Span(); r.Forms.Has(grammar.CurriedForms) && inner == call.Span() && inner.Text()[0] == '{' {
		err.Hints = append(err.Hints, source.Msg("the function may have been given more arguments than it takes"))
	}
	return err
}

// WrongArity returns the error for a call with the wrong number of arguments.
func WrongArity(params, args int, call source.Node) *source.Error {
	return source.NewError(source.Arity, call.Span(),
		source.Msg("wrong number of arguments: the procedure takes %d, and the call gives %d", params, args))
}

// Unbound returns the error for a free variable.
func Unbound(name string, span source.Span) *source.Error {
	return source.NewError(source.Unbound, span, source.Msg("free variable %q", name))
}

// NoMatch returns the error for a cond with no true test.
func NoMatch(cond source.Node) *source.Error {
	return source.NewError(source.NoMatch, cond.Span(), source.Msg("no test of this cond is true"))
}

// Expect ends the run unless the value of one of a form's parts has a kind.
func (r *Runtime) Expect(kind Kind, wanted source.Message, v Value, form, part source.Node) {
	if !v.Is(kind) {
		head := r.Written().Head(form)
		budget.Fail(source.Type, part.Span(), source.Msg("%s expects %s, but got %s", head, wanted, r.Brief(v)))
	}
}

// TooEarly returns the error for a name that is read before it has a value.
func TooEarly(name string, span source.Span) *source.Error {
	return source.NewError(source.Unbound, span, source.Msg("%q is read before it has a value", name))
}

// Uncaught returns the error for a raise that has no handler.
func (r *Runtime) Uncaught(v Value, raise source.Node) *source.Error {
	return source.NewError(source.Uncaught, raise.Span(), source.Msg("nothing catches the raised value %s", r.Brief(v)))
}

// Unknown returns the error for a name that is none of those known, with the nearest that is.
func Unknown(message source.Message, name source.Name, form source.Node, known []string) *source.Error {
	err := source.NewError(source.Unbound, name.In(form), message)
	if err.Hints = []source.Message{}; source.Nearest(name.Text, known) != "" {
		err.Hints = append(err.Hints, source.Msg("did you mean %q?", source.Nearest(name.Text, known)))
	}
	return err
}

// UnknownClass returns the error for a name that no class has.
func UnknownClass(name source.Name, form source.Node, known []string) *source.Error {
	return Unknown(source.Msg("there is no class %q here", name.Text), name, form, known)
}

// UnknownMethod returns the error for a method that a class lacks.
func UnknownMethod(class string, name source.Name, form source.Node, known []string) *source.Error {
	return Unknown(source.Msg("%s has no method %q", class, name.Text), name, form, known)
}

// UnknownModule returns the error for a name that no module has.
func UnknownModule(name source.Name, form source.Node, known []string) *source.Error {
	return Unknown(source.Msg("there is no module %q here", name.Text), name, form, known)
}

// UnknownMember returns the error for a value or a type that a module does not offer.
func UnknownMember(module, name source.Name, form source.Node, known []string) *source.Error {
	return Unknown(source.Msg("the module %s offers no %q", module.Text, name.Text), name, form, known)
}

// OutsideMethods returns the error for self or super where no method runs.
func OutsideMethods(form source.Node) *source.Error {
	return source.NewError(source.Unbound, form.Span(), source.Msg("self and super mean something only inside a method"))
}

// NoModuleProcedure returns the error for applying a module that has only members.
func NoModuleProcedure(name source.Name, form source.Node) *source.Error {
	return source.NewError(source.Type, name.In(form), source.Msg("%s is not a module procedure, so it cannot be applied", name.Text))
}
