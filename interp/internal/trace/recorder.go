package trace

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// Options say how much of a run to show, and in which words.
type Options struct {
	// Steps is where the run is stopped. A step is one expression evaluated.
	Steps int
	// Depth, if not 0, is the number of nested calls whose steps are shown.
	Depth  int
	Locale source.Locale
}

// foldedPerStep is how many steps of folded calls count as one that is shown.
const foldedPerStep = 100

var errStopped = errors.New("stopped at the limit of steps")

// A Recorder observes one run.
type Recorder struct {
	Options
	notation
	out      *bufio.Writer
	renderer Renderer

	steps, foldedSteps int
	// calls holds, for each open evaluation, the number of calls that it is inside.
	calls []int
	// foldedAt is the length of calls at which a fold began, or 0.
	foldedAt int
	// held is the first half of what may turn out to be a folded call.
	held *eval.Event
}

// New returns a recorder that writes one of the given formats, or nil if there is no such.
func New(w io.Writer, program *grammar.Program, formats Formats, format string, options Options) *Recorder {
	if formats[format] == nil {
		return nil
	}
	r := &Recorder{Options: options, out: bufio.NewWriter(w)}
	r.notation = newNotation(program, r.define)
	r.renderer = formats[format](r)
	return r
}

// Formats holds renderers by name.
type Formats map[string]func(*Recorder) Renderer

// Derivations returns the formats that follow a run step by step.
func Derivations() Formats {
	return Formats{"text": newDerivation, "steps": newEquations, "json": newEventLog, "html": newStepper}
}

// Diagrams returns the formats that draw a run's environments.
func Diagrams() Formats {
	return Formats{"text": newDiagram(drawText), "dot": newDiagram(drawDot), "svg": newDiagram(drawSVG)}
}

// Start returns the observer of a run. Under substitution there is no initial environment.
func (r *Recorder) Start(runtime *value.Runtime, initial *eval.Env) func(eval.Event) {
	r.runtime, r.substituting = runtime, initial == nil
	runtime.OnPrint = func(line string) { r.observe(eval.Event{Kind: eval.Print, Name: line}) }
	if initial != nil {
		r.number(initial)
		r.env(initial)
	}
	return r.observe
}

// Finish completes the document, and returns the error of the run or else of writing.
func (r *Recorder) Finish(result string, err error) error {
	ending := Ending{Value: result}
	if errors.Is(err, errStopped) {
		ending.Stopped, err = r.Steps, nil
	} else if ending.Err, _ = errors.AsType[*source.Error](err); err != nil && ending.Err.Kind == source.Usage {
		return err
	}
	if failure := errors.Join(r.renderer.end(ending), r.out.Flush()); failure != nil {
		return budget.WriteError(failure)
	}
	return err
}

func (r *Recorder) observe(event eval.Event) {
	switch event.Kind {
	case eval.Enter:
		r.count()
		r.calls = append(r.calls, r.callDepth())
	case eval.Continue:
		r.count()
	case eval.Call:
		r.count()
		if r.calls[len(r.calls)-1]++; r.foldedAt == 0 && r.Depth > 0 && r.callDepth() > r.Depth {
			r.held, r.foldedAt = nil, len(r.calls)
			r.emit(Record{Kind: fold, event: eval.Event{Site: event.Site}})
		}
	case eval.Extend:
		r.number(event.Env)
	case eval.Return:
		if r.foldedAt == len(r.calls) {
			r.foldedAt = 0
		}
		defer func() { r.calls = r.calls[:len(r.calls)-1] }()
	}
	if r.foldedAt != 0 && event.Kind != eval.Print {
		return
	}
	if held := r.held; held != nil {
		r.held = nil
		r.record(*held)
	}
	if r.Depth > 0 && (event.Kind == eval.Extend || event.Kind == eval.Subst) && len(r.calls) > 0 {
		r.held = &event
	} else {
		r.record(event)
	}
}

func (r *Recorder) callDepth() int {
	if len(r.calls) == 0 {
		return 0
	}
	return r.calls[len(r.calls)-1]
}

func (r *Recorder) count() {
	if r.foldedAt != 0 {
		r.foldedSteps++
	}
	if r.steps+r.foldedSteps/foldedPerStep >= r.Steps {
		panic(&source.Error{Kind: source.Limit, Cause: errStopped})
	}
	if r.foldedAt == 0 {
		r.steps++
	}
}

func (r *Recorder) record(event eval.Event) {
	r.allowDefinitions()
	record := Record{Kind: event.Kind, Name: event.Name, event: event}
	switch event.Kind {
	case eval.Extend:
		r.defineNow(event.Env, event.Site)
		return
	case eval.Enter, eval.Continue, eval.Call:
		record.Expr, record.Env = r.expression(event.Node), r.env(event.Env)
	case eval.Return, eval.Close, eval.Store, eval.Reuse:
		record.Datum = r.value(event.Value)
	case eval.Lookup:
		if record.Env = r.env(event.Env); event.Location != nil {
			record.Owner, record.Datum = r.env(event.Owner), r.content(event.Location)
		}
	case eval.Assign:
		record.Owner, record.Datum = r.env(event.Owner), r.value(event.Value)
	case eval.Print:
		record.Name, record.Text = "", event.Name
	case eval.Delay, eval.Force:
		record.Expr, record.Env, record.Datum = r.expression(event.Node), r.env(event.Env), r.content(event.Location)
	case eval.Subst:
		record.Expr, record.Text, record.Result = r.expression(event.Site), r.expression(event.Inserted), r.expression(event.Node)
	}
	if event.Location != nil {
		record.Location = r.location(event.Location)
	}
	r.emit(record)
}

// define records a frame. Its site is nil unless it has only just been made.
func (r *Recorder) define(name string, env *eval.Env, site source.Node) {
	record := Record{Kind: eval.Extend, Env: name, Parent: r.env(env.Parent), Recursive: env.Recursive, event: eval.Event{Site: site}}
	for i, bound := range env.Names {
		record.Bindings = append(record.Bindings, Binding{bound.Text, r.location(env.Locations[i]), r.content(env.Locations[i])})
	}
	r.emit(record)
}

func (r *Recorder) emit(record Record) {
	record.Step, record.Depth = r.steps, max(0, len(r.calls)-1)
	if r.foldedAt != 0 {
		record.Depth = r.foldedAt - 1
	}
	r.renderer.add(record)
	if _, err := r.out.Write(nil); err != nil { // A bufio.Writer keeps its first error.
		panic(budget.WriteError(err))
	}
	r.runtime.Charge(64 * (1 + len(record.Bindings)))
}

func (r *Recorder) line(indent, text string) { fmt.Fprintf(r.out, "%s%s\n", indent, text) }
