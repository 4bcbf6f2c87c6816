package crosscheck

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file finds out what the interpreter's course has chosen, where courses differ.

// A convention leaves the answers of some programs open.
type convention struct {
	note   source.Message
	covers func(*trial) bool
	// isShownBy, if set, is true for a covered trial on which no other bug could be the cause.
	isShownBy func(*trial) bool
}

// isOpen reports whether the interpreter may choose a setting, because neither a flag nor a named language fixes it.
func (s *session) isOpen(setting string) bool {
	return *s.Parse.Settings.Named(setting) == "" && (s.Parse.Language == "" || s.language.LeavesOpen(setting))
}

// settleTruth narrows the setting truth from mixed to what the interpreter shows.
func (s *session) settleTruth() {
	if s.settings.Truth != grammar.MixedTruth || !s.isOpen("truth") {
		return
	}
	s.digitsForTruth = slices.ContainsFunc(s.trials, func(t *trial) bool {
		return (t.outcome.value == "true" || t.outcome.value == "false") && (t.answer.Shown() == "1" || t.answer.Shown() == "0")
	})
	if !s.testsNumbers() {
		s.settings.Truth, s.had = grammar.BoolTruth, slices.DeleteFunc(s.had, isNumberTest)
		s.broken = slices.DeleteFunc(s.broken, func(b breakage) bool { return isNumberTest(b.form) })
	}
	s.trials = s.reread(s.trials)
}

func isNumberTest(f *form) bool { return f.chooses && strings.HasSuffix(f.outline, number.Name) }

// testsNumbers is false if a number as a test is an error or, as to Racket's own if, always true.
// A language that has no booleans must test numbers.
func (s *session) testsNumbers() bool {
	if !slices.ContainsFunc(s.had, func(f *form) bool { return f.result.Name == boolean.Name }) {
		return true
	}
	return slices.ContainsFunc(s.had, func(f *form) bool {
		on := func(test string) answer.Answer {
			use := f.with(func(i int) string { return []string{test, "5", "6"}[i] })
			return s.ask(s.whole.with(func(int) string { return use }))[0]
		}
		return f.role == choosing && len(f.holes) == 3 && f.count(expression) == 3 &&
			on("0").Kind == answer.Value && on("1").Kind == answer.Value && on("0").Shown() != on("1").Shown()
	})
}

// reread returns some trials as the session's settings now judge them.
func (s *session) reread(trials []*trial) (again []*trial) {
	for _, t := range trials {
		if t.phrase.form.fixed {
			again = append(again, t)
		} else if other := s.prepare(t.phrase); other != nil {
			other.answer, other.isScenario, again = t.answer, t.isScenario, append(again, other)
		}
	}
	return again
}

// tune changes division or the way of passing, if neither is named and the interpreter follows the other one consistently.
func (s *session) tune() {
	for _, other := range [][2]string{
		{"division", grammar.Exact}, {"division", grammar.Quotient},
		{"pass", grammar.ByReference}, {"pass", grammar.ByValueResult}, {"pass", grammar.ByNeed}, {"pass", grammar.ByName},
	} {
		name, setting, wrong := other[0], other[1], s.differences(s.trials)
		if s.unbound.Kind == answer.Value { // It gives a free variable a value, which is no sign of laziness.
			wrong = slices.DeleteFunc(wrong, func(t *trial) bool { return t.hasFree })
		}
		if !s.isOpen(name) || *s.settings.Named(name) == setting || len(wrong) == 0 || !slices.Contains(s.language.Choices(name), setting) {
			continue
		}
		tuned := *s
		*tuned.settings.Named(name) = setting
		judged := tuned.reread(wrong[:min(len(wrong), 100)])
		if len(tuned.differences(judged)) == len(judged) {
			continue
		}
		tuned.trials = tuned.reread(s.trials)
		wasWrong := map[string]bool{}
		for _, t := range wrong {
			wasWrong[t.text] = true
		}
		spoiled := slices.DeleteFunc(tuned.differences(tuned.trials), func(t *trial) bool { return wasWrong[t.text] })
		if mended := len(judged) - len(tuned.differences(judged)); 2*len(tuned.trials) > len(s.trials) && 10*len(spoiled) < mended ||
			setting == grammar.ByNeed && s.isLazy() {
			*s = tuned
		}
	}
}

