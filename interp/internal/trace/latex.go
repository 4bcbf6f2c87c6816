package trace

import (
	"bufio"
	"errors"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/latex"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A printedDerivation is the derivation of text.go, set for a page.
type printedDerivation struct {
	Renderer
	recorder *Recorder
	document *bufio.Writer
	text     strings.Builder
}

func newPrintedDerivation(r *Recorder) Renderer {
	p := &printedDerivation{Renderer: newDerivation(r), recorder: r, document: r.out}
	r.out = bufio.NewWriter(&p.text)
	return p
}

func (p *printedDerivation) end(ending Ending) error {
	err := errors.Join(p.Renderer.end(ending), p.recorder.out.Flush())
	latex.Begin(p.document)
	latex.Listing(p.document, p.text.String())
	latex.End(p.document)
	return errors.Join(err, p.document.Flush())
}

// drawLaTeX gives each figure a row, with an arrow to the one that it hangs from. A diagram
// that would be too small to read on one page is listed instead.
func drawLaTeX(out *bufio.Writer, roots []*figure, caption string) {
	const mostFigures, rowHeight, indent, charWidth, longestLabel = 60, 26, 18, 5.3, 110
	var figures []*figure
	var nodes []string
	width, rows := 0.0, map[string]int{}
	walk(roots, func(f *figure, depth int, _ bool) {
		label, style := f.title()+"  "+joinRows(f.rows, ", ", row.String), "fill=blue!7"
		if f.procedure != nil {
			label, style = f.name+"  "+f.procedure.code, "fill=orange!10,rounded corners"
		} else if f.isCell {
			style = "fill=green!10,double"
		}
		label, rows[f.name] = value.Cut(strings.TrimSpace(label), longestLabel), len(figures)
		width = max(width, float64(depth*indent)+charWidth*float64(source.Width(label)+2))
		nodes = append(nodes, fmt.Sprintf(`\node[anchor=west,%s] (n%d) at (%d,%d) {\strut %s};`, style, len(figures), depth*indent, len(figures)*rowHeight, latex.Escape(label)))
		figures = append(figures, f)
	})
	latex.Begin(out)
	defer latex.End(out)
	if len(figures) > mostFigures {
		var text strings.Builder
		lines := bufio.NewWriter(&text)
		drawText(lines, roots, caption)
		_ = lines.Flush() // A strings.Builder never fails.
		latex.Listing(out, text.String())
		return
	}
	latex.BeginPicture(out, width, float64(len(figures)*rowHeight))
	fmt.Fprintln(out, strings.Join(nodes, "\n"))
	for i, f := range figures {
		if target, ok := rows[f.target]; ok {
			fmt.Fprintf(out, "\\draw[-latex] (n%d.west) -| ([shift={(8,0)}]n%d.south west);\n", i, target)
		}
	}
	latex.EndPicture(out)
	if caption != "" {
		out.WriteString("\\par\n")
		latex.Listing(out, caption)
	}
}
