package grammar

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/define/langfile"
	"github.com/valueof-lang/valueof/grammar/internal/define/meanings"
	"github.com/valueof-lang/valueof/grammar/internal/load"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file connects the languages of this package to package load.

func newLoader(options Options) *load.Loader {
	loader := &load.Loader{Read: options.ReadFile, BuiltIn: func(name string, at source.Span) (load.Language, error) {
		if language := builtIn(name); language != nil {
			return loadable{language}, nil
		}
		return nil, unknownLanguage(name, at)
	}}
	if loader.Read == nil {
		loader.Read = source.ReadFile
	}
	return loader
}

func loaded(language load.Language, err error) (*Language, error) {
	if err != nil {
		return nil, err
	}
	return language.(loadable).Language, nil
}

func unknownLanguage(name string, at source.Span) error {
	var names []string
	for _, language := range Languages() {
		names = append(names, language.name)
	}
	err := source.NewError(source.Usage, at, source.Msg("unknown language %q", name),
		source.Msg("the languages are %s, or a .lang or .rkt file", strings.Join(names, ", ")))
	if near := source.Nearest(name, names); near != "" {
		err.Hints = []source.Message{source.Msg("did you mean %q?", near)}
	}
	if at.File != nil {
		err.Kind = source.Syntax
	}
	return err
}

// CheckLanguage returns every fault and warning of the file that the options name as the language.
func (o Options) CheckLanguage() []*source.Error {
	l := newLoader(o)
	l.Checks = true
	_, err := l.Language(o.Language, source.Span{})
	if fault, ok := errors.AsType[*source.Error](err); ok {
		l.Warnings, fault.Others = slices.Concat(l.Warnings, []*source.Error{fault}, fault.Others), nil
	}
	slices.SortStableFunc(l.Warnings, func(a, b *source.Error) int { return a.Span.Start - b.Span.Start })
	return l.Warnings
}

// A loadable gives a Language the methods that package load needs, and keeps them out of the API.
type loadable struct{ *Language }

func (l loadable) Syntax() load.Syntax {
	return load.Syntax{Name: l.name, Grammar: l.grammar, Preset: l.preset, Silent: l.silent, OwnGrammar: l.ownGrammar}
}

func (l loadable) SetSyntax(s load.Syntax) {
	l.grammar, l.preset, l.silent, l.ownGrammar = s.Grammar, s.Preset, s.Silent, s.OwnGrammar
	if rules := l.grammar().Rules; rules != nil && l.family == PLAI {
		rules.Desugar = l.desugar
	}
}

func (l loadable) Derived(name string) load.Language {
	derived := *l.Language
	derived.name, derived.base = name, l.Language
	if l.name == meanings.Base { // Its own settings were not chosen by this file's author.
		derived.stated = Settings{}
	}
	return loadable{&derived}
}

func (l loadable) Set(item directive.Item) error {
	return cmp.Or(l.set(&l.defaults, item), l.set(&l.stated, item))
}

func (l loadable) AsProgram(phrase source.Node) source.Node {
	if l.family != EOPL {
		return phrase
	}
	program := &eopl.Program{Body: phrase}
	program.SetSpan(phrase.Span())
	return program
}

// Borrow looks in each built-in language of the family for the variants of a name, or those that a word opens.
// The word may also be strings, annotations, or the name of one of those languages, for all its forms.
func (l loadable) Borrow(word source.Span) ([]*parser.Variant, error) {
	switch {
	case word.Text() == "strings" && !l.traits.Forms.Has(CurriedForms|FWAEForms):
		return builtin.Strings(), nil
	case word.Text() == "annotations" && l.traits.Forms.Has(EagerForms):
		l.annotate()
		return builtin.Annotations(), nil
	case word.Text() == "strings" || word.Text() == "annotations":
		return nil, source.NewError(source.Syntax, word, source.Msg("%s is a form of %s, and does not run in %s", word.Text(), "unam", l.root().name),
			source.Msg("build on that language, and #remove what you do not want"))
	}
	owners := []string{"eopl", l.root().name, "refs", "control", "classes", "typed", "typed-oo", "modules"}
	if l.family == PLAI {
		owners = []string{"plai", l.root().name, "plai-eager", "fwae"}
	}
	var refusal error
	for _, name := range owners {
		owner := builtIn(name)
		variants := variantsNamed(owner.grammar(), word.Text())
		if name == word.Text() {
			variants = owner.grammar().Of(ebnf.Expression)
		}
		switch forms, joinable := l.traits.Forms|owner.traits.Forms, LetrecForms|StateForms|ControlForms; {
		case len(variants) == 0:
		case owner.traits.Forms&^l.traits.Forms&^joinable != 0, forms.Has(ControlForms) && forms.Has(^joinable):
			refusal = cmp.Or[error](refusal, source.NewError(source.Syntax, word,
				source.Msg("%s is a form of %s, and does not run in %s", variants[0].Name, name, l.root().name),
				source.Msg("build on that language, and #remove what you do not want")))
		default:
			l.traits.Forms, l.defaults.Slice = forms, cmp.Or(l.defaults.Slice, owner.defaults.Slice)
			return variants, nil
		}
	}
	widest := builtIn(map[Family]string{EOPL: "control", PLAI: "plai"}[l.family])
	return nil, cmp.Or[error](refusal, source.NewError(source.Syntax, word,
		source.Msg("there is no built-in variant %q to use", word.Text()), langfile.Suggest(word.Text(), widest.grammar())))
}

func variantsNamed(g *parser.Grammar, word string) []*parser.Variant {
	name := cmp.Or(g.Opening(word), &parser.Variant{}).Name
	if slices.ContainsFunc(g.Variants, func(variant *parser.Variant) bool { return variant.Name == word }) {
		name = word
	}
	return slices.DeleteFunc(slices.Clone(g.Of(ebnf.Expression)), func(variant *parser.Variant) bool { return variant.Name != name })
}
