// Package advice words syntax errors, finds the faults that show without running a
// program, and adds hints to both.
//
// A wrong hint is worse than none. So a hint that proposes new text is given only
// after the program, with that text in place, has parsed past the error.
package advice

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Language is what advice needs to know of one.
type Language struct {
	Name    string
	Grammar *syntax.Grammar
	// Wider names the built-in languages that have more of this one's family.
	Wider []string
	Named func(name string) *syntax.Grammar
}

func (l Language) braces() bool { return l.Grammar.Family.Bracket != "" }

// Unexpected says what the parser expected and found, and shows the shape of the
// form that it was in.
func Unexpected(f *syntax.Failure) *source.Error {
	token := f.Tokens[f.At]
	span := syntax.SpanOf(f.File, token)
	err := source.NewError(source.Syntax, span, source.Msg("expected %s, but found %q", expectation(f.Expected), span.Excerpt(30)))
	switch first, _ := utf8.DecodeRuneInString(strings.TrimPrefix(token.Value, "-")); {
	case token.EOF():
		err.Message, err.Cause = source.Msg("expected %s, but the program ends", expectation(f.Expected)), syntax.ErrIncomplete
	case token.Type != syntax.Invalid:
	case strings.HasPrefix(token.Value, "#|"):
		err.Span, err.Message, err.Cause = span.Slice(0, 2), source.Msg("this comment is never closed: a |# is missing"), syntax.ErrIncomplete
		return err
	case strings.HasPrefix(token.Value, "#;"):
		return source.NewError(source.Syntax, span.Slice(0, 2), source.Msg("#; must be followed by a whole expression to comment out"))
	case unicode.IsDigit(first):
		err.Message = source.Msg("%q is neither a number nor a name", span.Excerpt(30))
		return err
	}
	if open := innermost(f); open.Variant.Shape != "" {
		err.Hints = []source.Message{source.Msg("the form is %s", open.Variant.Shape)}
	}
	return err
}

func innermost(f *syntax.Failure) syntax.Open {
	if len(f.Open) == 0 {
		return syntax.Open{Variant: &syntax.Variant{}}
	}
	return f.Open[len(f.Open)-1]
}

func expectation(expected []*rules.Rule) source.Message {
	var seen []string
	var words []source.Message
	for _, rule := range expected {
		if slices.Contains(seen, rule.Text) || rule.Text == "'" {
			continue
		}
		seen = append(seen, rule.Text)
		switch {
		case rule.Kind == rules.Literal:
			words = append(words, source.Msg("%q", rule.Text))
		case rule.Kind == rules.Slot:
			words = append(words, source.Msg("an expression"))
		case rule.Text == "Number":
			words = append(words, source.Msg("a number"))
		default:
			words = append(words, source.Msg("a name"))
		}
	}
	if len(words) == 0 {
		return source.Msg("the end of the program")
	}
	list := words[0]
	for i, word := range words[1:] {
		if i == len(words)-2 {
			return source.Msg("%s or %s", list, word)
		}
		list = source.Msg("%s, %s", list, word)
	}
	return list
}

// Syntax words the failure to parse body, with the best hint there is.
func Syntax(f *syntax.Failure, body source.Span, language Language) *source.Error {
	const largestAdvised = 128 << 10 // Each repair that is tried parses the program again.
	if body.End-body.Start > largestAdvised {
		return Unexpected(f)
	}
	s := newScene(f, body, language)
	for _, recognise := range []func() bool{
		s.racketCall, s.category, s.capitals, s.reservedWord, s.misplacedDirective, s.foreignWord,
		s.misspelledWord, s.declaration, s.callWithName, s.commasInCall, s.minusOfTwo,
		s.prefixInBrackets, s.infix, s.operatorAsValue, s.foreignNotation, s.punctuation, s.widerLanguage, s.brackets,
	} {
		if recognise() {
			break
		}
	}
	if !language.braces() && s.value(0) == "(" && s.token(1).Type != syntax.Identifier {
		s.acceptedBy("plai") // Round brackets do not give the family away, as braces do.
	}
	return s.err
}
