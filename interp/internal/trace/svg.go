package trace

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/svg"
)

// Sizes in the picture, in pixels. A character is a little wider than in the usual
// fixed-width fonts, so that no text is clipped.
const (
	charWidth  = 8.7
	lineHeight = 20.0
	titleBand  = 24.0
	padding    = 10.0
	columnGap  = 46.0
	rowGap     = 14.0
	margin     = 18.0
	// wrapAt is in characters.
	wrapAt = 36
)

// A box is a figure with its place. Each subtree has a horizontal strip to itself.
type box struct {
	lines               []boxLine
	width, height       float64
	strip, childrenSpan float64
	column              int
	left, top           float64
}

type boxLine struct {
	text, ink string
	// cells holds the labels of those that an arrow goes to from this line.
	cells []string
}

func (b *box) middle() float64 { return b.top + b.height/2 }

const plainInk, cellInk = "#1b2230", "#1c7040"

// inkOf gives a procedure and the bindings that hold it one colour.
func inkOf(p *procedure) string {
	inks := [...]string{"#9a4a00", "#1c7040", "#8031a7", "#b02048", "#0b6b80", "#6a6200"}
	return inks[(p.number-1)%len(inks)]
}

func measure(f *figure, column int) *box {
	b := &box{column: column}
	add := func(text, ink string) {
		for _, line := range wrap(text) {
			b.lines = append(b.lines, boxLine{text: line, ink: ink})
		}
	}
	if f.procedure != nil {
		add(f.procedure.code, plainInk)
	}
	for _, r := range f.rows {
		ink := plainInk
		if len(r.procedures) == 1 {
			ink = inkOf(r.procedures[0])
		} else if r.delayedIn != "" {
			ink = "#5f6875"
		}
		if r.shares != "" {
			ink = "#b02048"
		}
		add(cmp.Or(r.spelled(" = "), "…"), ink)
		b.lines[len(b.lines)-1].cells = r.cells
	}
	columns := source.Width(f.title())
	for _, line := range b.lines {
		columns = max(columns, source.Width(line.text))
	}
	b.width, b.height = float64(columns)*charWidth+2*padding, titleBand
	if len(b.lines) > 0 {
		b.height += float64(len(b.lines))*lineHeight + padding
	}
	return b
}

func wrap(text string) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, word)
		case source.Width(lines[last]+word) < wrapAt:
			lines[last] += " " + word
		default:
			lines = append(lines, "  "+word)
		}
	}
	return lines
}

// arrange puts each generation in a column, and each figure beside the middle of its children.
func arrange(roots []*figure) (boxes map[*figure]*box, order []*figure, width, height float64) {
	boxes = map[*figure]*box{}
	gatherLeaves(slices.Clone(roots))
	var columns []float64
	walk(roots, func(f *figure, depth int, _ bool) {
		if boxes[f], order = measure(f, depth), append(order, f); f.members != nil {
			measureGrid(f, boxes)
		}
		if depth == len(columns) {
			columns = append(columns, 0)
		}
		columns[depth] = max(columns[depth], boxes[f].width)
	})
	width = margin
	for i, widest := range columns {
		columns[i], width = width, width+widest+columnGap
	}
	for _, f := range slices.Backward(order) {
		b := boxes[f]
		for _, child := range f.children {
			b.childrenSpan += boxes[child].strip
		}
		b.strip = max(b.childrenSpan, b.height+rowGap)
	}
	stack := func(figures []*figure, top float64) float64 {
		for _, f := range figures {
			b := boxes[f]
			b.left, b.top, top = columns[b.column], top+(b.strip-b.height)/2, top+b.strip
		}
		return top
	}
	height = stack(roots, margin-rowGap/2) + margin - rowGap/2
	for _, f := range order {
		stack(f.children, boxes[f].middle()-boxes[f].childrenSpan/2)
	}
	for _, f := range order {
		for _, member := range f.members {
			boxes[member].left, boxes[member].top, order = boxes[member].left+boxes[f].left, boxes[member].top+boxes[f].top, append(order, member)
		}
	}
	return boxes, order, width - columnGap + margin, height
}

