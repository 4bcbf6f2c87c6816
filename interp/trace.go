package interp

import (
	"cmp"
	"context"
	"io"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/trace"
)

// TraceOptions say how to show a run. The zero TraceOptions are ready to use.
type TraceOptions struct {
	// Of the Options, Output and Tagged are not used: what print writes is part of a trace.
	Options
	// Format is text by default.
	Format string
	// Steps is the number of expressions evaluated after which the run is stopped, with a
	// line that says so and no error. It is 10,000 by default.
	Steps int
	// Depth, if not 0, is the number of nested calls whose steps Trace shows.
	Depth int
	// Proof makes Trace draw a big-step derivation, in the format text, svg or latex.
	Proof  bool
	Locale source.Locale
}

// Trace writes how a program's value comes about, in the format text, steps, json, html
// or latex. A run that fails is shown up to its error, which is then returned.
func Trace(ctx context.Context, w io.Writer, program *grammar.Program, options TraceOptions) error {
	if (options.Format == "html" || options.Proof) && cmp.Or(options.Engine, Auto) == Auto {
		options.Engine = Env // The picture is built around its environments.
	}
	if options.Proof {
		return record(ctx, w, program, trace.Proofs(), options)
	}
	return record(ctx, w, program, trace.Derivations(), options)
}

// DrawEnvs writes the environments and closures of a run, as they are at its end, in
// the format text, dot, mermaid, svg or latex. A run that fails is drawn, and its error returned.
func DrawEnvs(ctx context.Context, w io.Writer, program *grammar.Program, options TraceOptions) error {
	switch options.Engine {
	case Subst:
		return usage(source.Msg("the engine subst has no environments to draw; use --engine env"))
	case Auto, "":
		options.Engine = Env
	}
	options.Depth = 0
	return record(ctx, w, program, trace.Diagrams(), options)
}

func record(ctx context.Context, w io.Writer, program *grammar.Program, formats trace.Formats, options TraceOptions) error {
	if options.Steps < 0 || options.Depth < 0 {
		return usage(source.Msg("a limit cannot be negative"))
	}
	recorder := trace.New(w, program, formats, cmp.Or(options.Format, "text"),
		trace.Options{Steps: cmp.Or(options.Steps, 10_000), Depth: options.Depth, Locale: options.Locale})
	if recorder == nil {
		return usage(source.Msg("unknown format %q", options.Format))
	}
	options.Output, options.Tagged = nil, false
	r, err := newRun(program, options.Options, true)
	if err != nil {
		return err
	}
	r.observe = recorder.Start
	result, err := r.execute(ctx)
	return recorder.Finish(result.Value, err)
}
