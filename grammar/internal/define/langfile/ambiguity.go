package langfile

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/lookahead"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// Of the forms that start alike the parser takes the one that reads furthest, and a
// repetition or an operator goes on if the next token lets it. This file refuses a
// language in which that could take away a reading that its author meant.

type judge struct {
	*lookahead.Analysis
	grammar *parser.Grammar
	// declared holds the cases of the file that are left in the language, in order.
	declared []*declaration
	of       map[*parser.Variant]*declaration
	version1 bool
}

func newJudge(b *Builder, g *parser.Grammar) *judge {
	j := &judge{Analysis: lookahead.New(g), grammar: g, of: map[*parser.Variant]*declaration{}, version1: b.version1}
	for _, d := range b.declared {
		if slices.Contains(g.Of(d.variant.Category), d.variant) {
			j.declared, j.of[d.variant] = append(j.declared, d), d
		}
	}
	return j
}

func (j *judge) verdict() error {
	for _, check := range []func(*declaration) error{j.checkRecursion, j.checkLevel} {
		for _, d := range j.declared {
			if err := check(d); err != nil {
				return err
			}
		}
	}
	if clashes := j.clashes(); len(clashes) > 0 {
		return j.explain(clashes)
	}
	for _, d := range j.declared {
		if err := j.Err(d.Syntax); err != nil && !j.version1 {
			return err
		}
		if slices.ContainsFunc(j.grammar.Variants, func(other *parser.Variant) bool {
			return other.Name == d.variant.Name && (j.of[other] == nil || j.of[other].name.Start < d.name.Start)
		}) {
			return fault(d.name, source.Msg("there is already a variant named %s", d.variant.Name),
				source.Msg("choose another name, or put #remove %s before this form", d.variant.Name))
		}
	}
	return nil
}

func (j *judge) clashes() (all []clash) {
	for _, variant := range j.grammar.Variants {
		all = append(all, slices.Concat(j.rivals(variant), j.repetitions(variant), j.operator(variant))...)
	}
	return all
}

func (j *judge) checkRecursion(d *declaration) error {
	for _, place := range j.Places(d.variant) {
		if place.Rule.Repeats() {
			if _, empty := j.First(place.Rule.Items[0], nil); empty {
				return fault(d.spans[place.Rule], source.Msg("this repetition can match nothing, so it would never end"))
			}
		}
	}
	if cycle := j.LeftRecursion(d.variant); cycle != nil {
		return fault(d.Syntax, source.Msg("%s is left-recursive: it can start with itself, through %s", d.variant.Category, names(cycle, ", ")),
			source.Msg("start the form with a word or sign of its own"))
	}
	if !j.Ends(d.variant.Category) && !j.version1 && !j.Spend(0) {
		return fault(d.Syntax, source.Msg("no %s ever ends: each of its forms needs another", d.variant.Category))
	}
	return nil
}

func (j *judge) checkLevel(d *declaration) error {
	for _, other := range j.grammar.Of(d.variant.Category) {
		if other == d.variant || !d.variant.IsOperator() {
			break
		}
		if mine, its := d.variant.Precedence, other.Precedence; other.IsOperator() && mine.Level == its.Level && mine != its {
			return fault(d.Precedence, source.Msg("%s has this level too, and groups another way", other.Name),
				source.Msg("write %s", fmt.Sprintf("#precedence %s %d", its.Grouping, its.Level-1)))
		}
	}
	return nil
}

// related reports whether a clash of two variants is none of the file's making, or is one
// of two cases of a form, where the first wins.
func (j *judge) related(a, b *parser.Variant) bool {
	return j.of[a] == nil && j.of[b] == nil || j.of[a] != nil && j.of[b] != nil && j.of[a].name == j.of[b].name
}

// rivals finds another variant that reads a text of this one: all of it, or a part after
// which the program could go on in the same way.
func (j *judge) rivals(variant *parser.Variant) (clashes []clash) {
	if !j.grammar.StartsLikeAny(variant, func(other *parser.Variant) bool { return !j.related(variant, other) }) {
		return nil
	}
	var operand lookahead.Text
	if variant.IsOperator() {
		operand = j.Shortest(variant.Rule.Items[0])
	}
	found := map[*parser.Variant]bool{}
	for text := range j.samples(variant) {
		if j.Spend(len(text) * len(j.grammar.Of(variant.Category)) / 8) {
			break
		}
		for _, reading := range j.grammar.Readings(strings.Join(text, " "), variant) {
			rival := reading.Variant
			if found[rival] || j.related(variant, rival) {
				continue
			}
			c := clash{parties: []*parser.Variant{variant, rival}}
			if reading.Taken >= len(text) {
				c.text, c.parties = j.Reaching(variant, lookahead.Opening{}).Around(operand, text), append(c.parties, j.openedInside(text)...)
				clashes, found[rival] = append(clashes, c), true
				continue
			}
			for _, next := range j.Follows(variant.Category) {
				if !found[rival] && len(next.Text) > 0 && next.Text[0] == text[reading.Taken] && !j.yields(next) {
					c.text, c.token, c.next = j.Reaching(variant, next).Around(operand, text[:reading.Taken], next.Text), text[reading.Taken], next
					clashes, found[rival] = append(clashes, c), true
				}
			}
		}
	}
	return clashes
}

