package rulefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/read/expand"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
	"github.com/valueof-lang/valueof/internal/rules"
)

// This file reads a phrase of a rule with the language's own parser. Each hole is given to the parser as a
// marker: a stand-in phrase, name, number or string. Which of those a hole must be is found by trying.

// A phrase is one that is being read.
type phrase struct {
	*compiler
	*rules.Term
	text string
	at   int
	// tokens holds the words and signs, and holes each hole with its depth among the repetitions.
	tokens   []parser.Token
	holes    []*rules.Term
	depths   []int
	narrowed []bool
	category string
}

// phrase compiles a phrase. That of a judgement is an expression if it can be.
func (c *compiler) phrase(written *phraseTerm, judged bool) *rules.Term {
	p := &phrase{compiler: c, Term: c.term(rules.Phrase, written.placed, "")}
	p.text = p.Span.Text()
	if p.Args = p.pieces(0); len(p.Args) == 1 && len(p.holes) == 1 && p.Args[0] == p.holes[0] && (!c.inPattern || !p.narrowed[0] || !isToken(p.holes[0].Takes)) {
		return p.holes[0]
	}
	for _, token := range p.tokens {
		if judged && c.grammar.IsName(token) && c.variables[token.Value] != nil {
			fail(parser.SpanOf(c.file, token), source.Msg("%s is a value of this rule, but E and T take a phrase", token.Value),
				source.Msg("use the value itself, or write the hole that it came from"))
		}
		if judged && len(p.tokens) == 1 && p.holes == nil && c.grammar.IsName(token) && c.variables["$"+token.Value] != nil {
			fail(parser.SpanOf(c.file, token), source.Msg("%s is a variable of the program here, not the hole $%s", token.Value, token.Value),
				source.Msg("did you mean %q?", "$"+token.Value))
		}
	}
	tree := p.parse()
	p.Syntax = &rules.Syntax{Holes: p.holes, Build: p.build}
	for _, hole := range p.holes {
		if v := c.variables[hole.Text]; v != nil && hole.Op == rules.Bind {
			v.takes = hole.Takes
		}
	}
	if c.inPattern {
		p.Syntax.Shape, _ = p.shape(ast.Term{Kind: ast.ChildTerm, Node: tree}, 0)
	}
	return p.Term
}

func isToken(takes string) bool {
	return takes == ebnf.Identifier || takes == ebnf.Number || takes == ebnf.String
}

// pieces reads to the end of the phrase, or of a repetition.
func (p *phrase) pieces(depth int) (pieces []*rules.Term) {
	for parentheses := 0; p.at < len(p.text); {
		rest := p.text[p.at:]
		if hole := patterns()[1].FindString(rest); hole != "" {
			pieces = append(pieces, p.hole(hole, depth))
			continue
		} else if strings.HasPrefix(rest, "$(") {
			pieces = append(pieces, p.repetition(depth+1))
			continue
		} else if rest[0] == ')' && parentheses == 0 && depth > 0 {
			break
		}
		parentheses += map[byte]int{'(': 1, ')': -1}[rest[0]]
		if token := p.token(rest); token != nil {
			pieces = append(pieces, token)
		}
	}
	return pieces
}

// token gives nil for a blank or a comment.
func (p *phrase) token(text string) *rules.Term {
	class, value, size := p.grammar.Scan(text)
	span := p.Span.Slice(p.at, p.at+size)
	if p.at += size; class == parser.Space || class == parser.Comment {
		return nil
	}
	p.tokens = append(p.tokens, parser.Token{Type: class, Value: value, Pos: lexer.Position{Offset: span.Start, Column: size}})
	return &rules.Term{Op: rules.Token, Text: span.Text(), Slot: len(p.tokens) - 1, Span: span}
}

func (p *phrase) hole(written string, depth int) *rules.Term {
	name, takes, narrowed := strings.Cut(written, ":")
	t := p.variable(name, p.Span.Slice(p.at, p.at+len(written)))
	if narrowed && !isToken(takes) && !slices.Contains(p.categories(), takes) {
		fail(t.Span, source.Msg("%s cannot be %q: its values are %s", name, takes, strings.Join(append(p.categories(), ebnf.Identifier, ebnf.Number, ebnf.String), ", ")))
	}
	if v := p.variables[name]; v != nil {
		takes = cmp.Or(takes, v.takes)
	}
	t.Takes, p.at = cmp.Or(takes, p.categories()[0]), p.at+len(written)
	p.holes, p.depths, p.narrowed = append(p.holes, t), append(p.depths, depth), append(p.narrowed, narrowed)
	return t
}

