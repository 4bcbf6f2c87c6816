package lookahead

import (
	"iter"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// maxEffort bounds the steps of one analysis, which then takes about a second.
const maxEffort = 6_000_000

// An Analysis holds the findings on one grammar.
type Analysis struct {
	grammar  *parser.Grammar
	examples map[string]string
	shortest map[string]Text
	places   map[*parser.Variant][]Place
	starts   map[string]*openings
	follows  map[string]*openings
	leads    map[string]Context
	effort   int
}

// A Token is a literal, a class of tokens or, if it is zero, the end of the program.
type Token struct {
	Kind ebnf.RuleKind
	Text string
}

// An Opening is a token that may come at some point, with a text from it on.
type Opening struct {
	Token
	Text Text
	// Via is the variant that the token opens, or nil if a rule spells it out right there.
	Via *parser.Variant
	// For what follows a category, Host is the variant that has it follow, and Before
	// the host's text up to the phrase.
	Host   *parser.Variant
	Before Text
}

// openings keeps the shortest that is found for each token.
type openings struct {
	list  []Opening
	index map[Token]int
}

func (a *Analysis) add(sets map[string]*openings, category string, o Opening) bool {
	if a.effort++; sets[category] == nil {
		sets[category] = &openings{index: map[Token]int{}}
	}
	set := sets[category]
	if i, known := set.index[o.Token]; known {
		if old := set.list[i]; o.Host != nil && (o.Host.Form == nil || a.grammar.Family.Own) && len(o.Before)+len(o.Text) < len(old.Before)+len(old.Text) {
			set.list[i] = o
		}
		return false
	}
	a.effort += len(o.Text) + len(o.Before)
	set.index[o.Token], set.list = len(set.list), append(set.list, o)
	return true
}

func (o *openings) all() []Opening {
	if o == nil {
		return nil
	}
	return o.list
}

// A Context is the text of a program around a phrase.
type Context struct{ Before, After Text }

// Around returns the program that has some texts for its phrase.
func (c Context) Around(texts ...Text) Text { return Join(c.Before, Join(texts...), c.After) }

// New analyses a grammar. Check Err before trusting any finding.
func New(g *parser.Grammar) *Analysis {
	a := &Analysis{
		grammar: g, examples: map[string]string{}, shortest: map[string]Text{}, places: map[*parser.Variant][]Place{},
		starts: map[string]*openings{}, follows: map[string]*openings{}, leads: map[string]Context{},
	}
	for _, class := range g.Family.TokenClasses {
		for a.examples[class.Name] = class.Example; g.Reserves(a.examples[class.Name]) && !g.Family.Own; {
			a.examples[class.Name] += class.Example
		}
	}
	a.settle(g.Variants, a.improveShortest)
	all := append([]*parser.Variant{g.Program}, g.Variants...)
	a.settle(g.Variants, a.addStarts)
	a.add(a.follows, g.Program.Category+programEnd, Opening{Host: g.Program})
	a.settle(all, a.addFollows)
	a.settle(all, a.improveLeads)
	return a
}

// programEnd keeps what follows a whole program apart from what follows any category.
const programEnd = " end"

// settle goes over the variants until a step changes nothing. It turns round each time,
// since findings flow up in some grammars and down in others.
func (a *Analysis) settle(variants []*parser.Variant, step func(*parser.Variant) bool) {
	variants = slices.Clone(variants)
	for changed := true; changed; slices.Reverse(variants) {
		changed = false
		for _, variant := range variants {
			changed = !a.Spend(1) && step(variant) || changed
		}
	}
}

// Spend counts steps against the limit, and reports whether that is passed.
func (a *Analysis) Spend(steps int) bool {
	a.effort += steps
	return a.effort > maxEffort
}

// Err returns an error at a place if the analysis was cut short.
func (a *Analysis) Err(at source.Span) *source.Error {
	if !a.Spend(0) {
		return nil
	}
	return source.NewError(source.Limit, at, source.Msg("this grammar is too large to judge within the limit of %d steps", maxEffort))
}

func (a *Analysis) addStarts(variant *parser.Variant) (changed bool) {
	if !variant.IsOperator() {
		first, _ := a.First(variant.Rule, nil)
		for _, o := range a.Tokens(first) {
			o.Via = variant
			changed = a.add(a.starts, variant.Category, o) || changed
		}
	}
	return changed
}

func (a *Analysis) addFollows(variant *parser.Variant) (changed bool) {
	outer := variant.Category
	if variant == a.grammar.Program {
		outer += programEnd
	}
	for _, place := range a.Places(variant) {
		if place.Rule.Kind != ebnf.Slot || variant.IsOperator() && place.Rule == variant.Rule.Items[0] {
			continue
		}
		category := a.grammar.Category(place.Rule.Text)
		for _, o := range place.After {
			o.Host, o.Before = variant, place.Before
			changed = a.add(a.follows, category, o) || changed
		}
		for _, o := range a.follows[outer].all() {
			if !place.Last || outer == category {
				break
			}
			o.Before = Join(o.Before, place.Before)
			changed = a.add(a.follows, category, o) || changed
		}
	}
	return changed
}

func (a *Analysis) improveLeads(variant *parser.Variant) (changed bool) {
	outer, reached := a.Lead(variant)
	for _, place := range a.Places(variant) {
		if a.effort++; reached && place.Rule.Kind == ebnf.Slot {
			category, inner := a.grammar.Category(place.Rule.Text), Context{Join(outer.Before, place.Before), Join(place.Rest, outer.After)}
			if known, ok := a.leads[category]; !ok || len(inner.Before) < len(known.Before) {
				a.leads[category], changed = inner, true
			}
		}
	}
	return changed
}

// Lead returns a shortest way from the start of a program to a variant, if there is any.
func (a *Analysis) Lead(variant *parser.Variant) (_ Context, reached bool) {
	if variant == a.grammar.Program {
		return Context{}, true
	}
	lead, reached := a.leads[variant.Category]
	return lead, reached
}

// Follows returns the tokens that may follow a category, other than its own operators.
func (a *Analysis) Follows(category string) []Opening { return a.Tokens(a.follows[category].all()) }

// Tokens replaces each slot among some openings with the tokens that can start it.
func (a *Analysis) Tokens(leaves []Opening) (tokens []Opening) {
	for _, leaf := range leaves {
		if leaf.Kind != ebnf.Slot {
			tokens = append(tokens, leaf)
			continue
		}
		for _, start := range a.starts[leaf.Token.Text].all() {
			if a.Spend(1) {
				return tokens
			}
			tokens = append(tokens, Opening{start.Token, Join(start.Text, leaf.Text), start.Via, leaf.Host, leaf.Before})
		}
	}
	a.effort += len(leaves)
	return tokens
}

// Shared yields the pairs of openings that have the same token.
func Shared(these, those []Opening) iter.Seq2[Opening, Opening] {
	return func(yield func(Opening, Opening) bool) {
		index := map[Token]Opening{}
		for _, o := range slices.Backward(these) {
			index[o.Token] = o
		}
		for _, other := range those {
			if o, ok := index[other.Token]; ok && !yield(o, other) {
				return
			}
		}
	}
}

// LeftRecursion returns the variants, from this one on, by which its category can start
// with itself, or nil.
func (a *Analysis) LeftRecursion(variant *parser.Variant) []*parser.Variant {
	seen := map[string]bool{}
	for paths := [][]*parser.Variant{{variant}}; len(paths) > 0 && !variant.IsOperator(); paths = paths[1:] {
		first, _ := a.First(paths[0][len(paths[0])-1].Rule, nil)
		for _, leaf := range first {
			if leaf.Kind != ebnf.Slot || seen[leaf.Token.Text] || a.Spend(len(paths[0])) {
				continue
			}
			if seen[leaf.Token.Text] = true; leaf.Token.Text == variant.Category {
				return paths[0]
			}
			for _, next := range a.grammar.Of(leaf.Token.Text) {
				paths = append(paths, append(slices.Clip(paths[0]), next))
			}
		}
	}
	return nil
}