// isLazy reports whether the interpreter never evaluates an operand that goes unused.
func (s *session) isLazy() bool {
	tests := slices.DeleteFunc(slices.Clone(s.trials), func(t *trial) bool { return !t.isScenario || !t.hasFree || s.isCapture(t) })
	isCall := func(t *trial) bool { return t.phrase.has(func(f *form) bool { return f.role == calling }) }
	if slices.ContainsFunc(tests, isCall) {
		tests = slices.DeleteFunc(tests, func(t *trial) bool { return !isCall(t) })
	} else if s.language.Family() == grammar.EOPL {
		return false
	}
	return len(tests) > 0 && s.unbound.Kind == answer.Error && !slices.ContainsFunc(tests, func(t *trial) bool { return t.answer.Shown() != "1" })
}

// isLeftOpen reports whether a course may choose the answer of a program.
func (s *session) isLeftOpen(t *trial) bool {
	return t.phrase.assigns(func(binder *form) bool { return binder.recursive() }) ||
		slices.ContainsFunc(s.conventions, func(c convention) bool { return c.covers(t) })
}

// adoptConventions drops the trials that a convention of the interpreter's covers, and reports whether there were any.
func (s *session) adoptConventions() bool {
	s.conventions = s.constants()
	s.dropCovered()
	for _, c := range s.possibleConventions() {
		if !slices.ContainsFunc(s.differences(s.trials), func(t *trial) bool { return c.covers(t) && (c.isShownBy == nil || c.isShownBy(t)) }) {
			continue
		}
		covered := slices.DeleteFunc(slices.Clone(s.trials), func(t *trial) bool { return !c.covers(t) })
		others := slices.DeleteFunc(slices.Clone(s.trials), func(t *trial) bool { return slices.Contains(covered, t) })
		if len(s.differences(covered))*len(others) > 3*len(s.differences(others))*len(covered) {
			s.conventions, s.trials = append(s.conventions, c), others
		}
	}
	return s.conventions != nil
}

func (s *session) possibleConventions() []convention {
	all := []convention{{
		note: source.Msg("modulo has its own rule for the sign of a negative operand"),
		covers: func(t *trial) bool {
			return t.phrase.has(func(f *form) bool { return f.dividesWhole }) && s.outcome(t.program, &bend{watch: refuseNegativeModulo}) != t.outcome
		},
		isShownBy: func(t *trial) bool { return !t.phrase.has(func(f *form) bool { return f.count(binder) > 0 }) },
	}}
	if s.language.Family() == grammar.PLAI {
		all = append(all, convention{note: source.Msg("a binding of rec does not see the later ones"), covers: func(t *trial) bool { return t.phrase.looksAhead() }})
	}
	return all
}

// constants returns a convention for each binding form whose variables the interpreter will not assign.
func (s *session) constants() (all []convention) {
	for _, name := range s.formNames(s.had) {
		word := s.had[slices.IndexFunc(s.had, func(f *form) bool { return f.Form == name })].word()
		assigns := func(t *trial) bool { return t.phrase.assigns(func(binder *form) bool { return binder.Form == name }) }
		tests := slices.DeleteFunc(slices.Clone(s.trials), func(t *trial) bool { return !t.isScenario || !assigns(t) })
		if len(tests) == 0 || tests[0].answer.Kind != answer.Error && (word != "const" || len(s.differences(tests)) == 0) {
			continue
		}
		refusal := tests[0].answer
		if slices.ContainsFunc(s.differences(s.trials), func(t *trial) bool {
			return refusal.Place != "" && t.answer.Place == refusal.Place && !t.phrase.assigns(func(*form) bool { return true })
		}) {
			continue // The error has another cause.
		}
		all = append(all, convention{note: source.Msg("a variable of %s cannot be assigned", cmp.Or(word, name)), covers: func(t *trial) bool {
			return assigns(t) || refusal.Place != "" && t.answer.Place == refusal.Place
		}})
	}
	return all
}

