package dump

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/draw/mermaid"
	"github.com/valueof-lang/valueof/internal/draw/svg"
)

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// Dot writes a tree for Graphviz.
func Dot(w *bufio.Writer, root source.Node) {
	fmt.Fprintln(w, "digraph tree {\n  ordering=out;\n  node [shape=box, style=rounded, fontname=monospace];")
	count := 0
	var write func(o *outline) int
	write = func(o *outline) int {
		id, shape := count, ""
		count++
		if o.atom {
			shape = ", shape=plaintext"
		}
		fmt.Fprintf(w, "  n%d [label=\"%s\"%s];\n", id, dotEscaper.Replace(o.label), shape)
		for _, child := range o.children {
			fmt.Fprintf(w, "  n%d -> n%d;\n", id, write(child))
		}
		return id
	}
	write(outlineOf(ast.Fields(root), ""))
	fmt.Fprintln(w, "}")
}

// Mermaid writes a tree as a flowchart.
func Mermaid(w *bufio.Writer, root source.Node) {
	fmt.Fprintln(w, "flowchart TD")
	count := 0
	var write func(o *outline, parent int)
	write = func(o *outline, parent int) {
		count++
		id := count
		if fmt.Fprintf(w, map[bool]string{true: "  n%d[%s]\n", false: "  n%d(%s)\n"}[o.atom], id, mermaid.Label(o.label)); parent > 0 {
			fmt.Fprintf(w, "  n%d --> n%d\n", parent, id)
		}
		for _, child := range o.children {
			write(child, id)
		}
	}
	write(outlineOf(ast.Fields(root), ""), 0)
}

// Sizes in the picture, in pixels. A character is a little wider than in the usual
// fixed-width fonts, so that no label is clipped.
const (
	charWidth   = 8.7
	boxHeight   = 28.0
	boxPadding  = 9.0
	siblingGap  = 14.0
	levelHeight = 66.0
	// A larger tree is shrunk towards the text of an A4 or a letter page, but only while its text is readable.
	leastScale = 0.8
	pageWidth  = 620.0
	pageHeight = 860.0
	margin     = 16.0
)

// A box is an outline with its place: each subtree has a strip to itself.
type box struct {
	*outline
	width, strip float64
	centre       float64 // from the left of the strip
	inset        float64 // of the first child's strip
	levels       int
	below        []*box
}

func measure(o *outline) *box {
	b := &box{outline: o, width: float64(source.Width(o.label))*charWidth + 2*boxPadding, levels: 1}
	if len(o.children) == 0 {
		b.strip, b.centre = b.width, b.width/2
		return b
	}
	left, last := 0.0, 0.0
	for _, child := range o.children {
		inner := measure(child)
		b.below, b.levels = append(b.below, inner), max(b.levels, inner.levels+1)
		last, left = left+inner.centre, left+inner.strip+siblingGap
	}
	middle := (b.below[0].centre + last) / 2
	b.inset = max(0, b.width/2-middle)
	b.centre = b.inset + middle
	b.strip = max(b.inset+left-siblingGap, b.centre+b.width/2)
	return b
}

// SVG draws a tree.
func SVG(w *bufio.Writer, root source.Node) {
	top := measure(outlineOf(ast.Fields(root), ""))
	width, height := top.strip+2*margin, float64(top.levels-1)*levelHeight+boxHeight+2*margin
	scale := max(leastScale, min(1, pageWidth/width, pageHeight/height))
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" text-anchor="middle">`+"\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n", width*scale, height*scale, width, height)
	top.draw(w, margin, margin)
	fmt.Fprintln(w, "</svg>")
}

func (b *box) draw(w *bufio.Writer, left, top float64) {
	centre, fill, stroke := left+b.centre, "#e8f0fe", "#3b62a8"
	if b.atom {
		fill, stroke = "#fff6dd", "#b08a1e"
	} else if b.span.File == nil {
		fill, stroke = "#f2f3f5", "#8a919c"
	}
	fmt.Fprintf(w, `<rect x="%.1f" y="%.0f" width="%.1f" height="%.0f" rx="7" fill="%s" stroke="%s"/>`+
		`<text x="%.1f" y="%.0f" fill="#1b2230">%s</text>`+"\n",
		centre-b.width/2, top, b.width, boxHeight, fill, stroke, centre, top+19, svg.Text(b.label))
	left += b.inset
	for _, child := range b.below {
		fmt.Fprintf(w, `<path d="M%.1f %.0fL%.1f %.0f" stroke="#6b7380"/>`+"\n",
			centre, top+boxHeight, left+child.centre, top+levelHeight)
		child.draw(w, left, top+levelHeight)
		left += child.strip + siblingGap
	}
}