// gatherLeaves puts many frames that extend the same one into a grid, since one column of them would outgrow a page.
func gatherLeaves(figures []*figure) {
	const mostInColumn = 6
	for ; len(figures) > 0; figures = figures[1:] {
		f := figures[0]
		isLeaf := func(child *figure) bool {
			return child.children == nil && child.procedure == nil && child.members == nil
		}
		leaves := slices.DeleteFunc(slices.Clone(f.children), func(child *figure) bool { return !isLeaf(child) })
		if figures = append(figures, f.children...); len(leaves) > mostInColumn {
			f.children = append(slices.DeleteFunc(f.children, isLeaf), &figure{members: leaves})
		}
	}
}

// measureGrid places the members from the grid's own corner, in rows of about a page's width.
func measureGrid(grid *figure, boxes map[*figure]*box) {
	const pageWidth = 560
	var width, height float64
	for _, member := range grid.members {
		boxes[member] = measure(member, boxes[grid].column)
		width, height = max(width, boxes[member].width+padding), max(height, boxes[member].height+padding)
	}
	across := max(1, int(pageWidth/width))
	for i, member := range grid.members {
		boxes[member].left, boxes[member].top = padding+float64(i%across)*width, padding+float64(i/across)*height
	}
	boxes[grid].width, boxes[grid].height = padding+float64(min(across, len(grid.members)))*width, padding+float64((len(grid.members)+across-1)/across)*height
}

func drawSVG(out *bufio.Writer, roots []*figure, caption string) {
	cells := slices.DeleteFunc(slices.Clone(roots), func(f *figure) bool { return !f.isCell })
	boxes, order, width, height := arrange(slices.DeleteFunc(roots, func(f *figure) bool { return f.isCell }))
	if len(cells) > 0 {
		width, height = arrangeCells(cells, boxes, width, height)
		order = append(order, cells...)
	}
	if caption != "" {
		width, height = max(width, float64(source.Width(caption))*charWidth+2*margin), height+lineHeight
	}
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" xml:space="preserve">`+"\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n", width, height)
	drawPointers(out, order, boxes)
	for _, f := range order {
		for _, child := range f.children {
			drawArrow(out, boxes[child], boxes[f], child.procedure != nil)
		}
		drawBox(out, f, boxes[f])
	}
	if caption != "" {
		drawLine(out, margin, height-margin/2, boxLine{text: caption, ink: plainInk}, "")
	}
	fmt.Fprintln(out, "</svg>")
}

// drawArrow bends in the gap before the child's column, where there is no box.
func drawArrow(out *bufio.Writer, from, to *box, dashed bool) {
	dashes := ""
	if dashed {
		dashes = ` stroke-dasharray="5 3"`
	}
	tip := to.left + to.width + 1
	fmt.Fprintf(out, `<path d="M%.1f %.1fh%.1fV%.1fH%.1f" fill="none" stroke="#566070" stroke-width="1.4"%s/>`+
		`<path d="M%.1f %.1fl10 -4.5v9z" fill="#566070"/>`+"\n",
		from.left, from.middle(), -columnGap*0.45, to.middle(), tip+8, dashes, tip, to.middle())
}

func drawBox(out *bufio.Writer, f *figure, b *box) {
	fill, stroke, radius := "#eef3fd", "#2f569c", 2
	switch {
	case f.procedure != nil:
		fill, stroke, radius = "#fffcf3", inkOf(f.procedure), 12
	case f.members != nil:
		fill, stroke, radius = "none", "#8a919c", 8
	case f.isCell:
		fill, stroke = "#eef9f0", cellInk
	case f.name == emptyEnv:
		fill, stroke = "#f2f3f5", "#5f6875"
	}
	fmt.Fprintf(out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%d" fill="%s" stroke="%s" stroke-width="1.4"/>`+"\n",
		b.left, b.top, b.width, b.height, radius, fill, stroke)
	drawLine(out, b.left+padding, b.top+17, boxLine{text: f.title(), ink: stroke}, ` font-weight="bold"`)
	if len(b.lines) > 0 {
		fmt.Fprintf(out, `<path d="M%.1f %.1fh%.1f" stroke="%s" stroke-width="0.6"/>`+"\n", b.left, b.top+titleBand, b.width, stroke)
	}
	for i, line := range b.lines {
		drawLine(out, b.left+padding, b.top+titleBand+float64(i+1)*lineHeight, line, "")
	}
}

func drawLine(out *bufio.Writer, x, y float64, line boxLine, style string) {
	fmt.Fprintf(out, `<text x="%.1f" y="%.1f" fill="%s"%s>%s</text>`+"\n", x, y, line.ink, style, svg.Text(line.text))
}
