package builtin

import (
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

var plaiFamily = &parser.Family{
	Scan:     scanPLAI,
	Bracket:  "{",
	Validate: matchBrackets,
	Slots: []parser.SlotType{
		parser.SlotFor[plai.Expression](),
		parser.SlotFor[plai.SAST](),
		parser.SlotFor[eopl.Type](),
	},
	TokenClasses: []parser.TokenClass{
		{Name: ebnf.Identifier, Class: parser.Identifier, Example: "x", Description: source.Msg("a Racket symbol")},
		{Name: ebnf.Number, Class: parser.Number, Example: "1", Description: source.Msg("an integer, a decimal or a fraction: -3, 2.5, 1/2")},
		stringClass,
		{Name: "Bracket", Description: source.Msg("( ) and [ ] may stand for { }, in matching pairs")},
		{Name: "Comment", Description: source.Msg("from ; to the end of the line, #| nested |#, or #; and one datum")},
	},
}

// scanPLAI gives each of Racket's lexemes its class, and one spelling of those that have several.
func scanPLAI(text string, vocabulary *parser.Vocabulary) (parser.Class, string, int) {
	next := racket.Scan(text)
	class, value := parser.Invalid, text[:next.Size]
	switch {
	case next.Kind == racket.Space:
		class = parser.Space
	case next.Kind == racket.Comment && !strings.HasPrefix(text, "#lang"):
		class = parser.Comment
	case next.Kind == racket.Open && next.Size == 1:
		class, value = parser.Sign, "{"
	case text[0] == '"' && vocabulary.Strings:
		class, value = scanString(text)
	case next.Kind == racket.Close:
		class, value = parser.Sign, "}"
	case value == "'", value == "`":
		if word := parser.Prefix(text[1:], unicode.IsLetter); word != "" && vocabulary.Has("'"+word) && racket.Scan(text[1:]).Size == len(word) {
			return parser.Word, "'" + word, 1 + len(word)
		}
		class, value = parser.Sign, "'"
	case vocabulary.Has(value):
		class = parser.Word
	case next.Kind == racket.Number:
		class, value = parser.Number, next.Value
	case next.Kind == racket.Boolean && vocabulary.Has(next.Value):
		class, value = parser.Word, next.Value
	case next.Kind == racket.Symbol:
		if class = parser.Identifier; next.Value != value {
			value = racket.WriteSymbol(next.Value)
		}
		if vocabulary.Has(value) {
			class = parser.Word
		}
	}
	return class, value, next.Size
}

// matchBrackets checks what the tags cannot, since they see only braces.
func matchBrackets(file *source.File, tokens []parser.Token) *source.Error {
	text := file.Whole().Text()
	var open []int
	opener := func(i int) (string, string) {
		span := parser.SpanOf(file, tokens[i])
		if head := tokens[i+1]; head.Type == parser.Word || head.Type == parser.Identifier {
			return span.Text() + head.Value, span.Position().String()
		}
		return span.Text(), span.Position().String()
	}
	for i, token := range tokens {
		span := parser.SpanOf(file, token)
		switch {
		case token.Type == parser.Invalid:
			return nil // The parser has reported it, and it may have swallowed brackets.
		case token.Value == "{":
			open = append(open, i)
		case token.Value != "}" && (!token.EOF() || len(open) == 0):
		case len(open) == 0:
			return source.NewError(source.Syntax, span, source.Msg("this %q closes nothing", span.Text()))
		default:
			last := open[len(open)-1]
			open = open[:len(open)-1]
			want := string(racket.Closing[strings.IndexByte(racket.Opening, text[tokens[last].Pos.Offset])])
			if token.EOF() {
				what, where := opener(last)
				return &source.Error{
					Kind: source.Syntax, Span: parser.SpanOf(file, tokens[last]), Cause: parser.ErrIncomplete,
					Message: source.Msg("%q at %s is never closed: a %q is missing", what, where, want),
				}
			}
			if span.Text() != want {
				what, where := opener(last)
				return source.NewError(source.Syntax, span,
					source.Msg("%q does not match %q at %s: expected %q", span.Text(), what, where, want))
			}
		}
	}
	return nil
}
