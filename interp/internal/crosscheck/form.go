package crosscheck

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
)

// A form is a template with its signature. That is found from what the template means, so
// that generation needs to know no language's syntax.
type form struct {
	grammar.Template
	traits
	holes  []hole
	result *sort
	// discarded holds the sorts of holes whose values are dropped.
	discarded []*sort
	// outline is the template with its holes left open, and tells it from all others.
	outline string
	role    role
	// spellings counts those of the same Form that the interpreter has.
	spellings int
	parsing   parsing
	// fixed is set for a whole program that was written out, and has no holes.
	fixed bool
	// corner keeps the result of isCorner.
	corner *bool
}

type hole struct {
	kind holeKind
	sort *sort
	// sees holds the binders of the form that are in scope there, by index.
	sees []int
	// recursive is set for the definition of a name that it sees.
	recursive bool
}

type holeKind int

const (
	expression holeKind = iota
	binder
	reference
	literal
)

// A role is what a form is good for in a generated program.
type role int

const (
	computing role = iota
	bindsNames
	calling
	choosing
	affecting
	leaf
)

// spell returns the text of a form with the given texts in its holes.
func (f *form) spell(out *strings.Builder, fill func(hole int)) {
	next := 0
	for _, part := range f.Parts {
		if part.Spaced {
			out.WriteByte(' ')
		}
		if part.Hole == "" {
			out.WriteString(part.Text)
		} else {
			fill(next)
			next++
		}
	}
}

func (f *form) with(texts func(hole int) string) string {
	var out strings.Builder
	f.spell(&out, func(hole int) { out.WriteString(texts(hole)) })
	return out.String()
}

func (f *form) recursive() bool {
	return slices.ContainsFunc(f.holes, func(h hole) bool { return h.recursive })
}

func (f *form) count(kind holeKind) (count int) {
	for _, h := range f.holes {
		if h.kind == kind {
			count++
		}
	}
	return count
}

// readForms gives each template of the language its signatures: one for each sort that a test may have.
func (s *session) readForms() {
	s.templates = slices.DeleteFunc(s.language.Templates(), func(t grammar.Template) bool {
		return !t.Whole && strings.HasPrefix(t.Parts[0].Text, "'") && s.language.Family() == grammar.PLAI // Racket reads 'true as a list.
	})
	for i, t := range s.templates {
		if s.settings.Arguments == grammar.BracketedArguments && len(t.Parts) > 2 && t.Parts[0].Text == "{" && t.Parts[1].Hole == "Expression" {
			s.templates[i].Parts = slices.Concat(t.Parts[:2], []grammar.TemplatePart{{Text: "{", Spaced: true}}, t.Parts[2:], t.Parts[len(t.Parts)-1:])
			s.templates[i].Parts[3].Spaced = false
		}
		for _, part := range t.Parts {
			if part.Hole == "Identifier" && s.nameExample == "" {
				s.nameExample = part.Text
			}
		}
		if holes := slices.DeleteFunc(slices.Clone(t.Parts), func(p grammar.TemplatePart) bool { return p.Hole == "" }); t.Whole && s.whole == nil && len(holes) == 1 && holes[0].Hole == "Expression" {
			s.whole = &form{Template: t, holes: []hole{{}}}
		}
	}
	if s.whole == nil {
		return
	}
	if p, err := s.parse(s.whole.with(func(int) string { return s.name("a") }), false); err == nil {
		s.silent = p.Silent()
	}
	tests := map[string][]*sort{grammar.IntTruth: {number}, grammar.MixedTruth: {boolean, number}}[s.settings.Truth]
	for _, t := range s.templates {
		if s.isForeign(t) {
			s.foreign = append(s.foreign, t)
			continue
		}
		for _, test := range orElse(tests, []*sort{boolean}) {
			f, tested := s.signature(t, test)
			if f != nil && !s.isArtefact(f) && (test == boolean || f.result.Name != boolean.Name || s.settings.Truth == grammar.IntTruth) {
				f.parsing = s.parsingOf(f)
				s.forms = append(s.forms, f)
			}
			if !tested {
				break
			}
		}
	}
	slices.SortStableFunc(s.forms, func(a, b *form) int { return len(a.holes) - len(b.holes) })
}

// isForeign reports whether a template has a word or sign that the interpreter's SLLGEN grammar lacks.
func (s *session) isForeign(t grammar.Template) bool {
	return s.Grammar != nil && !s.ownSyntax && slices.ContainsFunc(t.Parts, func(part grammar.TemplatePart) bool {
		return part.Hole == "" && part.Text[0] != '"' && !s.hasKeyword(part.Text)
	})
}

