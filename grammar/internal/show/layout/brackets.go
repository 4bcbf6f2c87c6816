package layout

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
)

// This file is the style of the PLAI family, whose phrases are its pairs of brackets.

func (p *printer) bracketed() *phrase {
	open := []*phrase{{end: len(p.words)}}
	for i, w := range p.words {
		if w.Value == "{" {
			open = append(open, &phrase{start: i})
		}
		whole := open[len(open)-1]
		whole.parts = append(whole.parts, &phrase{start: i, end: i + 1})
		if w.Value != "}" {
			continue
		}
		whole.end, open = i+1, open[:len(open)-1]
		whole.roomy = slices.ContainsFunc(whole.parts, func(part *phrase) bool {
			return part.roomy || p.bindsNames(whole) && p.bindsNames(part)
		}) || p.value(whole.parts[1]) == "rec"
		outer := open[len(open)-1]
		outer.parts = append(outer.parts, whole)
	}
	open[0].roomy = len(open[0].parts) > 2 || len(open[0].parts) == 2 && p.value(open[0].parts[0]) != "'"
	return open[0]
}

func (p *printer) bindsNames(whole *phrase) bool {
	return len(whole.parts) > 1 && slices.Contains([]string{"with", "with*", "rec"}, p.value(whole.parts[1]))
}

func (p *printer) bracketStyle(whole *phrase, i int) (breaking, int) {
	if p.value(whole.parts[0]) != "{" && p.value(whole.parts[i-1]) != "'" {
		return always, 0 // Each deffun, and the expression after them.
	}
	if p.value(whole.parts[0]) != "{" || i == 1 || i == len(whole.parts)-1 {
		return never, 1
	}
	head := p.value(whole.parts[1])
	aligned := 2 + source.Width(head)
	switch {
	case head == "":
		return always, 1
	case head == "cond":
		return always, 2
	case i == 2:
		return never, aligned
	case head == "fun" || head == "deffun" || head == "withcc" || p.bindsNames(whole):
		return always, 2
	case head != "if" && head != "if0" && whole.parts[i].parts == nil && whole.parts[i-1].parts == nil:
		return ifNeeded, aligned
	}
	return always, aligned
}
