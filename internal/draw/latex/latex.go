// Package latex writes documents that pdflatex compiles with the packages of TeX Live.
package latex

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/internal/draw/wrap"
)

// The room that a picture has on the page, in points.
const pageWidth, pageHeight = 480, 680

// Begin starts a document. What stands between it and End can be pasted into another that loads these packages.
func Begin(w *bufio.Writer, packages ...string) {
	w.WriteString(`\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{` + strings.Join(append([]string{"amsmath", "amssymb", "tikz"}, packages...), ",") + `}
\pagestyle{empty}
\begin{document}
`)
}

// End ends a document.
func End(w *bufio.Writer) { w.WriteString("\\end{document}\n") }

var symbols = map[rune]string{
	'⊢': `$\vdash$`, '→': `$\to$`, '←': `$\gets$`, '⇒': `$\Rightarrow$`, '□': `$\square$`, 'λ': `$\lambda$`, '…': `\ldots{}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '‘': `{\char18}`, '’': `{\char13}`, '“': `{\char34}`, '”': `{\char34}`,
	'ρ': `$\rho$`, 'σ': `$\sigma$`, 'Γ': `$\Gamma$`, '⇓': `$\Downarrow$`, '∅': `$\emptyset$`,
	'│': `\ `, '├': `\ `, '└': `\ `, '─': `\ `, ' ': `\ `,
}

// Escape returns text for a typewriter font.
func Escape(text string) string {
	var out strings.Builder
	for _, r := range withCodes(text) {
		switch {
		case symbols[r] != "":
			out.WriteString(symbols[r])
		case strings.ContainsRune("\\{}$&#^_%~`'\"", r):
			fmt.Fprintf(&out, `{\char%d}`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// withCodes puts its code in the place of each character that TeX has no sign for.
func withCodes(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r >= ' ' && r < 0x7f || symbols[r] != "" || strings.ContainsRune("áéíóúüñÁÉÍÓÚÜÑ¿¡àèìòùâêîôûäëïöçãõ", r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "<U+%04X>", r)
		}
	}
	return out.String()
}

// Listing writes the lines of a text, wrapped to the page's width.
func Listing(w *bufio.Writer, text string) {
	const columns = 96
	w.WriteString("{\\small\\ttfamily\\frenchspacing\\parindent0pt\n")
	for line := range strings.Lines(text) {
		for _, piece := range wrap.Line(withCodes(strings.TrimSuffix(line, "\n")), columns) {
			fmt.Fprintf(w, "\\mbox{%s}\\par\n", Escape(piece))
		}
	}
	w.WriteString("}\n")
}

// BeginPicture starts a drawing whose unit is the point and whose y grows downwards, and
// shrinks it if it would not fit the page.
func BeginPicture(w *bufio.Writer, width, height float64) {
	scale := min(1, pageWidth/width, pageHeight/height)
	fmt.Fprintf(w, "\\noindent\\begin{tikzpicture}[x=%.4fpt,y=-%.4[1]fpt,every node/.style={draw,scale=%.4[1]f,font=\\ttfamily\\frenchspacing}]\n", scale)
}

// EndPicture ends a drawing.
func EndPicture(w *bufio.Writer) { w.WriteString("\\end{tikzpicture}\n") }
