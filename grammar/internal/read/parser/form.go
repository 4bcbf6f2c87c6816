package parser

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Form is a variant that was declared at run time.
type Form struct {
	Name string
	Rule *ebnf.Rule
	// Means is nil for a form that has no meaning yet.
	Means []Piece
	// Assumed is set if Means is only the default for a production with one field, and the
	// production has words that suggest another meaning. Such a form is never generated.
	Assumed bool
	// MeansText is the #means line. Inferred is the same, if valueof inferred that from an SLLGEN production.
	MeansText, Inferred string
	// StandIn is set if Means is no phrase but a fragment, such as an operator or a binding. The form that
	// has this one in a hole gets its tokens. StandIn takes their place while that form's meaning is checked.
	StandIn []Piece
	// Fragments holds a fragment of each category that has some.
	Fragments map[string]*Form
	// Means is a phrase of Category in the grammar Language.
	Language *Grammar
	Category string
	// Declared is the #syntax line, or the production.
	Declared source.Span
}

// A Piece of a meaning is a token, a hole, or a repetition of further pieces.
type Piece struct {
	Token     Token
	Hole      string
	Repeated  []Piece
	Separator *Token
	// Optional is set for a repetition that has at most one round.
	Optional bool
}

func (f *Form) parse(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
	return f.complete(p, lex, lex.RawCursor(), f.Rule, nil)
}

// complete parses the rest of a use that began at start, and whose holes have taken some captures.
func (f *Form) complete(p *parser, lex *lexer.PeekingLexer, start lexer.RawCursor, rest *ebnf.Rule, taken []syntax.Capture) (source.Node, error) {
	m, use := matcher{parser: p, lex: lex}, syntax.Use{Variant: f.Name, Captures: taken}
	if matched := m.match(rest, &use); p.err != nil || !matched {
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

// Whole returns the variant of a program that is one phrase of a category. If wrap is
// nil, that phrase is the program's tree.
func Whole(name, category string, wrap func(source.Node) source.Node) *Variant {
	slot := &ebnf.Rule{Kind: ebnf.Slot, Text: category}
	parse := func(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
		node, err := p.phrase(lex, category, 0)
		if err != nil {
			return nil, p.fail(lex, []*ebnf.Rule{slot})
		} else if wrap != nil {
			node = wrap(node)
		}
		return node, nil
	}
	return &Variant{Name: name, Rule: slot, build: func([]participle.Option) variantParser { return parse }}
}
