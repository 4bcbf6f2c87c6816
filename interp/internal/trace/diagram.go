package trace

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/mermaid"
	"github.com/valueof-lang/valueof/internal/draw/texttree"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A figure is a frame, a procedure or a cell. The first two have one arrow out, to the
// parent or to the environment kept, so they make a forest. Cells stand apart, with an
// arrow from each row that holds one.
type figure struct {
	name      string
	target    string
	recursive bool
	isCell    bool
	rows      []row
	// procedure is nil for a frame.
	procedure *procedure
	children  []*figure
	// members holds the figures of a grid, which has one arrow for them all.
	members []*figure
}

// A row is a binding. It refers to procedures by their labels.
type row struct {
	name string
	*Datum
	// shares names the row whose location this one is, which alone shows the value.
	shares string
}

func (r row) String() string { return r.spelled("=") }

func (r row) spelled(equals string) string {
	if r.shares != "" {
		return r.name + " ≡ " + r.shares
	}
	return strings.TrimPrefix(r.name+equals+r.short, equals)
}

// placeOf names a row.
func placeOf(f *figure, r row) string {
	if strings.Contains(r.name, " ") { // It is a module.
		return r.name + " (" + f.name + ")"
	}
	return strings.TrimSuffix(f.name+"."+r.name, ".")
}

// showSharing draws each location once. A frame that only sees the fields of an object points to that object.
func (d *diagram) showSharing() {
	type home struct {
		*figure
		row
	}
	homes := map[*Datum]home{}
	for _, isCell := range []bool{true, false} {
		for _, f := range d.frames {
			for i, r := range f.rows {
				if f.isCell && !strings.HasPrefix(f.name, "object") { // A module's members are values, which nothing assigns.
					break
				} else if first, known := homes[r.Datum]; f.isCell == isCell && !known {
					homes[r.Datum] = home{f, r}
				} else if f.isCell == isCell && first.isCell {
					f.rows[i] = row{Datum: &Datum{short: source.Msg("the fields of %s", first.figure.name).In(d.Locale)}}
				} else if f.isCell == isCell {
					f.rows[i] = row{name: r.name, Datum: &Datum{}, shares: placeOf(first.figure, first.row)}
				}
			}
			f.rows = slices.CompactFunc(f.rows, func(a, b row) bool { return a.name+b.name == "" && a.short == b.short && !f.isCell })
		}
	}
}

// A painter draws the roots of a diagram, with a caption that may be empty.
type painter func(out *bufio.Writer, roots []*figure, caption string)

// A diagram gathers frames and follows their locations, to draw them as they are at the end.
type diagram struct {
	*Recorder
	paint    painter
	frames   []*figure
	contents map[int]*Datum
	result   Datum
}

func newDiagram(paint painter) func(*Recorder) Renderer {
	return func(r *Recorder) Renderer { return &diagram{Recorder: r, paint: paint, contents: map[int]*Datum{}} }
}

func (d *diagram) add(r Record) {
	switch r.Kind {
	case eval.Extend, allocate:
		frame := &figure{name: cmp.Or(r.Env, r.Name), target: r.Parent, recursive: r.Recursive, isCell: r.Kind == allocate}
		for _, binding := range r.Bindings {
			frame.rows = append(frame.rows, row{name: binding.Name, Datum: d.store(binding.Location, binding.Datum)})
		}
		d.frames = append(d.frames, frame)
	case eval.Assign, eval.Store, eval.Update:
		d.store(r.Location, r.Datum)
	case eval.Return:
		d.result = r.Datum
	}
}

func (d *diagram) store(location int, content Datum) *Datum {
	if d.contents[location] == nil {
		d.contents[location] = new(Datum)
	}
	*d.contents[location] = content
	return d.contents[location]
}

// end leaves out the procedures that no name holds, unless they are the result.
func (d *diagram) end(ending Ending) error {
	var held []*procedure
	caption := ""
	switch {
	case ending.Stopped > 0:
		caption = stopped(ending.Stopped).In(d.Locale)
	case ending.Err == nil:
		held = d.result.procedures
	}
	for _, content := range d.contents {
		held = append(held, content.procedures...)
	}
	slices.SortFunc(held, func(a, b *procedure) int { return a.number - b.number })
	d.showSharing()
	figures := []*figure{{name: emptyEnv}}
	for _, p := range slices.Compact(held) {
		figures = append(figures, &figure{name: p.label, target: p.keeps, procedure: p})
	}
	d.paint(d.out, forest(append(figures, d.frames...)), caption)
	return nil
}

func forest(figures []*figure) (roots []*figure) {
	byName := map[string]*figure{}
	for _, f := range figures {
		byName[f.name] = f
	}
	for _, f := range figures {
		if target := byName[f.target]; target != nil {
			target.children = append(target.children, f)
		} else {
			roots = append(roots, f)
		}
	}
	return roots
}

