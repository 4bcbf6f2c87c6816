// Package syntax assembles struct-tag variants into the parser of a language.
//
// participle parses every variant from its own tags. This package only chooses
// which variant to ask, by the next token or two, where a participle Union would
// try each in turn. Having every expression pass through that one point is also
// what bounds nesting, records spans, traces a parse, and lets forms that were
// declared at run time nest with those written in Go.
package syntax

import (
	"cmp"
	"reflect"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Family is what the languages of one textbook have in common.
type Family struct {
	Scan Scanner
	// Bracket opens every compound form, if the family has such a sign.
	Bracket string
	// TokenClasses describes identifiers, numbers and comments, for grammar listings.
	TokenClasses [][2]string
	// Slots lists the interface types that stand for an expression in struct tags.
	Slots []SlotType
	// Validate finds faults of the token sequence that tags cannot see. It may be nil.
	Validate func(file *source.File, tokens []Token) *source.Error
}

// A SlotType hands the fields of one interface type to a parser's dispatch.
type SlotType func(*parser) participle.Option

// SlotFor makes the fields of type T hold phrases of the given category.
func SlotFor[T source.Node](category string) SlotType {
	return func(p *parser) participle.Option {
		return participle.ParseTypeWith(func(lex *lexer.PeekingLexer) (T, error) {
			node, err := p.phrase(lex, category)
			phrase, _ := node.(T)
			return phrase, err
		})
	}
}

// A Variant is one production of a grammar.
type Variant struct {
	Name  string
	Shape string
	Rule  *rules.Rule

	build func(options []participle.Option) variantParser // for a struct
	Form  *Form                                           // for a declared form
}

type variantParser func(p *parser, lex *lexer.PeekingLexer) (source.Node, error)

// Placed is a pointer to a struct that embeds source.At.
type Placed[T any] interface {
	*T
	source.Node
	SetSpan(source.Span)
}

// VariantOf returns the variant that the tags of T declare.
func VariantOf[T any, P Placed[T]]() *Variant {
	return Spelling(func(node P) source.Node { return node })
}

// Spelling returns a variant that is parsed by the tags of T and then becomes
// another node. It serves languages that write the same variant differently.
func Spelling[T any, P Placed[T]](become func(P) source.Node) *Variant {
	tags := rules.StructOf(reflect.TypeFor[T]())
	trailing := []participle.ParseOption{participle.AllowTrailing(true)}
	build := func(options []participle.Option) variantParser {
		if leaf := leafParser(tags, become); leaf != nil {
			return leaf
		}
		built := participle.MustBuild[T](options...)
		return func(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
			start := lex.RawCursor()
			node, err := built.ParseFromLexer(lex, trailing...)
			if err != nil {
				return nil, err
			}
			P(node).SetSpan(p.span(lex.Range(start, lex.RawCursor())))
			return become(node), nil
		}
	}
	return &Variant{Name: tags.Name, Shape: tags.Shape, Rule: tags.Rule, build: build}
}

// A Definition lists what a language is made of.
type Definition struct {
	Family      *Family
	Program     *Variant
	Expressions []*Variant
	// Tests is empty unless tests are a syntactic category of their own.
	Tests []*Variant
	// WrapForm makes the use of a declared form an expression of the language.
	WrapForm func(source.Span, Use) source.Node
}

// A Grammar parses one language. It is safe for concurrent use.
type Grammar struct {
	Definition
	vocabulary  Vocabulary
	expressions *dispatch
	tests       *dispatch

	mutex sync.Mutex
	idle  []*parser
}

// New returns the grammar of a definition.
func New(definition Definition) *Grammar {
	g := &Grammar{Definition: definition}
	for _, variant := range append(g.Variants(), g.Program) {
		for rule := range variant.Rule.All() {
			if rule.Kind == rules.Literal {
				g.vocabulary.add(rule.Text)
			}
		}
	}
	g.expressions, g.tests = g.byLead(g.Expressions), g.byLead(g.Tests)
	return g
}

// A dispatch finds the variant of a category by its first token or, after the
// family's bracket, by its second.
type dispatch struct {
	byClass        [Number + 1]*Variant
	byText, byHead map[string]*Variant
}

func (g *Grammar) byLead(variants []*Variant) *dispatch {
	table := &dispatch{byText: map[string]*Variant{}, byHead: map[string]*Variant{}}
	for _, variant := range variants {
		for _, lead := range g.Leads(variant) {
			switch {
			case lead.Head != "":
				table.byHead[lead.Head] = variant
			case lead.Text != "":
				table.byText[lead.Text] = variant
			default:
				table.byClass[lead.Class] = variant
			}
		}
	}
	return table
}

// Variants returns the variants of every category.
func (g *Grammar) Variants() []*Variant { return slices.Concat(g.Expressions, g.Tests) }

// Leads returns the tokens that select a variant.
func (g *Grammar) Leads(variant *Variant) []Lead { return leadsOf(variant.Rule, g.Family.Bracket) }

// Reserves reports whether text is a word or sign of the language.
func (g *Grammar) Reserves(text string) bool { return g.vocabulary.Has(text) }

// Literals returns the words and signs of the language, sorted.
func (g *Grammar) Literals() []string {
	return slices.Sorted(slices.Values(slices.Concat(g.vocabulary.byFirstByte[:]...)))
}

// Category returns the category that a slot stands for in this grammar.
func (g *Grammar) Category(slot string) string {
	if len(g.Tests) == 0 {
		return rules.Expression
	}
	return slot
}

// Opening returns the variant that a word or sign opens, or nil.
func (g *Grammar) Opening(word string) *Variant {
	return cmp.Or(g.expressions.byText[word], g.tests.byText[word], g.expressions.byHead[word], g.tests.byHead[word])
}

// Starts reports whether a phrase of the category can start with the token.
func (g *Grammar) Starts(category string, token Token) bool {
	return g.choose(category, &token, func() *Token { return &Token{} }) != nil
}

func (g *Grammar) choose(category string, first *Token, second func() *Token) *Variant {
	table := g.expressions
	if g.Category(category) == rules.Test {
		table = g.tests
	}
	switch first.Type {
	case Identifier, Number:
		return table.byClass[first.Type]
	case Word, Sign:
		if first.Value == g.Family.Bracket {
			if head := second(); head.Type == Word {
				if variant := table.byHead[head.Value]; variant != nil {
					return variant
				}
			}
		}
		return table.byText[first.Value]
	}
	return nil
}

// A Lead is the token that selects a variant. Where all the forms of a family
// start with the same bracket, Head is the word after it.
type Lead struct {
	Class Class // of an identifier or number; zero for a literal
	Text  string
	Head  string
}

func leadsOf(r *rules.Rule, bracket string) []Lead {
	var leads []Lead
	if r.Kind == rules.Choice {
		for _, item := range r.Items {
			leads = append(leads, leadsOf(item, bracket)...)
		}
		return leads
	}
	first, _ := r.First()
	for _, start := range first {
		switch {
		case start.Kind == rules.Terminal:
			leads = append(leads, Lead{Class: ClassNamed(start.Text)})
		case start.Text == bracket && r.Kind == rules.Sequence:
			heads, _ := r.Items[1].First()
			for _, head := range heads {
				if head.Kind == rules.Literal {
					leads = append(leads, Lead{Text: bracket, Head: head.Text})
				} else {
					leads = append(leads, Lead{Text: bracket})
				}
			}
		default:
			leads = append(leads, Lead{Text: start.Text})
		}
	}
	return slices.Compact(leads)
}

// ClassNamed returns the class that a terminal names.
func ClassNamed(name string) Class {
	if name == "Number" {
		return Number
	}
	return Identifier
}
