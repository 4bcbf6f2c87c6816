package crosscheck

import (
	"cmp"
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/internal/answer"
)

// This file turns the trials that the interpreter gets wrong into a few differences, one for each bug.

// The bounds on the differences that are reported without a cause, and on the attempts to find them.
const (
	maxUnnamed = 4
	maxRounds  = 12
)

// differences returns the trials that the interpreter gets wrong, the smallest first.
func (s *session) differences(trials []*trial) []*trial {
	wrong := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return s.agrees(t.outcome, t.answer) })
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

// isCorner reports whether a spelling has an empty list, or one operand where two are usual.
func (s *session) isCorner(f *form) bool {
	if f.corner == nil {
		f.corner = new(!f.Whole && slices.ContainsFunc(s.forms, func(other *form) bool {
			isLonger := other.Form == f.Form && other.parsing != refused && len(other.holes) > len(f.holes)
			return isLonger && (len(f.holes) <= 1 && f.word() != "list" || f.recursive() && f.count(binder) == 1 && other.count(expression) == f.count(expression))
		}))
	}
	return *f.corner
}

func (s *session) hasCorner(t *trial) bool { return t.phrase.has(s.isCorner) }

// A finding is a difference, with the trial that shows it.
type finding struct {
	*trial
	cause  string
	corner bool
}

// rank orders findings by how grave they are.
func (f finding) rank() int {
	switch {
	case f.corner:
		return 3
	case f.cause == "broken-form":
		return 0
	case f.cause != "":
		return 1
	}
	return 2
}

// A diagnosis goes on past each bug by leaving out the trials that the bug touches.
type diagnosis struct {
	*session
	findings []finding
	touches  []func(*trial) bool
	// culprits holds, for each finding without a cause, the form that fails most often.
	culprits []*form
}

func (d *diagnosis) isTouched(t *trial) bool {
	return slices.ContainsFunc(d.touches, func(touches func(*trial) bool) bool { return touches(t) })
}

// diagnose returns the differences, the gravest first, and the trials that show them.
func (s *session) diagnose() (differences []Difference, shown []*trial) {
	d := &diagnosis{session: s}
	d.findBrokenForms()
	d.search(func(t *trial) bool { return !s.hasCorner(t) && !t.hasFree }, false)
	d.search(func(t *trial) bool { return t.hasFree && !s.hasCorner(t) && !d.isCapture(t) }, true)
	d.findCapture()
	d.search(s.hasCorner, true)
	slices.SortStableFunc(d.findings, func(a, b finding) int { return cmp.Or(a.rank()-b.rank(), a.phrase.tokens()-b.phrase.tokens()) })
	corners := 0
	for _, f := range d.findings {
		if corners += boolToInt(f.corner); corners <= maxUnnamed {
			differences, shown = append(differences, s.difference(f)), append(shown, f.trial)
		}
	}
	return differences, shown
}

func (d *diagnosis) findBrokenForms() {
	slices.SortStableFunc(d.broken, func(a, b breakage) int {
		return cmp.Compare(boolToInt(d.isCorner(a.form)), boolToInt(d.isCorner(b.form)))
	})
	const maxAtOnePlace = 2
	var reported []string
	places := map[string]int{}
	for _, b := range d.broken {
		uses := func(t *trial) bool {
			return t.phrase.has(func(f *form) bool { return f == b.form }) && !t.phrase.has(func(f *form) bool { return f != b.form && d.isCorner(f) })
		}
		if slices.Contains(reported, b.form.Form) || b.answer.Place != "" && places[b.answer.Place] == maxAtOnePlace || !d.confirmed(b.trial) {
			continue
		}
		places[b.answer.Place]++
		f := finding{d.shrinkDifference(b.trial, uses, anyTrial), "broken-form", d.isCorner(b.form)}
		if slices.ContainsFunc(d.had, func(other *form) bool { return other.Form == b.form.Form && !d.isCorner(other) }) {
			f.cause = "" // The form works in a simpler use.
		}
		reported, d.findings = append(reported, b.form.Form), append(d.findings, f)
	}
}

func boolToInt(b bool) int { return map[bool]int{true: 1}[b] }

func anyTrial(*trial) bool { return true }

func (s *session) isCapture(t *trial) bool {
	return t.isScenario && t.hasFree && slices.ContainsFunc(s.scenes(), func(in scene) bool {
		p := s.asProgram(in.capture())
		return p != nil && p.String() == t.text
	})
}

func (d *diagnosis) findCapture() {
	for _, t := range d.differences(d.trials) {
		if d.isCapture(t) && t.answer.Shown() == "1" && !d.has("lost-environment") && !d.has("capture") && d.confirmed(t) {
			d.findings = append(d.findings, finding{trial: t, cause: "capture"})
		}
	}
}

func (d *diagnosis) has(cause string) bool {
	return slices.ContainsFunc(d.findings, func(f finding) bool { return f.cause == cause })
}

