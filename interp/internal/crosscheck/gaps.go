package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// This file looks for what the rules of a language file get wrong: operands for which no rule
// applies, and rules that both apply and disagree. It tries each form on small operands, the smallest first.

// maxUses bounds the programs that are tried for one spelling.
const maxUses = 400

// An operand is a small closed phrase, with its value as it prints.
type operand struct {
	*phrase
	value string
}

// Gaps returns a warning for each.
func Gaps(ctx context.Context, options grammar.Options, evaluate Evaluator) (warnings []*source.Error) {
	language, err := options.LookupLanguage()
	if err != nil || !language.HasRules() {
		return nil
	}
	s, err := newInterpreter(ctx, Options{Parse: options}, evaluate).open(language, grammar.Settings{})
	if err != nil || s.whole == nil {
		return nil
	}
	s.had, s.names = s.forms, names{values: []string{s.name("a"), s.name("b"), s.name("c"), s.name("d")}}
	pool, reported := s.operands(), map[string]bool{}
	for _, f := range s.forms {
		for use := range s.uses(f, pool) {
			program, root := s.ruled(use)
			if root == nil || ctx.Err() != nil || passesPartsOn(root) {
				break
			}
			for kind, warning := range map[string]*source.Error{"gap": s.gap(program, root, use, pool), "overlap": s.overlap(program, root, use)} {
				if key := kind + root.Record().Text; warning != nil && !reported[key] {
					warning.Kind, warning.Warning, reported[key] = source.Rule, true, true
					warnings = append(warnings, warning)
				}
			}
		}
	}
	slices.SortFunc(warnings, func(a, b *source.Error) int {
		return cmp.Or(a.Span.Start-b.Span.Start, strings.Compare(a.Error(), b.Error()))
	})
	return warnings
}

// operands returns a few numbers, and the values that one or two forms make of those.
func (s *session) operands() (pool []operand) {
	add := func(p *phrase) {
		if p == nil {
			return
		}
		program, err := s.parse(s.whole.with(func(int) string { return p.String() }), false)
		if err != nil {
			return
		}
		if o := s.outcome(program); o.fault == "" && !slices.ContainsFunc(pool, func(other operand) bool { return other.value == o.value }) {
			pool = append(pool, operand{p, o.value})
		}
	}
	for _, digits := range []string{"0", "1", "-1", "2", "-2"} {
		if p := (&generator{forms: s.forms}).literal(digits); p != nil {
			p.sort = number
			add(p)
		}
	}
	for range 2 {
		for _, f := range s.forms {
			count := 0
			for use := range s.uses(f, slices.Clone(pool)) {
				if count++; count > 3 || f.result.Name == "" || f.result.Name == number.Name || f.result.Name == void.Name {
					break
				}
				add(use)
			}
		}
	}
	return pool
}

// uses yields a form with each choice of operands that have the sorts of its holes, those of the earliest operands first.
func (s *session) uses(f *form, pool []operand) iter.Seq[*phrase] {
	choices := make([][]*phrase, len(f.holes))
	for i, h := range f.holes {
		for _, o := range pool {
			if h.kind == expression && cmp.Or(h.sort.Name, number.Name) == o.sort.Name {
				choices[i] = append(choices[i], o.phrase)
			}
		}
		switch h.kind {
		case literal:
			choices[i] = []*phrase{{text: "0"}, {text: "1"}}
		case binder:
			choices[i] = []*phrase{{text: s.names.values[i%len(s.names.values)]}}
		}
	}
	return func(yield func(*phrase) bool) {
		count := 0
		var choose func(parts []*phrase, sum int) bool
		choose = func(parts []*phrase, sum int) bool {
			if len(parts) == len(choices) {
				count += boolToInt(sum == 0)
				return sum > 0 || count <= maxUses && yield(&phrase{form: f, parts: slices.Clone(parts), sort: f.result})
			}
			for i, choice := range choices[len(parts)] {
				if i <= sum && !choose(append(parts, choice), sum-i) {
					return false
				}
			}
			return true
		}
		for sum := 0; !f.Whole && sum <= 12 && choose(nil, sum); {
			sum++
		}
	}
}

