package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
)

// A matcher follows a rule over tokens with participle's own discipline: the
// first token taken commits. It serves rules that have no struct, and finds what
// a failed parse expected.
type matcher struct {
	parser *parser
	lex    *lexer.PeekingLexer
	// expected holds the rules that declined the next token.
	expected []*rules.Rule
}

// match reports whether rule matches here, adding what its holes took to use.
func (m *matcher) match(rule *rules.Rule, use *Use) bool {
	switch rule.Kind {
	case rules.Literal, rules.Terminal, rules.Slot:
		return m.leaf(rule, use)
	case rules.Choice:
		start := m.lex.Cursor()
		for _, item := range rule.Items {
			if matched := m.match(item, use); matched || m.lex.Cursor() != start {
				return matched
			}
		}
		return false
	case rules.Optional:
		start := m.lex.Cursor()
		return m.match(rule.Items[0], use) || m.lex.Cursor() == start
	case rules.ZeroOrMore, rules.OneOrMore:
		return m.repeat(rule, use)
	case rules.Ahead, rules.NotAhead:
		ahead := *m.lex
		probe := matcher{parser: m.parser, lex: &ahead}
		return probe.match(rule.Items[0], new(Use)) == (rule.Kind == rules.Ahead)
	}
	for _, item := range rule.Items {
		if !m.match(item, use) {
			return false
		}
	}
	return true
}

func (m *matcher) leaf(rule *rules.Rule, use *Use) bool {
	next := m.lex.Peek()
	capture := Capture{Hole: rule.Field, Token: next, Category: rule.Text}
	switch {
	case rule.Kind == rules.Slot:
		capture.Expression, _ = m.parser.phrase(m.lex, rule.Text)
	case rule.Kind == rules.Literal && next.Value == rule.Text, rule.Kind == rules.Terminal && next.Type == ClassNamed(rule.Text):
		capture.Text = m.lex.Next().Value
	}
	if capture.Expression == nil && capture.Text == "" {
		m.expected = append(m.expected, rule)
		return false
	}
	m.expected = nil
	if rule.Field != "" {
		use.Captures = append(use.Captures, capture)
	}
	return true
}

func (m *matcher) repeat(rule *rules.Rule, use *Use) bool {
	repetition := Capture{Repetition: rule}
	for {
		start := m.lex.Cursor()
		if len(repetition.Rounds) > 0 && rule.Separator != nil && !m.leaf(rule.Separator, use) {
			break
		}
		var round Use
		if !m.match(rule.Items[0], &round) {
			if m.lex.Cursor() != start {
				return false
			}
			break
		}
		repetition.Rounds = append(repetition.Rounds, round.Captures)
	}
	use.Captures = append(use.Captures, repetition)
	return len(repetition.Rounds) > 0 || rule.Kind == rules.ZeroOrMore
}
