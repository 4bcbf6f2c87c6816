package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/unparse"
	"github.com/valueof-lang/valueof/grammar/source"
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
			if program, err := g.Parse(file.Whole(), parsing.Job{}); err == nil {
				return source.Msg("this is abstract syntax, which a parser makes; the program is %s", shorten(unparse.String(program))), true
			}
		}
	}
	return source.Message{}, false
}

// spellTree returns the tokens of (variant field …), by filling the holes of that variant's rule in order.
func spellTree(g *parsing.Grammar, tree racket.Datum) (tokens []string, ok bool) {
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
func flatten(g *parsing.Grammar, data []racket.Datum) (fields []racket.Datum) {
	for _, d := range data {
		d, _ = d.Quoted()
		switch head := d.Head(); {
		case d.Kind != racket.List, slices.ContainsFunc(g.Variants, func(v *parsing.Variant) bool { return v.Name == head && head != "" }):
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
	grammar *parsing.Grammar
	fields  []racket.Datum // those that no hole has taken yet
	tokens  []string
}

func (s *speller) spell(rule *rules.Rule) bool {
	switch rule.Kind {
	case rules.Literal, rules.Terminal, rules.Slot:
		return s.leaf(rule)
	case rules.Choice:
		return slices.ContainsFunc(rule.Items, s.attempt)
	case rules.Optional:
		s.attempt(rule.Items[0])
	case rules.OneOrMore, rules.ZeroOrMore:
		rounds := 0
		for len(rule.Holes()) > 0 && s.attempt(rule.Items[0]) {
			rounds++
		}
		return rounds > 0 || rule.Kind == rules.ZeroOrMore
	case rules.Sequence, rules.Part:
		return !slices.ContainsFunc(rule.Items, func(item *rules.Rule) bool { return !s.spell(item) })
	}
	return true
}

// attempt is spell, undone if it fails.
func (s *speller) attempt(rule *rules.Rule) bool {
	before := *s
	if s.spell(rule) {
		return true
	}
	*s = before
	return false
}

func (s *speller) leaf(rule *rules.Rule) bool {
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
	case rules.Slot:
		tokens, ok = spellTree(s.grammar, field)
	case rules.Literal:
		tokens, ok = []string{rule.Text}, field.Value == rule.Text || field.Value == "#t"
	}
	s.fields, s.tokens = s.fields[1:], append(s.tokens, tokens...)
	return ok
}
