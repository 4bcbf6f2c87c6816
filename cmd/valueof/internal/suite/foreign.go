package suite

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
)

// A course's test may expect an error from a form that valueof lacks. valueof then fails too, but for
// another reason, so the test is skipped and not passed.

var (
	namesSyntaxError  = lazyPattern(`(?i)s[iy]nta|pars|malform|mal form|ill-form|arity|aridad|argument|duplic|repet`)
	namesFreeVariable = lazyPattern(`(?i)free|libre|bound|binding|ligad|lookup|defin|variable|identif|found|encontr`)
	// foreignText matches a token that no language has, or a word that may open a form.
	foreignText = lazyPattern(`[^\s{}()\[\],;]{3,}|#\\.|:`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// lacksItsForms reports whether a test that expects an error got one only because its program has forms
// of another language.
func (c Case) lacksItsForms(err *source.Error) bool {
	if !c.Racket || c.Expect != "error" || err == nil {
		return false
	}
	switch err.Kind {
	case source.Syntax:
		return !namesSyntaxError().MatchString(c.ErrorText) && slices.ContainsFunc(foreignText().FindAllString(c.Text(), -1), isForeign)
	case source.Unbound:
		before := strings.TrimSpace(err.Span.File.Whole().Text()[:err.Span.Start])
		isOperator := strings.TrimRight(before, "{([") != before
		return isOperator && isForeign(err.Span.Text()) && !namesFreeVariable().MatchString(c.ErrorText)
	}
	return false
}

// isForeign reports whether a word is no number, no keyword of any language, and too long for a usual variable.
func isForeign(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	if _, kind := racket.ParseNumber(word); kind == racket.Number || len(word) < 3 && unicode.IsLetter(first) {
		return false
	}
	return word == ":" || !slices.ContainsFunc(grammar.Languages(), func(l *grammar.Language) bool { return slices.Contains(l.Keywords(), word) })
}
