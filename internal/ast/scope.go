package ast

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Scope walks a tree and pairs each name with its binder under static scope. The callbacks may be nil.
type Scope struct {
	OnNode      func(source.Node)
	OnBinder    func(*Binder)
	OnReference func(Reference)
	// Path holds the nodes around the current point, outermost first.
	Path    []source.Node
	Visible map[string]*Binder
	// Frames holds those that are in scope, outermost first.
	Frames []*Frame
	// opaque is set inside a part where any name may be bound.
	opaque bool
}

// A Scoped node has a rule of scope that tags cannot state, such as inheritance. It walks its own parts.
type Scoped interface{ WalkScope(*Scope) }

// Walk visits a node and everything inside it.
func (s *Scope) Walk(node source.Node) {
	s.Path = append(s.Path, node)
	if s.OnNode != nil {
		s.OnNode(node)
	}
	if scoped, ok := node.(Scoped); ok {
		s.Nested(func() { scoped.WalkScope(s) })
	} else {
		s.WalkParts(node)
	}
	s.Path = s.Path[:len(s.Path)-1]
}

// WalkParts is what Walk does inside a node that is not Scoped.
func (s *Scope) WalkParts(node source.Node) {
	facts, outside := Describe(node), len(s.Frames)
	if facts.Variable != nil {
		s.Refer(*facts.Variable)
	}
	for _, part := range facts.Parts {
		s.moveTo(part.Frame, outside)
		wasOpaque := s.opaque
		s.opaque = s.opaque || part.Opaque
		s.Walk(part.Node)
		s.opaque = wasOpaque
	}
	s.leaveTo(outside)
}

// moveTo makes a frame of the current node the innermost. The first frames, so many, are other nodes'.
func (s *Scope) moveTo(frame *Frame, outside int) {
	for depth := len(s.Frames); frame != nil && depth > outside; depth-- {
		if s.Frames[depth-1] == frame {
			s.leaveTo(depth)
			return
		} else if s.Frames[depth-1] == frame.Outer {
			break
		}
	}
	if frame == nil {
		s.leaveTo(outside)
		return
	}
	s.moveTo(frame.Outer, outside)
	s.enter(frame)
}

func (s *Scope) enter(frame *Frame) {
	if s.Visible == nil {
		s.Visible = map[string]*Binder{}
	}
	for _, binder := range frame.Binders {
		binder.Depth, binder.shadowed, s.Visible[binder.Name.Text] = len(s.Frames), s.Visible[binder.Name.Text], binder
		if s.OnBinder != nil {
			s.OnBinder(binder)
		}
	}
	s.Frames = append(s.Frames, frame)
}

func (s *Scope) leaveTo(depth int) {
	for ; len(s.Frames) > depth; s.Frames = s.Frames[:len(s.Frames)-1] {
		for _, binder := range slices.Backward(s.Frames[len(s.Frames)-1].Binders) {
			if s.Visible[binder.Name.Text] = binder.shadowed; binder.shadowed == nil {
				delete(s.Visible, binder.Name.Text)
			}
		}
	}
}

// Nested runs body, and then ends the scope of the names that it bound.
func (s *Scope) Nested(body func()) {
	defer s.leaveTo(len(s.Frames))
	body()
}

// Bind brings a name into scope for the rest of a Scoped node.
func (s *Scope) Bind(name *source.Name) {
	s.enter(&Frame{Binders: []*Binder{{Name: name, Form: s.Path[len(s.Path)-1], Params: -1}}})
}

// Refer notes an occurrence of a name.
func (s *Scope) Refer(reference Reference) {
	if s.OnReference != nil {
		if reference.Binder = s.Visible[*reference.Name]; reference.Binder == nil && s.opaque {
			reference.Binder = &Binder{Name: &source.Name{Text: *reference.Name}, Form: s.Path[0], Params: -1}
		}
		s.OnReference(reference)
	}
}

// Names returns every occurrence of a name in a tree, binding or not, so that a pass can rename them.
func Names(tree source.Node) (binders, references []*string) {
	(&Scope{
		OnBinder:    func(binder *Binder) { binders = append(binders, &binder.Name.Text) },
		OnReference: func(reference Reference) { references = append(references, reference.Name) },
	}).Walk(tree)
	return binders, references
}

// Any reports whether a tree holds a node that is wanted.
func Any(tree source.Node, wanted func(source.Node) bool) bool {
	return tree != nil && (wanted(tree) || slices.ContainsFunc(Children(tree), func(child source.Node) bool { return Any(child, wanted) }))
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
