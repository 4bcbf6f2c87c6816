package trace

import (
	"bufio"
	"cmp"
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
	// top is the evaluation at work, and byContinuation the last that each continuation waited for.
	top            *evaluation
	byContinuation map[*eval.Continuation]*evaluation
	thread         int
	// held is the first half of what may turn out to be a folded call.
	held *eval.Event
	// asWritten is set to hide the meanings of declared forms. The event log shows all that happens.
	asWritten bool
}

// New returns a recorder that writes one of the given formats, or nil if there is no such.
func New(w io.Writer, program *grammar.Program, formats Formats, format string, options Options) *Recorder {
	if formats[format] == nil {
		return nil
	}
	r := &Recorder{Options: options, out: bufio.NewWriter(w), byContinuation: map[*eval.Continuation]*evaluation{}}
	r.notation = newNotation(program, r.define, r.allocate)
	r.renderer, r.asWritten = formats[format](r), format != "json"
	return r
}

// Formats holds renderers by name.
type Formats map[string]func(*Recorder) Renderer

// Derivations returns the formats that follow a run step by step.
func Derivations() Formats {
	return Formats{"text": newDerivation, "steps": newEquations, "json": newEventLog, "html": newStepper, "latex": newPrintedDerivation}
}

// Diagrams returns the formats that draw a run's environments.
func Diagrams() Formats {
	return Formats{"text": newDiagram(drawText), "dot": newDiagram(drawDot), "mermaid": newDiagram(drawMermaid), "svg": newDiagram(drawSVG), "latex": newDiagram(drawLaTeX)}
}

// Start returns the observer of a run. Under substitution there is no initial environment.
func (r *Recorder) Start(runtime *value.Runtime, initial *eval.Env) func(eval.Event) {
	if r.runtime, r.substituting = runtime, initial == nil; r.asWritten && !r.substituting {
		r.written = runtime.Written()
	}
	runtime.OnPrint = func(line string) { r.observe(eval.Event{Kind: eval.Print, Name: line}) }
	runtime.OnUpdate = func(holder value.Value, place *value.Value) {
		r.observe(eval.Event{Kind: eval.Update, Value: holder, Place: place})
	}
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
	if _, isPage := r.renderer.(*stepper); !isPage && (event.Kind == eval.Lock || event.Kind == eval.Unlock) || r.written != nil && r.hides(&event) {
		return
	}
	r.follow(event)
	if event.Kind == eval.Return && r.top.foldedAt == r.top.depth+1 {
		r.top = new(*r.top)
		r.top.foldedAt = 0
	}
	shown := Record{}
	if !r.top.isFolded() || event.Kind == eval.Print || event.Kind == eval.Switch {
		if held := r.held; held != nil {
			r.held = nil
			r.record(*held)
		}
		if r.Depth > 0 && (event.Kind == eval.Extend || event.Kind == eval.Subst) && r.top != nil {
			r.held = &event
		} else {
			shown = r.record(event)
		}
	}
	if event.Kind == eval.Return {
		r.top = r.top.give(shown.Datum)
	}
}

// follow keeps top in step with the evaluator.
func (r *Recorder) follow(event eval.Event) {
	switch event.Kind {
	case eval.Enter:
		r.count()
		r.top = r.top.enter(event.Node, event.Env, r.written)
	case eval.Continue, eval.Call:
		if r.count(); r.top == nil {
			r.top = r.resumed(event.Waiting)
		}
		if r.top = r.top.goOn(event.Node, event.Env); event.Kind == eval.Call {
			r.call(event.Site)
		}
	case eval.Extend:
		r.number(event.Env)
		return
	case eval.Throw, eval.Switch:
		if r.top = r.resumed(event.Waiting); event.Kind == eval.Switch {
			r.thread = event.Thread
		}
		return
	case eval.Raise:
		r.top = cmp.Or(r.resumed(event.Waiting).waiting, r.top)
		return
	case eval.Return:
		if r.top == nil {
			r.top = r.resumed(event.Waiting)
		}
		return
	default:
		return
	}
	if r.top.step = r.steps; event.Waiting != nil {
		r.byContinuation[event.Waiting] = r.top
	}
}

// resumed returns the evaluation that a continuation waits for. One from an earlier entry
// of a prompt has none, and gets one that stands alone.
func (r *Recorder) resumed(k *eval.Continuation) *evaluation {
	if known := r.byContinuation[k]; known != nil || k == nil {
		return known
	}
	return (*evaluation)(nil).enter(r.program.Tree(), nil, nil)
}

