package grammar

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/declare"
	"github.com/valueof-lang/valueof/grammar/internal/directive"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A loader finds languages by name, and reads each language file once.
type loader struct {
	loaded map[string]*Language
	active []string // the files being read, outermost first
	read   func(path string) (*source.File, error)
	// noFiles is set where no directive may name a file.
	noFiles bool
}

func newLoader(options Options) *loader {
	if options.ReadFile == nil {
		return &loader{read: source.ReadFile}
	}
	return &loader{read: options.ReadFile}
}

func forbiddenFile(at source.Span) error {
	return source.NewError(source.Syntax, at, source.Msg("here a directive may not name a file"))
}

func isLanguageFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".lang") }

// language resolves a name. A path in a directive is relative to that directive's file.
func (l *loader) language(name string, at source.Span) (*Language, error) {
	if language := builtIn(name); language != nil {
		return language, nil
	}
	if !isLanguageFile(name) {
		return nil, unknownLanguage(name, at)
	}
	if at.File != nil && l.noFiles {
		return nil, forbiddenFile(at)
	}
	if at.File != nil && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(at.File.Name()), strings.ReplaceAll(name, `\`, "/"))
	}
	if language := l.loaded[name]; language != nil {
		return language, nil
	}
	if i := slices.IndexFunc(l.active, func(open string) bool { return sameFile(open, name) }); i >= 0 {
		return nil, source.NewError(source.Syntax, at,
			source.Msg("language files build on each other in a cycle: %s", strings.Join(append(l.active[i:], name), " → ")))
	}
	file, err := l.read(name)
	if fault, ok := errors.AsType[*source.Error](err); ok && fault.Span.File == nil {
		if fault.Span = at; len(l.active) > 0 {
			fault.Kind = source.Syntax // It is the language file that is wrong, not the call.
		}
	}
	if err != nil {
		return nil, err
	}
	return l.load(file, directive.Items(file.Whole()))
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return a == b || firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func unknownLanguage(name string, at source.Span) error {
	var names []string
	for _, language := range Languages() {
		names = append(names, language.name)
	}
	err := source.NewError(source.Usage, at, source.Msg("unknown language %q", name),
		source.Msg("the languages are %s, or a .lang file", strings.Join(names, ", ")))
	if near := source.Nearest(name, names); near != "" {
		err.Hints = []source.Message{source.Msg("did you mean %q?", near)}
	}
	if at.File != nil {
		err.Kind = source.Syntax
	}
	return err
}

// load builds the language that the items before a file's first #test declare.
func (l *loader) load(file *source.File, items []directive.Item) (*Language, error) {
	l.active = append(l.active, file.Name())
	defer func() { l.active = l.active[:len(l.active)-1] }()
	items = items[:nextCase(items)]
	first := slices.IndexFunc(items, func(item directive.Item) bool { return item.Name == "lang" })
	if first < 0 {
		return nil, source.NewError(source.Syntax, file.Whole().Slice(0, 0),
			source.Msg("a language file needs a #lang line that names the language it builds on"))
	}
	base, err := l.language(items[first].Word().Text(), items[first].Word())
	if err != nil {
		return nil, err
	}
	derived := *base
	derived.name, derived.base, derived.preset = file.Name(), base, slices.Clone(base.preset)
	for items = slices.Delete(slices.Clone(items), first, first+1); len(items) > 0; {
		if items, err = derived.apply(items); err != nil {
			return nil, err
		}
	}
	if l.loaded == nil {
		l.loaded = map[string]*Language{}
	}
	l.loaded[file.Name()] = &derived
	return &derived, nil
}

// apply carries out the first declaration of items, and returns the rest.
func (l *Language) apply(items []directive.Item) ([]directive.Item, error) {
	switch item := items[0]; item.Name {
	case "form":
		return l.declareForm(items)
	case "remove":
		return items[1:], l.remove(item)
	case "env", "bind":
		l.preset = append(l.preset, item)
		return items[1:], nil
	case "lang":
		return nil, source.NewError(source.Syntax, item.Span, source.Msg("#%s is given twice", item.Name))
	case "syntax", "means":
		return nil, source.NewError(source.Syntax, item.Span, source.Msg("#%s needs a #form line before it", item.Name))
	case "":
		return nil, source.NewError(source.Syntax, item.Span, source.Msg("this text belongs to no directive"),
			source.Msg("indent a line that continues a #syntax or a #means; put a program in a #test case"))
	}
	err := l.set(&l.defaults, items[0])
	if fault, ok := errors.AsType[*source.Error](err); ok {
		fault.Kind = source.Syntax
	}
	return items[1:], err
}

func (l *Language) variantNames() []string {
	var names []string
	for _, variant := range l.grammar().Variants {
		names = append(names, variant.Name)
	}
	return names
}

func (l *Language) remove(item directive.Item) error {
	names := strings.Fields(strings.ReplaceAll(item.Word().Text(), ",", " "))
	if len(names) == 0 {
		return needsArgument(item)
	}
	definition := l.grammar().Definition
	for _, name := range names {
		if known := l.variantNames(); !slices.Contains(known, name) {
			hint := source.Msg("valueof grammar lists the variants of a language")
			if opened := l.grammar().Opening(name); opened != nil {
				hint = source.Msg("did you mean %q?", opened.Name)
			} else if near := source.Nearest(name, known); near != "" {
				hint = source.Msg("did you mean %q?", near)
			}
			return source.NewError(source.Syntax, item.Word(), source.Msg("there is no variant %q to remove", name), hint)
		}
		named := func(variant *parsing.Variant) bool { return variant.Name == name }
		definition.Variants = slices.DeleteFunc(slices.Clone(definition.Variants), named)
	}
	l.define(definition)
	return nil
}

func (l *Language) declareForm(items []directive.Item) ([]directive.Item, error) {
	head, name := items[0], items[0].Word().Text()
	parts := map[string]source.Span{}
	for items = items[1:]; len(items) > 0 && (items[0].Name == "syntax" || items[0].Name == "means"); items = items[1:] {
		if _, twice := parts[items[0].Name]; twice {
			return nil, source.NewError(source.Syntax, items[0].Span, source.Msg("#%s is given twice", items[0].Name))
		}
		if parts[items[0].Name] = items[0].Argument; items[0].Argument.Text() == "" {
			return nil, needsArgument(items[0])
		}
	}
	switch {
	case len(items) > 0 && items[0].Name == "":
		return l.apply(items)
	case name == "" || strings.ContainsAny(name, " \t(){}[]"):
		return nil, source.NewError(source.Syntax, head.Span, source.Msg("#form needs one word: the name of its variant"))
	case parts["syntax"].File == nil:
		return nil, source.NewError(source.Syntax, head.Word(), source.Msg("the form %s has no #syntax line", name))
	}
	variant, err := declare.Form(l.grammar(), name, parts["syntax"], parts["means"])
	if err != nil {
		return nil, err
	}
	if slices.Contains(l.variantNames(), name) {
		return nil, source.NewError(source.Syntax, head.Word(), source.Msg("there is already a variant named %s", name),
			source.Msg("choose another name, or put #remove %s before this form", name))
	}
	definition := l.grammar().Definition
	definition.Variants = append(slices.Clone(definition.Variants), variant)
	l.define(definition)
	return items, nil
}

func (l *Language) define(definition parsing.Definition) {
	g := parsing.New(definition)
	l.grammar = func() *parsing.Grammar { return g }
}
