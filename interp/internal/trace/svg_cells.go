package trace

import (
	"bufio"
	"fmt"
)

// The cells of a picture stand in a row below the frames. An arrow goes down to them
// through the gap between two columns, where there is no box.

const cellGap = 56.0

func arrangeCells(cells []*figure, boxes map[*figure]*box, width, height float64) (float64, float64) {
	left, tallest := margin, 0.0
	for _, cell := range cells {
		b := measure(cell, -1)
		b.left, b.top, boxes[cell] = left, height+cellGap, b
		left, tallest = left+b.width+cellGap, max(tallest, b.height)
	}
	return max(width+columnGap/2, left), height + cellGap + tallest + margin
}

// drawPointers draws an arrow from each row to the cells that it holds.
func drawPointers(out *bufio.Writer, figures []*figure, boxes map[*figure]*box) {
	byLabel, rightOf := map[string]*box{}, map[int]float64{}
	for _, f := range figures {
		b := boxes[f]
		byLabel[f.name], rightOf[b.column] = b, max(rightOf[b.column], b.left+b.width)
	}
	for _, f := range figures {
		from := boxes[f]
		for i, line := range from.lines {
			for _, label := range line.cells {
				to := byLabel[label]
				if to == nil {
					continue
				}
				edge, y := from.left+from.width, from.top+titleBand+(float64(i)+0.75)*lineHeight
				lane, turn, tip := rightOf[from.column]+13+float64((len(from.lines)-1-i)%3)*4, to.top-cellGap-margin, to.left+to.width/2
				if f.isCell {
					lane, turn = edge+10+float64(i%6)*6, to.top-8
				}
				fmt.Fprintf(out, `<circle cx="%.1f" cy="%.1f" r="3" fill="%s"/><path d="M%.1[1]f %.1[2]fH%.1[4]fV%.1[5]fC%.1[4]f %.1[6]f %.1[7]f %.1[6]f %.1[7]f %.1[8]f" fill="none" stroke="%[3]s" stroke-width="1.4"/>`+
					`<path d="M%.1[7]f %.1[8]fh4.5l-4.5 9l-4.5 -9z" fill="%[3]s"/>`+"\n",
					edge, y, cellInk, lane, turn, to.top-cellGap*0.7, tip, to.top-10)
			}
		}
	}
}
