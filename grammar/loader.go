package grammar

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A loader finds languages by name, and reads each language file once.
type loader struct {
	loaded map[string]*Language
	active []string // the files being read, outermost first
	read   func(path string) (*source.File, error)
	// noFiles is set where no directive may name a file.
	noFiles bool
	// checks is set to look for the faults that do not stop a file from loading.
	checks bool
	// warnings holds those faults, and the warnings of the SLLGEN grammars that were read.
	warnings []*source.Error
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
	if !namesFile(name) {
		return nil, unknownLanguage(name, at)
	}
	name, err := l.path(name, at)
	if language := l.loaded[name]; language != nil || err != nil {
		return language, err
	}
	if !isLanguageFile(name) {
		return l.sllgenLanguage(name, at)
	}
	if i := slices.IndexFunc(l.active, func(open string) bool { return sameFile(open, name) }); i >= 0 {
		return nil, source.NewError(source.Syntax, at,
			source.Msg("language files build on each other in a cycle: %s", strings.Join(append(l.active[i:], name), " → ")))
	}
	file, err := l.open(name, at)
	if err != nil {
		return nil, err
	}
	return l.load(file, directive.Items(file.Whole()))
}

// namesFile reports whether a name is that of a language file or of an SLLGEN grammar.
func namesFile(name string) bool {
	path, _ := grammarName(name)
	return isLanguageFile(name) || sllgen.IsRacketFile(path)
}

func (l *loader) path(name string, at source.Span) (string, error) {
	if at.File != nil && l.noFiles {
		return "", forbiddenFile(at)
	}
	if at.File != nil && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(at.File.Name()), strings.ReplaceAll(name, `\`, "/"))
	}
	return name, nil
}

func (l *loader) open(path string, at source.Span) (*source.File, error) {
	file, err := l.read(path)
	if fault, ok := errors.AsType[*source.Error](err); ok && fault.Span.File == nil {
		if fault.Span = at; len(l.active) > 0 {
			fault.Kind = source.Syntax // It is the language file that is wrong, not the call.
		}
	}
	return file, err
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
		source.Msg("the languages are %s, or a .lang or .rkt file", strings.Join(names, ", ")))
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
	derived, err := l.derive(base, file.Name(), slices.Delete(slices.Clone(items), first, first+1))
	if err != nil {
		return nil, err
	}
	if l.loaded == nil {
		l.loaded = map[string]*Language{}
	}
	l.loaded[file.Name()] = derived
	return derived, nil
}
