package crosscheck

import (
	"math/rand/v2"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// generate tries programs until there are so many trials. Once the interpreter has stalled
// where some bend does too, it spares it the programs on which that bend would.
func (s *session) generate(count int, progress func(tried int)) {
	random, seen, stalls := rand.New(rand.NewPCG(s.Seed, uint64(count))), map[string]bool{}, 0
	for _, t := range s.trials {
		seen[t.text] = true
	}
	var looping []*bend
	if s.hasAimed {
		s.aimed = s.reread(s.aimed) // The settings may have been tuned since.
	} else {
		s.aimed, s.hasAimed = slices.Concat(s.scenarios(), s.recursions(random)), true
	}
	loops := func(t *trial) func(*bend) bool {
		return func(b *bend) bool { return s.outcome(t.program, b).fault == source.Limit }
	}
	for attempts := 0; len(s.trials) < count && attempts < 12*count && stalls < maxStalls && s.err == nil; {
		var batch []*trial
		var texts []string
		for ; len(batch) < min(max(s.Batch, 1), count-len(s.trials)) && attempts < 12*count; attempts++ {
			var t *trial
			if len(s.aimed) > 0 {
				t, s.aimed = s.aimed[0], s.aimed[1:]
			} else {
				t = s.prepare(s.randomProgram(random, nil))
			}
			if t != nil && !seen[t.text] && !slices.ContainsFunc(looping, loops(t)) {
				batch, texts, seen[t.text] = append(batch, t), append(texts, t.text), true
			}
		}
		s.ask(texts...)
		for _, t := range batch {
			if s.put(t) {
				s.trials = append(s.trials, t)
			} else if s.refused == nil || cost(t.phrase, s.refused.phrase) < 0 {
				s.refused = t
			}
			if t.answer.Kind == answer.Endless {
				stalls++
				looping = append(looping, slices.DeleteFunc(s.catalogue(), func(b *bend) bool { return !loops(t)(b) })...)
			}
		}
		if len(s.trials) >= s.Count/2 && count > sampleSize && 20*len(s.differences(s.trials)) > len(s.trials) {
			return // There is plenty to report.
		} else if progress != nil {
			progress(len(s.trials))
		}
	}
}

// randomProgram uses only some of the forms that compute, so that those meet each other often.
// It soon uses must, unless that is nil.
func (s *session) randomProgram(random *rand.Rand, must *form) *phrase {
	g := &generator{Rand: random, numbers: s.numbers, names: s.names, required: must, delay: random.IntN(60)}
	decimals, affects, left := s.decimals && g.chance(6), g.chance(35) || must != nil && must.role == affecting, map[string]bool{}
	if g.mayUseFree = !decimals && !affects && g.chance(25); decimals {
		g.numbers = []string{"0.5", "1.5", "2", "2.25"}
	}
	corners := g.chance(15)
	for _, f := range s.had {
		if s.isCorner(f) && !corners {
			continue
		}
		if _, decided := left[f.Form]; !decided {
			left[f.Form] = f.role != leaf && !f.Whole && f.result.Name != procedure && f.role != calling && g.chance(35)
		}
		if f.Whole || !left[f.Form] && (!decimals || !f.inexact) && (affects || f.role != affecting) && (!g.mayUseFree || !f.lax) {
			g.forms = append(g.forms, f)
		}
	}
	if recursive := slices.DeleteFunc(slices.Clone(g.forms), func(f *form) bool { return !f.recursive() }); must == nil && len(recursive) > 0 && g.chance(10) {
		g.required = recursive[min(g.IntN(len(recursive)), g.IntN(len(recursive)), g.IntN(len(recursive)))]
	}
	want := number
	if other := g.anySort(0); shows(other) && other.Name != procedure {
		want = other
	}
	return g.program(want, 2+g.IntN(7)+g.IntN(10))
}

// recursions searches for a few programs in which a procedure really calls itself, through a form of any shape.
func (s *session) recursions(random *rand.Rand) (found []*trial) {
	forms := slices.DeleteFunc(slices.Clone(s.had), func(f *form) bool {
		return !f.recursive() || f.count(expression) != 2 || f.count(binder) > 2 || s.isCorner(f)
	})
	unrolled := &bend{rewrite: reordering(recursive, parallel)}
	for attempts := 0; len(forms) > 0 && attempts < 2000 && len(found) < 3; attempts++ {
		p := s.randomProgram(random, pick(random, forms))
		if p == nil || !p.has(func(f *form) bool { return f.chooses }) {
			continue
		}
		if t := s.prepare(p); t != nil {
			if o := s.outcome(t.program, unrolled); o != t.outcome && o.defined() {
				found = append(found, t)
			}
		}
	}
	return found
}
