package interp

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/internal/draw/proof"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/types"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// TypeOptions say how to show a program's type. The zero TypeOptions are ready to use.
type TypeOptions struct {
	// Of the Options, only Limits and Session are used.
	Options
	// Format is empty, or says what to write to Working: equations, derivation, or a proof tree as text, svg or latex.
	Format  string
	Working io.Writer
	Locale  source.Locale
}

// TypeOf returns the type of a program in a language that has types, even if they are off.
// The working of a program that has no type is written as far as it goes.
func TypeOf(ctx context.Context, program *grammar.Program, options TypeOptions) (printed string, _ error) {
	err := checking(ctx, program, options.Options, func(r *run, runtime *value.Runtime) {
		var failed error
		switch options.Format {
		case "":
		case "equations":
			failed = types.Equations(options.Working, runtime, r.typedBindings(), annotated(r.program), options.Locale)
		case "derivation", "text", "svg", "latex":
			out, root := bufio.NewWriter(options.Working), types.Derive(runtime, r.typedBindings(), annotated(r.program))
			if write := proof.Writers[options.Format]; write != nil {
				write(root.Proof(), out)
			} else {
				root.WriteTree(out)
			}
			failed = out.Flush()
		default:
			failed = usage(source.Msg("unknown format %q", options.Format))
		}
		if failed != nil {
			panic(budget.WriteError(failed))
		}
		printed = r.checkTypes(runtime)()
	})
	return printed, err
}

// Check is Program.Check, with the first type error of a program whose types are on.
func Check(ctx context.Context, program *grammar.Program, limits Limits) []*source.Error {
	faults := program.Check()
	if _, err := program.Core(); err != nil || !checksTypes(program) {
		return faults
	}
	err := checking(ctx, program, Options{Limits: limits}, func(r *run, runtime *value.Runtime) { r.checkTypes(runtime) })
	if fault, ok := errors.AsType[*source.Error](err); ok {
		faults = slices.DeleteFunc(faults, func(other *source.Error) bool { return other.Span == fault.Span })
		at := slices.IndexFunc(append(faults, fault), func(other *source.Error) bool { return other.Span.Start >= fault.Span.Start })
		faults = slices.Insert(faults, at, fault)
	}
	return faults
}

func checksTypes(program *grammar.Program) bool {
	if program.Settings().Types == grammar.TypesIfAnnotated {
		return slices.ContainsFunc(value.Trees(program), func(tree source.Node) bool { return course.Erased(tree) != tree })
	}
	return cmp.Or(program.Settings().Types, grammar.TypesOff) != grammar.TypesOff
}

func checking(ctx context.Context, program *grammar.Program, options Options, check func(*run, *value.Runtime)) error {
	if program.Settings().Types == "" {
		return source.NewError(source.Usage, source.Span{}, source.Msg("%s has no types", program.Language().Name()),
			source.Msg("the languages with types are %s", "typed, modules, typed-oo, unam, flp-typed"))
	}
	r, err := newRun(program, Options{Limits: options.Limits, Session: options.Session}, false)
	if err != nil {
		return err
	}
	b := r.Limits.budget(ctx, 0, nil)
	defer b.Close()
	if failed := budget.Catch(func() { check(r, value.NewRuntime(b, program)) }); failed != nil {
		return r.complete(failed)
	}
	return nil
}

func (r *run) typedBindings() (initial []types.Binding) {
	for i, name := range r.names {
		initial = append(initial, types.Binding{Name: name, Value: annotated(r.program.Bindings()[i].Value), Recursive: i >= r.plain})
	}
	if r.Session != nil {
		initial = append(initial, r.Session.typed...)
	}
	return initial
}

func (r *run) checkTypes(runtime *value.Runtime) (print func() string) {
	return types.Check(runtime, r.typedBindings(), annotated(r.program), slices.Contains(r.program.Language().Choices("types"), grammar.PolyTypes))
}
