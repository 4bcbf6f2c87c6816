package parser

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Meaning is what one use of a declared form stands for, spelled out as tokens. Each
// phrase that a hole took stands among them as a single token, already parsed.
type Meaning struct {
	// Span is the use of the form.
	Span     source.Span
	Tokens   []Token
	subtrees []source.Node
}

// AddSubtree adds a token that stands for a phrase of a category.
func (m *Meaning) AddSubtree(token Token, phrase source.Node, category string) {
	token.Type, token.Pos.Line, token.Pos.Filename = subtree, len(m.subtrees), category
	m.Tokens, m.subtrees = append(m.Tokens, token), append(m.subtrees, phrase)
}

// standsFor reports whether a token is a phrase of the category that is already parsed.
func (p *parser) standsFor(token *Token, category string) bool {
	return token.Type == subtree && p.grammar.Category(token.Pos.Filename) == category
}

func (m *Meaning) splice(token *Token) source.Node { return m.subtrees[token.Pos.Line] }

// spanOf gives a node of a meaning the span of the form's use, so that its errors
// point into the program. A name or number that the user wrote keeps its own.
func (m *Meaning) spanOf(tokens []Token) source.Span {
	if len(tokens) == 1 && tokens[0].Pos.Offset >= 0 {
		return SpanOf(m.Span.File, tokens[0])
	}
	return m.Span
}

// ParseMeaning returns the phrase of a category that a meaning spells.
func (g *Grammar) ParseMeaning(m *Meaning, category string, job Job) (source.Node, error) {
	return g.parse(&spelled{m.Tokens}, nil, category, work{Job: job, file: m.Span.File, meaning: m})
}

// spelled hands the tokens of a meaning to participle.
type spelled struct{ tokens []Token }

func (s *spelled) Next() (Token, error) {
	if len(s.tokens) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: -1}), nil
	}
	next := s.tokens[0]
	s.tokens = s.tokens[1:]
	return next, nil
}