// isArtefact is true for a spelling that only valueof's grammar or its currying gives a meaning: +(1) in the
// EOPL family, where a primitive's list of operands is never checked, and {fun {} e} as e.
func (s *session) isArtefact(f *form) bool {
	if s.language.Family() == grammar.EOPL {
		return len(f.holes) <= 1 && f.variadic && slices.ContainsFunc(s.templates, func(t grammar.Template) bool {
			return t.Form == f.Form && len(t.Parts) > len(f.Parts)
		})
	}
	isIdle := f.hasHoles(expression) && f.holes[0].sort == f.result
	return isIdle && slices.Contains([]string{"", "fun", "lambda", "app"}, f.word())
}

func orElse[T any](these, others []T) []T {
	if these == nil {
		return others
	}
	return these
}

// name returns an identifier of the language that ends in some letters.
func (s *session) name(letters string) string {
	return strings.TrimSuffix(s.nameExample, "x") + letters
}

// signature infers the sort of a template that has a name of its own in each hole.
func (s *session) signature(t grammar.Template, test *sort) (_ *form, tested bool) {
	f, markers := &form{Template: t}, map[string]int{}
	var texts []string
	for _, part := range t.Parts {
		if part.Hole != "" {
			text := s.name("qq" + string(rune('a'+len(texts))))
			kind := map[string]holeKind{"Expression": expression, "Identifier": binder, "Number": literal}[part.Hole]
			if markers[text] = len(texts); kind == literal {
				text = "1"
			}
			texts, f.holes = append(texts, text), append(f.holes, hole{kind: kind, sort: &sort{}})
		}
	}
	f.outline = f.with(func(i int) string { return []string{"_", "x", "x", "0"}[f.holes[i].kind] }) + " " + test.Name
	text := f.with(func(i int) string { return texts[i] })
	if !t.Whole && !s.silent {
		text = s.whole.with(func(int) string { return text })
	}
	p, err := s.parse(text, !t.Whole && s.silent)
	if err != nil {
		return nil, false
	}
	in, met := &inference{test: test}, map[int]bool{}
	in.free = func(name string, scope *binding) *sort {
		i, marked := markers[name]
		if !marked {
			return nil
		}
		h, sees := &f.holes[i], []int{}
		for ; scope != nil; scope = scope.outer {
			if j, marked := markers[scope.name]; marked && (!met[i] || slices.Contains(h.sees, j)) {
				sees = append(sees, j)
				in.same(f.holes[j].sort, scope.sort)
			}
		}
		slices.Reverse(sees)
		if h.sees, h.recursive, met[i] = sees, in.recursing && len(sees) > 0, true; h.kind == binder {
			h.kind = reference
		}
		return h.sort
	}
	if f.result = in.program(p); f.result == nil || in.prints && !s.silent {
		return nil, false
	}
	for i := range f.holes {
		f.holes[i].sort = in.Apply(f.holes[i].sort, nil)
	}
	for _, name := range in.exponents {
		f.holes[markers[name]].sort = digit
	}
	for _, dropped := range in.discarded {
		f.discarded = append(f.discarded, in.Apply(dropped, nil))
	}
	if slices.ContainsFunc(t.Parts, func(part grammar.TemplatePart) bool { return part.IsType }) && !f.holdToNumbers(in.substitution) {
		return nil, false
	}
	f.traits, f.role = in.traits, roleOf(f, in.traits)
	f.variadic = f.variadic && !f.chooses
	if f.chooses && f.result.Name == boolean.Name { // It is and, or or.
		f.role, f.lax, f.variadic = computing, true, true
	}
	return f, in.tests != nil
}

// holdToNumbers serves a form of the student's own in which every type is written int.
func (f *form) holdToNumbers(u substitution) bool {
	toNumber := func(*sort) *sort { return number }
	for _, h := range f.holes {
		if h.kind == binder {
			u.Apply(h.sort, toNumber)
		}
	}
	if f.result.Name == procedure {
		u.Apply(f.result, toNumber)
	}
	for i := range f.holes {
		f.holes[i].sort = u.Apply(f.holes[i].sort, nil)
	}
	f.result = u.Apply(f.result, nil)
	return f.count(binder) > 0
}

func roleOf(f *form, t traits) role {
	switch {
	case f.count(expression) == 0:
		return leaf
	case t.affects || t.sequences:
		return affecting
	case f.count(binder) > 0 && f.result.Name != procedure:
		return bindsNames
	case t.chooses:
		return choosing
	case f.count(binder) == 0 && slices.ContainsFunc(f.holes, func(h hole) bool { return h.sort.Name == procedure }):
		return calling
	}
	return computing
}
