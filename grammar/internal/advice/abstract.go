package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

// This file recognises a tree that is given for a program, as a student's parser prints it.

func (s *scene) abstractSyntax() bool {
	hint, ok := s.language.asConcrete(s.body)
	return ok && s.explain(hint)
}

func (v *survey) abstractSyntax(freeUse) (source.Message, bool) { return v.Language.asConcrete(v.Body) }

// asConcrete returns a hint with the program whose abstract syntax a text is.
func (l Language) asConcrete(text source.Span) (source.Message, bool) {
	const largest = 16 << 10
	if text.End-text.Start > largest {
		return source.Message{}, false
	}
	data, err := racket.Read(text)
	if err != nil || len(data) != 1 {
		return source.Message{}, false
	}
	tree, _ := data[0].Quoted()
	if tree.Head() == "a-program" && len(tree.Items) == 2 {
		tree = tree.Items[1]
	}
	for _, language := range append([]Language{l}, l.Others()...) {
		g := language.Grammar()
		if tokens, ok := spellTree(g, tree); ok {
			file, err := source.Decode("", []byte(strings.Join(tokens, " ")))
			if err != nil {
				continue
			}
			if program, err := g.Parse(file.Whole(), parser.Job{}); err == nil {
				return source.Msg("this is abstract syntax, which a parser makes; the program is %s", shorten(ast.String(program))), true
			}
		}
	}
	return source.Message{}, false
}

// spellTree returns the tokens of (variant field …), by filling the holes of that variant's rule in order.
func spellTree(g *parser.Grammar, tree racket.Datum) (tokens []string, ok bool) {
	for _, variant := range g.Variants {
		if variant.Name != "" && variant.Name == tree.Head() {
			s := speller{grammar: g, fields: flatten(g, tree.Items[1:])}
			if s.spell(variant.Rule) && len(s.fields) == 0 {
				return s.tokens, true
			}
		}
	}
	return nil, false
}

// flatten opens lists, quotes and helper records such as (binding x e), down to atoms and trees.
func flatten(g *parser.Grammar, data []racket.Datum) (fields []racket.Datum) {
	for _, d := range data {
		d, _ = d.Quoted()
		switch head := d.Head(); {
		case d.Kind != racket.List, slices.ContainsFunc(g.Variants, func(v *parser.Variant) bool { return v.Name == head && head != "" }):
			fields = append(fields, d)
		case slices.Contains([]string{"list", "binding", "sbinding", "condition", "else-cond"}, head):
			fields = append(fields, flatten(g, d.Items[1:])...)
		default:
			fields = append(fields, flatten(g, d.Items)...)
		}
	}
	return fields
}

type speller struct {
	grammar *parser.Grammar
	fields  []racket.Datum // those that no hole has taken yet
	tokens  []string
}

func (s *speller) spell(rule *ebnf.Rule) bool {
	switch rule.Kind {
	case ebnf.Literal, ebnf.Terminal, ebnf.Slot:
		return s.leaf(rule)
	case ebnf.Choice:
		return slices.ContainsFunc(rule.Items, s.attempt)
	case ebnf.Optional:
		s.attempt(rule.Items[0])
	case ebnf.OneOrMore, ebnf.ZeroOrMore:
		rounds := 0
		for len(rule.Holes()) > 0 && s.attempt(rule.Items[0]) {
			rounds++
		}
		return rounds > 0 || rule.Kind == ebnf.ZeroOrMore
	case ebnf.Sequence, ebnf.Part:
		return !slices.ContainsFunc(rule.Items, func(item *ebnf.Rule) bool { return !s.spell(item) })
	}
	return true
}

// attempt is spell, undone if it fails.
func (s *speller) attempt(rule *ebnf.Rule) bool {
	before := *s
	if s.spell(rule) {
		return true
	}
	*s = before
	return false
}

func (s *speller) leaf(rule *ebnf.Rule) bool {
	if rule.Field == "" {
		s.tokens = append(s.tokens, rule.Text)
		return true
	}
	if len(s.fields) == 0 {
		return false
	}
	field := s.fields[0]
	tokens, ok := []string{field.Value}, field.Kind != racket.List
	switch rule.Kind {
	case ebnf.Slot:
		tokens, ok = spellTree(s.grammar, field)
	case ebnf.Literal:
		tokens, ok = []string{rule.Text}, field.Value == rule.Text || field.Value == "#t"
	}
	s.fields, s.tokens = s.fields[1:], append(s.tokens, tokens...)
	return ok
}
