package parsing

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
)

// Where several variants start alike, the parser first reads ahead with their rules
// alone, building nothing, and then parses the one that read furthest. It remembers
// each phrase that it read ahead, so that no text is read more than twice at any depth.

// A reading is how far the rules of a phrase go from some token.
type reading struct {
	variant *Variant
	end     lexer.Checkpoint
	whole   bool
	// expected is what the variants that stopped at the end would have taken there.
	expected []*rules.Rule
}

type place struct {
	at       int
	category string
}

// furthest reads each of some variants, and leaves the lexer where it was.
func (p *parser) furthest(lex *lexer.PeekingLexer, candidates []*Variant) (best reading) {
	start := lex.MakeCheckpoint()
	defer lex.LoadCheckpoint(start)
	if p.ahead++; p.descend(lex) {
		for i, variant := range candidates {
			lex.LoadCheckpoint(start)
			m := matcher{parser: p, lex: lex, skims: true}
			whole := m.match(variant.Rule, nil)
			switch gain := lex.Cursor() - best.end.Cursor(); {
			case i == 0, gain > 0, gain == 0 && whole && !best.whole:
				best = reading{variant, lex.MakeCheckpoint(), whole, m.expected}
			case gain == 0 && !best.whole:
				best.expected = slices.Concat(best.expected, m.expected)
			}
		}
	}
	p.ahead--
	return best
}

// read returns the reading of the variant at the next token, which has none if no
// variant can start there.
func (p *parser) read(lex *lexer.PeekingLexer, category string) reading {
	here := place{lex.Cursor(), category}
	known, ok := p.readings[here]
	if candidates := p.grammar.candidates(p.grammar.table(category), lex); !ok && candidates != nil {
		if known = p.furthest(lex, candidates); p.readings == nil {
			p.readings = map[place]reading{}
		}
		p.readings[here] = known
	}
	return known
}

// skim passes over a phrase. If that is not whole, it stops where the phrase does.
func (p *parser) skim(lex *lexer.PeekingLexer, category string) (whole bool, expected []*rules.Rule) {
	if p.standsFor(lex.Peek(), category) {
		lex.Next()
		return true, nil
	}
	r := p.read(lex, category)
	if r.variant == nil || p.err != nil {
		return false, nil
	}
	lex.LoadCheckpoint(r.end)
	return r.whole, r.expected
}
