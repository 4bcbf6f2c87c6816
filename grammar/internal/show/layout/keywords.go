package layout

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file is the style of the EOPL family, whose phrases are its expressions.

// A phraseBuilder follows a parse, and makes a phrase of each variant.
type phraseBuilder struct {
	*printer
	open []*phrase
	next int
	own  bool
}

func (p *printer) parsed(g *parser.Grammar, body source.Span) *phrase {
	b := &phraseBuilder{printer: p, open: []*phrase{{}}, own: g.Family.Own}
	_, _ = g.Parse(body, parser.Job{Listener: b}) // It has parsed before.
	if parts := b.open[0].parts; len(parts) == 1 {
		return parts[0]
	}
	return b.open[0] // The program is empty.
}

func (b *phraseBuilder) takeWords(until int) *phrase {
	whole := b.open[len(b.open)-1]
	for ; b.next < until; b.next++ {
		if last := len(whole.parts) - 1; b.words[b.next].Value == "(" && last >= 0 {
			before := b.value(whole.parts[last])
			b.words[b.next].glued = b.words[b.next].glued || before != "" && ast.Glues(before)
		}
		whole.parts = append(whole.parts, &phrase{start: b.next, end: b.next + 1})
	}
	return whole
}

func (b *phraseBuilder) Enter(variant *parser.Variant, at int) {
	outer, inner := b.takeWords(at), &phrase{variant: variant.Name, start: at}
	if last := len(outer.parts) - 1; variant.IsOperator() {
		inner.parts, outer.parts = []*phrase{outer.parts[last]}, outer.parts[:last]
	}
	inner.declared = variant.Form != nil && (b.own || variant.Category != ebnf.Expression || variant.IsOperator())
	b.open = append(b.open, inner)
}

func (b *phraseBuilder) Leave(_ *parser.Variant, at int) {
	whole := b.takeWords(at)
	whole.end = at
	bindings := 0
	for _, part := range whole.parts {
		if b.value(part) == "=" {
			bindings++
		}
		whole.roomy = whole.roomy || part.roomy || binds(whole) && binds(part)
	}
	whole.roomy = whole.roomy || binds(whole) && bindings > 1 || whole.variant == "letrec-exp" || declares(whole) && len(whole.parts) > 4 ||
		whole.variant == "a-program" && len(whole.parts) > 1
	b.open = b.open[:len(b.open)-1]
	outer := b.open[len(b.open)-1]
	if whole.end > whole.start { // A production may be empty.
		outer.parts = append(outer.parts, whole)
	}
}

func binds(p *phrase) bool {
	return slices.Contains([]string{"let-exp", "let*-exp", "letrec-exp", "unpack-exp", "letcc-exp", "unpair-exp"}, p.variant)
}

func (p *printer) keywordStyle(whole *phrase, i int) (breaking, int) {
	part, before := whole.parts[i], whole.parts[i-1]
	here, previous := p.value(part), p.value(before)
	head := source.Width(p.words[whole.start].text)
	followsItem := previous == "" || previous == "," || previous == ";"
	clauses := whole.variant == "cond-exp" || whole.variant == "begin-exp"
	switch {
	case whole.declared:
		return p.declaredStyle(whole, i)
	case declares(whole) || whole.variant == "a-program":
		return declarationStyle(whole, here, previous)
	case strings.HasSuffix(before.variant, "-type"), strings.HasSuffix(part.variant, "-type") && (whole.variant != "letrec-exp" || !followsItem):
		return never, head + 1
	case here != "" && p.words[part.start].Type == parser.Word && (previous == "" || clauses):
		return always, 0 // then, else, in, end
	case binds(whole) && here != "" && p.words[part.start].Type == parser.Identifier && i > 1 &&
		(previous == "" || previous == "," && whole.parts[i-2].parts != nil):
		return always, head + 1
	case whole.variant == "letrec-exp" && strings.HasSuffix(part.variant, "-type"):
		return always, head + 1
	case whole.variant == "letrec-exp" && previous == "=":
		return ifNeeded, head + 3
	case whole.variant == "proc-exp" && here == "":
		return always, 2
	case clauses && (here == "" || here == "{") && (followsItem || i == 1 || previous == "}"):
		return always, 2
	case clauses && here == "" && previous != "{":
		return ifNeeded, 4
	case here == "" && followsItem:
		indent := head + 1
		if p.words[whole.start].Value == "(" && whole.parts[1].end > whole.start+2 {
			indent = 1
		} else if p.words[whole.start].Value == "(" {
			if indent = 2 + source.Width(p.words[whole.start+1].text); i == 2 {
				return never, indent
			}
		}
		if part.end == part.start+1 && part.start > 1 && p.words[part.start-2].Value != ")" && p.words[part.start-1].Value != ")" {
			return ifNeeded, indent
		}
		return always, indent
	}
	return never, head + 1
}

func declares(p *phrase) bool {
	return slices.Contains([]string{"a-class-decl", "an-interface-decl", "simple-iface", "defns-module-body"}, p.variant)
}

// declarationStyle gives a line to each module and class, and to each of their members.
func declarationStyle(whole *phrase, here, previous string) (breaking, int) {
	switch {
	case here == "field" || here == "method" || here == "interface" || here == "body":
		return always, 2
	case here == "module", whole.variant == "a-program" && here == "" && previous == "":
		return always, 0
	case here == "" && previous == "":
		return always, 1
	case here == "" && previous == ")":
		return ifNeeded, 4
	}
	return never, 4
}

// declaredStyle serves forms of which only the tokens are known: a line for each item
// after a semicolon, and for each word or closing brace after a phrase.
func (p *printer) declaredStyle(whole *phrase, i int) (breaking, int) {
	here, previous := p.value(whole.parts[i]), p.value(whole.parts[i-1])
	switch {
	case here == "}", previous == "" && here != "" && p.words[whole.parts[i].start].Type == parser.Word:
		return always, 0
	case previous == "{", previous == ";" && here != ")":
		return always, 2
	case here == "" && previous != "(" && previous != "[":
		return ifNeeded, 2
	}
	return never, 2
}
