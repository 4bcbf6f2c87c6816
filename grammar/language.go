package grammar

import (
	"bufio"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/show/listing"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Family is the textbook whose syntax a language has.
type Family string

// The families. Their variants are in the packages eopl and plai.
const (
	EOPL Family = "EOPL"
	PLAI Family = "PLAI"
)

// A Language is a list of variants, the passes that follow parsing, and the settings
// that apply. It never changes.
type Language struct {
	name     string
	summary  source.Message
	family   Family
	chapter  string
	grammar  func() *parser.Grammar
	traits   Traits
	defaults Settings
	refusals []refusal
	// desugar makes the tree that runs, and simplify the one that the command desugar
	// shows. Either may be nil.
	desugar, simplify pass

	// A language file has the language that it builds on, and may add #env, #bind and
	// #define lines.
	base   *Language
	preset []directive.Item
	// stated holds the settings that the language files state themselves.
	stated Settings
	// silent is set where a program is no expression.
	silent bool
	// ownGrammar is the path of the SLLGEN grammar that the syntax comes from, if any.
	ownGrammar string
}

type pass func(source.Node) (source.Node, error)

// Traits are what an engine must know of a language besides its settings.
type Traits struct {
	Forms Forms
	// Values is how the language's course writes a value.
	Values Notation
	// Assigned is the value of an assignment.
	Assigned int64
}

// Forms is a set of groups of variants.
type Forms uint

// The groups of variants.
const (
	LetrecForms Forms = 1 << iota // LETREC and its extensions
	FWAEForms
	CurriedForms // the core of RCFWBAEL, with Y in the initial environment
	StateForms
	ControlForms
	EagerForms
	TypedForms
	ModuleForms
	ClassForms
)

// Has reports whether any of the groups is in the set.
func (f Forms) Has(groups Forms) bool { return f&groups != 0 }

// A Notation is a course's way to write values.
type Notation int

// The notations.
const (
	ExpressedValues Notation = iota // (num-val 3)
	SyntaxValues                    // (num 3); a function is its own text
	TaggedValues                    // (numV 3)
)

// LookupLanguage returns the built-in language of a name, or loads a .lang file
// or the SLLGEN grammar of a Racket file.
func LookupLanguage(name string) (*Language, error) {
	return Options{Language: name}.LookupLanguage()
}

// LookupLanguage returns the language that the options name.
func (o Options) LookupLanguage() (*Language, error) {
	return loaded(newLoader(o).Language(o.Language, source.Span{}))
}

// Name returns the name of a built-in language, or the path of a language file.
func (l *Language) Name() string { return l.name }

// Summary says in a few words what the language has.
func (l *Language) Summary() source.Message { return l.summary }

// Chapter returns the book and, for EOPL, the chapter that has the language.
func (l *Language) Chapter() string { return strings.TrimSpace(string(l.family) + " " + l.chapter) }

// Family returns the language's family.
func (l *Language) Family() Family { return l.family }

// Defaults returns the settings that hold unless others are chosen.
func (l *Language) Defaults() Settings { return l.defaults }

// HasRules reports whether a language file defines some form by inference rules.
func (l *Language) HasRules() bool { return l.base != nil && l.grammar().Rules != nil }

// Sugared reports whether programs are desugared to the core AST before they run.
func (l *Language) Sugared() bool { return l.traits.Forms.Has(CurriedForms) }

// Traits returns what an engine must know of the language.
func (l *Language) Traits() Traits { return l.traits }

// Keywords returns the reserved words and signs, and the operators that a program may bind, sorted.
func (l *Language) Keywords() []string {
	words := l.grammar().Literals()
	for _, variant := range l.grammar().Variants {
		if variant.Rebindable {
			words = append(words, variant.Name)
		}
	}
	slices.Sort(words)
	return words
}

// WriteGrammar writes the grammar in the format ebnf, as an html page of railroad
// diagrams or, for an SLLGEN grammar, as a lang file in which to give it meanings.
func (l *Language) WriteGrammar(w io.Writer, format string) error {
	return l.WriteGrammarIn(w, format, source.English)
}

// WriteGrammarIn is WriteGrammar with its explanations in a locale.
func (l *Language) WriteGrammarIn(w io.Writer, format string, locale source.Locale) error {
	out := bufio.NewWriter(w)
	switch format {
	case "ebnf":
		listing.EBNF(out, l.grammar(), locale)
	case "html":
		if err := listing.Railroad(out, l.name, l.grammar(), locale); err != nil {
			return err
		}
	case "latex":
		var base *parser.Grammar
		if l.base != nil {
			base = l.base.grammar()
		}
		listing.Sheet(out, filepath.Base(l.name), l.grammar(), base, locale)
	case "lang":
		if l.ownGrammar == "" {
			return source.NewError(source.Usage, source.Span{}, source.Msg("the format lang needs an SLLGEN grammar: name its .rkt file with --lang"))
		}
		listing.Skeleton(out, filepath.ToSlash(l.ownGrammar), l.grammar(), locale)
	default:
		return unknownFormat(format)
	}
	return out.Flush()
}

func unknownFormat(format string) error {
	return source.NewError(source.Usage, source.Span{}, source.Msg("unknown format %q", format))
}

// forAdvice describes the language, with the names that a program's options bind.
func (l *Language) forAdvice(initial []string, poll func() error) advice.Language {
	if l.traits.Forms.Has(CurriedForms) {
		initial = append(slices.Clip(initial), plai.FixedPoint)
	}
	return advice.Language{Name: l.name, Grammar: l.grammar, Initial: initial, Poll: poll, Others: func() (others []advice.Language) {
		for _, name := range slices.Concat([]string{l.root().name}, guesses, []string{"fwae"}) {
			others = append(others, builtIn(name).forAdvice(nil, poll))
		}
		return others
	}}
}

// root returns the built-in language that a language file builds on, or l itself.
func (l *Language) root() *Language {
	for l.base != nil {
		l = l.base
	}
	return l
}

// expressions returns the grammar in which a program is an expression: that of initial bindings.
func (l *Language) expressions() *parser.Grammar {
	if l.ownGrammar != "" {
		return l.base.expressions()
	}
	if !l.silent {
		return l.grammar()
	}
	definition := l.grammar().Definition
	definition.Program = l.root().grammar().Program
	return parser.New(definition)
}
