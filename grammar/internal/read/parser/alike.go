package parser

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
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
	expected []*ebnf.Rule
}

type place struct {
	at       int
	category string
	floor    int // or operandOnly
}

const operandOnly = -1

// furthest reads each of some variants, and leaves the lexer where it was.
func (p *parser) furthest(lex *lexer.PeekingLexer, candidates []*Variant) (best reading) {
	start := lex.MakeCheckpoint()
	defer lex.LoadCheckpoint(start)
	if p.ahead++; p.descend(lex) {
		for i, variant := range candidates {
			lex.LoadCheckpoint(start)
			m := matcher{parser: p, lex: lex, skims: true}
			whole := m.match(variant.Own(), nil)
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
	here := place{lex.Cursor(), category, operandOnly}
	known, ok := p.readings[here]
	if candidates := p.grammar.candidates(p.grammar.table(category), lex); !ok && candidates != nil {
		known = p.remember(here, p.furthest(lex, candidates))
	}
	return known
}

func (p *parser) remember(here place, r reading) reading {
	if p.readings == nil {
		p.readings = map[place]reading{}
	}
	p.readings[here] = r
	return r
}

// skim passes over a phrase. If that is not whole, it stops where the phrase does.
func (p *parser) skim(lex *lexer.PeekingLexer, category string, floor int) (whole bool, expected []*ebnf.Rule) {
	here := place{lex.Cursor(), category, floor}
	r, known := p.readings[here]
	if !known {
		if p.standsFor(lex.Peek(), category) {
			lex.Next()
			r = reading{end: lex.MakeCheckpoint(), whole: true}
		} else if r = p.read(lex, category); r.variant == nil {
			return false, nil
		}
		if table := p.grammar.table(category); table.operators != nil {
			r = p.remember(here, p.readOperators(lex, table, r, floor))
		}
	}
	if p.err != nil {
		return false, nil
	}
	lex.LoadCheckpoint(r.end)
	return r.whole, r.expected
}

// A Reading is a variant that reads the start of a text whole, and the tokens that it takes.
type Reading struct {
	Variant *Variant
	Taken   int
}

// Readings returns each way in which the parser could read a text that is spelt like the
// own part of a variant.
func (g *Grammar) Readings(text string, like *Variant) (readings []Reading) {
	p := g.acquire()
	defer g.release(p)
	lex, _ := lexer.Upgrade(&stream{grammar: g, text: text}) // It has no poll to fail.
	table := g.table(like.Category)
	candidates := g.candidates(table, lex)
	if like.IsOperator() {
		candidates = table.operatorsAt(lex, 0)
	}
	p.file = new(source.File)
	for i := range candidates {
		if r := p.furthest(lex, candidates[i:i+1]); r.whole {
			readings = append(readings, Reading{r.variant, r.end.Cursor()})
		}
	}
	return readings
}
