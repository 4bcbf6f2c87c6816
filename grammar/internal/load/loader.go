// Package load finds and reads the files that define languages: language files and SLLGEN grammars.
// It follows #lang and #grammar from file to file, and carries out each directive with the packages of define.
package load

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Syntax is the part of a language that a file determines.
type Syntax struct {
	Name    string
	Grammar func() *parser.Grammar
	// Preset holds the #env, #bind and #define lines that every program gets.
	Preset []directive.Item
	// Silent is set where a program is a statement, and not an expression.
	Silent bool
	// OwnGrammar is the path of the SLLGEN grammar that the syntax comes from, if any.
	OwnGrammar string
}

// A Language has a Syntax, and settings and traits that only package load knows.
type Language interface {
	Syntax() Syntax
	// Derived returns a copy to build on. The other methods change that copy.
	Derived(name string) Language
	// Set carries out a directive that should be a setting.
	Set(directive.Item) error
	// Borrow returns the built-in variants that a word of #use names.
	Borrow(word source.Span) ([]*parser.Variant, error)
	// AsProgram returns the tree of a program that is one phrase.
	AsProgram(phrase source.Node) source.Node
	SetSyntax(Syntax)
}

// A Loader finds languages by name, and reads each file once.
type Loader struct {
	Read func(path string) (*source.File, error)
	// BuiltIn returns the language of a name that is no path.
	BuiltIn func(name string, at source.Span) (Language, error)
	// NoFiles forbids a directive to name a file.
	NoFiles bool
	// Checks is set to look for the faults that do not stop a file from loading.
	Checks bool
	// Trusted is set for a file that is tested, and so need not be searched for clashes.
	Trusted bool
	// Warnings holds those faults, and the warnings of the SLLGEN grammars that were read.
	Warnings []*source.Error

	loaded map[string]Language
	active []string // the files being read, outermost first
}

// ForbiddenFile returns the error for a directive that names a file where none may.
func ForbiddenFile(at source.Span) error {
	return source.NewError(source.Syntax, at, source.Msg("here a directive may not name a file"))
}

// IsLanguageFile goes by the extension.
func IsLanguageFile(path string) bool { return strings.EqualFold(filepath.Ext(path), ".lang") }

// Language resolves a name. A path in a directive is relative to that directive's file.
func (l *Loader) Language(name string, at source.Span) (Language, error) {
	if !NamesFile(name) {
		return l.BuiltIn(name, at)
	}
	name, err := l.path(name, at)
	if language := l.loaded[name]; language != nil || err != nil {
		return language, err
	}
	if !IsLanguageFile(name) {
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
	return l.File(file, directive.Items(file.Whole()))
}

// NamesFile reports whether a name is that of a language file or of an SLLGEN grammar.
func NamesFile(name string) bool {
	path, _ := grammarName(name)
	return IsLanguageFile(name) || sllgen.IsRacketFile(path)
}

func (l *Loader) path(name string, at source.Span) (string, error) {
	if at.File != nil && l.NoFiles {
		return "", ForbiddenFile(at)
	}
	if at.File != nil && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(at.File.Name()), strings.ReplaceAll(name, `\`, "/"))
	}
	return name, nil
}

func (l *Loader) open(path string, at source.Span) (*source.File, error) {
	file, err := l.Read(path)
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

// File builds the language that the items before a file's first #test declare.
func (l *Loader) File(file *source.File, items []directive.Item) (Language, error) {
	l.active = append(l.active, file.Name())
	defer func() { l.active = l.active[:len(l.active)-1] }()
	items = items[:directive.NextCase(items)]
	first := slices.IndexFunc(items, func(item directive.Item) bool { return item.Name == "lang" })
	if first < 0 {
		return nil, source.NewError(source.Syntax, file.Whole().Slice(0, 0),
			source.Msg("a language file needs a #lang line that names the language it builds on"))
	}
	base, err := l.Language(items[first].Word().Text(), items[first].Word())
	if err != nil {
		return nil, err
	}
	derived, err := l.derive(base, file.Name(), slices.Delete(slices.Clone(items), first, first+1))
	if err != nil {
		return nil, err
	}
	if l.loaded == nil {
		l.loaded = map[string]Language{}
	}
	l.loaded[file.Name()] = derived
	return derived, nil
}