func (p *phrase) repetition(depth int) *rules.Term {
	t := &rules.Term{Op: rules.Repeat, Span: p.Span.Slice(p.at, p.at+2)}
	if p.at += 2; depth > 6 {
		fail(t.Span, source.Msg("repetitions nest at most %d deep", 6))
	}
	p.repeats = append(p.repeats, t)
	t.Args, p.repeats = p.pieces(depth), p.repeats[:len(p.repeats)-1]
	rest := strings.TrimPrefix(p.text[p.at:], ")")
	end := strings.IndexAny(rest, "*+?")
	if strings.HasPrefix(rest, "**") {
		end++
	}
	if end < 0 || strings.ContainsAny(rest[:end], "$()") {
		fail(t.Span, source.Msg("this repetition must end in )*, )+ or )?"))
	} else if t.Reads == nil && t.Binds == nil {
		fail(t.Span, source.Msg("this repetition holds no name that is a sequence"))
	}
	after := p.at + end + 2
	if separator := strings.TrimSpace(rest[:end]); separator != "" {
		p.at += 1 + strings.Index(rest, separator)
		t.Separator = p.token(separator)
	}
	p.at = after
	return t
}

// categories returns those of the language, that of expressions first.
func (c *compiler) categories() (all []string) {
	for _, variant := range c.grammar.Variants {
		if !slices.Contains(all, variant.Category) {
			all = append(all, variant.Category)
		}
	}
	slices.SortStableFunc(all, func(a, b string) int {
		return cmp.Or(cmp.Compare(len(c.grammar.Of(b)), len(c.grammar.Of(a))), strings.Compare(a, b))
	})
	if at := slices.Index(all, ebnf.Expression); at > 0 {
		all[0], all[at] = all[at], all[0]
	}
	return all
}

// A marker stands for a hole that takes a phrase.
type marker struct {
	source.At
	hole int
}

func markerText(hole int) string { return fmt.Sprint(7_770_001 + hole) }

// add appends the token for what a hole holds.
func (p *phrase) add(to *parser.Meaning, at lexer.Position, takes string, holds ast.Term) {
	token := parser.Token{Value: holds.Text, Pos: at}
	kind := map[ast.TermKind]string{ast.SymbolTerm: ebnf.Identifier, ast.NumberTerm: ebnf.Number, ast.StringTerm: ebnf.String}[holds.Kind]
	if holds.Kind == ast.ChildTerm {
		to.AddSubtree(token, holds.Node, takes)
		return
	}
	token.Type = map[string]parser.Class{ebnf.Identifier: parser.Identifier, ebnf.Number: parser.Number, ebnf.String: parser.String}[kind]
	for _, class := range slices.Backward(p.grammar.Family.TokenClasses) {
		if p.grammar.Family.Own && class.Yields == kind {
			token.Type = class.Class
		}
	}
	if token.Type == parser.String {
		token.Value = racket.WriteString(token.Value)
	}
	to.Tokens = append(to.Tokens, token)
}

// rehearse spells the phrase with its markers, and each repetition so many times.
func (p *phrase) rehearse(to *parser.Meaning, pieces []*rules.Term, rounds int) {
	for _, piece := range pieces {
		switch hole := slices.Index(p.holes, piece); piece.Op {
		case rules.Token:
			to.Tokens = append(to.Tokens, p.tokens[piece.Slot])
		case rules.Repeat:
			for i := range rounds {
				if i > 0 && piece.Separator != nil {
					to.Tokens = append(to.Tokens, p.tokens[piece.Separator.Slot])
				}
				p.rehearse(to, piece.Args, rounds)
			}
		default:
			holds := ast.Term{Kind: ast.ChildTerm, Node: &marker{hole: hole}}
			if isToken(piece.Takes) {
				holds = ast.Term{Kind: map[string]ast.TermKind{ebnf.Identifier: ast.SymbolTerm, ebnf.Number: ast.NumberTerm, ebnf.String: ast.StringTerm}[piece.Takes], Text: markerText(hole)}
			}
			p.add(to, lexer.Position{Offset: piece.Span.Start, Column: len(piece.Span.Text())}, piece.Takes, holds)
		}
	}
}

// parse finds the phrase's category and what each hole takes.
func (p *phrase) parse() source.Node {
	var furthest error
	usual := make([]string, len(p.holes))
	for i, hole := range p.holes {
		usual[i] = hole.Takes
	}
	for _, rounds := range []int{1, 2} {
		for _, p.category = range p.categories() {
			for i, hole := range p.holes {
				hole.Takes = usual[i]
			}
			tree, err := p.search(rounds)
			if err == nil {
				return tree
			} else if furthest == nil || rounds == 1 && p.progress(err) > p.progress(furthest) {
				furthest = err
			}
		}
	}
	fault, _ := errors.AsType[*source.Error](furthest)
	if failure, ok := errors.AsType[*parser.Failure](furthest); ok {
		failure.Tokens[len(failure.Tokens)-1].Pos.Offset = p.Span.End
		fault = advice.Unexpected(failure)
	}
	fail(fault.Span, source.Msg("this phrase does not parse: %s", fault.Message))
	return nil
}

