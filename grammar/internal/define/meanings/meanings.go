// Package meanings infers what the productions of an SLLGEN grammar mean, from the shape of each, its
// words and its variant's name. It never runs the interpreter: that would take a bug for a meaning.
package meanings

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A production is a variant, taken apart.
type production struct {
	*parser.Variant
	shape string
	// fields holds the field of each letter of the shape.
	fields []string
	// words holds its literals, without brackets and separators.
	words []string
}

// Infer returns the #means line of each variant that it can tell, by the variant's name.
func Infer(g *parser.Grammar) map[string]string {
	letters, inferred := map[string]string{}, map[string]string{}
	for _, variant := range g.Variants {
		letters[variant.Category] = letterOf(g, variant.Category)
	}
	for _, variant := range g.Variants {
		p := read(variant, letters)
		means := p.renumbered(p.meaning(g, letters[variant.Category]))
		if earlier, shared := inferred[variant.Name]; shared && earlier != means {
			means = ""
		}
		inferred[variant.Name] = means
	}
	return inferred
}

// letterOf returns the letter that stands for a category in a shape. Types have none.
func letterOf(g *parser.Grammar, category string) string {
	variants := g.Of(category)
	first := read(variants[0], nil)
	switch {
	case slices.ContainsFunc(nameParts(category), func(part string) bool { return part == "type" || part == "tipo" || part == "texp" }):
		return ""
	case len(variants) == 1 && fragments[first.shape].letter != "" && !slices.ContainsFunc(first.words, isKnown):
		return fragments[first.shape].letter
	case slices.ContainsFunc(variants, func(v *parser.Variant) bool { return v.Rule.Holes() != nil }):
		return "E"
	case slices.ContainsFunc(variants, func(v *parser.Variant) bool { return isOperator(read(v, nil).word()) }):
		return "O"
	}
	return "E"
}

func isKnown(word string) bool { return known().words[word] != "" }

func isConstant(word string) bool { return word == "true" || word == "false" || word == "emptylist" }

func isOperator(word string) bool {
	return word != "" && forms[word] == nil && !isConstant(word) && word != "foreign" && word != "string"
}

func read(variant *parser.Variant, letters map[string]string) *production {
	p := &production{Variant: variant}
	var walk func(*ebnf.Rule)
	walk = func(rule *ebnf.Rule) {
		letter, classified := letters[rule.Text]
		switch {
		case rule.Kind == ebnf.Literal:
			p.words = append(p.words, strings.FieldsFunc(plain(rule.Text), func(r rune) bool { return strings.ContainsRune(" ()[]{},;", r) })...)
		case rule.Kind == ebnf.Terminal:
			p.shape, p.fields = p.shape+rule.Takes()[:1], append(p.fields, rule.Field)
		case rule.Kind == ebnf.Slot && (letter != "" || !classified):
			p.shape, p.fields = p.shape+cmp.Or(letter, "E"), append(p.fields, rule.Field)
		case rule.Repeats():
			p.shape += "("
			walk(rule.Items[0])
			p.shape += ")"
		default:
			for _, item := range rule.Items {
				walk(item)
			}
		}
	}
	walk(variant.Rule)
	return p
}

// word returns the meaning of the production's first word or, if that is unknown, of its name.
func (p *production) word() string {
	word := meaningOfName(p.Name)
	switch {
	case len(p.words) > 0 && isKnown(p.words[0]):
		word = known().words[p.words[0]]
	case word == "" && slices.Equal(p.words, []string{"~"}): // Univalle's scanners need - for negative numbers.
		word = "-"
	}
	names := p.Name + "-" + p.Category
	if mentions(names, "foreign") || (word == "length" || word == "concat") && mentions(names, "list") {
		return "foreign"
	}
	return word
}

func (p *production) meaning(g *parser.Grammar, letter string) string {
	word, bare := p.word(), len(p.words) == 0
	switch {
	case letter == "", word == "foreign":
		return ""
	case letter == "O" && isOperator(word), p.shape == "" && letter == "E" && isConstant(word):
		return word
	case letter == "B" || letter == "D":
		return fragments[p.shape].means
	case p.Category == g.Program.Rule.Text && len(g.Of(p.Category)) == 1:
		return p.wrapped()
	case p.shape == "S" && p.isText(), bare && p.isItsField():
		return "$1"
	case bare && applications[p.shape] != "":
		return applications[p.shape]
	case forms[word] != nil:
		return forms[word][p.shape]
	case isOperator(word) && operands[p.shape] != "" && len(p.words) <= 1:
		return word + operands[p.shape]
	case bare && strings.HasPrefix(p.shape, "E") && p.Rule.Items[0].Text == "(" && !p.isSeparated():
		return forms["call"][p.shape]
	}
	return p.byPartOfName()
}

// byPartOfName serves a name such as var-definition-exp, where the shape leaves little doubt.
func (p *production) byPartOfName() string {
	for _, form := range []string{"letrec", "let", "if", "proc", "call"} {
		if mentions(p.Name, form) && (strings.Contains(p.shape, "(") || form == "if") && len(nameParts(p.Name)) <= 2 && !mentions(p.Name, "list") {
			return forms[form][p.shape]
		}
	}
	return ""
}

func (p *production) isSeparated() bool {
	return slices.ContainsFunc(slices.Collect(p.Rule.All()), func(r *ebnf.Rule) bool { return r.Text == "," || r.Text == ";" })
}

// isText is false for a token that the scanner keeps as a string for another reason, as b101 may be.
func (p *production) isText() bool {
	quotes := strings.Join(p.words, "")
	return strings.Trim(quotes, `"'`) == "" && (quotes != "" || mentions(p.Name+"-"+p.Rule.Holes()[0].Text, "string"))
}

// isItsField is false for [e], which may be a list.
func (p *production) isItsField() bool {
	return (p.shape == "E" || p.shape == "I" || p.shape == "N") && p.Rule.Items[0].Text != "["
}

// wrapped returns the one expression of a program. Declarations before it, such as classes, are left out.
func (p *production) wrapped() string {
	if declarations, ok := strings.CutSuffix(p.shape, "E"); ok && strings.NewReplacer("(E)", "", "()", "", "(D)", "").Replace(declarations) == "" {
		holes := p.Rule.Holes()
		if last := holes[len(holes)-1]; !slices.ContainsFunc(holes, func(hole *ebnf.Rule) bool { return hole != last && hole.Text == last.Text }) {
			return "$" + strconv.Itoa(len(p.fields))
		}
	}
	return ""
}

var numbered = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$\d+`) })

// renumbered puts the production's fields in the place of the shape's letters.
func (p *production) renumbered(means string) string {
	return numbered().ReplaceAllStringFunc(means, func(letter string) string {
		i, _ := strconv.Atoi(letter[1:]) // It is digits.
		return "$" + p.fields[i-1]
	})
}

// Base is the language in which the inferred meanings are written.
const Base = "univalle"
