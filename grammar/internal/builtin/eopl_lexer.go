package builtin

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
)

var eoplFamily = &syntax.Family{
	Scan: scanEOPL,
	Slots: []syntax.SlotType{
		syntax.SlotFor[eopl.Expression](rules.Expression),
		syntax.SlotFor[eopl.Test](rules.Test),
	},
	TokenClasses: [][2]string{
		{"Identifier", "a letter, then letters, digits and _ - ? $"},
		{"Number", "digits, with an optional - before and .digits after"},
		{"Comment", "from % to the end of the line"},
	},
}

func scanEOPL(text string, vocabulary *syntax.Vocabulary) (syntax.Class, string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case unicode.IsSpace(first):
		return syntax.Space, syntax.Prefix(text, unicode.IsSpace)
	case first == '%':
		return syntax.Comment, syntax.Prefix(text, func(r rune) bool { return r != '\n' })
	case unicode.IsLetter(first):
		return scanWord(text, vocabulary)
	case isDigit(first), first == '-' && len(text) > 1 && isDigit(rune(text[1])):
		return scanNumber(text)
	}
	if sign := vocabulary.LongestPrefix(text); sign != "" {
		return syntax.Sign, sign
	}
	return syntax.Invalid, text[:size]
}

// scanWord reads a whole word and only then asks whether it is reserved, so that
// in-range is one identifier.
func scanWord(text string, vocabulary *syntax.Vocabulary) (syntax.Class, string) {
	word := syntax.Prefix(text, inWord)
	if len(word) < len(text) && strings.IndexByte(" \n(),", text[len(word)]) < 0 {
		if withSign := vocabulary.LongestPrefix(text); len(withSign) > len(word) { // let*
			return syntax.Word, withSign
		}
	}
	if vocabulary.Has(word) {
		return syntax.Word, word
	}
	return syntax.Identifier, word
}

func scanNumber(text string) (syntax.Class, string) {
	end := 1 + len(syntax.Prefix(text[1:], isDigit))
	if strings.HasPrefix(text[end:], ".") {
		if fraction := syntax.Prefix(text[end+1:], isDigit); fraction != "" {
			end += 1 + len(fraction)
		}
	}
	if next, _ := utf8.DecodeRuneInString(text[end:]); unicode.IsLetter(next) || next == '-' || next == '.' {
		return syntax.Invalid, syntax.Prefix(text, func(r rune) bool { return inWord(r) || r == '.' })
	}
	return syntax.Number, text[:end]
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func inWord(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || r == '-' || r == '?' || r == '$' ||
		r >= utf8.RuneSelf && (unicode.IsMark(r) || unicode.IsDigit(r))
}
