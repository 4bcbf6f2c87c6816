// Package parser assembles struct-tag variants into the parser of a language.
//
// participle parses every variant from its own tags. This package only chooses
// which variant to ask, by the next token or two, where a participle Union would
// try each in turn. Having every expression pass through that one point is also
// what bounds nesting, records spans, traces a parse, and lets forms that were
// declared at run time nest with those written in Go.
package parser

import (
	"cmp"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/rules"
)

// A Family is what the languages of one textbook have in common.
type Family struct {
	Scan Scanner
	// Bracket opens every compound form, if the family has such a sign.
	Bracket string
	// TokenClasses describes identifiers, numbers and comments, for grammar listings.
	TokenClasses []TokenClass
	// Slots lists the interface types that stand for a phrase in struct tags.
	Slots []SlotType
	// Validate finds faults of the token sequence that tags cannot see. It may be nil.
	Validate func(file *source.File, tokens []Token) *source.Error
	// Own is set for the family of a grammar of one's own, of which nothing else is known.
	Own bool
	// Yields says what a token yields, if the rules of some class differ in that. It may be nil.
	Yields func(value string) string
}

// A TokenClass is a kind of token. Class is 0 if no terminal can name it.
type TokenClass struct {
	Name        string
	Class       Class
	Description source.Message
	// Example is a token of the class, if a terminal can name it.
	Example string
	// Yields is that of the terminals that name the class.
	Yields string
}

// ClassNamed returns the class of the tokens that a terminal takes.
func (f *Family) ClassNamed(name string) Class {
	for i := range f.TokenClasses {
		if f.TokenClasses[i].Name == name {
			return f.TokenClasses[i].Class
		}
	}
	return 0
}

// A SlotType hands the fields of one interface type to a parser's dispatch.
type SlotType func(*parser) participle.Option

// SlotFor makes the fields of type T hold phrases of the category that T names.
func SlotFor[T source.Node]() SlotType {
	return func(p *parser) participle.Option {
		category := p.grammar.Category(ebnf.CategoryOf(reflect.TypeFor[T]()))
		return participle.ParseTypeWith(func(lex *lexer.PeekingLexer) (T, error) {
			node, err := p.phrase(lex, category, 0)
			phrase, _ := node.(T)
			return phrase, err
		})
	}
}

// A Definition lists what a language is made of.
type Definition struct {
	Family   *Family
	Program  *Variant
	Variants []*Variant
	// WrapForm makes the use of a declared form a node of the language.
	WrapForm func(source.Span, syntax.Use) source.Node
	// Folded makes Expression stand for every category that has no variant.
	Folded bool
	// Rules holds those of a language file, or is nil.
	Rules *rules.Set
}

// A Grammar parses one language. It is safe for concurrent use.
type Grammar struct {
	Definition
	vocabulary Vocabulary
	tables     map[string]*dispatch
	fault      error

	// Respelled may keep a grammar that is made from this one.
	Respelled atomic.Pointer[Grammar]

	mutex sync.Mutex
	idle  []*parser
}

// New returns the grammar of a definition.
func New(definition Definition) *Grammar {
	g := &Grammar{Definition: definition, tables: map[string]*dispatch{}}
	for _, variant := range append(slices.Clip(g.Variants), g.Program) {
		g.fault = cmp.Or(g.fault, variant.Fault)
		for rule := range variant.Rule.All() {
			if rule.Kind == ebnf.Literal && (!variant.Rebindable || rule.Text != variant.Name) {
				g.vocabulary.add(rule.Text)
			}
			g.vocabulary.Strings = g.vocabulary.Strings || rule.Kind == ebnf.Terminal && rule.Text == ebnf.String
		}
	}
	g.index()
	return g
}

// Fault returns the first fault in the tags of the grammar's structs, or nil.
func (g *Grammar) Fault() error { return g.fault }

// Reserves reports whether text is a word or sign of the language.
func (g *Grammar) Reserves(text string) bool { return g.vocabulary.Has(text) }

// Rebindable reports whether a word is an operator that a program may bind, and so is not reserved.
func (g *Grammar) Rebindable(word string) bool {
	return slices.ContainsFunc(g.table(ebnf.Expression).byHead[word], func(variant *Variant) bool { return variant.Rebindable })
}

// HasWord reports whether a word is reserved or rebindable.
func (g *Grammar) HasWord(word string) bool { return g.Reserves(word) || g.Rebindable(word) }

// TokenClasses returns those of the family that the language has.
func (g *Grammar) TokenClasses() []TokenClass {
	return slices.DeleteFunc(slices.Clone(g.Family.TokenClasses), func(class TokenClass) bool { return class.Class == String && !g.vocabulary.Strings })
}

// Literals returns the words and signs of the language, sorted.
func (g *Grammar) Literals() []string {
	return slices.Sorted(slices.Values(slices.Concat(g.vocabulary.byFirstByte[:]...)))
}

// Category returns the category that a slot stands for in this grammar.
func (g *Grammar) Category(slot string) string {
	if (slot == ebnf.Test || g.Folded) && g.tables[slot] == nil {
		return ebnf.Expression
	}
	return slot
}

// Of returns the variants of a category.
func (g *Grammar) Of(category string) []*Variant { return g.table(category).all }

// HasForms reports whether any variant was declared at run time.
func (g *Grammar) HasForms() bool {
	return slices.ContainsFunc(g.Variants, func(variant *Variant) bool { return variant.Form != nil })
}

// HasRulesFor reports whether a rule of the language is about a variant.
func (d *Definition) HasRulesFor(variant string) bool {
	return d.Rules != nil && d.Rules.Variants[variant]
}
