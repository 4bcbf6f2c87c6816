package builtin

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

var (
	eoplFamily  = keywordFamily(false)
	laterFamily = keywordFamily(true)
)

// keywordFamily takes the slots beyond expressions. With slashes, fact/k is a name.
func keywordFamily(slashes bool, slots ...parser.SlotType) *parser.Family {
	inName, names := inWord, source.Msg("a letter, then letters, digits and _ - ? $")
	if slashes {
		inName, names = func(r rune) bool { return r == '/' || inWord(r) }, source.Msg("a letter, then letters, digits and _ - ? $ /")
	}
	return &parser.Family{
		Scan: func(text string, vocabulary *parser.Vocabulary) (parser.Class, string, int) {
			class, value := scanToken(text, vocabulary, inName)
			return class, value, len(value)
		},
		Slots: append(slots, parser.SlotFor[eopl.Expression](), parser.SlotFor[eopl.Test]()),
		TokenClasses: []parser.TokenClass{
			{Name: ebnf.Identifier, Class: parser.Identifier, Example: "x", Description: names},
			{Name: ebnf.Number, Class: parser.Number, Example: "1", Description: source.Msg("digits, with an optional - before and .digits after")},
			stringClass,
			{Name: "Comment", Description: source.Msg("from %% to the end of the line")},
		},
	}
}

func scanToken(text string, vocabulary *parser.Vocabulary, inName func(rune) bool) (parser.Class, string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case unicode.IsSpace(first):
		return parser.Space, parser.Prefix(text, unicode.IsSpace)
	case first == '%':
		return parser.Comment, parser.Prefix(text, func(r rune) bool { return r != '\n' })
	case first == '"' && vocabulary.Strings:
		return scanString(text)
	case unicode.IsLetter(first):
		return scanWord(text, vocabulary, inName)
	case isDigit(first), first == '-' && len(text) > 1 && isDigit(rune(text[1])):
		return scanNumber(text)
	}
	if sign := vocabulary.LongestPrefix(text); sign != "" {
		return parser.Sign, sign
	}
	return parser.Invalid, text[:size]
}

// scanWord reads a whole word and only then asks whether it is reserved, so that
// in-range is one identifier.
func scanWord(text string, vocabulary *parser.Vocabulary, inName func(rune) bool) (parser.Class, string) {
	word := parser.Prefix(text, inName)
	if strings.HasPrefix(text[len(word)-1:], "->") && vocabulary.Has("->") {
		word = word[:len(word)-1]
	}
	if len(word) < len(text) && strings.IndexByte(" \n(),", text[len(word)]) < 0 {
		if withSign := vocabulary.LongestPrefix(text); len(withSign) > len(word) { // let*
			return parser.Word, withSign
		}
	}
	if vocabulary.Has(word) {
		return parser.Word, word
	}
	return parser.Identifier, word
}

func scanNumber(text string) (parser.Class, string) {
	end := 1 + len(parser.Prefix(text[1:], isDigit))
	if strings.HasPrefix(text[end:], ".") {
		if fraction := parser.Prefix(text[end+1:], isDigit); fraction != "" {
			end += 1 + len(fraction)
		}
	}
	if next, _ := utf8.DecodeRuneInString(text[end:]); unicode.IsLetter(next) || next == '-' || next == '.' {
		return parser.Invalid, parser.Prefix(text, func(r rune) bool { return inWord(r) || r == '.' })
	}
	return parser.Number, text[:end]
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func inWord(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || r == '-' || r == '?' || r == '$' ||
		r >= utf8.RuneSelf && (unicode.IsMark(r) || unicode.IsDigit(r))
}
