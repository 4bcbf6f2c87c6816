package listing

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/draw/latex"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
	"github.com/valueof-lang/valueof/internal/rules"
)

// Sheet writes a LaTeX document with the words, concrete syntax, abstract syntax and rules of each form that
// a language adds to its base or redefines. If base is nil, that is every form.
func Sheet(w *bufio.Writer, name string, g, base *parser.Grammar, locale source.Locale) {
	say := func(m source.Message) string { return m.In(locale) }
	var all []*rules.Rule
	if g.Rules != nil {
		all = slices.Clone(g.Rules.Rules)
	}
	typeset := func(about func(*rules.Rule) bool) {
		for _, rule := range all {
			if about(rule) {
				writeRule(w, rule)
			}
		}
		all = slices.DeleteFunc(all, about)
	}
	latex.Begin(w)
	fmt.Fprintf(w, "\\parindent0pt\n\\section*{\\texttt{%s}}\n", latex.Escape(name))
	for i, variant := range g.Variants {
		about := func(rule *rules.Rule) bool {
			return len(rule.Parameters) > 0 && rule.Parameters[0].Syntax != nil && rule.Parameters[0].Syntax.Shape.Text == variant.Name
		}
		if base != nil && slices.Contains(base.Variants, variant) && !slices.ContainsFunc(all, about) {
			continue
		}
		if i == 0 || g.Variants[i-1].Name != variant.Name {
			fmt.Fprintf(w, "\\subsection*{\\texttt{%s}}\n", latex.Escape(variant.Name))
		}
		var words, fields []string
		for rule := range variant.Rule.All() {
			if rule.Kind == ebnf.Literal && strings.Trim(rule.Text, "(){}[],;") != "" && !slices.Contains(words, rule.Text) {
				words = append(words, rule.Text)
			} else if field := strings.ToLower(rule.Field); field != "" && !slices.Contains(fields, field) {
				fields = append(fields, field)
			}
		}
		w.WriteString("\\begin{tabular}{@{}lp{12.5cm}@{}}\n")
		for _, row := range [][2]string{
			{say(source.Msg("Words")), strings.Join(words, "  ")},
			{say(source.Msg("Concrete syntax")), variant.Category + " ::= " + spell(g, asLists(variant.Rule), false)},
			{say(source.Msg("Abstract syntax")), "(" + strings.Join(append([]string{variant.Name}, fields...), " ") + ")"},
			{say(source.Msg("Meaning")), meaningOf(variant)},
		} {
			if row[1] != "" {
				fmt.Fprintf(w, "%s: & \\raggedright\\texttt{%s}\\tabularnewline\n", row[0], latex.Escape(row[1]))
			}
		}
		w.WriteString("\\end{tabular}\\nopagebreak\n")
		if i+1 == len(g.Variants) || g.Variants[i+1].Name != variant.Name {
			typeset(about)
		}
	}
	if len(all) > 0 {
		fmt.Fprintf(w, "\\subsection*{%s}\n", say(source.Msg("Auxiliary functions")))
		typeset(func(*rules.Rule) bool { return true })
	}
	latex.End(w)
}

func meaningOf(variant *parser.Variant) string {
	if variant.Form == nil {
		return ""
	}
	return variant.Form.MeansText
}

// writeRule puts premises on further lines where one would be too wide.
func writeRule(w *bufio.Writer, rule *rules.Rule) {
	const columns = 85
	lines, width := []string{""}, 0
	for _, premise := range rule.Premises {
		size := len([]rune(premise.Span.Text())) + 4
		if width += size; width > columns && width > size {
			lines, width = append(lines, ""), size
		}
		lines[len(lines)-1] = strings.TrimPrefix(lines[len(lines)-1]+`\qquad `+math(premise), `\qquad `)
	}
	body := math(rule.Conclusion)
	if rule.Premises != nil {
		body = `\frac{\begin{array}{c}` + strings.Join(lines, `\\ `) + `\end{array}}{` + body + `}`
	}
	fmt.Fprintf(w, "\\[ %s \\quad \\textsc{\\footnotesize %s} \\]\\smallskip\n", body, latex.Escape(rule.Name))
}

var signs = map[string]string{"≠": `\neq`, "≤": `\leq`, "≥": `\geq`, "*": `\times`}

