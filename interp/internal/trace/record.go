// Package trace shows how a value comes about.
//
// A Recorder listens to a reference visitor. It names environments, locations and
// procedures in the order of their making, puts expressions and values into the
// slides' notation, and passes the resulting Records to one Renderer: a derivation
// (text.go), a chain of equations (steps.go), JSON, a diagram or a page.
package trace

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// The kinds of record that no evaluator tells of.
const (
	fold     eval.EventKind = "fold"     // stands for a call whose steps are left out
	allocate eval.EventKind = "allocate" // a cell is mentioned for the first time
)

// A Record is an event in words. docs/tracing.md says which kinds have which fields.
type Record struct {
	Kind eval.EventKind `json:"event"`
	Step int            `json:"step"`
	// Depth counts the evaluations that wait for the one that the record belongs to.
	Depth int `json:"depth"`

	Expr string `json:"expr,omitempty"`
	Name string `json:"name,omitempty"`
	// Env, Owner and Parent are names of environments.
	Env       string    `json:"env,omitempty"`
	Owner     string    `json:"owner,omitempty"`
	Parent    string    `json:"parent,omitempty"`
	Recursive bool      `json:"recursive,omitempty"`
	Bindings  []Binding `json:"bindings,omitempty"`
	Location  int       `json:"location,omitempty"`
	Datum
	// Result is the expression that a substitution gives.
	Result string `json:"result,omitempty"`
	// Path holds the classes in which a method was sought.
	Path []string `json:"path,omitempty"`
	// Thread is 0 for the main one. Resumes is the step at which the evaluation that a
	// jump goes back to took up its expression.
	Thread  int `json:"thread,omitempty"`
	Resumes int `json:"resumes,omitempty"`

	event eval.Event
	top   *evaluation
}

// A Binding is one name of a frame. Names that share a location have the same number.
type Binding struct {
	Name     string `json:"name"`
	Location int    `json:"location"`
	Datum
}

// A Datum is a value, or an argument that is still delayed.
type Datum struct {
	Text string `json:"value,omitempty"`

	// short is Text with each procedure's label in its place.
	short      string
	procedures []*procedure
	// cells holds the labels of the references, pairs, arrays and boxes in it.
	cells []string
	// delayedIn names the environment of a delayed argument.
	delayedIn string
}

// A procedure is a closure or, under dynamic scope, a procedure that keeps nothing.
type procedure struct {
	number      int
	label, code string
	keeps       string
}

// An Ending is how a run ended: with a value, with an error, or at the limit of steps.
type Ending struct {
	Value   string
	Err     *source.Error
	Stopped int
}

// A Renderer turns the records of one run into a document.
type Renderer interface {
	add(Record)
	end(Ending) error
}

func stopped(steps int) source.Message {
	return source.Msg("… stopped after %d steps; --steps N shows more", steps)
}

// span returns the text of the program that a record is about.
func (r Record) span() source.Span {
	switch {
	case r.event.Node != nil:
		return r.event.Node.Span()
	case r.event.Site != nil:
		return r.event.Site.Span()
	}
	return source.Span{}
}
