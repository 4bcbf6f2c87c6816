package meanings

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

//go:embed words.txt
var wordTable string

// A dictionary gives the meaning of a production's word, and of a variant's name.
type dictionary struct{ words, names map[string]string }

var known = sync.OnceValue(func() dictionary {
	d := dictionary{map[string]string{}, map[string]string{}}
	for line := range strings.Lines(wordTable) {
		column, cells := 0, strings.Fields(line)
		for _, cell := range cells {
			switch {
			case cells[0] == "#":
			case cell == "|":
				column++
			case column == 1:
				d.words[plain(cell)] = cells[0]
			case column == 2:
				d.names[plain(cell)] = cells[0]
			}
		}
	}
	return d
})

// plain returns a word in lower case and without accents.
func plain(word string) string {
	if !strings.ContainsFunc(word, unicode.IsLetter) {
		return word
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(word))
}

// nameParts cuts a name at hyphens and capitals, and leaves out parts such as exp and prim.
func nameParts(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte('-')
		}
		spaced.WriteRune(r)
		previous = r
	}
	parts := strings.FieldsFunc(plain(spaced.String()), func(r rune) bool { return r == '-' || r == '_' })
	return slices.DeleteFunc(parts, func(part string) bool { return known().names[part] == "ignored" })
}

// meaningOfName looks up the whole name. Half a name, as in suma-hex, may well mean something else.
func meaningOfName(name string) string { return known().names[strings.Join(nameParts(name), "")] }

// mentions reports whether some part of a name has a meaning.
func mentions(name, meaning string) bool {
	return slices.ContainsFunc(nameParts(name), func(part string) bool { return known().names[part] == meaning })
}
