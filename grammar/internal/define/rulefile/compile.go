package rulefile

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/rules"
)

// fail ends the compilation of a rule. caught turns that into an error.
func fail(span source.Span, message source.Message, hints ...source.Message) {
	panic(source.NewError(source.Syntax, span, message, hints...))
}

func caught(work func()) (err *source.Error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			var ok bool
			if err, ok = thrown.(*source.Error); !ok {
				panic(thrown)
			}
		}
	}()
	work()
	return nil
}

// A draft is a rule that is parsed, and whose conclusion has told what it defines.
type draft struct {
	rules.Text
	rule       *rules.Rule
	premises   []*judgement
	conclusion *judgement
	arity      int
}

// Compile fills in the rules of a grammar: those of a file, and then those of its base that still fit the syntax.
func Compile(g *parser.Grammar, own []rules.Text, base *rules.Set) error {
	set, texts := g.Rules, own
	if set.Variants = map[string]bool{}; base != nil {
		texts = slices.Concat(own, base.Texts)
	}
	var faults []*source.Error
	var drafts []*draft
	try := func(text rules.Text, work func()) bool {
		err := caught(work)
		if err != nil && slices.Contains(own, text) {
			faults = append(faults, err)
		}
		return err == nil
	}
	functions, arities := map[string]*rules.Function{}, map[string]int{}
	for _, text := range texts {
		try(text, func() {
			d := parse(text)
			if name := d.rule.Function; functions[name] == nil {
				functions[name], arities[name] = &rules.Function{}, d.arity
			}
			drafts = append(drafts, d)
		})
	}
	for _, d := range drafts {
		c := &compiler{grammar: g, file: d.Body.File, rule: d.rule, functions: functions, arities: arities, variables: map[string]*variable{}}
		if len(faults) < maxFaults && try(d.Text, func() { c.compileRule(d) }) {
			set.Rules, set.Texts = append(set.Rules, d.rule), append(set.Texts, d.Text)
			functions[d.rule.Function].Rules = append(functions[d.rule.Function].Rules, d.rule)
		}
	}
	if faults == nil {
		faults = slices.Concat(unbuiltConstructors(set), secondTypingRules(set))
	}
	if nameRules(set); faults == nil {
		return nil
	}
	slices.SortStableFunc(faults, func(a, b *source.Error) int { return a.Span.Start - b.Span.Start })
	faults[0].Others = faults[1:]
	return faults[0]
}

const maxFaults = 20

func parse(text rules.Text) *draft {
	tokens := scan(text.Body)
	lex, _ := lexer.Upgrade(&tokens) // A list of tokens never fails.
	parsed, err := ruleParser().ParseFromLexer(lex)
	if unexpected, ok := errors.AsType[participle.Error](err); ok {
		at := unexpected.Position()
		span := source.Span{File: text.Body.File, Start: at.Offset, End: at.Offset + at.Column}
		hint := source.Msg("a premise compares two terms with =, ≠, <, >, ≤ or ≥; separate premises with a new line or two spaces")
		example := source.Msg("for example: %s, then a line of dashes, then %s", "E($e, env) = v", "E(let $x = $e in $b, env) = E($b, [$x = v]env)")
		if span.Text() == "" {
			fail(span, source.Msg("something is missing here in the rule"), hint, example)
		}
		fail(span, source.Msg("the rule cannot have %q here", span.Excerpt(30)), hint, example)
	}
	d := &draft{Text: text, premises: parsed.Above, conclusion: parsed.Below}
	if d.conclusion == nil && len(d.premises) != 1 {
		fail(text.Directive, source.Msg("a rule is its premises, a line of three dashes or more, and one conclusion"))
	} else if d.conclusion == nil {
		d.premises, d.conclusion = nil, d.premises[0]
	}
	d.rule = &rules.Rule{Name: text.Name.Text(), Span: d.conclusion.in(text.Body.File)}
	if head := d.conclusion.Left.asName(); d.conclusion.Phrase != nil {
		d.rule.Function, d.arity = map[string]string{"⇓": rules.Value, ":": rules.Type}[d.conclusion.Arrow], 2
	} else if head != nil && head.Applied && d.conclusion.Sign == "=" && !isReserved(head.Name) {
		d.rule.Function, d.arity = head.Name, len(head.Args)
	} else {
		fail(d.rule.Span, source.Msg("a conclusion is E(phrase, ρ) = term, T(phrase, Γ) = type, or the same for a function of your own"))
	}
	return d
}

func (p placed) in(file *source.File) source.Span {
	last := p.Tokens[len(p.Tokens)-1].Pos
	return source.Span{File: file, Start: p.Tokens[0].Pos.Offset, End: last.Offset + last.Column}
}

func (s *sum) asName() *nameTerm {
	if s == nil || s.Rest != nil || s.First.Rest != nil {
		return nil
	}
	name, _ := s.First.First.(*nameTerm)
	return name
}

// nameRules calls a rule that has no name after its form or function, with a number if that has several.
func nameRules(set *rules.Set) {
	alike := map[string][]*rules.Rule{}
	for _, rule := range set.Rules {
		subject := rule.Function
		if subject == rules.Value || subject == rules.Type {
			subject += " " + rule.Parameters[0].Syntax.Shape.Text
		}
		alike[subject] = append(alike[subject], rule)
	}
	for subject, group := range alike {
		for i, rule := range group {
			if rule.Name == "" {
				if rule.Name = subject[strings.LastIndexByte(subject, ' ')+1:]; len(group) > 1 {
					rule.Name += " " + strconv.Itoa(i+1)
				}
			}
		}
	}
}

// unbuiltConstructors finds the patterns that can never match.
func unbuiltConstructors(set *rules.Set) (faults []*source.Error) {
	built, matched := set.Constructors()
	for _, t := range matched {
		if built[t.Text] != nil && !slices.ContainsFunc(built[t.Text], func(other *rules.Term) bool { return len(other.Args) == len(t.Args) || other.Repeats() || t.Repeats() }) {
			faults = append(faults, source.NewError(source.Syntax, t.Span, source.Msg("%s is built with %d parts, but matched here with %d", t.Text, len(built[t.Text][0].Args), len(t.Args))))
		} else if built[t.Text] == nil {
			err := source.NewError(source.Syntax, t.Span, source.Msg("%s is matched here, but no rule builds it", t.Text))
			names := append(slices.Sorted(maps.Keys(built)), "Pair", "Closure", "True", "False")
			alike := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return built[name] == nil || len(built[name][0].Args) != len(t.Args) })
			if near := cmp.Or(source.Nearest(t.Text, alike), source.Nearest(t.Text, names)); near != "" {
				err.Hints = []source.Message{source.Msg("did you mean %q?", near)}
			}
			faults = append(faults, err)
		}
	}
	return faults
}

func secondTypingRules(set *rules.Set) (faults []*source.Error) {
	seen := map[string]*rules.Rule{}
	for _, rule := range set.Rules {
		if rule.Function != rules.Type {
			continue
		}
		if first := seen[rule.Parameters[0].Syntax.Shape.Text]; first == nil {
			seen[rule.Parameters[0].Syntax.Shape.Text] = rule
		} else if first.Span.File == rule.Span.File && first.Parameters[0].Span.Text() == rule.Parameters[0].Span.Text() {
			faults = append(faults, source.NewError(source.Syntax, rule.Span, source.Msg("a form has only one typing rule"), source.Msg("the first is at %s", first.Span.String())))
		}
	}
	return faults
}
