package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// equations rewrites the whole computation at each step: the part at work, inside
// the operations that wait for it.
type equations struct {
	*Recorder
	last string
	// forced names the variable whose delayed argument is about to be entered.
	forced string
	// remarks wait for the line that they explain.
	remarks []string
	// assigns is set if a variable's value cannot be shown before it is read.
	assigns bool
}

func newEquations(r *Recorder) Renderer {
	return &equations{Recorder: r, assigns: mayAssign(r.program)}
}

func (e *equations) add(r Record) {
	switch r.Kind {
	case eval.Enter:
		if r.top.waiting != nil {
			*r.top.around = e.around(r.top.waiting)
		}
		if r.top.waiting == nil || !isConstant(r.event.Node) {
			e.equate(r.top, e.evaluation(r.Expr, r.Env))
		}
	case eval.Continue, eval.Call:
		e.equate(r.top, e.evaluation(r.Expr, r.Env))
	case eval.Return:
		if r.top.waiting == nil { // Nothing may follow the value.
			e.explain()
		}
		e.equate(r.top, r.Text)
	case eval.Subst:
		if r.top != nil {
			e.equate(r.top, e.evaluation(list("subst", r.Expr, r.Name, r.Text), ""))
		}
	case eval.Extend:
		e.remarks = append(e.remarks, source.Msg("where %s", definition(r)).In(e.Locale))
	case eval.Force:
		e.forced = r.Name
	case eval.Lookup, eval.Close, eval.Delay, eval.Reuse:
	default:
		e.remarks = append(e.remarks, remark(r, e.Locale))
	}
}

// around spells an evaluation before and after the part that it waits for.
func (e *equations) around(waiting *evaluation) [2]string {
	o := waiting.parts.of(waiting.node, e.written)
	if _, isVariable := eval.VariableName(waiting.node); isVariable {
		return [2]string{"(force " + e.forced + " ", ")"}
	} else if waiting.at >= len(o.parts) { // A new object waits for its initialize.
		return [2]string{"(" + o.head + " ", ")"}
	}
	before, after := []string{"(" + o.head}, []string{""}
	if waiting.at > reach {
		before = append(before, "…")
	}
	for i := max(0, waiting.at-reach); i < min(len(o.parts), waiting.at+reach+1); i++ {
		name, shut := "", ""
		if i < len(o.names) {
			name, shut = "["+o.names[i].Text+" ", "]"
		}
		switch {
		case i < waiting.at:
			before = append(before, name+e.spell(waiting, i)+shut)
		case i == waiting.at:
			before, after[0] = append(before, name), shut
		default:
			after = append(after, name+e.spell(waiting, i)+shut)
		}
	}
	if waiting.at+reach+1 < len(o.parts) {
		after = append(after, "…")
	}
	return [2]string{strings.Join(before, " "), strings.Join(after, " ") + ")"}
}

// spell shows a part as its value if that is known or plain to see, as the slides do.
func (e *equations) spell(waiting *evaluation, i int) string {
	o := waiting.parts
	part := o.parts[i]
	text := e.expression(part)
	name, isVariable := eval.VariableName(part)
	switch delayed := o.isCall && i > 0 && e.program.Settings().Pass != grammar.ByValue; {
	case waiting.valueOf(i).Text != "" || i >= o.strict || delayed:
		return cmp.Or(waiting.valueOf(i).Text, e.quoted(text))
	case !isVariable && isConstant(part):
		return text
	case isVariable && !e.assigns:
		if location, _ := waiting.env.Find(name); location != nil && location.Delayed == nil && !location.IsY() {
			return e.value(location.Value).Text
		}
	}
	return e.evaluation(text, e.env(waiting.env))
}

// equate writes the line in which focus stands for an evaluation, inside those that wait.
func (e *equations) equate(top *evaluation, focus string) {
	const outer, inner = 3, 12 // operations shown at each end of a long wait
	var line strings.Builder
	var waiting [][2]string
	for at := top; at.waiting != nil; at = at.waiting {
		switch {
		case top.depth <= outer+inner+1, at.depth <= outer, at.depth > top.depth-inner:
			waiting = append(waiting, *at.around)
		case at.depth == outer+1:
			waiting = append(waiting, [2]string{"… ", " …"})
		}
	}
	for _, around := range slices.Backward(waiting) {
		line.WriteString(around[0])
	}
	line.WriteString(focus)
	for _, around := range waiting {
		line.WriteString(around[1])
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