// passesPartsOn reports whether some part goes into a phrase that a rule builds, so that its kind is not known.
func passesPartsOn(e *rules.Exp) (builds bool) {
	for _, fit := range e.Values {
		fit.Rule.Walk(func(t *rules.Term) { builds = builds || t.Op == rules.Phrase && !t.IsPattern })
	}
	return builds && slices.ContainsFunc(e.Facts().Parts, func(part ast.Part) bool { return part.Opaque })
}

// ruled parses a use, and returns its Exp if the form has rules.
func (s *session) ruled(use *phrase) (program *grammar.Program, root *rules.Exp) {
	text := use.String()
	program, err := s.parse(s.whole.with(func(int) string { return text }), false)
	if err != nil {
		return nil, nil
	}
	if core, err := program.Core(); err == nil {
		ast.Any(core, func(node source.Node) bool {
			if e, ok := node.(*rules.Exp); ok && e.Span().Text() == text && e.Values != nil {
				root = e
			}
			return root != nil
		})
	}
	return program, root
}

func (s *session) gap(program *grammar.Program, root *rules.Exp, use *phrase, pool []operand) *source.Error {
	_, _, err := s.evaluate(program, func(*eval.Machine) {})
	fault, _ := errors.AsType[*source.Error](err)
	if !errors.Is(err, eval.ErrNoRuleApplies) || fault.Span != root.Span() {
		return nil
	}
	for _, o := range pool {
		if slices.Contains(use.parts, o.phrase) && !expects(root, o.value) {
			return nil
		}
	}
	if !strings.Contains(fault.Message.String(), root.Spelling()) { // It is a function of the file that has the gap.
		fault.Hints = append([]source.Message{fault.Message}, fault.Hints...)
	}
	return source.NewError(source.Rule, root.Values[0].Rule.Span, source.Msg("no rule applies to %s", use.String()), fault.Hints...)
}

// expects is false for a kind of value that the rules of a form plainly do not take: an empty list that they never
// mention, or a constructor that only other forms match.
func expects(e *rules.Exp, value string) bool {
	name, _, _ := strings.Cut(value, "(")
	if value == "()" {
		name = "emptylist"
	} else if name == "" || name[0] < 'A' || name[0] > 'Z' {
		return true
	}
	own := false
	for _, fit := range e.Values {
		fit.Rule.Walk(func(t *rules.Term) { own = own || t.Text == name })
	}
	_, matched := e.Set.Constructors()
	return own || name != "emptylist" && !slices.ContainsFunc(matched, func(t *rules.Term) bool { return t.Text == name })
}

// overlap runs a use under each of its rules alone.
func (s *session) overlap(program *grammar.Program, root *rules.Exp, use *phrase) *source.Error {
	var first *rules.Rule
	var firstValue string
	for i, fit := range root.Values[:len(root.Values)*boolToInt(len(root.Values) > 1)] {
		o := s.outcome(program, &bend{rewrite: func(node source.Node) source.Node {
			if e, ok := node.(*rules.Exp); ok && e.Span() == root.Span() && len(e.Values) > i {
				e.Values = e.Values[i : i+1] // Its rules have just been found, and not yet run.
			}
			return node
		}})
		switch {
		case o.fault != "":
		case first == nil:
			first, firstValue = fit.Rule, o.value
		case o.value != firstValue:
			return source.NewError(source.Rule, fit.Rule.Span,
				source.Msg("two rules apply to %s, and disagree: %s gives %s, and %s gives %s", use.String(), first.Name, firstValue, fit.Rule.Name, o.value),
				source.Msg("a run uses the first; add a premise that tells them apart"))
		}
	}
	return nil
}
