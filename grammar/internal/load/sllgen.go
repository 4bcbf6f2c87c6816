package load

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/meanings"
	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// grammarName splits FILE:NAME.
func grammarName(given string) (path, name string) {
	if i := strings.LastIndexByte(given, ':'); i > 0 && sllgen.IsRacketFile(given[:i]) {
		return given[:i], given[i+1:]
	}
	return given, ""
}

func (l *Loader) sllgenGrammar(given string, at source.Span) (*parser.Grammar, error) {
	path, name := grammarName(given)
	file, err := l.open(path, at)
	if err != nil {
		return nil, err
	}
	g, faults := sllgen.Load(file, name, l.Read)
	var errs []*source.Error
	for _, fault := range faults {
		if fault.Warning {
			l.Warnings = append(l.Warnings, fault)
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

// sllgenLanguage is the language of a grammar with the meanings that are inferred for it.
func (l *Loader) sllgenLanguage(given string, at source.Span) (Language, error) {
	own, err := l.sllgenGrammar(given, at)
	if err != nil {
		return nil, err
	}
	base, err := l.BuiltIn(meanings.Base, at)
	if err != nil {
		return nil, err
	}
	d := newDerivation(base, given, nil)
	d.takeGrammar(own, given)
	d.builder.Infer()
	return d.finish()
}
