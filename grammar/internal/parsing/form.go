package parsing

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Form is a variant that was declared at run time.
type Form struct {
	Name string
	Rule *rules.Rule
	// Means is nil for a form that has no meaning yet.
	Means []Piece
	// Language is the grammar that Means is written in.
	Language *Grammar
	// Declared is the #syntax line.
	Declared source.Span
}

// A Piece of a meaning is a token, a hole, or a repetition of further pieces.
type Piece struct {
	Token     Token
	Hole      string
	Repeated  []Piece
	Separator *Token
}

func (f *Form) parse(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
	start := lex.RawCursor()
	m, use := matcher{parser: p, lex: lex}, syntax.Use{Variant: f.Name}
	if matched := m.match(f.Rule, &use); p.err != nil || !matched {
		return nil, p.fail(lex, m.expected)
	}
	span := p.span(lex.Range(start, lex.RawCursor()))
	if p.Expand == nil {
		return p.grammar.WrapForm(span, use), nil
	}
	node, err := p.Expand(f, span, use.Captures)
	if err != nil {
		return p.stop(err)
	}
	return node, nil
}