// search finds the bugs that some kind of program shows.
func (d *diagnosis) search(kind func(*trial) bool, corners bool) {
	wanted := func(t *trial) bool { return kind(t) && !d.isTouched(t) }
	trials, unnamed := d.trials, 0
	for round := 0; round < maxRounds && unnamed < maxUnnamed; round++ {
		trials = slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !wanted(t) })
		wrong := d.differences(trials)
		for len(wrong) > 0 && !d.confirmed(wrong[0]) {
			wrong = wrong[1:]
		}
		if len(wrong) == 0 {
			return
		}
		if d.name(d.misconceptions(trials, wrong), wrong, wanted) {
			continue
		}
		t := d.smallest(wrong, wanted, anyTrial)
		if t == nil {
			t = wrong[0]
		}
		if d.name(d.likeliest(t, trials), []*trial{t}, wanted) {
			continue
		}
		if corners { // It may fail for an ordinary reason, among those that were not shown.
			if plain := d.shrinkDifference(t, anyTrial, anyTrial); !kind(plain) {
				d.touches = append(d.touches, func(other *trial) bool { return other.phrase.tokens() >= t.phrase.tokens() && kind(other) })
				continue
			}
		}
		unnamed += boolToInt(d.blame(t, trials, corners))
	}
}

// name adds a finding for each bend, with a program on which that bend gives the interpreter's answer.
func (d *diagnosis) name(bends []*bend, wrong []*trial, wanted func(*trial) bool) (found bool) {
	for _, b := range bends {
		needs := func(t *trial) bool { return wanted(t) && d.outcome(t.program, b) != t.outcome }
		shows := func(t *trial) bool { return d.explains(d.outcome(t.program, b), t.answer) }
		witnesses := slices.DeleteFunc(slices.Clone(wrong[:min(len(wrong), 200)]), func(t *trial) bool { return !needs(t) || !shows(t) })
		t := d.smallest(witnesses, needs, shows)
		if isChoice := b.cause == "lazy-arguments" || b.cause == "eager-arguments"; t != nil && isChoice && d.isOpen("pass") {
			d.findings = append(d.findings, finding{trial: t, corner: true}) // Its course may pass either way, but not both.
		} else if t != nil && !d.has(b.cause) {
			d.findings = append(d.findings, finding{trial: t, cause: b.cause})
		}
		found = found || t != nil
	}
	if found {
		d.touches = append(d.touches, func(t *trial) bool { return d.outcome(t.program, bends...) != t.outcome })
	}
	return found
}

// blame adds a finding that has no cause, unless it looks like an earlier one.
func (d *diagnosis) blame(t *trial, trials []*trial, corner bool) bool {
	var used []*form
	for _, p := range t.phrase.all() {
		if !p.form.Whole && (p.form.role != leaf || t.phrase.tokens() == p.tokens()) {
			used = append(used, p.form)
		}
	}
	like := func(f *form) func(*form) bool {
		return func(other *form) bool { return other.Form == f.Form && !other.Whole && (!f.fixed || other == f) }
	}
	d.touches = append(d.touches, func(other *trial) bool {
		return other.text == t.text || t.answer.Place != "" && other.answer.Place == t.answer.Place && !d.agrees(other.outcome, other.answer) && !d.looksUnbound(t.answer) ||
			len(used) > 0 && !slices.ContainsFunc(used, func(f *form) bool { return !other.phrase.has(like(f)) })
	})
	if slices.ContainsFunc(d.culprits, func(f *form) bool { return t.phrase.has(like(f)) }) {
		return false
	}
	failureRate := func(f *form) float64 {
		with := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !t.phrase.has(like(f)) })
		return float64(len(d.differences(with))) / float64(len(with)+1)
	}
	if len(used) > 0 {
		d.culprits = append(d.culprits, slices.MaxFunc(used, func(a, b *form) int { return cmp.Compare(failureRate(a), failureRate(b)) }))
	}
	d.findings = append(d.findings, finding{trial: t, corner: corner})
	return true
}

// smallest shrinks a few differences, since each may get stuck in a place of its own.
func (s *session) smallest(wrong []*trial, wanted, answered func(*trial) bool) (best *trial) {
	for _, t := range wrong[:min(len(wrong), 4)] {
		if best != nil && (t.answer.Kind == answer.Endless || best.phrase.tokens() < 12) {
			break
		}
		if t = s.shrinkDifference(t, wanted, answered); (best == nil || cost(t.phrase, best.phrase) < 0) && s.confirmed(t) {
			best = t
		}
	}
	return best
}

func (s *session) difference(f finding) Difference {
	d := Difference{Program: s.spelled(f.text), Expected: f.outcome.String(), Actual: f.answer.Shown(), Cause: f.cause, Corner: f.corner}
	if f.answer.Kind == answer.Error {
		d.Message, d.Place = answer.Brief(f.answer.Text), f.answer.Place
	} else if s.silent && f.answer.Kind == answer.Value {
		d.Actual, _ = answer.Printed(f.answer.Output)
	}
	if d.Cause != "" {
		d.What, d.Where = explain(d.Cause)
	}
	if s.Grammar != nil {
		used := s.termsOf([]*trial{f.trial})
		d.Meanings = slices.DeleteFunc(s.language.Productions(), func(p grammar.Production) bool {
			return !slices.Contains(used, p.Variant) || p.Inferred == "" || p.Inferred[0] == '$' && len(p.Inferred) == 2
		})
	}
	return d
}
