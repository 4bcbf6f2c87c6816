package crosscheck

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
)

// This file writes out, in the interpreter's own syntax, the programs that tell one scope or way of
// passing from another. Chance seldom makes those. A part is nil if the interpreter lacks a form for it.

// A scene builds phrases with one binding form.
type scene struct {
	*session
	binding *form
}

func (f *form) hasHoles(kinds ...holeKind) bool {
	return !f.Whole && slices.EqualFunc(f.holes, kinds, func(h hole, kind holeKind) bool { return h.kind == kind })
}

func (s scene) build(result *sort, wanted func(*form) bool, parts ...*phrase) *phrase {
	at := slices.IndexFunc(s.had, wanted)
	if at < 0 || slices.Contains(parts, nil) {
		return nil
	}
	return &phrase{form: s.had[at], parts: parts, sort: result}
}

func (s scene) number(digits string) *phrase { return (&generator{forms: s.had}).literal(digits) }

// signed writes a negative number as a subtraction, if the interpreter has no literal for it.
func (s scene) signed(digits string) *phrase {
	magnitude, negative := strings.CutPrefix(digits, "-")
	if !negative || slices.Contains(s.numbers, "-2") {
		return s.number(digits)
	}
	operands := []*phrase{s.number("0"), s.number(magnitude)}
	return s.build(number, func(f *form) bool {
		if f.role != computing || !f.hasHoles(expression, expression) || slices.Contains(operands, nil) {
			return false
		}
		t := s.prepare(s.asProgram(&phrase{form: f, parts: operands, sort: number}))
		return t != nil && t.outcome.value == digits
	}, operands...)
}

func (s scene) variable(name string) *phrase {
	held := number
	if name == s.names.procedures[0] {
		held = function([]*sort{number}, number)
	}
	return (&generator{forms: s.had}).variable(&binding{name: name, sort: held})
}

func (s scene) let(name string, value, body *phrase) *phrase {
	fits := func(f *form) bool { return value != nil && substitution{}.Fits(f.holes[0].sort, value.sort) }
	for _, other := range slices.Concat([]scene{s}, s.scenes()) {
		if fits(other.binding) {
			return s.build(number, func(f *form) bool { return f == other.binding }, &phrase{text: name}, value, body)
		}
	}
	return nil
}

func (s scene) procedure(param string, body *phrase) *phrase {
	return s.build(function([]*sort{number}, number), func(f *form) bool { return f.result.Name == procedure && f.hasHoles(binder, expression) }, &phrase{text: param}, body)
}

func (s scene) call(name string, argument *phrase) *phrase {
	return cmp.Or(
		s.build(number, func(f *form) bool { return f.role == calling && f.hasHoles(expression, expression) }, s.variable(name), argument),
		s.build(number, func(f *form) bool { return f.role == calling && f.hasHoles(reference, expression) }, &phrase{text: name}, argument))
}

func (s scene) set(name string, value *phrase) *phrase {
	return s.build(void, func(f *form) bool { return f.affects && f.hasHoles(reference, expression) }, &phrase{text: name}, value)
}

func (s scene) then(first, second *phrase) *phrase {
	return cmp.Or(s.build(number, func(f *form) bool { return f.sequences && f.hasHoles(expression, expression) }, first, second),
		s.let(s.names.procedures[1], first, second))
}

// sum adds or subtracts.
func (s scene) sum(a, b *phrase) *phrase {
	return s.build(number, func(f *form) bool {
		return !f.inexact && f.result.Name == number.Name && f.role == computing && f.hasHoles(expression, expression)
	}, a, b)
}

// capture is a program whose free variable a careless substitution binds.
func (s scene) capture() *phrase {
	a, w := s.names.values[0], s.names.free
	return s.let(a, s.variable(w), s.let(w, s.number("1"), s.variable(a)))
}

func (s scene) programs() []*phrase {
	a, b, f, w := s.names.values[0], s.names.values[1], s.names.procedures[0], s.names.free
	use, one, two := s.variable, s.number("1"), s.number("2")
	withProcedure := func(body, rest *phrase) *phrase { return s.let(a, one, s.let(f, s.procedure(b, body), rest)) }
	pair := func(f *form) bool {
		return f.Form == s.binding.Form && f.hasHoles(binder, expression, binder, expression, expression)
	}
	binary := s.build(function([]*sort{number, number}, number), func(f *form) bool { return f.result.Name == procedure && f.hasHoles(binder, binder, expression) },
		&phrase{text: a}, &phrase{text: b}, use(b))
	return []*phrase{
		s.let(a, one, s.build(number, pair, &phrase{text: a}, two, &phrase{text: b}, use(a), use(b))),
		s.let(a, one, s.let(f, binary, s.build(number, func(f *form) bool { return f.role == calling && f.hasHoles(expression, expression, expression) }, use(f), two, use(a)))),
		s.capture(),
		s.let(a, use(w), one),
		s.let(f, s.procedure(b, one), s.call(f, use(w))),
		s.let(a, one, s.let(a, two, use(a))),
		withProcedure(use(a), s.let(a, two, s.call(f, s.number("0")))),
		withProcedure(use(b), s.let(a, two, s.call(f, use(a)))),
		s.let(a, one, s.then(s.set(a, two), use(a))),
		withProcedure(s.set(b, two), s.then(s.call(f, use(a)), use(a))),
		withProcedure(s.then(s.set(b, two), use(a)), s.call(f, use(a))),
		withProcedure(s.then(s.set(a, two), use(b)), s.call(f, use(a))),
		withProcedure(use(a), s.call(f, s.then(s.set(a, two), one))),
		withProcedure(s.then(use(b), use(b)), s.call(f, s.then(s.set(a, s.sum(use(a), s.number("3"))), use(a)))),
	}
}

