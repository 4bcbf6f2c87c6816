// Package interp runs the programs that package grammar parses, and shows how their
// values come about.
//
// Every error that concerns a program or an option is a *source.Error. Programs may
// run concurrently, and so may one program many times.
package interp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/subst"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/vm"
)

// An Engine is a way to run a program. All give the same answers.
type Engine string

// The engines. The zero Engine is Auto.
const (
	Auto  Engine = "auto"  // VM, or Env where that cannot serve; for fwae, Subst where that shows
	VM    Engine = "vm"    // compiles; all but threads and some mixtures of settings
	Env   Engine = "env"   // the reference; serves everything
	Subst Engine = "subst" // fwae under static scope, by value or by name
)

// Options say how to run a program. The zero Options are ready to use.
type Options struct {
	Engine Engine
	Limits Limits
	// Output receives what print writes. If it is nil, that is discarded.
	Output io.Writer
	// Tagged gives the value in its course's notation, such as (num-val 4).
	Tagged bool
	// Session, if not nil, holds further bindings.
	Session *Session
}

// A Result is the outcome of a run.
type Result struct {
	// Value is the value as it prints. Printing is part of the run, and under its limits.
	// It is empty for a program that is a statement.
	Value string
	// Type is number, boolean, string, list, pair, procedure, or the name that a value such as
	// #<array> prints with.
	Type string
	// Calls counts the calls made. It is set after an error too.
	Calls int64
}

// Run returns the value of a program.
func Run(ctx context.Context, program *grammar.Program, options Options) (Result, error) {
	r, err := newRun(program, options, false)
	if err != nil {
		return Result{}, err
	}
	if r.engine == Subst && options.Engine != Subst {
		// Substitution shows only in the text of a function, in a result or in an error.
		r.engine = VM
		result, err := r.execute(ctx)
		if fault, _ := errors.AsType[*source.Error](err); result.Type == "number" || fault != nil && fault.Kind != source.Type && fault.Kind != source.Unbound && !errors.Is(err, vm.ErrReferenceOnly) {
			return result, err
		}
		r.engine = Subst
	}
	result, err := r.execute(ctx)
	if errors.Is(err, vm.ErrReferenceOnly) && options.Engine != VM {
		r.engine = Env
		return r.execute(ctx)
	}
	return result, err
}

// Verify returns the error that a short run of a program ends in. A run that does not end has none.
func Verify(program *grammar.Program) error {
	_, err := Run(context.Background(), program, Options{Limits: Limits{MaxSteps: 100_000, Timeout: time.Second}})
	if fault, ok := errors.AsType[*source.Error](err); ok && fault.Kind == source.Limit {
		return nil
	}
	return err
}

// A run is a program that is ready for an engine.
type run struct {
	Options
	program *grammar.Program
	engine  Engine
	names   []string
	bound   []source.Node
	// plain counts the initial bindings that are not recursive. They come first.
	plain int
	body  source.Node

	// observe, if set, returns the observer of the body, given its initial environment.
	observe func(*value.Runtime, *eval.Env) func(eval.Event)
	// prepare, if set, may change the machine of a run on Env. Such a run gives no hints.
	prepare func(*eval.Machine)
	// keep, if set, receives the value of a run on Env.
	keep func(value.Value)
}

// newRun checks the options. An observed run needs one of the reference visitors.
func newRun(program *grammar.Program, options Options, observed bool) (*run, error) {
	r := &run{Options: options, program: program}
	err := options.Limits.check()
	if err != nil {
		return nil, err
	}
	if r.engine, err = chooseEngine(program, options, observed); err != nil {
		return nil, err
	}
	for _, binding := range program.Bindings() {
		core, err := erased(binding.Value)
		if err != nil {
			return nil, err
		}
		r.names, r.bound = append(r.names, binding.Name), append(r.bound, core)
		if !binding.Recursive {
			r.plain++
		}
	}
	r.body, err = erased(program)
	return r, err
}

// erased returns the expression that runs: the core, without types in braces.
func erased(program *grammar.Program) (source.Node, error) {
	core, err := program.Core()
	if forms := program.Language().Traits().Forms; err == nil && forms.Has(grammar.EagerForms) && forms.Has(grammar.TypedForms) {
		core = course.Erased(core)
	}
	return core, err
}

// annotated returns the core of a program that is known to have one.
func annotated(program *grammar.Program) source.Node {
	core, _ := program.Core()
	return core
}

func usage(message source.Message) error {
	return source.NewError(source.Usage, source.Span{}, message)
}

// Serves reports whether the engine can run a program under its settings.
func (e Engine) Serves(program *grammar.Program) bool {
	switch e {
	case VM:
		return vm.Supports(program)
	case Subst:
		return subst.Supports(program) && !defines(program)
	}
	return e == Env || e == Auto || e == ""
}

func defines(program *grammar.Program) bool {
	return slices.ContainsFunc(program.Bindings(), func(b grammar.Binding) bool { return b.Recursive })
}

