package sllgen

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/lookahead"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// SLLGEN chooses by one token. This file finds each place where that is not enough.

type judge struct {
	*builder
	*lookahead.Analysis
	grammar *parser.Grammar
}

func (b *builder) judge(g *parser.Grammar, at source.Span) {
	j := judge{b, lookahead.New(g), g}
	whole := !b.failed() // Else a category may lack a production that was meant.
	for _, variant := range g.Variants {
		if rivals := g.Of(variant.Category); rivals[0] == variant {
			j.alternatives(rivals)
			if _, reached := j.Lead(variant); whole && !reached {
				j.warn(variant.Form.Declared, source.Msg("no program can hold the category %s", variant.Category))
			} else if whole && !j.Ends(variant.Category) {
				j.warn(variant.Form.Declared, source.Msg("no %s ever ends: each of its forms needs another", variant.Category))
			}
		}
		for _, place := range j.Places(variant) {
			if place.Rule.Repeats() {
				j.repetition(variant, place)
			}
		}
	}
	if err := j.Err(at); err != nil {
		b.faults = []*source.Error{err}
	}
}

// predicts returns the tokens at which a variant is chosen. Those after an empty phrase have a Host.
func (j judge) predicts(variant *parser.Variant) []lookahead.Opening {
	first, empty := j.First(variant.Rule, nil)
	if first = j.Tokens(first); empty {
		first = append(first, j.Follows(variant.Category)...)
	}
	return first
}

func (j judge) alternatives(rivals []*parser.Variant) {
	type choice struct {
		variant *parser.Variant
		lookahead.Opening
	}
	chosen := map[lookahead.Token]choice{}
	for _, variant := range rivals {
		tokens := j.predicts(variant)
		if cycle := j.LeftRecursion(variant); cycle != nil && tokens != nil {
			j.leftRecursion(cycle, tokens[0])
			continue
		}
		reported := map[*parser.Variant]bool{variant: true}
		for _, token := range tokens {
			if other, taken := chosen[token.Token]; !taken {
				chosen[token.Token] = choice{variant, token}
			} else if !reported[other.variant] {
				if reported[other.variant] = true; other.Host != nil {
					token = other.Opening
				}
				j.alike(other.variant, variant, token)
			}
		}
	}
}

func (j judge) alike(first, second *parser.Variant, token lookahead.Opening) {
	message := source.Msg("%s and %s can both start with %s", first.Name, second.Name, tokenName(token))
	fix := factoring(first, second)
	if token.Host != nil {
		message = source.Msg("%s and %s both fit where %s is next, since %s can be empty and that may follow it", first.Name, second.Name, tokenName(token), first.Category)
		fix = source.Msg("put a word or bracket of its own after %s, or give the empty production a word", first.Category)
	}
	j.refuse(second.Form.Declared, message, shown(first), shown(second), reaching(j.Reaching(second, token).Before, token), fix)
}

func (j judge) leftRecursion(cycle []*parser.Variant, token lookahead.Opening) {
	variant := cycle[0]
	var hints []source.Message
	for _, step := range cycle[:min(len(cycle), 4)] {
		hints = append(hints, shown(step))
	}
	message := source.Msg("%s is left-recursive: it can start with itself, through %s", variant.Category, variant.Name)
	if other := token.Via; other != nil && other != variant {
		message = source.Msg("%s; it starts with %s, as %s does", message, tokenName(token), other.Name)
		hints = append(hints, shown(other))
	}
	bracketed := slices.Concat([]*ebnf.Rule{{Kind: ebnf.Literal, Text: j.unusedBracket()[:1]}}, variant.Rule.Items, []*ebnf.Rule{{Kind: ebnf.Literal, Text: j.unusedBracket()[1:]}})
	j.refuse(variant.Form.Declared, message, append(hints, reaching(j.Reaching(variant, token).Before, token),
		source.Msg("open it with a bracket or word of its own: %s", productionOf(variant.Category, bracketed, variant.Name)))...)
}

func (j judge) unusedBracket() string {
	for _, pair := range []string{"()", "[]", "{}"} {
		if !j.grammar.Reserves(pair[:1]) {
			return pair
		}
	}
	return "<>"
}

func (j judge) repetition(variant *parser.Variant, place lookahead.Place) {
	at := j.spans[place.Rule]
	goesOn, empty := j.First(place.Rule.Items[0], place.Rest)
	if empty {
		j.refuse(at, source.Msg("this repetition can match nothing, so it would never end"), shown(variant))
		return
	}
	for _, next := range lookahead.Shared(j.Tokens(append(goesOn, j.Again(place)...)), j.Beyond(variant, place)) {
		hints := []source.Message{shown(variant)}
		if next.Host != nil && next.Host != variant && next.Host.Form != nil {
			hints = append(hints, shown(next.Host))
		}
		before := lookahead.Join(j.Reaching(variant, next).Before, place.Before)
		if separator := place.Rule.Separator; separator != nil && separator.Text == next.Token.Text {
			before = lookahead.Join(before, j.Shortest(place.Rule.Items[0]))
		}
		j.refuse(at, source.Msg("in %s, %s can start one more round of this repetition, and can come after it too", variant.Name, tokenName(next)),
			append(hints, reaching(before, next), source.Msg("close the repetition with a word or bracket of its own: %s", spellItems([]*ebnf.Rule{place.Rule})+` "end"`))...)
		return
	}
}

func shown(variant *parser.Variant) source.Message {
	return source.Msg("line %d: %s", variant.Form.Declared.Position().Line, production(variant))
}

func tokenName(token lookahead.Opening) source.Message {
	switch {
	case token.Token == lookahead.Token{}:
		return source.Msg("the end of the program")
	case token.Kind == ebnf.Literal:
		return source.Msg("%q", token.Token.Text)
	}
	return source.Msg("<%s>", token.Token.Text)
}

func reaching(before lookahead.Text, token lookahead.Opening) source.Message {
	text := lookahead.Join(before, lookahead.Text{"•"}, token.Text[:min(1, len(token.Text))])
	return source.Msg("SLLGEN looks one token ahead, and cannot choose at the dot: %s", text.String())
}

// factoring moves what two productions do not share into a new category.
func factoring(first, second *parser.Variant) source.Message {
	a, b, shared := first.Rule.Items, second.Rule.Items, 0
	for shared < min(len(a), len(b)) && spellItems(a[shared:shared+1]) == spellItems(b[shared:shared+1]) {
		shared++
	}
	if shared == 0 || shared == len(a) && shared == len(b) {
		return source.Msg("start one of them with a word or sign of its own")
	}
	rest := &ebnf.Rule{Kind: ebnf.Slot, Text: second.Name + "-rest"}
	return source.Msg("start one of them with a word of its own, or put these in their place: %s", strings.Join([]string{
		productionOf(first.Category, append(a[:shared:shared], rest), first.Name+"-or-"+second.Name),
		productionOf(rest.Text, a[shared:], first.Name), productionOf(rest.Text, b[shared:], second.Name),
	}, " "))
}
