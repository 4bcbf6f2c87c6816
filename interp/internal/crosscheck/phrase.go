package crosscheck

import (
	"slices"
	"strings"
)

// A phrase is a node of a generated program: a form with its holes filled. A name or a number has no form.
type phrase struct {
	form  *form
	text  string
	parts []*phrase
	sort  *sort
}

func (p *phrase) String() string {
	var out strings.Builder
	p.write(&out)
	return out.String()
}

func (p *phrase) write(out *strings.Builder) {
	if p.form == nil {
		out.WriteString(p.text)
		return
	}
	p.form.spell(out, func(hole int) { p.parts[hole].write(out) })
}

// all returns the phrase and those inside it that have a form, each before its parts.
func (p *phrase) all() []*phrase {
	if p.form == nil {
		return nil
	}
	found := []*phrase{p}
	for _, part := range p.parts {
		found = append(found, part.all()...)
	}
	return found
}

func (p *phrase) has(wanted func(*form) bool) bool {
	return p.form != nil && (wanted(p.form) || slices.ContainsFunc(p.parts, func(part *phrase) bool { return part.has(wanted) }))
}

func (p *phrase) tokens() (count int) {
	for _, inner := range p.all() {
		count += len(inner.form.Parts) - inner.form.count(expression)
	}
	return count
}
