package syntax

import "github.com/alecthomas/participle/v2/lexer"

// A matcher follows a rule over tokens with participle's own discipline: the
// first token taken commits. It serves rules that have no struct, and finds what
// a failed parse expected.
type matcher struct {
	parser *parser
	lex    *lexer.PeekingLexer
	// expected holds the rules that declined the next token.
	expected []*Rule
}

// match reports whether rule matches here, adding what its holes took to use.
func (m *matcher) match(rule *Rule, use *Use) bool {
	switch rule.Kind {
	case Literal, Terminal, Slot:
		return m.leaf(rule, use)
	case Choice:
		start := m.lex.Cursor()
		for _, item := range rule.Items {
			if matched := m.match(item, use); matched || m.lex.Cursor() != start {
				return matched
			}
		}
		return false
	case Optional:
		start := m.lex.Cursor()
		return m.match(rule.Items[0], use) || m.lex.Cursor() == start
	case ZeroOrMore, OneOrMore:
		return m.repeat(rule, use)
	case Ahead, NotAhead:
		ahead := *m.lex
		probe := matcher{parser: m.parser, lex: &ahead}
		return probe.match(rule.Items[0], new(Use)) == (rule.Kind == Ahead)
	}
	for _, item := range rule.Items {
		if !m.match(item, use) {
			return false
		}
	}
	return true
}

func (m *matcher) leaf(rule *Rule, use *Use) bool {
	next := m.lex.Peek()
	capture := Capture{Hole: rule.Field, token: next, category: rule.Text}
	switch {
	case rule.Kind == Slot:
		capture.Expression, _ = m.parser.phrase(m.lex, rule.Text)
	case rule.Kind == Literal && next.Value == rule.Text, rule.Kind == Terminal && next.Type == classNamed(rule.Text):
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

func (m *matcher) repeat(rule *Rule, use *Use) bool {
	repetition := Capture{repetition: rule}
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
	return len(repetition.Rounds) > 0 || rule.Kind == ZeroOrMore
}
