package crosscheck

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// This file finds out which forms an interpreter has, and in which spellings.

// probe tries each form in a smallest program of those that are already known.
func (s *session) probe() {
	s.numbers = []string{"2", "3", "5", "7"}
	if len(s.forms) == 0 || !s.answersANumber() || !s.chooseNames() {
		return
	}
	pending := slices.DeleteFunc(slices.Clone(s.forms), func(f *form) bool { return f.parsing == refused })
	for _, f := range pending { // Nothing can be asked without a program and a number.
		if f.Whole && f.with(func(int) string { return "" }) == s.whole.with(func(int) string { return "" }) || len(f.holes) == 1 && f.holes[0].kind == literal {
			s.had = append(s.had, f)
		}
	}
	slices.SortStableFunc(s.had, func(a, b *form) int { return len(b.Parts) - len(a.Parts) })
	pending = slices.DeleteFunc(pending, func(f *form) bool { return slices.Contains(s.had, f) })
	if !slices.ContainsFunc(s.had, func(f *form) bool { return f.Whole }) {
		return
	}
	for known := 0; known < len(s.had); {
		known = len(s.had)
		pending = slices.DeleteFunc(pending, s.try)
	}
	s.broken = slices.DeleteFunc(s.broken, s.isOnlyAnotherSpelling)
	s.dropLoneCorners()
	for _, f := range s.had {
		f.spellings = len(slices.DeleteFunc(slices.Clone(s.had), func(other *form) bool { return other.Form != f.Form }))
	}
	s.probeNumbers()
	s.probeFreeNames()
	s.tryFixedPrograms()
}

// dropLoneCorners forgets a form that works only in a corner, such as {< 1}: that is no evidence for the form.
func (s *session) dropLoneCorners() {
	tried := s.triedForms()
	isLone := func(f *form) bool {
		return s.isCorner(f) && !slices.ContainsFunc(tried, func(other *form) bool { return other.Form == f.Form && !s.isCorner(other) })
	}
	s.had = slices.DeleteFunc(s.had, isLone)
	s.trials = slices.DeleteFunc(s.trials, func(t *trial) bool { return t.phrase.has(isLone) })
}

func (s *session) answersANumber() bool {
	text := s.whole.with(func(int) string { return "7" })
	p, err := s.parse(text, false)
	if _, known := s.answers[text]; !known {
		s.answers[text] = s.askAgain(text) // The first answer may be slow.
	}
	return err == nil && s.agrees(s.outcome(p), s.answers[text])
}

// chooseNames passes over those that the interpreter's initial environment binds, or that are words.
func (s *session) chooseNames() bool {
	var unbound []string
	for _, letters := range strings.Fields("a b f g w c d h k m n p q r s t u aa bb ff gg ww") {
		text := s.whole.with(func(int) string { return s.name(letters) })
		if p, err := s.parse(text, false); err != nil || s.outcome(p).fault != source.Unbound {
			continue
		}
		reply := s.ask(text)[0]
		if plain, readable := answer.Plain(reply.Text, true); reply.Kind != answer.Value || !readable || plain[0] == '"' || letters == "w" {
			unbound = append(unbound, s.name(letters))
		}
		if len(unbound) == 5 {
			s.names = names{unbound[:2], unbound[2:4], unbound[4]}
			return true
		}
	}
	s.names = names{[]string{s.name("a"), s.name("b")}, []string{s.name("f"), s.name("g")}, s.name("w")} // Every name has a value.
	return s.nameExample != ""
}