func childrenOf(f *figure) []*figure { return f.children }

func walk(roots []*figure, visit func(f *figure, depth int, isLast bool)) {
	texttree.Walk(roots, childrenOf, visit)
}

func (f *figure) title() string {
	if f.recursive {
		return f.name + " (rec)"
	}
	return f.name
}

func drawText(out *bufio.Writer, roots []*figure, caption string) {
	const deepest = 23 // Further down, only the arrows tell the parents.
	holders := holdersOf(roots)
	texttree.Write(out, roots, deepest, childrenOf, func(f *figure) string {
		line := f.title()
		if f.procedure != nil {
			line += "  " + f.procedure.code
		} else if f.name != emptyEnv {
			line += "  [" + joinRows(f.rows, ", ", row.String) + "]"
		}
		if f.target != "" {
			line += " → " + f.target
		}
		if held := holders[f.name]; held != nil {
			line += " ← " + value.Cut(strings.Join(held, ", "), 200)
		}
		return line
	})
	if caption != "" {
		fmt.Fprintln(out, caption)
	}
}

// holdersOf lists, for each cell, the rows that hold it.
func holdersOf(roots []*figure) map[string][]string {
	holders := map[string][]string{}
	walk(roots, func(f *figure, _ int, _ bool) {
		for _, r := range f.rows {
			for _, cell := range r.cells {
				holders[cell] = append(holders[cell], placeOf(f, r))
			}
		}
	})
	return holders
}

func joinRows(rows []row, separator string, spell func(row) string) string {
	texts := make([]string, len(rows))
	for i, r := range rows {
		texts[i] = spell(r)
	}
	return strings.Join(texts, separator)
}

func drawDot(out *bufio.Writer, roots []*figure, caption string) {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	fmt.Fprintf(out, "digraph envs {\n  rankdir=RL;\n  label=\"%s\";\n  node [shape=box, fontname=monospace];\n", escape(caption))
	walk(roots, func(f *figure, _ int, _ bool) {
		switch {
		case f.procedure != nil:
			fmt.Fprintf(out, "  %q [label=\"%s\\n%s\", style=rounded];\n", f.name, f.name, escape(f.procedure.code))
		case f.isCell:
			fmt.Fprintf(out, "  %q [label=\"%s\\n%s\", style=filled, fillcolor=honeydew];\n", f.name, f.name, joinRows(f.rows, "", func(r row) string { return escape(r.String()) + `\l` }))
		case f.name == emptyEnv:
			fmt.Fprintf(out, "  %q [shape=plaintext];\n", f.name)
		default:
			fmt.Fprintf(out, "  %q [label=\"%s\\n%s\"];\n", f.name, f.title(), joinRows(f.rows, "", func(r row) string { return escape(r.String()) + `\l` }))
		}
		if f.target != "" {
			fmt.Fprintf(out, "  %q -> %q;\n", f.name, f.target)
		}
		for _, r := range f.rows {
			for _, p := range r.procedures {
				fmt.Fprintf(out, "  %q -> %q [style=dotted, constraint=false];\n", f.name, p.label)
			}
			for _, cell := range r.cells {
				fmt.Fprintf(out, "  %q -> %q [color=darkgreen, label=\"%s\"];\n", f.name, cell, escape(r.name))
			}
		}
	})
	fmt.Fprintln(out, "}")
}

func drawMermaid(out *bufio.Writer, roots []*figure, caption string) {
	id := func(name string) string {
		return "n_" + strings.Map(func(r rune) rune { return map[bool]rune{true: r, false: '_'}[r >= '0' && r <= 'z'] }, name)
	}
	fmt.Fprintln(out, "flowchart RL")
	walk(roots, func(f *figure, _ int, _ bool) {
		lines, shape := []string{f.title()}, "  %s[%s]\n"
		if f.procedure != nil {
			lines, shape = append(lines, f.procedure.code), "  %s(%s)\n"
		} else if f.isCell {
			shape = "  %s[[%s]]\n"
		}
		for _, r := range f.rows {
			lines = append(lines, r.spelled(" = "))
		}
		if fmt.Fprintf(out, shape, id(f.name), mermaid.Label(lines...)); f.target != "" {
			fmt.Fprintf(out, "  %s --> %s\n", id(f.name), id(f.target))
		}
		for _, r := range f.rows {
			for _, cell := range r.cells {
				fmt.Fprintf(out, "  %s -.-> %s\n", id(f.name), id(cell))
			}
		}
	})
	if caption != "" {
		fmt.Fprintf(out, "  caption[%s]\n", mermaid.Label(caption))
	}
}
