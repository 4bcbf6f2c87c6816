package crosscheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/internal/answer"
)

// replacing returns a copy of a phrase with one of the phrases inside it replaced.
func (p *phrase) replacing(old, with *phrase) *phrase {
	if p == old {
		return with
	}
	changed := *p
	changed.parts = make([]*phrase, len(p.parts))
	for i, part := range p.parts {
		changed.parts[i] = part.replacing(old, with)
	}
	return &changed
}

// cost orders programs: fewer tokens first, and then smaller numbers and earlier names.
func cost(a, b *phrase) int {
	return cmp.Or(a.tokens()-b.tokens(), len(a.String())-len(b.String()), strings.Compare(a.String(), b.String()))
}

// shrink returns a smallest program that it can reach from t through programs that are accepted.
func (s *session) shrink(t *trial, accept func(*trial) bool) *trial {
	seen, stalls := map[string]bool{}, 0
	for progress := true; progress; {
		progress = false
		candidates := s.smaller(t.phrase)
		slices.SortStableFunc(candidates, func(a, b *phrase) int { return a.tokens() - b.tokens() })
		for _, candidate := range candidates {
			text := candidate.String()
			if seen[text] || cost(candidate, t.phrase) >= 0 || stalls > maxStalls/2 || len(seen) > 3000 {
				continue
			}
			seen[text] = true
			next := s.prepare(candidate)
			if next == nil {
				continue
			}
			if progress = accept(next); progress {
				t = next
				break
			} else if next.answer.Kind == answer.Endless {
				stalls++
			}
		}
	}
	return t
}

// shrinkDifference keeps the interpreter wrong in the same way, or makes it give a wrong value.
// It asks only about programs that are wanted, and keeps only those whose answers are.
func (s *session) shrinkDifference(t *trial, wanted, answered func(*trial) bool) *trial {
	return s.shrink(t, func(next *trial) bool {
		return wanted(next) && s.put(next) && !s.agrees(next.outcome, next.answer) &&
			(next.answer.Kind == t.answer.Kind || next.answer.Kind == answer.Value) && answered(next)
	})
}

func (s *session) smallestRefused() *trial {
	return s.shrink(s.refused, func(next *trial) bool { return !s.put(next) })
}

// smaller returns what one step can make of a program. Most have no sort, and are passed over.
func (s *session) smaller(program *phrase) (candidates []*phrase) {
	g, all := generator{forms: s.had}, program.all()
	isLike := func(a, b *phrase) bool { return substitution{}.Fits(a.sort, b.sort) }
	for _, p := range all {
		var replacements []*phrase
		for _, inner := range p.all()[1:] {
			if p != program && (isLike(p, inner) || slices.Contains(program.parts, p)) {
				replacements = append(replacements, inner)
			}
		}
		if p.sort.Name == number.Name && g.literal("0") != nil {
			replacements = append(replacements, g.literal("0"), g.literal("1"), g.literal("2"))
		}
		for _, other := range all {
			if other.form.role == leaf && p != program && isLike(p, other) {
				replacements = append(replacements, other)
			}
		}
		for _, with := range slices.Concat(replacements, s.shorterSpellings(p), inlinings(p)) {
			candidates = append(candidates, program.replacing(p, with))
		}
	}
	return append(candidates, s.fewerParameters(program)...)
}

// shorterSpellings returns the phrase with a run of its holes left out.
func (s *session) shorterSpellings(p *phrase) (all []*phrase) {
	for _, f := range s.had {
		dropped := len(p.form.holes) - len(f.holes)
		for from := 0; f.Whole == p.form.Whole && (f.Form == p.form.Form || f.Whole) && dropped >= 0 && f != p.form && from <= len(f.holes); from++ {
			holes := slices.Delete(slices.Clone(p.form.holes), from, from+dropped)
			if slices.EqualFunc(holes, f.holes, func(a, b hole) bool { return a.kind == b.kind }) && (dropped > 0 || !f.chooses) {
				all = append(all, &phrase{form: f, parts: slices.Delete(slices.Clone(p.parts), from, from+dropped), sort: p.sort})
			}
		}
	}
	return all
}

// inlinings returns the body of a binding form with a value in place of its name.
func inlinings(p *phrase) (all []*phrase) {
	for i := 0; p.form.role == bindsNames && !p.form.Whole && i < len(p.parts)-2; i++ {
		body := p.parts[len(p.parts)-1]
		if p.form.holes[i].kind != binder || p.form.holes[i+1].kind != expression {
			continue
		}
		for uses := 0; uses < 3; uses++ {
			at := slices.IndexFunc(body.all(), func(use *phrase) bool { return use.String() == p.parts[i].text })
			if at < 0 {
				break
			}
			body = body.replacing(body.all()[at], p.parts[i+1])
			all = append(all, body)
		}
	}
	return all
}

// fewerParameters shortens a procedure and a call at once, since neither has a sort alone.
func (s *session) fewerParameters(program *phrase) (all []*phrase) {
	for _, call := range program.all() {
		for _, shorterCall := range s.shorterSpellings(call) {
			if call.form.role != calling || len(shorterCall.parts) != len(call.parts)-1 {
				continue
			}
			changed := program.replacing(call, shorterCall)
			for _, maker := range changed.all() {
				for _, shorter := range s.shorterSpellings(maker) {
					if maker.form.count(binder) == shorter.form.count(binder)+1 && len(maker.parts) == len(shorter.parts)+1 {
						all = append(all, changed.replacing(maker, shorter))
					}
				}
			}
		}
	}
	return all
}
