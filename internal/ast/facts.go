// Package ast is what every pass knows of any node, whatever its variant: its fields, its concrete
// syntax, and the facts in its struct tags.
//
// A variant states each fact once, in a tag beside the participle tag of the field:
//
//	binds:"A B"     the names in this field are in scope in the fields A and B. On a list of
//	                bindings, "later" stands for the bindings that follow each one.
//	to:"A"          the field A gives that name its value
//	uses:"read"     this field is a variable; uses:"assigned" if the form assigns it
//	eval:"tail"     when the expressions in this field are evaluated; see Timing
//
// Describe reads those tags. Free variables, renaming, substitution, lexical addresses, CPS,
// the stepper's contexts and the program generator all work from its result.
package ast

import (
	"reflect"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Timing says when a form evaluates one of its parts. It is the value of the tag eval.
type Timing string

// The timings.
const (
	First   Timing = ""         // always, from left to right, before the form does its own work
	Callee  Timing = "callee"   // as First, and the form calls its value with the other parts
	Last    Timing = "last"     // always, after the parts that are First
	Maybe   Timing = "maybe"    // only in some runs
	Tail    Timing = "tail"     // in tail position, if at all
	Called  Timing = "called"   // when the procedure that the form makes is called
	Never   Timing = "never"    // a type or an interface, which is no Part
	inOrder Timing = "sequence" // Maybe, but Tail for the last element
)

// Facts are what the tags of a variant say of one node.
type Facts struct {
	// Parts holds the expressions directly inside the node, in the order of the source.
	Parts []Part
	// Frames holds the groups of names that the node binds together.
	Frames []*Frame
	// Variable is the name that the node reads or assigns, or nil.
	Variable *Reference
}

// A Part is an expression directly inside a node.
type Part struct {
	Node   source.Node
	Timing Timing
	// Frame is the innermost of the node's own frames that is in scope in the part, or nil.
	Frame *Frame
	// Opaque is set if it is not known which names are in scope in the part.
	Opaque bool
}

// A Frame is the names that one extension of the environment binds.
type Frame struct {
	Binders []*Binder
	Outer   *Frame // another frame of the same node, or nil
}

// A Binder is a place where a name is bound.
type Binder struct {
	Name *source.Name
	Form source.Node
	// Value is the expression that gives the name its value, or nil for a parameter.
	Value source.Node
	// Params is the number of parameters if the form itself declares a procedure, or -1.
	Params int
	// Depth counts the frames around the binder's own, and Position is its place in that frame.
	// Only a Scope sets Depth.
	Depth, Position int
	shadowed        *Binder
}

// A Reference is an occurrence of a name.
type Reference struct {
	Name     *string
	Span     source.Span
	Assigned bool
	Binder   *Binder // set by a Scope, unless the name is free
}

// Describe returns the facts of a node.
func Describe(node source.Node) Facts {
	d := describer{node: node}
	if ruled, ok := node.(interface{ Facts() Facts }); ok {
		return ruled.Facts()
	} else if _, isDeclared := node.(Declared); isDeclared {
		for _, child := range Children(node) {
			d.Parts = append(d.Parts, Part{Node: child, Timing: Maybe})
		}
	} else if value := reflect.ValueOf(node); value.Kind() == reflect.Pointer {
		d.record(value.Elem(), First, nil)
	}
	return d.Facts
}

// Binders returns every name that the node binds.
func (f Facts) Binders() (all []*Binder) {
	for _, frame := range f.Frames {
		all = append(all, frame.Binders...)
	}
	return all
}

// Heads counts the first parts, which are always evaluated in the node's own environment.
func (f Facts) Heads() int {
	for i, part := range f.Parts {
		if part.Frame != nil || part.Timing != First && part.Timing != Callee && part.Timing != Last {
			return i
		}
	}
	return len(f.Parts)
}

// IsCall reports whether the node calls its first part.
func (f Facts) IsCall() bool { return len(f.Parts) > 0 && f.Parts[0].Timing == Callee }

// MakesProcedure reports whether the node has the body of a procedure among its parts.
func (f Facts) MakesProcedure() bool {
	return slices.ContainsFunc(f.Parts, func(part Part) bool { return part.Timing == Called })
}

// Procedure returns the parameters and the body of a node that is a procedure and nothing more.
func (f Facts) Procedure() (params []source.Name, body source.Node, ok bool) {
	if len(f.Parts) != 1 || f.Parts[0].Timing != Called {
		return nil, nil, false
	}
	return f.Parts[0].Frame.Names(), f.Parts[0].Node, true
}

// Names returns the names of the frame itself.
func (f *Frame) Names() []source.Name {
	names := make([]source.Name, len(f.Binders))
	for i, binder := range f.Binders {
		names[i] = *binder.Name
	}
	return names
}

// Binds reports whether the frame, or one around it, binds a name.
func (f *Frame) Binds(name string) bool {
	return f != nil && (slices.ContainsFunc(f.Binders, func(b *Binder) bool { return b.Name.Text == name }) || f.Outer.Binds(name))
}
