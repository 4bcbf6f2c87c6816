package crosscheck

import (
	"fmt"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// This file decides which bends give the interpreter's answers.

// explains is agrees, but stricter: the error for a free variable must be the interpreter's error for one.
func (s *session) explains(o outcome, a answer.Answer) bool {
	return s.agrees(o, a) && (a.Kind != answer.Error || o.fault == source.Unbound && (s.looksUnbound(a) || s.unbound.Kind != answer.Error) || o.fault == source.Division)
}

// looksUnbound reports whether an error is the interpreter's for a free variable.
func (s *session) looksUnbound(a answer.Answer) bool {
	if a.Place != "" {
		return a.Place == s.unbound.Place
	}
	const start = 10
	return fmt.Sprintf("%.*s", start, a.Text) == fmt.Sprintf("%.*s", start, s.unbound.Text) || s.Tree == nil
}

// accounts reports whether some bends give the interpreter's answer on every trial. A trial on which they make
// the reference stop or loop is no evidence, but a third of the wrong ones must be.
func (s *session) accounts(trials, wrong []*trial, bends ...*bend) bool {
	matched := 0
	for i, t := range slices.Concat(wrong, trials) {
		o := s.outcome(t.program, bends...)
		agrees := s.agrees(o, t.answer) || o.fault != "" && t.answer.Kind == answer.Endless // Which comes first is a matter of order.
		if agrees && i < len(wrong) {
			matched++
		}
		// A bend may carry the value of set to where another interpreter's is an error.
		tells := o.defined() && (t.answer.Kind != answer.Error || !t.phrase.has(func(f *form) bool { return f.result.Name == void.Name }))
		if !agrees && tells || i == len(wrong)-1 && 3*matched < len(wrong) {
			return false
		}
	}
	return true
}

// misconceptions returns the one bend, or the two, that account for every trial.
func (s *session) misconceptions(trials, wrong []*trial) []*bend {
	bends := s.catalogue()
	for _, b := range bends {
		if s.accounts(trials, wrong, b) {
			return []*bend{b}
		}
	}
	bends = slices.DeleteFunc(bends, func(b *bend) bool {
		return !slices.ContainsFunc(wrong[:min(len(wrong), 60)], func(t *trial) bool { return s.explains(s.outcome(t.program, b), t.answer) })
	})
	for i, first := range bends {
		for _, second := range bends[i+1:] {
			if s.accounts(trials, wrong, first, second) {
				return []*bend{first, second}
			}
		}
	}
	return nil
}

// likeliest serves an interpreter with further bugs. It returns the bend that gives the answer to one
// difference and to most others that it touches, provided that it spoils hardly any right answer.
func (s *session) likeliest(shown *trial, trials []*trial) (best []*bend) {
	most := 1
	for _, b := range s.catalogue() {
		if !s.explains(s.outcome(shown.program, b), shown.answer) {
			continue
		}
		touched, explained, spoiled := 0, 0, 0
		for _, t := range trials[:min(len(trials), 800)] {
			if o := s.outcome(t.program, b); o != t.outcome && o.defined() {
				touched++
				explained += boolToInt(s.explains(o, t.answer))
				spoiled += boolToInt(s.agrees(t.outcome, t.answer))
			}
		}
		if explained > most && 2*explained > touched && 10*spoiled <= explained {
			best, most = []*bend{b}, explained
		}
	}
	return best
}
