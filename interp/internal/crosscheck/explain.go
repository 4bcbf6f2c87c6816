package crosscheck

import (
	"cmp"
	"slices"

	"github.com/valueof-lang/valueof/internal/answer"
)

// maxUnnamed bounds the differences that are reported without a cause.
const maxUnnamed = 3

// differences returns the trials that the interpreter gets wrong, the smallest first.
func (s *session) differences() []*trial {
	wrong := slices.DeleteFunc(slices.Clone(s.trials), func(t *trial) bool { return s.agrees(t.outcome, t.answer) })
	slices.SortStableFunc(wrong, func(a, b *trial) int {
		return cmp.Or(cmp.Compare(a.answer.Kind/answer.Endless, b.answer.Kind/answer.Endless), a.phrase.tokens()-b.phrase.tokens())
	})
	return wrong
}

// confirmed asks again, with more time, and reports whether the interpreter is still wrong.
func (s *session) confirmed(t *trial) bool {
	t.answer = s.askAgain(t.text)
	return !s.agrees(t.outcome, t.answer)
}

// accounts reports whether some bends give the interpreter's answer on every program. One on
// which they make the reference stop or loop tells nothing, but a third of the differences must tell.
func (s *session) accounts(wrong []*trial, bends ...*bend) bool {
	matched := 0
	for i, t := range slices.Concat(wrong, s.trials) {
		o := s.outcome(t.program, bends...)
		agrees := s.agrees(o, t.answer) || o.fault != "" && t.answer.Kind == answer.Endless // Which comes first is a matter of order.
		if agrees && i < len(wrong) {
			matched++
		}
		// A bent rule may carry the value of set to where another interpreter's is an error.
		tells := o.defined() && (t.answer.Kind != answer.Error || !t.phrase.has(func(f *form) bool { return f.result.Name == void.Name }))
		if !agrees && tells || i == len(wrong)-1 && 3*matched < len(wrong) {
			return false
		}
	}
	return true
}

// misconceptions returns the one bend, or the two, that account for the interpreter.
func (s *session) misconceptions(wrong []*trial) []*bend {
	bends := s.catalogue()
	for _, b := range bends {
		if s.accounts(wrong, b) {
			return []*bend{b}
		}
	}
	bends = slices.DeleteFunc(bends, func(b *bend) bool { return s.witness(wrong, b) == nil })
	for i, first := range bends {
		for _, second := range bends[i+1:] {
			if s.accounts(wrong, first, second) {
				return []*bend{first, second}
			}
		}
	}
	return nil
}

// witness returns the smallest difference that one bend gives by itself.
func (s *session) witness(wrong []*trial, b *bend) *trial {
	for _, t := range wrong[:min(len(wrong), 200)] {
		if s.agrees(s.outcome(t.program, b), t.answer) {
			return t
		}
	}
	return nil
}

// report shrinks the differences, and keeps one for each cause.
func (s *session) report() (found []Difference) {
	wrong := s.differences()
	for len(wrong) > 0 && !s.confirmed(wrong[0]) {
		wrong = wrong[1:]
	}
	if len(wrong) == 0 {
		return nil
	}
	bends := s.misconceptions(wrong)
	for _, b := range bends {
		alone := func(t *trial) bool {
			o := s.outcome(t.program, b)
			return o != t.outcome && (len(bends) == 1 || o == s.outcome(t.program, bends...))
		}
		if t := s.smallest(slices.DeleteFunc(slices.Clone(wrong), func(t *trial) bool { return !alone(t) }), alone); t != nil &&
			!slices.ContainsFunc(found, func(d Difference) bool { return d.Cause == b.cause }) {
			d := s.difference(t)
			d.Cause = b.cause
			d.What, d.Where = explain(b.cause)
			found = append(found, d)
		}
	}
	if found == nil {
		return s.unnamed(wrong)
	}
	return found
}

// smallest shrinks a few differences, since each may get stuck in a place of its own.
func (s *session) smallest(wrong []*trial, accept func(*trial) bool) (best *trial) {
	for _, t := range wrong[:min(len(wrong), 4)] {
		if best != nil && (t.answer.Kind == answer.Endless || best.phrase.tokens() < 12) {
			break
		}
		if t = s.shrink(t, accept); (best == nil || cost(t.phrase, best.phrase) < 0) && s.confirmed(t) {
			best = t
		}
	}
	return best
}

// unnamed takes two differences to have one cause if they share a form that the first cannot do without.
func (s *session) unnamed(wrong []*trial) (found []Difference) {
	var blamed []string
	isBlamed := func(f *form) bool { return slices.Contains(blamed, f.Form) }
	for rounds := 0; len(wrong) > 0 && rounds < 2*maxUnnamed && len(found) < maxUnnamed; rounds++ {
		if t := s.smallest(wrong, func(*trial) bool { return true }); t != nil && !t.phrase.has(isBlamed) {
			found = append(found, s.difference(t))
			for _, p := range t.phrase.all() {
				if !p.form.Whole && (p.form.role != leaf || t.phrase.tokens() == p.tokens()) {
					blamed = append(blamed, p.form.Form)
				}
			}
		}
		wrong = slices.DeleteFunc(wrong[1:], func(t *trial) bool { return t.phrase.has(isBlamed) })
	}
	return found
}

func (s *session) difference(t *trial) Difference {
	d := Difference{Program: t.text, Expected: t.outcome.String(), Actual: t.answer.Shown()}
	if t.answer.Kind == answer.Error {
		d.Message = answer.Brief(t.answer.Text)
	} else if s.silent && t.answer.Kind == answer.Value {
		d.Actual, _ = answer.Printed(t.answer.Output)
	}
	return d
}
