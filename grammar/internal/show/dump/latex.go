package dump

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/draw/latex"
)

// LaTeX writes a document with the picture of SVG. A tree that would be too small to read
// on one page is listed instead.
func LaTeX(w *bufio.Writer, root source.Node) {
	const widest, deepest = 1300, 26 // These leave a font of 6 points.
	latex.Begin(w)
	defer latex.End(w)
	top := measure(outlineOf(ast.Fields(root), ""))
	if top.strip > widest || top.levels > deepest {
		var text strings.Builder
		lines := bufio.NewWriter(&text)
		Tree(lines, root, false)
		_ = lines.Flush() // A strings.Builder never fails.
		latex.Listing(w, text.String())
		return
	}
	latex.BeginPicture(w, top.strip*pointsPerPixel, float64(top.levels)*levelHeight*pointsPerPixel)
	top.typeset(w, 0, 0, new(int))
	latex.EndPicture(w)
}

// pointsPerPixel makes a character of the layout as wide as one of TeX's typewriter font.
const pointsPerPixel = 5.25 / charWidth

// typeset returns the number of the box's node.
func (b *box) typeset(w *bufio.Writer, left, top float64, count *int) int {
	*count++
	id, fill := *count, "blue!7"
	if b.atom {
		fill = "orange!10"
	}
	fmt.Fprintf(w, "\\node[rounded corners=2,inner sep=2pt,fill=%s] (n%d) at (%.1f,%.1f) {\\strut %s};\n",
		fill, id, (left+b.centre)*pointsPerPixel, top*pointsPerPixel, latex.Escape(b.label))
	left += b.inset
	for _, child := range b.below {
		fmt.Fprintf(w, "\\draw (n%d.south) -- (n%d.north);\n", id, child.typeset(w, left, top+levelHeight, count))
		left += child.strip + siblingGap
	}
	return id
}
