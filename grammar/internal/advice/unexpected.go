// Package advice words syntax errors, finds the faults that show without running a
// program, and adds hints to both.
//
// A wrong hint is worse than none. So a hint that proposes new text or another language must pass the
// gate of gate.go: the program is parsed again with the advice followed, and must have no new fault.
// Most new hints are a row of habits.go or of synonyms.go. failure.go explains the errors of a run.
package advice

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// Unexpected says what the parser expected and found, and shows the shape of the
// form that it was in.
func Unexpected(f *parser.Failure) *source.Error {
	token := f.Tokens[f.At]
	span := parser.SpanOf(f.File, token)
	err := source.NewError(source.Syntax, span, source.Msg("expected %s, but found %q", expectation(f.Expected), span.Excerpt(30)))
	switch first, _ := utf8.DecodeRuneInString(strings.TrimPrefix(token.Value, "-")); {
	case token.EOF():
		err.Message, err.Cause = source.Msg("expected %s, but the program ends", expectation(f.Expected)), parser.ErrIncomplete
	case token.Type != parser.Invalid:
	case strings.HasPrefix(token.Value, "#|"):
		err.Span, err.Message, err.Cause = span.Slice(0, 2), source.Msg("this comment is never closed: a |# is missing"), parser.ErrIncomplete
		return err
	case token.Value[0] == '"' && f.Grammar.Starts(ebnf.Expression, parser.Token{Type: parser.String}):
		err.Span, err.Message, err.Cause = span.Slice(0, 1), source.Msg("this string is never closed: a \" is missing"), parser.ErrIncomplete
		return err
	case strings.HasPrefix(token.Value, "#;"):
		return source.NewError(source.Syntax, span.Slice(0, 2), source.Msg("#; must be followed by a whole expression to comment out"))
	case unicode.IsDigit(first):
		err.Message = source.Msg("%q is neither a number nor a name", span.Excerpt(30))
		return err
	}
	if open := innermost(f); open.Variant.Shape != "" {
		err.Hints = []source.Message{source.Msg("the form is %s", shape(f.Grammar, open.Variant))}
	}
	return err
}

func innermost(f *parser.Failure) parser.Open {
	if len(f.Open) == 0 {
		return parser.Open{Variant: &parser.Variant{}}
	}
	return f.Open[len(f.Open)-1]
}

func expectation(expected []*ebnf.Rule) source.Message {
	var seen []string
	var words []source.Message
	for _, rule := range expected {
		if slices.Contains(seen, rule.Text) || rule.Text == "'" {
			continue
		}
		seen = append(seen, rule.Text)
		switch {
		case rule.Kind == ebnf.Literal:
			words = append(words, source.Msg("%q", rule.Text))
		case rule.Kind == ebnf.Slot && (rule.Text == ebnf.Expression || rule.Text == ebnf.Test):
			words = append(words, source.Msg("an expression"))
		case rule.Kind == ebnf.Slot && rule.Text == "Type":
			words = append(words, source.Msg("a type"))
		case rule.Kind == ebnf.Terminal && rule.Text == ebnf.String:
			words = append(words, source.Msg("a string"))
		case rule.Kind == ebnf.Slot, rule.Text != ebnf.Number && rule.Text != ebnf.Identifier:
			words = append(words, source.Msg("<%s>", rule.Text))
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
func Syntax(f *parser.Failure, body source.Span, language Language) *source.Error {
	const largestAdvised = 128 << 10 // Each repair that is tried parses the program again.
	if body.End-body.Start > largestAdvised || f.Grammar.Family.Own || errors.Is(Unexpected(f), parser.ErrIncomplete) && strings.HasPrefix(f.Tokens[f.At].Value, `"`) {
		return Unexpected(f)
	}
	s := newScene(f, body, language, new(fullEffort))
	_ = s.emptyArguments() || s.racketCall() || s.abstractSyntax() || s.category() || s.foreignWord() || s.reservedWord() || s.misplacedDirective() || s.otherFamily() ||
		s.otherLanguage() || s.operatorAsValue() || s.rewrite() || s.foreignNotation() || s.unknownForm() || s.repair() || s.synonym() || s.brackets()
	if language.Guessed && !s.proposed {
		s.firstGuess()
	}
	return s.err
}

// rewrite tries the hints that propose new text.
func (s *scene) rewrite() bool {
	return s.capitals() || s.curriedHead() || s.knownHabit() || s.declaration() || s.callWithName() || s.misspelledWord() ||
		s.argumentsOfCall() || s.prefixInBrackets() || s.infix() || s.ifWithWords() || s.punctuation() || s.sequence() ||
		s.juxtaposition() || s.bareArrowType()
}