// scenes returns one for each form that binds one name.
func (s *session) scenes() (all []scene) {
	for _, f := range s.had {
		if f.role == bindsNames && !f.recursive() && f.hasHoles(binder, expression, expression) && len(f.holes[2].sees) == 1 {
			all = append(all, scene{s, f})
		}
	}
	return all
}

// asProgram puts the simplest program around an expression.
func (s *session) asProgram(p *phrase) *phrase {
	return scene{session: s}.build(number, func(f *form) bool { return f.Whole && len(f.holes) == 1 }, p)
}

func (s *session) scenarios() (trials []*trial) {
	for _, scene := range s.scenes() {
		for _, p := range scene.programs() {
			if t := s.prepare(s.asProgram(p)); t != nil {
				t.isScenario, trials = true, append(trials, t)
			}
		}
	}
	for _, f := range s.had {
		for _, p := range append(s.table(f), s.plainRecursions(f)...) {
			if t := s.prepare(s.asProgram(p)); t != nil {
				trials = append(trials, t)
			}
		}
	}
	return trials
}

// branch chooses by a number, which it tests itself or through a predicate such as zero?.
func (s scene) branch(on, first, second *phrase) *phrase {
	isIf := func(f *form) bool { return f.role == choosing && f.hasHoles(expression, expression, expression) }
	isPredicate := func(f *form) bool {
		return f.role == computing && f.result.Name == boolean.Name && f.hasHoles(expression) && f.holes[0].sort.Name == number.Name
	}
	return cmp.Or(s.build(number, func(f *form) bool { return isIf(f) && isNumberTest(f) }, on, first, second),
		s.build(number, isIf, s.build(boolean, isPredicate, on), first, second))
}

// plainRecursions returns two uses of a recursive form of a usual shape. In one of them the procedure calls itself once.
func (s *session) plainRecursions(rec *form) (uses []*phrase) {
	if !rec.recursive() {
		return nil
	}
	write, f, b := scene{session: s}, s.names.procedures[0], s.names.values[1]
	again, start, two := write.call(f, write.number("1")), write.call(f, write.number("0")), write.number("2")
	for _, body := range []*phrase{write.branch(write.variable(b), again, two), write.branch(write.variable(b), two, again)} {
		parts := []*phrase{{text: f}, {text: b}, body, start}
		if rec.hasHoles(binder, expression, expression) {
			parts = []*phrase{{text: f}, write.procedure(b, body), start}
		} else if !rec.hasHoles(binder, binder, expression, expression) {
			return nil
		}
		uses = append(uses, write.build(number, func(other *form) bool { return other == rec }, parts...))
	}
	return uses
}

// table applies an operator to equal, rising, falling and negative numbers, or to each choice of truth values.
func (s *session) table(f *form) (uses []*phrase) {
	if f.Whole || f.role != computing && f.role != choosing || len(f.holes) == 0 || len(f.holes) > 3 || f.count(expression) != len(f.holes) {
		return nil
	}
	var truths []*phrase
	for _, leaf := range s.had {
		if len(leaf.holes) == 0 && leaf.result.Name == boolean.Name && len(truths) < 2 {
			truths = append(truths, &phrase{form: leaf, sort: boolean})
		}
	}
	for row, numbers := range [][3]string{{"2", "2", "2"}, {"2", "3", "5"}, {"5", "3", "2"}, {"0", "3", "0"}, {"-7", "2", "3"}, {"7", "-2", "3"}} {
		use := &phrase{form: f, sort: substitution{}.Apply(f.result, func(*sort) *sort { return number })}
		for i, h := range f.holes {
			part := scene{session: s}.signed(numbers[i])
			if h.sort.Name == boolean.Name && len(truths) == 2 {
				part = truths[row>>(i%2)&1]
			}
			use.parts = append(use.parts, part)
		}
		if !slices.Contains(use.parts, nil) {
			uses = append(uses, use)
		}
	}
	return uses
}

//go:embed programs.txt
var fixedPrograms string

// tryFixedPrograms tries classes and modules, which are not generated.
func (s *session) tryFixedPrograms() {
	for text := range strings.SplitSeq(fixedPrograms, "\n\n") {
		text = strings.Join(strings.Fields(text), " ")
		program, err := s.parse(text, false)
		if err != nil || text[0] == '%' || s.Grammar == nil || s.ownTree(text) == nil {
			continue
		}
		whole := &form{Template: grammar.Template{Form: strings.Fields(text)[0], Parts: []grammar.TemplatePart{{Text: text}}}, result: number, fixed: true}
		t := &trial{phrase: &phrase{form: whole, sort: number}, text: text, program: program, outcome: s.outcome(program)}
		if t.outcome.fault == "" && s.put(t) {
			s.trials = append(s.trials, t)
		}
	}
}
