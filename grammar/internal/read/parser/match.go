package parser

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A matcher follows a rule over tokens with participle's own discipline: the
// first token taken commits. It serves rules that have no struct, and finds what
// a failed parse expected.
type matcher struct {
	parser *parser
	lex    *lexer.PeekingLexer
	// skims is set to pass over phrases without building them.
	skims bool
	// expected holds the rules that declined the next token.
	expected []*ebnf.Rule
}

// match reports whether rule matches here, adding what its holes took to use, which
// may be nil.
func (m *matcher) match(rule *ebnf.Rule, use *syntax.Use) bool {
	switch rule.Kind {
	case ebnf.Literal, ebnf.Terminal, ebnf.Slot:
		return m.leaf(rule, use)
	case ebnf.Part:
		if use == nil {
			break
		}
		var part syntax.Use
		matched := m.match(rule.Items[0], &part)
		if matched {
			use.Captures = append(use.Captures, syntax.Capture{Hole: rule.Field, Rounds: [][]syntax.Capture{part.Captures}})
		}
		return matched
	case ebnf.Choice:
		start := m.lex.Cursor()
		for _, item := range rule.Items {
			if matched := m.match(item, use); matched || m.lex.Cursor() != start {
				return matched
			}
		}
		return false
	case ebnf.Optional, ebnf.ZeroOrMore, ebnf.OneOrMore:
		return m.repeat(rule, use)
	case ebnf.Ahead, ebnf.NotAhead:
		ahead := *m.lex
		probe := matcher{parser: m.parser, lex: &ahead, skims: true}
		return probe.match(rule.Items[0], nil) == (rule.Kind == ebnf.Ahead)
	}
	for _, item := range rule.Items {
		if !m.match(item, use) {
			return false
		}
	}
	return true
}

func (m *matcher) leaf(rule *ebnf.Rule, use *syntax.Use) bool {
	next, start := m.lex.Peek(), m.lex.Cursor()
	capture, matched := syntax.Capture{Hole: rule.Field, Token: next, Category: rule.Takes()}, false
	var inner []*ebnf.Rule
	switch {
	case rule.Kind == ebnf.Slot && m.skims:
		matched, inner = m.parser.skim(m.lex, m.parser.grammar.Category(rule.Text), rule.Floor)
	case rule.Kind == ebnf.Slot:
		capture.Expression, _ = m.parser.phrase(m.lex, m.parser.grammar.Category(rule.Text), rule.Floor)
		matched = capture.Expression != nil
	case rule.Kind == ebnf.Literal && next.Value == rule.Text, rule.Kind == ebnf.Terminal && next.Type == m.parser.grammar.Family.ClassNamed(rule.Text):
		capture.Text, matched = m.lex.Next().Value, true
		if next.Type == String {
			capture.Text = ast.Quoted(capture.Text).Text()
		}
		if yields := m.parser.grammar.Family.Yields; yields != nil && rule.Kind == ebnf.Terminal {
			capture.Category = yields(capture.Text)
		}
	}
	if m.lex.Cursor() != start {
		if m.expected = nil; !matched {
			m.expected = inner
		}
	} else if !matched || rule.Kind == ebnf.Slot {
		m.expected = append(slices.Clip(m.expected), rule)
	}
	if matched && use != nil && rule.Field != "" {
		use.Captures = append(use.Captures, capture)
	}
	return matched
}

func (m *matcher) repeat(rule *ebnf.Rule, use *syntax.Use) bool {
	repetition, rounds := syntax.Capture{Repetition: rule}, 0
	for ; m.parser.err == nil && (rounds == 0 || rule.Kind != ebnf.Optional); rounds++ {
		start := m.lex.Cursor()
		if rounds > 0 && rule.Separator != nil && !m.leaf(rule.Separator, use) {
			break
		}
		var round *syntax.Use
		if use != nil {
			round = new(syntax.Use)
		}
		matched := m.match(rule.Items[0], round)
		if m.lex.Cursor() == start {
			break
		}
		if !matched {
			return false
		}
		if use != nil {
			repetition.Rounds = append(repetition.Rounds, round.Captures)
		}
	}
	if use != nil {
		use.Captures = append(use.Captures, repetition)
	}
	return rounds > 0 || rule.Kind != ebnf.OneOrMore
}
