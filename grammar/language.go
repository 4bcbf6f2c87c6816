package grammar

import (
	"bufio"
	"io"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/directive"
	"github.com/valueof-lang/valueof/grammar/internal/listing"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Family is the textbook whose syntax a language has.
type Family string

// The families. Their variants are in the packages eopl and plai.
const (
	EOPL Family = "EOPL"
	PLAI Family = "PLAI"
)

// A Language is a list of variants and default settings. It never changes.
type Language struct {
	name     string
	summary  source.Message
	family   Family
	defaults Settings
	// sugared is set where programs are desugared before they run.
	sugared bool
	// base names the built-in language, and wider those of the family that have more forms.
	base    string
	builtIn func() *syntax.Grammar
	wider   []string

	// A language file adds a grammar of its own, and may add #env and #bind lines.
	derived *syntax.Grammar
	preset  []directive.Item
}

// Languages returns the built-in languages.
func Languages() []*Language {
	keywords := func(name string, g func() *syntax.Grammar, truth, division string, summary source.Message, wider ...string) *Language {
		defaults := Settings{Scope: Static, Pass: ByValue, Truth: truth, Division: division}
		return &Language{name: name, summary: summary, family: EOPL, defaults: defaults, base: name, builtIn: g, wider: wider}
	}
	braces := func(name string, g func() *syntax.Grammar, pass string, summary source.Message, wider ...string) *Language {
		defaults := Settings{Scope: Static, Pass: pass}
		return &Language{name: name, summary: summary, family: PLAI, defaults: defaults, base: name, builtIn: g, wider: wider, sugared: pass == ByNeed}
	}
	return []*Language{
		keywords("letrec", builtin.Letrec, BoolTruth, Quotient, source.Msg("the nine forms of LETREC"), "eopl"),
		keywords("let", builtin.Let, BoolTruth, Quotient, source.Msg("LET with every extension; no procedures"), "eopl"),
		keywords("let-int", builtin.Let, IntTruth, Quotient, source.Msg("let, with numbers for truth values"), "eopl"),
		keywords("let-bool", builtin.LetBool, BoolTruth, Quotient, source.Msg("let, with tests as a category of their own"), "eopl"),
		keywords("eopl", builtin.EOPL, BoolTruth, Quotient, source.Msg("every form of the family")),
		keywords("flp", builtin.EOPL, MixedTruth, Exact, source.Msg("eopl, with numbers as tests and exact division")),
		braces("fwae", builtin.FWAE, ByValue, source.Msg("eager, first-class functions, run by substitution"), "rcfwbael", "plai"),
		braces("rcfwbael", builtin.RCFWBAEL, ByNeed, source.Msg("lazy; desugared, then interpreted; rec through Y"), "plai"),
		braces("plai", builtin.PLAI, ByNeed, source.Msg("rcfwbael, plus if0, cons and single bindings")),
	}
}

// LookupLanguage returns the built-in language of a name, or loads a .lang file.
func LookupLanguage(name string) (*Language, error) {
	return new(loader).language(name, source.Span{})
}

// Name returns the name of a built-in language, or the path of a language file.
func (l *Language) Name() string { return l.name }

// Summary says in a few words what the language has.
func (l *Language) Summary() source.Message { return l.summary }

// Family returns the language's family.
func (l *Language) Family() Family { return l.family }

// Defaults returns the settings that hold unless others are chosen.
func (l *Language) Defaults() Settings { return l.defaults }

// Sugared reports whether programs are desugared to the core AST before they run.
func (l *Language) Sugared() bool { return l.sugared }

// Keywords returns the reserved words and signs, sorted.
func (l *Language) Keywords() []string { return l.grammar().Literals() }

// WriteGrammar writes the grammar in the format ebnf, or as an html page of
// railroad diagrams.
func (l *Language) WriteGrammar(w io.Writer, format string) error {
	out := bufio.NewWriter(w)
	switch format {
	case "ebnf":
		listing.EBNF(out, l.grammar())
	case "html":
		if err := listing.Railroad(out, l.name, l.grammar()); err != nil {
			return err
		}
	default:
		return unknownFormat(format)
	}
	return out.Flush()
}

func unknownFormat(format string) error {
	return source.NewError(source.Usage, source.Span{}, source.Msg("unknown format %q", format))
}

func (l *Language) grammar() *syntax.Grammar {
	if l.derived != nil {
		return l.derived
	}
	return l.builtIn()
}

func (l *Language) forAdvice() advice.Language {
	wider := l.wider
	if l.derived != nil { // It may have removed forms of its base.
		wider = slices.Concat([]string{l.base}, wider)
	}
	return advice.Language{Name: l.name, Grammar: l.grammar(), Wider: wider, Named: func(name string) *syntax.Grammar { return builtIn(name).grammar() }}
}