func (s *session) dropCovered() { s.trials = slices.DeleteFunc(s.trials, s.isLeftOpen) }

func refuseNegativeModulo(m *eval.Machine, e source.Node, env *eval.Env) {
	if operands := visit.AppendOperands(nil, e); len(operands) > 0 && m.OpOf(e) == value.Modulo {
		for _, operand := range operands {
			if strings.HasPrefix(m.Brief(m.Evaluate(operand, env)), "-") {
				budget.Fail(source.Range, e.Span(), source.Message{})
			}
		}
	}
}

// assigns reports whether a program assigns to a name that some kind of form binds.
func (p *phrase) assigns(boundBy func(*form) bool) bool {
	var walk func(p *phrase, binders map[string]*form) bool
	walk = func(p *phrase, binders map[string]*form) bool {
		for i, part := range p.parts {
			h, inner := p.form.holes[i], binders
			if len(h.sees) > 0 {
				inner = maps.Clone(binders)
			}
			for _, j := range h.sees {
				inner[p.parts[j].text] = p.form
			}
			if binder := inner[part.text]; h.kind == reference && p.form.affects && binder != nil && boundBy(binder) || h.kind == expression && part.form != nil && walk(part, inner) {
				return true
			}
		}
		return false
	}
	return p.has(func(f *form) bool { return f.affects && f.count(reference) > 0 }) && walk(p, map[string]*form{})
}

// looksAhead reports whether a recursive binding mentions a name that a later one binds.
func (p *phrase) looksAhead() bool {
	return slices.ContainsFunc(p.all(), func(rec *phrase) bool {
		for i, h := range rec.form.holes {
			for _, j := range h.sees {
				if h.recursive && j > i && slices.ContainsFunc(rec.parts[i].all(), func(use *phrase) bool { return use.String() == rec.parts[j].text }) {
					return true
				}
			}
		}
		return false
	})
}

// stated puts the conventions into words.
func (s *session) stated() (notes []source.Message) {
	has := func(wanted func(*form) bool) bool { return slices.ContainsFunc(s.had, wanted) }
	switch {
	case !s.isOpen("truth") || !has(func(f *form) bool { return f.chooses }):
	case s.digitsForTruth:
		notes = append(notes, source.Msg("true and false are the numbers 1 and 0"))
	case s.settings.Truth == grammar.MixedTruth && has(func(f *form) bool { return isNumberTest(f) && f.hasHoles(expression, expression, expression) }):
		notes = append(notes, source.Msg("a number may be a test, and only 0 is false"))
	}
	if s.isOpen("division") && s.settings.Division != "" && has(func(f *form) bool { return f.divides }) {
		notes = append(notes, map[string]source.Message{
			grammar.Exact: source.Msg("division is exact"), grammar.Quotient: source.Msg("division gives the quotient"),
		}[s.settings.Division])
	}
	if s.isOpen("pass") && s.settings.Pass != grammar.ByValue {
		notes = append(notes, source.Msg("arguments are passed as with %s", "--pass "+s.settings.Pass))
	}
	if s.settings.Arguments == grammar.BracketedArguments && has(func(f *form) bool { return f.role == calling }) {
		notes = append(notes, source.Msg("the arguments of a call are bracketed: {f {a b}}"))
	}
	if has(func(f *form) bool { return f.result.Name == void.Name }) {
		notes = append(notes, source.Msg("the value of an assignment or a loop is yours to choose, and was not compared"))
	}
	for _, c := range s.conventions {
		notes = append(notes, c.note)
	}
	if s.refused != nil {
		notes = append(notes, source.Msg("your parser refuses programs such as %s, so those were left out", s.spelled(s.smallestRefused().text)))
	}
	return notes
}