func math(t *rules.Term) string {
	list := func(terms []*rules.Term, separator string) string {
		var parts []string
		for _, term := range terms {
			parts = append(parts, math(term))
		}
		return strings.Join(parts, separator)
	}
	last := len(t.Args) - 1
	switch t.Op {
	case rules.Get, rules.Bind, rules.Wildcard:
		return variable(t.Text)
	case rules.Number:
		return t.Text
	case rules.String:
		return `\texttt{` + latex.Escape(racket.WriteString(t.Text)) + `}`
	case rules.Token:
		return `\texttt{` + latex.Escape(t.Text) + `}`
	case rules.Phrase:
		return phrase(t.Args)
	case rules.Match:
		return equation(t)
	case rules.Arithmetic, rules.Compare:
		sign := " " + t.Text + " "
		if signs[t.Text] != "" {
			sign = " " + signs[t.Text] + " "
		}
		return strings.Repeat(sign, 1-last) + list(t.Args, sign)
	case rules.Group:
		return "(" + math(t.Args[0]) + ")"
	case rules.Repeat:
		return `\overline{` + list(t.Args, `,\; `) + `}`
	case rules.Lookup:
		return math(t.Args[0]) + "(" + math(t.Args[1]) + ")"
	case rules.Extend:
		return "[" + list(t.Args[:last], ", ") + "]" + strings.TrimSuffix(math(t.Args[last]), `[\,]`)
	case rules.Binding:
		return list(t.Args, " = ")
	case rules.Recursive:
		return math(t.Args[0]) + " = " + list(t.Args[1:], ` \mapsto `)
	case rules.Empty:
		return `[\,]`
	case rules.Arrow:
		return "(" + list(t.Args[:last], ` \times `) + ` \to ` + math(t.Args[last]) + ")"
	case rules.Evaluate, rules.TypeOf:
		return map[rules.Op]string{rules.Evaluate: `\mathcal{E}(`, rules.TypeOf: `\mathcal{T}(`}[t.Op] + list(t.Args, ", ") + ")"
	}
	name := `\textsf{` + latex.Escape(t.Text) + `}`
	if last < 0 && t.Op != rules.Call && t.Text != "list" {
		return name
	}
	return name + "(" + list(t.Args, ", ") + ")"
}

// equation keeps the notation and the order in which a premise or a conclusion was written.
func equation(t *rules.Term) string {
	left, right := t.Args[0], t.Args[1]
	switch {
	case t.Turnstile:
		return math(left.Args[1]) + ` \vdash ` + math(left.Args[0]) + map[rules.Op]string{rules.Evaluate: ` \Downarrow `, rules.TypeOf: " : "}[left.Op] + math(right)
	case t.Flipped:
		return math(right) + " = " + math(left)
	}
	return math(left) + " = " + math(right)
}

func phrase(pieces []*rules.Term) (text string) {
	for i, piece := range pieces {
		if i > 0 && ast.Spaced(pieces[i-1].Text, piece.Text) && (piece.Text != "(" || pieces[i-1].Span.End < piece.Span.Start) {
			text += `\;`
		}
		if piece.Op == rules.Repeat {
			text += `\overline{` + phrase(piece.Args) + `}`
		} else {
			text += math(piece)
		}
	}
	return text
}

var greek = map[string]string{
	"ρ": `\rho`, "σ": `\sigma`, "τ": `\tau`, "Γ": `\Gamma`, "Δ": `\Delta`, "α": `\alpha`, "β": `\beta`, "γ": `\gamma`, "δ": `\delta`, "ε": `\varepsilon`, "κ": `\kappa`, "ℓ": `\ell`,
}

// variable makes the digits at the end of a name its subscript.
func variable(name string) string {
	name = strings.NewReplacer("$", "", "′", "'", "₀", "0", "₁", "1", "₂", "2", "₃", "3").Replace(name)
	parts := regexp.MustCompile(`^(.*?)_?(\d*)('*)$`).FindStringSubmatch(name)
	stem := greek[parts[1]]
	if name == "_" {
		return `\_`
	} else if stem == "" {
		stem = `\textit{` + strings.ReplaceAll(latex.Escape(parts[1]), `{\char95}`, `\_`) + `}`
	}
	return "{" + stem + "}_{" + parts[2] + "}" + parts[3]
}
