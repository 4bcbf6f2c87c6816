// Package proof draws a derivation with the premises of each rule over a line, as text, SVG or LaTeX.
package proof

import (
	"bufio"
	"slices"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Tree is a judgement, the rule that concludes it, and its premises.
type Tree struct {
	Judgement, Rule string
	Premises        []*Tree
	// part is set for a leaf that stands for a subtree that is drawn apart.
	part *Tree
	// width and height are those of the drawing, in characters and in judgements.
	width, height int
}

// A Document is a derivation, and the lines that define the names in it.
type Document struct {
	Root  *Tree
	Notes []string
}

// The size of a page, and the room between two premises.
const (
	pageWidth  = 96
	pageHeight = 14
	gap        = 3
	// mostPremises is the number of lettered subtrees that fit side by side.
	mostPremises = 9
)

// Writers holds a function for each format.
var Writers = map[string]func(Document, *bufio.Writer){"text": Document.writeText, "svg": Document.writeSVG, "latex": Document.writeLaTeX}

// A part is a tree that fits a page, with its letter. The first has none.
type part struct {
	label string
	*Tree
}

// parts splits a derivation as one would on paper.
func (d Document) parts() []part {
	if d.Root == nil {
		return nil
	}
	d.Root.fit()
	parts := []part{{"", d.Root}}
	for i := 0; i < len(parts); i++ {
		parts[i].walk(func(t *Tree) {
			if t.part != nil {
				t.Judgement = letter(len(parts) - 1)
				t.width, parts = len(t.Judgement), append(parts, part{t.Judgement, t.part})
			}
		})
		parts[i].measureAll()
	}
	return parts
}

func letter(i int) string {
	if i < 26 {
		return "(" + string(rune('A'+i)) + ")"
	}
	return "(" + string(rune('A'+i%26)) + strconv.Itoa(i/26) + ")"
}

func (t *Tree) walk(visit func(*Tree)) {
	visit(t)
	for _, premise := range t.Premises {
		premise.walk(visit)
	}
}

// fit sets apart the widest or tallest premise until the tree fits a page.
func (t *Tree) fit() {
	if len(t.Premises) > mostPremises {
		t.Premises = append(t.Premises[:mostPremises-1:mostPremises-1], &Tree{Judgement: "…", Premises: t.Premises[mostPremises-1:]})
	}
	for _, premise := range t.Premises {
		premise.fit()
	}
	for t.measure(); len(t.Premises) > 0; t.measure() {
		widest := slices.MaxFunc(t.Premises, func(a, b *Tree) int { return a.width - b.width })
		if t.height > pageHeight {
			widest = slices.MaxFunc(t.Premises, func(a, b *Tree) int { return a.height - b.height })
		} else if t.width <= pageWidth || widest.part != nil || t.premisesWidth() <= source.Width(t.Judgement) {
			return
		}
		t.Premises[slices.Index(t.Premises, widest)] = &Tree{part: widest, width: len("(A10)"), height: 1}
	}
}

func (t *Tree) premisesWidth() (width int) {
	for _, premise := range t.Premises {
		width += premise.width + gap
	}
	return max(0, width-gap)
}

// lineWidth is that of the line over the judgement.
func (t *Tree) lineWidth() int { return max(t.premisesWidth(), source.Width(t.Judgement)) }

func (t *Tree) measure() {
	if t.part != nil {
		return
	}
	t.width, t.height = t.lineWidth()+1+source.Width(t.Rule), 1
	for _, premise := range t.Premises {
		t.height = max(t.height, premise.height+1)
	}
}

func (t *Tree) measureAll() {
	for _, premise := range t.Premises {
		premise.measureAll()
	}
	t.measure()
}

// place visits each judgement with its column, and its level above the root.
func (t *Tree) place(column, level int, visit func(t *Tree, column, level int)) {
	visit(t, column, level)
	column += (t.lineWidth() - t.premisesWidth()) / 2
	for _, premise := range t.Premises {
		premise.place(column, level+1, visit)
		column += premise.width + gap
	}
}

func (d Document) writeText(w *bufio.Writer) {
	for i, p := range d.parts() {
		if i > 0 {
			w.WriteString("\n" + p.label + "\n")
		}
		rows := make([]string, 2*p.height)
		write := func(row, column int, text string) {
			rows[row] += strings.Repeat(" ", max(0, column-source.Width(rows[row]))) + text
		}
		p.place(0, 0, func(t *Tree, column, level int) {
			if write(2*level, column+(t.lineWidth()-source.Width(t.Judgement))/2, t.Judgement); t.part == nil {
				write(2*level+1, column, strings.TrimSpace(strings.Repeat("─", t.lineWidth())+" "+t.Rule))
			}
		})
		for _, row := range slices.Backward(rows) {
			if row != "" {
				w.WriteString(row + "\n")
			}
		}
	}
	if len(d.Notes) > 0 {
		w.WriteString("\n" + strings.Join(d.Notes, "\n") + "\n")
	}
}
