// Package rulefile reads the #rule directives of a language file, checks them, and compiles them to package rules.
package rulefile

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/internal/rules"
)

// This file is the grammar of a rule. The lexer has already cut out the phrases and marked where premises end.

type ruleText struct {
	Above []*judgement `parser:"Break? ( @@ (Break | ',')? )*"`
	Below *judgement   `parser:"( Line Break? @@ Break? )?"`
}

// A judgement is a premise or a conclusion: a = b, ρ ⊢ e ⇓ v, or a repetition of premises.
type judgement struct {
	placed
	Repeated []*judgement `parser:"  '$(' Break? ( @@ (Break | ',')? )+ Rounds"`
	Left     *sum         `parser:"| @@"`
	Phrase   *phraseTerm  `parser:"  ( '⊢' @@"`
	Arrow    string       `parser:"    @('⇓' | ':')"`
	Sign     string       `parser:"  | @Comparison )"`
	Right    *sum         `parser:"  @@"`
}

type sum struct {
	placed
	First *product `parser:"@@"`
	Rest  []struct {
		Sign    string   `parser:"@('+' | '-')"`
		Operand *product `parser:"@@"`
	} `parser:"@@*"`
}

type product struct {
	placed
	First atom `parser:"@@"`
	Rest  []struct {
		Sign    string `parser:"@('*' | '/')"`
		Operand atom   `parser:"@@"`
	} `parser:"@@*"`
}

// An atom is one of the variants below.
type atom interface {
	compile(c *compiler) *rules.Term
}

type numberTerm struct {
	placed
	Digits string `parser:"@Number"`
}

type stringTerm struct {
	placed
	Quoted string `parser:"@String"`
}

type holeTerm struct {
	placed
	Hole string `parser:"@Hole"`
}

type phraseTerm struct {
	placed
	Text string `parser:"@Phrase"`
}

type negatedTerm struct {
	placed
	Operand atom `parser:"'-' @@"`
}

// A nameTerm is a name, a constant, a constructor, a lookup or a call.
type nameTerm struct {
	placed
	Name    string `parser:"@Name"`
	Applied bool   `parser:"( @'('"`
	Args    []*sum `parser:"  ( @@ (',' @@)* )? ')' )?"`
}

// A bracketedTerm is (a), (a < b) or (a * b -> c).
type bracketedTerm struct {
	placed
	Left  *sum   `parser:"'(' @@?"`
	Sign  string `parser:"( @(Comparison | '->')"`
	Right *sum   `parser:"  @@ )? ')'"`
}

type repeatedTerm struct {
	placed
	Items  []*sum `parser:"'$(' @@ (',' @@)*"`
	Rounds string `parser:"@Rounds"`
}

type extensionTerm struct {
	placed
	Bindings []*binding `parser:"'[' ( @@ (',' @@)* )? ']'"`
	Base     atom       `parser:"( (?= Name | '[') @@ )?"`
}

// A binding is $x = v, $f = $x ↦ $body, or a repetition of those.
type binding struct {
	placed
	Repeated []*binding `parser:"  '$(' @@ (',' @@)* Rounds"`
	Name     *sum       `parser:"| @@ ('=' | ':' | '←')"`
	Value    *sum       `parser:"  @@"`
	Body     *sum       `parser:"  ('↦' @@)?"`
}

// placed is filled in by participle.
type placed struct{ Tokens []lexer.Token }

var ruleParser = sync.OnceValue(func() *participle.Parser[ruleText] {
	return participle.MustBuild[ruleText](participle.Lexer(tokenClasses{}), participle.UseLookahead(0),
		participle.Union[atom](&numberTerm{}, &stringTerm{}, &holeTerm{}, &phraseTerm{}, &negatedTerm{}, &nameTerm{}, &bracketedTerm{}, &repeatedTerm{}, &extensionTerm{}))
})
