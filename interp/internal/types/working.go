package types

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A working prints a system of equations and each step of solving it, as section 7.4 of the book does.
// The methods that the unifier calls do nothing on a nil working.
type working struct {
	*printer
	out    io.Writer
	locale source.Locale
}

// Equations writes the working of a program's type, up to its solution or its first clash.
func Equations(w io.Writer, runtime *value.Runtime, initial []Binding, body source.Node, locale source.Locale) error {
	c := newChecker(runtime, runtime.Settings.Types == grammar.PolyTypes)
	s := &system{checker: c, copies: map[*Type]*Type{}, uses: map[string]int{}}
	c.system = s
	failed := budget.Catch(func() { c.program(initial, body) })
	if failed != nil && failed.Kind != source.Type && failed.Kind != source.Unbound {
		panic(failed)
	}
	c.depth = 0
	s.simplify()

	out := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	c.working = &working{c.printer(), out, locale}
	c.working.listVariables(s.variables)
	if c.working.solve(c.working.listEquations(s.equations)) && failed == nil {
		c.working.heading(source.Msg("Solution"))
		for _, v := range s.variables {
			fmt.Fprintf(out, "  %s = %s\n", v.label, c.working.brief(v.Type))
		}
	}
	return out.Flush()
}

func (w *working) heading(title source.Message) { fmt.Fprintf(w.out, "\n%s\n", title.In(w.locale)) }

func (w *working) listVariables(variables []namedVariable) {
	fmt.Fprintln(w.out, source.Msg("Type variables").In(w.locale))
	for _, v := range variables {
		fmt.Fprintf(w.out, "  %s\t%s\n", v.label, v.standsFor.In(w.locale))
	}
}

// listEquations leaves out those that say nothing new, and returns the rest.
func (w *working) listEquations(all []equation) (listed []equation) {
	w.heading(source.Msg("Equations"))
	seen := map[[2]string]bool{}
	for _, e := range all {
		left, right := w.brief(e.left), w.brief(e.right)
		isCut := max(len(left), len(right)) > briefRoom
		if isCut || left != right && !seen[[2]string{left, right}] {
			listed = append(listed, e)
			fmt.Fprintf(w.out, "  %d. %s = %s\t%s\n", len(listed), left, right, e.origin.node.Span().Excerpt(40))
		}
		seen[[2]string{left, right}], seen[[2]string{right, left}] = true, true
	}
	return listed
}

// solve reports whether the equations have a solution.
func (w *working) solve(equations []equation) bool {
	w.heading(source.Msg("Unification"))
	for i, e := range equations {
		fmt.Fprintf(w.out, "  %d. %s = %s\n", i+1, w.brief(e.left), w.brief(e.right))
		switch failed := w.unify(e.left, e.right); {
		case failed == nil:
			continue
		case failed.got.kind == variable:
			w.step(source.Msg("no solution: %s occurs in %s", w.brief(failed.got), w.brief(failed.wanted)))
		default:
			w.step(source.Msg("no solution: %s is not %s", w.brief(failed.got), w.brief(failed.wanted)))
		}
		return false
	}
	return true
}

func (w *working) step(message source.Message) {
	fmt.Fprintf(w.out, "       %s\n", message.In(w.locale))
}

func (w *working) bound(v, t *Type) {
	if w != nil {
		w.step(source.Msg("substitute %s for %s", w.brief(t), w.brief(v)))
	}
}

func (w *working) split(left, right *Type) {
	const mostShown = 8
	if w != nil {
		pairs := make([]string, min(len(left.of), mostShown))
		for i := range pairs {
			pairs[i] = w.brief(left.of[i]) + " = " + w.brief(right.of[i])
		}
		w.step(source.Msg("split into %s", strings.Join(pairs, ", ")))
	}
}
