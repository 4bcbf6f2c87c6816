package advice

import (
	"cmp"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// shape returns the outline of a variant, with its placeholders in the reader's language.
func shape(g *parser.Grammar, variant *parser.Variant) source.Message {
	placeholders := map[string]source.Message{
		"name": source.Msg("name"), "body": source.Msg("body"), "test": source.Msg("test"), "type": source.Msg("type"),
		"procedure": source.Msg("procedure"), "function": source.Msg("function"),
		"argument": source.Msg("argument"), "parameter": source.Msg("parameter"),
	}
	outline := source.Msg("%s", "")
	for text := variant.Shape; text != ""; {
		piece := cmp.Or(parser.Prefix(text, unicode.IsLetter), parser.Prefix(text, func(r rune) bool { return !unicode.IsLetter(r) }))
		if word, ok := placeholders[piece]; ok && variant.Form == nil && !g.Reserves(piece) {
			outline = source.Msg("%s%s", outline, word)
		} else {
			outline = source.Msg("%s%s", outline, piece)
		}
		text = text[len(piece):]
	}
	return outline
}