func (r *Recorder) call(site source.Node) {
	if r.top.calls++; !r.top.isFolded() && r.Depth > 0 && r.top.calls > r.Depth {
		r.held, r.top.foldedAt = nil, r.top.depth+1
		r.emit(Record{Kind: fold, event: eval.Event{Site: site}})
	}
}

func (r *Recorder) count() {
	if r.top.isFolded() {
		r.countHidden()
		return
	}
	r.stopAtLimit()
	r.steps++
}

func (r *Recorder) countHidden() {
	r.foldedSteps++
	r.stopAtLimit()
}

func (r *Recorder) stopAtLimit() {
	if r.steps+r.foldedSteps/foldedPerStep >= r.Steps {
		panic(&source.Error{Kind: source.Limit, Cause: errStopped})
	}
}

func (r *Recorder) record(event eval.Event) Record {
	r.allowDefinitions()
	record := Record{Kind: event.Kind, Name: event.Name, event: event}
	switch event.Kind {
	case eval.Extend:
		r.defineNow(event.Env, event.Site)
		return record
	case eval.Enter, eval.Continue, eval.Call:
		record.Expr, record.Env = r.expression(event.Node), r.env(event.Env)
	case eval.Return, eval.Close, eval.Store, eval.Reuse, eval.Capture, eval.Block, eval.Wake, eval.Lock, eval.Unlock:
		record.Datum = r.value(event.Value)
	case eval.Lookup:
		if record.Env = r.env(event.Env); event.Location != nil {
			record.Owner, record.Datum = r.env(event.Owner), r.content(event.Location)
		}
	case eval.Assign:
		record.Owner, record.Datum = r.env(event.Owner), r.content(event.Location)
	case eval.Print:
		record.Name, record.Text = "", event.Name
	case eval.Delay, eval.Force:
		record.Expr, record.Env, record.Datum = r.expression(event.Node), r.env(event.Env), r.content(event.Location)
	case eval.Subst:
		record.Expr, record.Text, record.Result = r.expression(event.Site), r.expression(event.Inserted), r.expression(event.Node)
	case eval.Update:
		record.Owner = r.value(event.Value).short
		record.Name, record.Location, record.Datum = placeName(event.Value, event.Place), r.location(event.Place), r.value(*event.Place)
	case eval.Seek:
		record.Path = event.Path
	case eval.Raise:
		record.Expr, record.Datum = r.expression(event.Node), r.value(event.Value)
	case eval.Throw:
		record.Name, record.Datum = r.value(value.Wrap(value.Continuation, event.Waiting)).short, r.value(event.Value)
	}
	if event.Location != nil {
		record.Location = r.location(&event.Location.Value)
	}
	if r.top != nil && (event.Kind == eval.Raise || event.Kind == eval.Throw || event.Kind == eval.Switch) {
		record.Resumes = r.top.step
	}
	r.emit(record)
	return record
}

// define records a frame. Its site is nil unless it has only just been made.
func (r *Recorder) define(name string, env *eval.Env, site source.Node) {
	record := Record{Kind: eval.Extend, Env: name, Parent: r.env(env.Parent), Recursive: env.Recursive, event: eval.Event{Site: site, Env: env}}
	for i, bound := range env.Names {
		record.Bindings = append(record.Bindings, Binding{bound.Text, r.location(&env.Locations[i].Value), r.content(env.Locations[i])})
	}
	r.emit(record)
}

// allocate records a cell, when it is first mentioned.
func (r *Recorder) allocate(label string, places []place) {
	record := Record{Kind: allocate, Name: label}
	for _, p := range places {
		record.Bindings = append(record.Bindings, Binding{p.name, r.location(p.holds), r.value(*p.holds)})
	}
	r.emit(record)
}

func (r *Recorder) emit(record Record) {
	record.Step, record.Thread, record.top = r.steps, cmp.Or(record.event.Thread, r.thread), r.top
	if kind := record.Kind; kind == eval.Block || kind == eval.Wake {
		record.Thread = record.event.Thread
	}
	if r.top.isFolded() {
		record.Depth = r.top.foldedAt - 1
	} else if r.top != nil {
		record.Depth = r.top.depth
	}
	r.renderer.add(record)
	if _, err := r.out.Write(nil); err != nil { // A bufio.Writer keeps its first error.
		panic(budget.WriteError(err))
	}
	r.runtime.Charge(64 * (1 + len(record.Bindings)))
}

func (r *Recorder) line(indent, text string) { fmt.Fprintf(r.out, "%s%s\n", indent, text) }