// progress returns the offset in the file up to which a parse got.
func (p *phrase) progress(err error) int {
	if failure, ok := errors.AsType[*parser.Failure](err); ok && !failure.Tokens[failure.At].EOF() {
		return failure.Tokens[failure.At].Pos.Offset
	} else if err != nil {
		return p.Span.End
	}
	return p.Span.End + 1
}

// search changes what one hole takes at a time, for as long as that lets the parser get further.
func (p *phrase) search(rounds int) (source.Node, error) {
	try := func() (source.Node, error) {
		spelled := &parser.Meaning{Span: p.Span}
		p.rehearse(spelled, p.Args, rounds)
		return p.grammar.ParseMeaning(spelled, p.category, parser.Job{})
	}
	tree, err := try()
	for improved := true; err != nil && improved; {
		improved = false
		for i, hole := range slices.Backward(p.holes) {
			if was := hole.Takes; !improved && !p.narrowed[i] && hole.Span.Start <= p.progress(err) && hole.Span.Start >= p.progress(err)-60 {
				for _, hole.Takes = range append([]string{ebnf.Identifier, ebnf.Number, ebnf.String}, p.categories()...) {
					if other, otherErr := try(); p.progress(otherErr) > p.progress(err) {
						tree, err, improved, was = other, otherErr, true, hole.Takes
						break
					}
				}
				hole.Takes = was
			}
		}
	}
	return tree, err
}

// shape turns a parsed pattern into a Shape, and returns the holes in it that are repeated deeper than depth.
func (p *phrase) shape(t ast.Term, depth int) (_ *rules.Shape, repeated []int) {
	hole := -1
	if m, ok := t.Node.(*marker); ok {
		hole = m.hole
	} else if t.Kind == ast.ChildTerm {
		t = ast.Fields(t.Node)
		p.grammar.Rules.Variants[t.Text] = true
	}
	for i := range p.holes {
		if t.Kind != ast.RecordTerm && t.Text == markerText(i) {
			hole = i
		}
	}
	if hole >= 0 && p.depths[hole] > depth {
		repeated = []int{hole}
	}
	s := &rules.Shape{Kind: t.Kind, Text: t.Text, Hole: hole + 1}
	for _, item := range t.Items {
		inner, holes := p.shape(item, depth)
		if t.Kind == ast.ListTerm && p.leavesUnlisted(item, depth) {
			inner, _ = p.shape(item, depth+1)
			if inner.Repeats = holes; len(s.Items) > 0 && slices.Equal(s.Items[len(s.Items)-1].Repeats, holes) {
				continue // It is a second round.
			}
		}
		s.Items, repeated = append(s.Items, inner), append(repeated, holes...)
	}
	return s, repeated
}

// leavesUnlisted reports whether an item has a repeated hole that no list inside the item accounts for.
func (p *phrase) leavesUnlisted(t ast.Term, lists int) bool {
	if m, ok := t.Node.(*marker); ok {
		return p.depths[m.hole] > lists
	} else if t.Kind == ast.ChildTerm {
		t = ast.Fields(t.Node)
	} else if t.Kind == ast.ListTerm {
		lists++
	}
	for i := range p.holes {
		if t.Kind != ast.RecordTerm && t.Text == markerText(i) {
			return p.depths[i] > lists
		}
	}
	return slices.ContainsFunc(t.Items, func(item ast.Term) bool { return p.leavesUnlisted(item, lists) })
}

func (p *phrase) build(parts []rules.Part, site source.Span) (source.Node, error) {
	spelled, nowhere := &parser.Meaning{Span: site}, lexer.Position{Offset: -1}
	for _, part := range parts {
		if part.Term.Op == rules.Token {
			spelled.Tokens = append(spelled.Tokens, parser.Token{Type: p.tokens[part.Term.Slot].Type, Value: p.tokens[part.Term.Slot].Value, Pos: nowhere})
			continue
		} else if part.Holds.Node != nil {
			part.Holds.Node = &rules.Held{Node: part.Holds.Node}
		}
		p.add(spelled, nowhere, part.Term.Takes, part.Holds)
	}
	return expand.Built(p.grammar, spelled, p.category)
}