// samples yields texts of a variant's own part. After a word that could open a phrase,
// a slot takes a phrase of each shape, since the two may read as one.
func (j *judge) samples(variant *parser.Variant) iter.Seq[lookahead.Text] {
	return func(yield func(lookahead.Text) bool) {
		fillings := []map[*ebnf.Rule]lookahead.Text{nil}
		for _, place := range j.Places(variant) {
			if last := len(place.Before) - 1; place.Rule.Kind == ebnf.Slot && last > 0 && j.grammar.Leading(place.Before[last]) != nil {
				for _, inner := range j.grammar.Of(j.grammar.Category(place.Rule.Text)) {
					for rounds := range 2 {
						fillings = append(fillings, map[*ebnf.Rule]lookahead.Text{place.Rule: j.Sample(inner.Rule, rounds, nil)})
					}
				}
			}
		}
		for _, filling := range fillings {
			for _, rounds := range []int{1, 0, 2} {
				if !yield(j.Sample(variant.Own(), rounds, filling)) {
					return
				}
			}
		}
	}
}

// openedInside returns the built-in variant that the first word after an operand opens.
func (j *judge) openedInside(text lookahead.Text) []*parser.Variant {
	for _, token := range text[min(2, len(text)):] {
		if opened := j.grammar.Opening(token); opened != nil && j.of[opened] == nil {
			return []*parser.Variant{opened}
		}
	}
	return nil
}

// repetitions finds a token that could start one more round, and could come after the last too.
func (j *judge) repetitions(variant *parser.Variant) (clashes []clash) {
	d := j.of[variant]
	for _, place := range j.Places(variant) {
		if !place.Rule.Repeats() || d != nil && d.told[place.Rule] && place.Rule.Separator == nil {
			continue
		}
		goesOn := j.Again(place)
		if first, _ := j.First(place.Rule, place.Rest); place.Rule.Kind != ebnf.OneOrMore && (d == nil || !d.told[place.Rule]) {
			goesOn = append(goesOn, first...)
		}
		for round, next := range lookahead.Shared(j.Tokens(goesOn), j.Beyond(variant, place)) {
			c := clash{parties: []*parser.Variant{variant}, token: round.Token.Text, next: next}
			c.text = j.Reaching(variant, next).Around(place.Before, j.Sample(place.Rule, 1, nil), next.Text)
			switch opened := cmp.Or(round.Via, next.Via); {
			case d != nil && j.version1 && (j.isSince(next.Host, d) || next.Via != variant && j.isSince(next.Via, d)):
				continue // Version 1 judged a form by those before it.
			case d != nil:
				c.repetition = d.spans[place.Rule]
			case j.of[opened] != nil && round.Via != next.Via:
				c.parties = append(c.parties, opened)
			default:
				continue
			}
			clashes = append(clashes, c)
			break
		}
	}
	return clashes
}

func (j *judge) isSince(variant *parser.Variant, d *declaration) bool {
	return j.of[variant] != nil && j.of[variant].name.Start >= d.name.Start
}

// operator finds a sign that could continue a phrase, and could come after it too.
func (j *judge) operator(variant *parser.Variant) (clashes []clash) {
	if !variant.IsOperator() {
		return nil
	}
	signs, _ := j.First(variant.Tail, nil)
	for sign, next := range lookahead.Shared(signs, j.Follows(variant.Category)) {
		if !j.yields(next) && (j.of[variant] != nil || j.of[next.Host] != nil || j.of[next.Via] != nil) {
			text := j.Reaching(variant, next).Around(j.Shortest(variant.Rule.Items[0]), next.Text)
			clashes = append(clashes, clash{parties: []*parser.Variant{variant}, token: sign.Token.Text, next: next, text: text})
		}
	}
	return clashes
}

// yields reports whether a declared form follows a phrase only where a built-in list lets
// its commas be left out. There the longer reading wins: list(a - b) has one element.
func (j *judge) yields(next lookahead.Opening) bool {
	return next.Via != nil && next.Via.Form != nil && !slices.ContainsFunc(j.grammar.Variants, j.juxtaposes)
}

// juxtaposes reports whether a variant needs two expressions side by side.
func (j *judge) juxtaposes(variant *parser.Variant) bool {
	if variant.Form == nil && slices.ContainsFunc(slices.Collect(variant.Rule.All()), is(",")) {
		return false
	}
	return slices.ContainsFunc(j.Places(variant), func(place lookahead.Place) bool {
		return place.Rule.Kind == ebnf.Slot && slices.ContainsFunc(place.After, func(next lookahead.Opening) bool { return next.Kind == ebnf.Slot })
	})
}