// instance returns a program in which a form is evaluated, and that is accepted.
func (s *session) instance(f *form, accept func(*trial) bool) *trial {
	seen := map[string]bool{}
	seed := fnv.New64()
	_, _ = seed.Write([]byte(f.outline)) // It never fails. The same form then gets the same program in each language.
	random := rand.New(rand.NewPCG(seed.Sum64(), 0))
	known := slices.DeleteFunc(slices.Clone(s.had), func(other *form) bool {
		isIdle := !other.Whole && len(other.holes) == 1 && other.holes[0].kind == expression && other.holes[0].sort == other.result // let in a
		return isIdle || !other.Whole && s.isCorner(other) || other.role == choosing || other.count(expression) > 3 || other.Whole && other != s.had[0] && other.count(expression) > 1 ||
			other.recursive()
	})
	attempts := 120
	if f.affects { // It needs other forms around it, in the right order.
		attempts = 480
	}
	for attempt := range attempts {
		g := &generator{Rand: random, forms: known, numbers: s.numbers, names: s.names, required: f, delay: attempt}
		want := substitution{}.Apply(f.result, func(*sort) *sort { return number })
		if f.affects && f.result.Name == "" && attempt%2 == 1 { // raise needs its try, and throw its letcc.
			g.forms = slices.DeleteFunc(slices.Clone(known), func(other *form) bool {
				return other.role != leaf && !other.Whole && (!other.affects || other.count(binder) == 0)
			})
		}
		if !shows(want) {
			want = number
		}
		p := g.program(want, 1+attempt%60/8)
		if p == nil || !p.has(func(other *form) bool { return other == f }) || f.role != leaf && hides(p, f) || seen[p.String()] {
			continue
		}
		seen[p.String()] = true
		if t := s.prepare(p); t != nil && t.outcome.fault == "" && accept(t) {
			return t
		}
	}
	return nil
}

// hides reports whether a form stands in the body of a procedure, which may never run.
func hides(p *phrase, f *form) bool {
	return slices.ContainsFunc(p.all(), func(outer *phrase) bool {
		return outer.form != f && outer.form.result.Name == procedure && outer.has(func(other *form) bool { return other == f })
	})
}

// A breakage is a form that the interpreter's parser takes, with its simplest use, on which the interpreter fails.
type breakage struct {
	form *form
	*trial
}

// try reports whether it has settled if the interpreter has a form. A form that fails gets a few more
// chances, since the fault may lie in what is around it: set fails on a constant.
func (s *session) try(f *form) bool {
	shorter := slices.ContainsFunc(s.had, func(other *form) bool {
		return other.Form == f.Form && other.count(expression) < f.count(expression) && other.count(expression) > 0
	})
	chances := map[bool]int{true: 12, false: 4}[f.affects]
	var cut *trial
	var failures []*trial
	t := s.instance(f, func(t *trial) bool {
		if shorter && f.role == computing {
			cut = s.withoutLastOperands(t, f)
		}
		if cut != nil && cut.outcome == t.outcome {
			return false
		}
		if s.put(t) && t.answer.Kind == answer.Error {
			failures = append(failures, t)
		}
		chances--
		return t.answer.Kind != answer.Error || chances == 0 || f.parsing != parsed
	})
	if t == nil && failures == nil {
		return false
	}
	switch {
	case t == nil || t.answer.Kind == answer.Error:
		if f.parsing == parsed && failures != nil {
			s.broken = append(s.broken, breakage{f, slices.MinFunc(failures, func(a, b *trial) int { return cost(a.phrase, b.phrase) })})
		}
	case t.answer.Kind == answer.Endless: // Every program with it would take the whole time.
		s.broken = append(s.broken, breakage{f, t})
	case cut != nil && s.ask(cut.text)[0].Shown() == t.answer.Shown() && !s.agrees(t.outcome, t.answer):
	case f.parsing != parsed && (shorter && s.ignoresPart(t, f) || s.skips(t, f) || s.ignoresWord(t, f) || isComplaint(t)):
	case isString(f) && f.role == leaf && !s.agrees(t.outcome, t.answer): // Its strings keep their quotes, or are symbols.
	default:
		s.had, s.trials = append(s.had, f), slices.Concat(s.trials, failures, []*trial{t})
	}
	return true
}

func isString(f *form) bool { return f.result.Name == text.Name }

// isComplaint reports whether the interpreter answered with a message where it should have raised an error.
func isComplaint(t *trial) bool {
	plain, readable := answer.Plain(t.answer.Text, true)
	return readable && plain[0] == '"' && !strings.HasPrefix(t.outcome.value, `"`)
}

