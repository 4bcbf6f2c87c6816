package ast

import (
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Scoped node binds or uses names. Its Scope method goes through its parts in
// an order in which each name, once bound, stays in scope to the end of the node.
// Any other node passes its scope to its children unchanged.
type Scoped interface{ Scope(*Scope) }

// A Binder is a place where a name is bound.
type Binder struct {
	Name *source.Name
	Form source.Node
	// Value is the expression that gives the name its value, or nil for a parameter.
	Value source.Node
	// Params is the number of parameters if the form itself declares a procedure, or -1.
	Params   int
	Shadowed *Binder
}

// A Reference is an occurrence of a name.
type Reference struct {
	Name     *string
	Span     source.Span
	Assigned bool
	Binder   *Binder // nil for a free name
}

// A Scope walks a tree and pairs each name with its binder under static scope.
// The callbacks may be nil.
type Scope struct {
	OnNode      func(source.Node)
	OnBinder    func(*Binder)
	OnReference func(Reference)

	// Path holds the nodes around the current point, outermost first.
	Path    []source.Node
	Visible map[string]*Binder
	bound   []*Binder
}

// Visit walks the given expressions.
func Visit[N source.Node](s *Scope, nodes ...N) {
	for _, node := range nodes {
		s.visit(node)
	}
}

func (s *Scope) visit(node source.Node) {
	s.Path = append(s.Path, node)
	if s.OnNode != nil {
		s.OnNode(node)
	}
	if scoped, ok := node.(Scoped); ok {
		s.Nested(func() { scoped.Scope(s) })
	} else {
		Visit(s, Children(node)...)
	}
	s.Path = s.Path[:len(s.Path)-1]
}

// Nested runs body, and ends the scope of the names that it binds.
func (s *Scope) Nested(body func()) {
	outer := len(s.bound)
	body()
	for i := len(s.bound) - 1; i >= outer; i-- {
		if binder := s.bound[i]; binder.Shadowed != nil {
			s.Visible[binder.Name.Text] = binder.Shadowed
		} else {
			delete(s.Visible, binder.Name.Text)
		}
	}
	s.bound = s.bound[:outer]
}

// Bind brings a name into scope, bound to the value of an expression.
func (s *Scope) Bind(name *source.Name, value source.Node) {
	s.bind(&Binder{Name: name, Value: value, Params: -1})
}

// BindParams brings into scope names whose values are not known here.
func (s *Scope) BindParams(names []source.Name) {
	for i := range names {
		s.Bind(&names[i], nil)
	}
}

// BindProcedure brings into scope a procedure that the form itself declares.
func (s *Scope) BindProcedure(name *source.Name, params int, body source.Node) {
	s.bind(&Binder{Name: name, Value: body, Params: params})
}

func (s *Scope) bind(binder *Binder) {
	if s.Visible == nil {
		s.Visible = map[string]*Binder{}
	}
	binder.Form, binder.Shadowed = s.Path[len(s.Path)-1], s.Visible[binder.Name.Text]
	s.Visible[binder.Name.Text] = binder
	s.bound = append(s.bound, binder)
	if s.OnBinder != nil {
		s.OnBinder(binder)
	}
}

// Refer notes an occurrence of a name.
func (s *Scope) Refer(reference Reference) {
	if s.OnReference != nil {
		reference.Binder = s.Visible[*reference.Name]
		s.OnReference(reference)
	}
}

// Distinct refuses a name that one form binds twice.
func Distinct(form source.Node, names []source.Name) *source.Error {
	if len(names) < 2 {
		return nil
	}
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if seen[name.Text] {
			return source.NewError(source.Syntax, name.In(form), source.Msg("%q is bound twice by one form", name.Text))
		}
		seen[name.Text] = true
	}
	return nil
}
