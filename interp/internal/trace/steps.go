package trace

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// equations rewrites the whole computation at each step: the part at work, inside
// the operations that wait for it.
type equations struct {
	*Recorder
	pending []*operation
	last    string
	// remarks wait for the line that they explain.
	remarks []string
	// assigns is set if a variable's value cannot be shown before it is read.
	assigns bool
}

func newEquations(r *Recorder) Renderer {
	return &equations{Recorder: r, assigns: mayAssign(r.program)}
}

func (e *equations) add(r Record) {
	top := len(e.pending) - 1
	switch r.Kind {
	case eval.Enter:
		if top >= 0 {
			e.pending[top].begin(e, r.event.Node)
		}
		if e.pending = append(e.pending, newOperation(r)); top < 0 || !isLeaf(r.event.Node) {
			e.equate(top+1, e.evaluation(r.Expr, r.Env))
		}
	case eval.Continue, eval.Call:
		e.pending[top] = newOperation(r)
		e.equate(top, e.evaluation(r.Expr, r.Env))
	case eval.Return:
		if e.pending = e.pending[:top]; top > 0 {
			e.pending[top-1].finish(r.Text)
		}
		e.equate(top, r.Text)
	case eval.Subst:
		if top >= 0 {
			e.equate(top, e.evaluation(list("subst", r.Expr, r.Name, r.Text), ""))
		}
	case eval.Extend:
		e.remarks = append(e.remarks, source.Msg("where %s", definition(r)).In(e.Locale))
	case eval.Force:
		e.pending[top].before, e.pending[top].after = "(force "+r.Name+" ", ")"
	case eval.Assign, eval.Print, eval.Store, fold:
		e.remarks = append(e.remarks, remark(r, e.Locale))
	}
}

// equate writes the line in which the outermost operations wait for focus.
func (e *equations) equate(outermost int, focus string) {
	const outer, inner = 3, 12 // operations shown at each end of a long wait
	waiting := e.pending[:outermost]
	if len(waiting) > outer+inner+1 {
		waiting = slices.Concat(waiting[:outer], []*operation{{before: "… ", after: " …"}}, waiting[len(waiting)-inner:])
	}
	var line strings.Builder
	for _, o := range waiting {
		line.WriteString(o.before)
	}
	line.WriteString(focus)
	for _, o := range slices.Backward(waiting) {
		line.WriteString(o.after)
	}
	if len(e.pending) == 0 { // Nothing may follow the value.
		e.explain()
	}
	switch {
	case e.last == "":
		e.line("  ", line.String())
	case e.last != line.String():
		e.line("= ", line.String())
	}
	e.last = line.String()
	e.explain()
}

func (e *equations) explain() {
	for _, text := range e.remarks {
		e.line("      ", text)
	}
	e.remarks = nil
}

func (e *equations) end(ending Ending) error {
	e.explain()
	e.conclude(ending, e.last)
	return nil
}