func chooseEngine(program *grammar.Program, options Options, observed bool) (Engine, error) {
	switch engine := cmp.Or(options.Engine, Auto); {
	case engine == VM && observed:
		return "", usage(source.Msg("the engine vm cannot show its work; use --engine env"))
	case engine == VM && !engine.Serves(program):
		return "", usage(source.Msg("the engine vm cannot run the forms that this language defines by rules; use --engine env"))
	case engine == Subst && !engine.Serves(program):
		return "", usage(source.Msg("the engine subst supports only fwae under static scope, by value or by name; use --engine env"))
	case !engine.Serves(program):
		return "", usage(source.Msg("%s cannot be %q: its values are %s", "engine", string(engine), "auto, vm, env, subst"))
	case options.Session.environment(program) != nil:
		return Env, nil
	case engine != Auto:
		return engine, nil
	case Subst.Serves(program):
		return Subst, nil
	case VM.Serves(program) && !observed:
		return VM, nil
	}
	return Env, nil
}

func (r *run) execute(ctx context.Context) (Result, error) {
	depth := 500_000
	if r.engine == VM {
		depth = 10_000_000
	}
	b := r.Limits.budget(ctx, depth, r.Output)
	runtime := value.NewRuntime(b, r.program)
	runtime.Forms |= r.Session.formsFor(r.program)
	var result Result
	var failed *source.Error
	// An engine places its own errors; those of starting and printing belong to the whole program.
	if err := budget.Catch(func() {
		if b.CheckContext(); checksTypes(r.program) {
			r.checkTypes(runtime)
		}
		var v value.Value
		if v, failed = r.evaluate(runtime); failed == nil && !r.program.Silent() {
			result.Value, result.Type = runtime.Show(v, r.Tagged), v.TypeName()
		}
	}); err != nil {
		failed = err
	}
	if failed != nil && failed.Kind == source.Limit && runtime.UsedY && runtime.Settings.Pass == grammar.ByValue {
		failed.Hints = []source.Message{source.Msg("rec goes through Y, which never ends when arguments are passed by value; use --pass need")}
	}
	result.Calls = b.Calls
	if err := b.Close(); err != nil && failed == nil {
		failed = budget.WriteError(err)
	}
	if failed == nil {
		return result, nil
	}
	return Result{Calls: b.Calls}, r.complete(failed)
}

// complete gives an error of the whole program its place, and any error its hints.
func (r *run) complete(failed *source.Error) *source.Error {
	if failed.Span.File == nil && failed.Kind != source.Usage {
		failed.Span = r.body.Span()
	}
	if failed.Kind == source.Unbound && failed.Hints == nil {
		failed.Hints = r.Session.hintsForFree(failed.Span.Text())
	}
	if r.prepare == nil {
		failed.Hints = r.program.HintsFor(failed)
	}
	return failed
}

func (r *run) evaluate(runtime *value.Runtime) (value.Value, *source.Error) {
	switch r.engine {
	case VM:
		return vm.Run(runtime, vm.Source{Names: r.names, Bound: r.bound, Plain: r.plain, Body: r.body})
	case Subst:
		return r.bySubstitution(runtime)
	}
	return r.byEnvironments(runtime)
}

func (r *run) initialValues(evaluate func(source.Node) (value.Value, *source.Error)) ([]value.Value, *source.Error) {
	values := make([]value.Value, len(r.bound))
	for i, e := range r.bound[:r.plain] {
		var err *source.Error
		if values[i], err = evaluate(e); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (r *run) bySubstitution(runtime *value.Runtime) (value.Value, *source.Error) {
	evaluator := subst.New(runtime)
	values, err := r.initialValues(func(e source.Node) (value.Value, *source.Error) { return evaluator.RunWith(e, nil, nil) })
	if err != nil {
		return value.Value{}, err
	}
	if r.observe != nil {
		evaluator.Observer = r.observe(runtime, nil)
	}
	return evaluator.RunWith(r.body, r.names, values)
}

func (r *run) byEnvironments(runtime *value.Runtime) (value.Value, *source.Error) {
	machine := eval.New(runtime)
	if r.prepare != nil {
		r.prepare(machine)
	}
	var empty *eval.Env
	if runtime.Forms.Has(grammar.CurriedForms) {
		empty = machine.Initial(nil, nil)
	}
	values, err := r.initialValues(func(e source.Node) (value.Value, *source.Error) { return machine.Run(e, empty) })
	if err != nil {
		return value.Value{}, err
	}
	env := machine.Initial(r.names, values)
	for i, procedure := range r.bound[r.plain:] {
		if env.Locations[len(env.Locations)-len(r.bound)+r.plain+i].Value, err = machine.Run(procedure, env); err != nil {
			return value.Value{}, err
		}
	}
	r.Session.addTo(env, r.program)
	if r.observe != nil {
		machine.Observer = r.observe(runtime, env)
	}
	v, err := machine.Run(r.body, env)
	if err == nil && r.keep != nil {
		r.keep(v)
	}
	return v, err
}
