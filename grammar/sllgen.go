package grammar

import (
	"errors"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// CheckLanguage returns every fault and warning of the file that the options name as the language.
func (o Options) CheckLanguage() []*source.Error {
	l := newLoader(o)
	l.checks = true
	_, err := l.language(o.Language, source.Span{})
	if fault, ok := errors.AsType[*source.Error](err); ok {
		l.warnings, fault.Others = slices.Concat(l.warnings, []*source.Error{fault}, fault.Others), nil
	}
	slices.SortStableFunc(l.warnings, func(a, b *source.Error) int { return a.Span.Start - b.Span.Start })
	return l.warnings
}

// grammarName splits FILE:NAME.
func grammarName(given string) (path, name string) {
	if i := strings.LastIndexByte(given, ':'); i > 0 && sllgen.IsRacketFile(given[:i]) {
		return given[:i], given[i+1:]
	}
	return given, ""
}

func (l *loader) sllgenGrammar(given string, at source.Span) (*parser.Grammar, error) {
	path, name := grammarName(given)
	file, err := l.open(path, at)
	if err != nil {
		return nil, err
	}
	g, faults := sllgen.Load(file, name, l.read)
	var errs []*source.Error
	for _, fault := range faults {
		if fault.Warning {
			l.warnings = append(l.warnings, fault)
		} else {
			errs = append(errs, fault)
		}
	}
	if g == nil {
		errs[0].Others = errs[1:]
		return nil, errs[0]
	}
	return g, nil
}

// sllgenLanguage is a language file that has nothing but #grammar.
func (l *loader) sllgenLanguage(given string, at source.Span) (*Language, error) {
	own, err := l.sllgenGrammar(given, at)
	if err != nil {
		return nil, err
	}
	d := newDerivation(builtIn("flp"), given, nil)
	d.takeGrammar(own, given)
	return d.finish()
}
