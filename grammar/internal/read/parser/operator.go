package parser

import (
	"cmp"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// An operator is a form that starts with a phrase of its own category. It is parsed by
// precedence climbing: a slot's Floor says which operators may still continue its phrase.

// A Precedence says how tightly a form holds its operands. The zero Precedence is none.
type Precedence struct {
	Level    int    // from 1 up
	Grouping string // left, right or none
}

// IsOperator reports whether the variant is infix or postfix.
func (v *Variant) IsOperator() bool { return v.Tail != nil }

// Own returns the variant's rule without the phrase that an operator continues.
func (v *Variant) Own() *ebnf.Rule { return cmp.Or(v.Tail, v.Rule) }

func (d *dispatch) operatorsAt(lex *lexer.PeekingLexer, floor int) (candidates []*Variant) {
	for _, operator := range d.operators[lex.Peek().Value] {
		if operator.Precedence.Level >= floor {
			candidates = append(candidates, operator)
		}
	}
	return candidates
}

// readOperators reads ahead over the operators that continue a phrase.
func (p *parser) readOperators(lex *lexer.PeekingLexer, table *dispatch, r reading, floor int) reading {
	for r.whole && p.err == nil {
		lex.LoadCheckpoint(r.end)
		candidates := table.operatorsAt(lex, floor)
		if candidates == nil {
			break
		}
		r = p.furthest(lex, candidates)
	}
	return r
}

// operation parses an operand and the operators that continue it.
func (p *parser) operation(lex *lexer.PeekingLexer, category string, floor int) (source.Node, error) {
	start, outside := lex.MakeCheckpoint(), p.deepest
	defer func() { p.deepest = max(p.deepest, outside) }()
	p.deepest = len(p.open)
	node, err := p.operand(lex, category)
	for previous := (Precedence{}); err == nil; {
		candidates := p.grammar.table(category).operatorsAt(lex, floor)
		if candidates == nil {
			break
		}
		operator := candidates[0]
		if len(candidates) > 1 {
			operator = p.furthest(lex, candidates).variant
		}
		if p.deepest++; !p.descend(lex) { // All that is parsed of the phrase sinks one level.
			return nil, errStopped
		}
		if previous == operator.Precedence && previous.Grouping == "none" {
			return p.stop(source.NewError(source.Syntax, p.span([]Token{*lex.Peek()}),
				source.Msg("%q cannot follow an operator of its own level: that level does not group", lex.Peek().Value)))
		}
		p.enter(operator, start.Cursor())
		first := operator.Rule.Items[0]
		node, err = operator.Form.complete(p, lex, start.RawCursor(), operator.Tail,
			[]syntax.Capture{{Hole: first.Field, Category: first.Text, Expression: node}})
		node, err = p.leave(lex, node, err)
		previous = operator.Precedence
	}
	return node, err
}