// isOnlyAnotherSpelling reports whether the interpreter has a form in another way than the one that failed.
func (s *session) isOnlyAnotherSpelling(b breakage) bool {
	return b.answer.Kind == answer.Error && slices.ContainsFunc(s.had, func(f *form) bool {
		if b.form.role == choosing && !isNumberTest(b.form) && isNumberTest(f) {
			return false // Its conditional must take what its own predicates give.
		}
		sameHoles := slices.EqualFunc(f.holes, b.form.holes, func(a, b hole) bool { return a.kind == b.kind })
		if f.Form == b.form.Form { // The book's own grammars let a primitive have any number of operands.
			return sameHoles || s.language.Family() == grammar.EOPL && (f.role == computing || f.chooses && f.result.Name == boolean.Name)
		}
		return sameHoles && s.language.Family() == grammar.PLAI && f.word() != "" && f.word() == b.form.word()
	})
}

// withoutLastOperands detects an interpreter that accepts any number of operands, and uses the first two.
// To ignore the second is always a bug.
func (s *session) withoutLastOperands(t *trial, f *form) *trial {
	use := t.phrase.all()[slices.IndexFunc(t.phrase.all(), func(p *phrase) bool { return p.form == f })]
	for _, other := range slices.Backward(s.had) {
		if other.Form == f.Form && len(other.holes) < len(f.holes) && len(other.holes) == 2 {
			return s.prepare(t.phrase.replacing(use, &phrase{form: other, parts: use.parts[:len(other.holes)], sort: use.sort}))
		}
	}
	return nil
}

// skips reports whether the interpreter never reached a form, as a lazy one may not.
func (s *session) skips(t *trial, f *form) bool {
	all := t.phrase.all()
	at := slices.IndexFunc(all, func(p *phrase) bool { return p.form == f })
	return at > 1 && f.count(reference) < len(f.holes) && s.ask(t.phrase.replacing(all[at], &phrase{text: s.names.free}).String())[0].Kind == answer.Value
}

// ignoresWord reports whether the interpreter gives the same answer with nonsense in place of the form's
// first word. It has then read that word as a name, as in the call (cond end).
func (s *session) ignoresWord(t *trial, f *form) bool {
	for _, part := range f.Parts {
		if first, _ := utf8.DecodeRuneInString(part.Text); part.Hole == "" && unicode.IsLetter(first) {
			reply := s.ask(strings.ReplaceAll(t.text, part.Text, nonsense))[0]
			return reply.Kind == answer.Value && reply.Shown() == t.answer.Shown()
		}
	}
	return false
}

// ignoresPart reports whether a parser of lists takes a form with nonsense in some hole.
func (s *session) ignoresPart(t *trial, f *form) bool {
	for _, use := range t.phrase.all() {
		for i, part := range use.parts {
			if use.form == f && f.holes[i].kind == expression && s.language.Family() == grammar.PLAI &&
				s.ask(t.phrase.replacing(part, &phrase{text: "{}"}).String())[0].Kind == answer.Value {
				return true
			}
		}
	}
	return false
}

// probeNumbers asks for each literal alone: SLLGEN drops what it cannot scan, so a wrong answer is no fault.
func (s *session) probeNumbers() {
	has := func(text string) bool {
		g := generator{forms: s.had}
		if g.literal(text) == nil {
			return false
		}
		t := s.prepare(&phrase{form: s.had[slices.IndexFunc(s.had, func(f *form) bool { return f.Whole })], parts: []*phrase{g.literal(text)}})
		return t != nil && s.agrees(t.outcome, s.ask(t.text)[0])
	}
	if s.numbers = []string{"0", "0", "1", "1", "2", "3", "5"}; has("-2") {
		s.numbers = append(s.numbers, "-2")
	}
	s.decimals = has("1.5")
}

// probeFreeNames finds out whether the interpreter refuses a free variable that is never reached.
func (s *session) probeFreeNames() {
	s.unbound = s.ask(s.whole.with(func(int) string { return s.names.free }))[0]
	for _, f := range s.had {
		if f.result.Name == procedure && f.count(expression) == 1 {
			body := f.with(func(i int) string {
				if f.holes[i].kind == expression {
					return s.names.free
				}
				return slices.Concat(s.names.values, s.names.procedures)[i%4]
			})
			s.checksNames = s.ask(s.whole.with(func(int) string { return body }))[0].Kind == answer.Error
			return
		}
	}
}
