package types

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// equations logs what the book works out by hand in 7.4: a variable for each expression, the
// equations, and each step of unification. Its methods do nothing if it is nil.
type equations struct {
	*checker
	locale           source.Locale
	written, solving *printer
	// named holds the variables, each with the text that it stands for.
	named       []*Type
	current     map[source.Span]*Type
	labels      map[string]int
	list, steps []string
}

// Equations writes the working of a program's type, up to its solution or its clash.
func Equations(w io.Writer, runtime *value.Runtime, initial []Binding, body source.Node, locale source.Locale) error {
	c := newChecker(runtime, runtime.Settings.Types == grammar.PolyTypes)
	l := &equations{checker: c, locale: locale, written: c.printer(), current: map[source.Span]*Type{}, labels: map[string]int{}}
	l.written.literal, l.solving, c.log = true, &printer{checker: c, names: l.written.names}, l
	failed := budget.Catch(func() { c.program(initial, body) })
	if failed != nil && failed.Kind != source.Type && failed.Kind != source.Unbound {
		panic(failed)
	}
	out := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprintln(out, source.Msg("Type variables").In(locale))
	for _, v := range l.named {
		fmt.Fprintf(out, "  %s\t%s\n", v.label, v.origin.Excerpt(70))
	}
	fmt.Fprintf(out, "\n%s\n%s", source.Msg("Equations").In(locale), strings.Join(l.list, ""))
	fmt.Fprintf(out, "\n%s\n%s", source.Msg("Unification").In(locale), strings.Join(l.steps, ""))
	if failed == nil {
		fmt.Fprintf(out, "\n%s\n", source.Msg("Solution").In(locale))
		for _, v := range l.named {
			fmt.Fprintf(out, "  %s = %s\n", v.label, l.solving.brief(v))
		}
	}
	return out.Flush()
}

func (l *equations) label(v *Type, label string) *Type {
	if v.label = label + strings.Repeat("'", min(l.labels[label], 3)); l.labels[label] > 3 {
		v.label = label + "_" + strconv.Itoa(l.labels[label])
	}
	l.labels[label]++
	l.named = append(l.named, v)
	return v
}

// variableFor returns the variable of an expression. A name has that of its binding.
func (l *equations) variableFor(e source.Node) *Type {
	if _, isName := e.(*eopl.VarExp); l == nil || isName {
		return nil
	}
	l.labels["t"]++
	v := l.label(l.fresh(e.Span()), "t"+strconv.Itoa(l.labels["t"]-1))
	l.current[e.Span()] = v
	return v
}

// own returns the variable of an expression whose rule needs one, in place of another.
func (l *equations) own(e source.Node, otherwise *Type) *Type {
	if l == nil || l.current[e.Span()] == nil || l.current[e.Span()].link != nil {
		return otherwise
	}
	return l.current[e.Span()]
}

func (l *equations) conclude(e source.Node, own, t *Type) *Type {
	if own != t {
		l.equal(e.Span(), own, t, asBranch)
	}
	return own
}

// variableOf returns the variable of a name that has a type.
func (l *equations) variableOf(name source.Name, t *Type) *Type {
	if l == nil {
		return t
	}
	span := source.Span{}
	if file, err := source.Decode("", []byte(name.Text)); err == nil {
		span = file.Whole()
	}
	if t.kind == variable && t.label == "" && t.link == nil {
		t.origin = span
		return l.label(t, "t_"+name.Text)
	}
	v := l.label(l.fresh(span), "t_"+name.Text)
	l.equal(span, v, t, asBranch)
	return v
}

func (l *equations) equation(span source.Span, got, wanted *Type) {
	if l != nil {
		number := len(l.list) + 1
		l.list = append(l.list, fmt.Sprintf("  %d. %s = %s\t%s\n", number, l.written.brief(got), l.written.brief(wanted), span.Excerpt(40)))
		l.steps = append(l.steps, fmt.Sprintf("  %d. %s = %s\n", number, l.solving.brief(got), l.solving.brief(wanted)))
	}
}

func (l *equations) step(message source.Message) {
	l.steps = append(l.steps, "       "+message.In(l.locale)+"\n")
}

func (l *equations) bound(v, t *Type) {
	if l != nil {
		l.step(source.Msg("substitute %s for %s", l.solving.brief(t), l.solving.brief(v)))
	}
}

func (l *equations) split(got, wanted *Type) {
	if l != nil {
		pairs := make([]string, min(len(got.of), 8))
		for i := range pairs {
			pairs[i] = l.solving.brief(got.of[i]) + " = " + l.solving.brief(wanted.of[i])
		}
		l.step(source.Msg("split into %s", strings.Join(pairs, ", ")))
	}
}

func (l *equations) clash(failed *clash) {
	if l == nil {
		return
	}
	a, b := l.solving.brief(failed.got), l.solving.brief(failed.wanted)
	if failed.got.kind == variable {
		l.step(source.Msg("no solution: %s occurs in %s", a, b))
	} else {
		l.step(source.Msg("no solution: %s is not %s", a, b))
	}
}
