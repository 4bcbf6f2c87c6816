package grammar

import (
	"bytes"
	"cmp"
	"embed"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Languages returns the built-in languages.
func Languages() []*Language { return slices.Clone(builtIns()) }

var registry struct {
	once      sync.Once
	languages []*Language
}

func builtIns() []*Language {
	registry.once.Do(func() {
		books := slices.Concat(eoplLanguages(), plaiLanguages())
		registry.languages = slices.Concat(books, courseLanguages(books))
	})
	return registry.languages
}

func builtIn(name string) *Language {
	for _, language := range builtIns() {
		if strings.EqualFold(language.name, name) {
			return language
		}
	}
	return nil
}

func eoplLanguages() []*Language {
	language := func(name string, g func() *parser.Grammar, settings Settings, summary source.Message) *Language {
		return &Language{
			name: name, summary: summary, family: EOPL, chapter: "3", grammar: g,
			traits:   Traits{Forms: LetrecForms, Assigned: 1},
			defaults: settings.over(Settings{Scope: Static, Pass: ByValue, Truth: BoolTruth, Division: Quotient}),
		}
	}
	later := func(name, chapter string, g func() *parser.Grammar, forms Forms, settings Settings, summary source.Message) *Language {
		l := language(name, g, settings, summary)
		l.chapter, l.traits = chapter, Traits{Forms: LetrecForms | forms, Assigned: 27}
		return l
	}
	// The type rules hold only where names are found, tests made and integers divided as usual.
	typed := Settings{Types: TypesOn}
	asDefault := []refusal{onlyDefault("scope", Dynamic), onlyDefault("truth", IntTruth), onlyDefault("truth", MixedTruth), onlyDefault("division", Exact), onlyDefault("pass", ByName), onlyDefault("pass", ByNeed), onlyDefault("pass", ByReference),
		onlyDefault("pass", ByValueResult), onlyDefault("types", TypesIfAnnotated)}
	monomorphic := append(slices.Clip(asDefault), refusal{"types", PolyTypes, func(language string) source.Message {
		return source.Msg("poly does not apply to %s, where every type is written; it is for typed", language)
	}})
	refs := later("refs", "4", builtin.Refs, StateForms, Settings{}, source.Msg("eopl, with references, mutable pairs and arrays"))
	return []*Language{
		language("letrec", builtin.Letrec, Settings{}, source.Msg("the nine forms of LETREC")),
		language("let", builtin.Let, Settings{}, source.Msg("LET with every extension; no procedures")),
		language("let-int", builtin.Let, Settings{Truth: IntTruth}, source.Msg("let, with numbers for truth values")),
		language("let-bool", builtin.LetBool, Settings{}, source.Msg("let, with tests as a category of their own")),
		language("eopl", builtin.EOPL, Settings{}, source.Msg("every form of chapter 3, with begin and set")),
		language("flp", builtin.EOPL, Settings{Truth: MixedTruth, Division: Exact}, source.Msg("eopl, with numbers as tests and exact division")),
		refs,
		embedded("statements", refs, source.Msg("programs that are statements, over the expressions of refs")),
		later("control", "5", builtin.Control, StateForms|ControlForms, Settings{Slice: "50"}, source.Msg("refs, with exceptions, continuations and threads")),
		later("typed", "7", builtin.Typed, StateForms|TypedForms, typed, source.Msg("eopl, with types that are checked and inferred")).refusing(asDefault...),
		later("modules", "8", builtin.Modules, TypedForms|ModuleForms, typed, source.Msg("typed LETREC, with modules")).refusing(monomorphic...),
		later("classes", "9", builtin.Classes, ClassForms, Settings{}, source.Msg("eopl, with classes")),
		later("typed-oo", "9", builtin.TypedOO, TypedForms|ClassForms, typed, source.Msg("typed classes and interfaces")).refusing(monomorphic...),
	}
}

func (l *Language) refusing(refusals ...refusal) *Language {
	l.refusals = refusals
	return l
}

func plaiLanguages() []*Language {
	refusals := []refusal{noTruth, noDivision, noReference, noValueResult}
	lazy := func(name string, g func() *parser.Grammar, summary source.Message) *Language {
		return &Language{
			name: name, summary: summary, family: PLAI, grammar: g,
			traits:   Traits{Forms: CurriedForms, Values: TaggedValues},
			defaults: Settings{Scope: Static, Pass: ByNeed}, refusals: slices.Concat(refusals, []refusal{noDynamicCurrying}),
			desugar: func(tree source.Node) (source.Node, error) { return plai.Desugar(tree) },
		}
	}
	eager := &Language{
		name: "plai-eager", summary: source.Msg("eager, with recursion, boxes and continuations"), family: PLAI, grammar: builtin.Eager,
		traits:   Traits{Forms: EagerForms, Values: TaggedValues},
		defaults: Settings{Scope: Static, Pass: ByValue, Arguments: BareArguments}, refusals: []refusal{noTruth, noDivision},
	}
	return []*Language{
		{
			name: "fwae", summary: source.Msg("eager, first-class functions, run by substitution"), family: PLAI, grammar: builtin.FWAE,
			traits:   Traits{Forms: FWAEForms, Values: SyntaxValues},
			defaults: Settings{Scope: Static, Pass: ByValue}, refusals: refusals,
			simplify: func(tree source.Node) (source.Node, error) { return plai.WithoutWith(tree), nil },
		},
		lazy("rcfwbael", builtin.RCFWBAEL, source.Msg("lazy; desugared, then interpreted; rec through Y")),
		lazy("plai", builtin.PLAI, source.Msg("rcfwbael, plus if0, cons and single bindings")),
		eager,
		embedded("plait", eager, source.Msg("plai-eager, with let, lambda and the other words of Plait")),
		embedded("flang", eager, source.Msg("plai-eager, with call and bind")),
	}
}

// courseLanguages repeats the settings of each file, so that listing the languages reads no file.
func courseLanguages(books []*Language) []*Language {
	book := func(name string) *Language {
		return books[slices.IndexFunc(books, func(l *Language) bool { return l.name == name })]
	}
	unam := embedded("unam", book("plai-eager"), source.Msg("plai-eager, with strings, more operators and types in braces"))
	unam.annotate()
	univalle := embedded("univalle", book("flp"), source.Msg("flp, with references, strings and more operators"))
	univalle.traits.Forms |= StateForms
	return []*Language{
		unam,
		embedded("minilisp", unam, source.Msg("unam, with let, a curried lambda and pairs")),
		embedded("sonora", unam, source.Msg("unam, with let, letrec, proc and references")),
		univalle,
		embedded("flp-typed", book("typed"), source.Msg("typed, as the second edition writes it: proc (int x)")),
	}
}

// annotate gives a language in braces the setting and the traits of one with types.
func (l *Language) annotate() {
	l.traits.Forms, l.defaults.Types = l.traits.Forms|TypedForms, cmp.Or(l.defaults.Types, TypesIfAnnotated)
}

//go:embed languages/*.lang
var languageFiles embed.FS

// embedded returns the language of a file that ships in the binary, and is read when it is first used.
func embedded(name string, base *Language, summary source.Message) *Language {
	path := "languages/" + name + ".lang"
	text, _ := languageFiles.ReadFile(path) // A missing file is empty, and fails below.
	l := *base
	l.name, l.summary, l.base, l.silent = name, summary, base, bytes.Contains(text, []byte("\n#program "))
	l.grammar = sync.OnceValue(func() *parser.Grammar {
		loader := newLoader(Options{ReadFile: func(string) (*source.File, error) { return source.Decode(name+".lang", text) }})
		loader.Trusted = true
		read, err := loaded(loader.Language(path, source.Span{}))
		if err != nil {
			panic(err)
		}
		return read.grammar()
	})
	return &l
}
