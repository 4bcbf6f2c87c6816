package proof

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/latex"
	"github.com/valueof-lang/valueof/internal/draw/svg"
	"github.com/valueof-lang/valueof/internal/draw/wrap"
)

func (d Document) writeSVG(w *bufio.Writer) {
	const charWidth, levelHeight, lineHeight, margin = 8.5, 28.0, 20.0, 16.0
	var body strings.Builder
	columns, bottom := 0, margin
	text := func(column, y float64, style, content string) {
		fmt.Fprintf(&body, `<text x="%.1f" y="%.1f"%s>%s</text>`+"\n", margin+column*charWidth, y, style, svg.Text(content))
	}
	for _, p := range d.parts() {
		if p.label != "" {
			bottom += 2 * lineHeight
			text(0, bottom, ` font-weight="bold"`, p.label)
		}
		columns, bottom = max(columns, p.width), bottom+float64(p.height)*levelHeight
		p.place(0, 0, func(t *Tree, column, level int) {
			left, width, y := float64(column), float64(t.lineWidth()), bottom-float64(level)*levelHeight
			if text(left+width/2, y, ` text-anchor="middle"`, t.Judgement); t.part == nil {
				fmt.Fprintf(&body, `<path d="M%.1f %.1fh%.1f" stroke="#1b2230"/>`+"\n", margin+left*charWidth, y-18.5, width*charWidth)
				text(left+width+0.5, y-15, ` font-size="12" fill="#2f569c"`, t.Rule)
			}
		})
	}
	bottom += lineHeight / 2
	for _, note := range d.Notes {
		for _, line := range wrap.Line(note, pageWidth) {
			columns, bottom = max(columns, source.Width(line)), bottom+lineHeight
			text(0, bottom, "", line)
		}
	}
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14" fill="#1b2230" xml:space="preserve">`+"\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", float64(columns)*charWidth+2*margin, bottom+margin, body.String())
}

// writeLaTeX uses the package ebproof.
func (d Document) writeLaTeX(w *bufio.Writer) {
	subscript := regexp.MustCompile(`\$\\(rho|Gamma)\$(\d+)`)
	var typeset func(t *Tree)
	typeset = func(t *Tree) {
		for _, premise := range t.Premises {
			typeset(premise)
		}
		judgement := subscript.ReplaceAllString(latex.Escape(t.Judgement), `$$\${1}_{$2}$$`)
		if t.part != nil {
			fmt.Fprintf(w, "\\hypo{\\text{%s}}\n", judgement)
		} else {
			fmt.Fprintf(w, "\\infer{%d}[\\textsf{\\scriptsize %s}]{\\texttt{%s}}\n", len(t.Premises), latex.Escape(t.Rule), judgement)
		}
	}
	latex.Begin(w, "ebproof")
	w.WriteString("{\\small\\frenchspacing\\parindent0pt\\ebproofset{separation=1.2em}\n")
	for _, p := range d.parts() {
		fmt.Fprintf(w, "\\vbox{\\hbox{%s}\\hbox to\\linewidth{\\hss\\begin{prooftree}\n", p.label)
		typeset(p.Tree)
		w.WriteString("\\end{prooftree}\\hss}}\\bigskip\n")
	}
	for _, note := range d.Notes {
		for _, line := range wrap.Line(note, pageWidth) {
			fmt.Fprintf(w, "\\texttt{%s}\\par\n", subscript.ReplaceAllString(latex.Escape(line), `$$\${1}_{$2}$$`))
		}
	}
	w.WriteString("}\n")
	latex.End(w)
}
