// Package racket reads Racket's syntax, as data: the programs of the PLAI family, the
// grammars in a student's interpreter, and the test files of a course.
package racket

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is the class of a lexeme or of a datum.
type Kind int

// The kinds. Those up to Other are whole data.
const (
	Symbol Kind = iota
	Number
	Boolean
	String
	Character
	Other // a keyword, a regular expression, a byte string or a complex number
	List
	Vector // or a hash table, or a prefab structure

	Open // a bracket, perhaps after the mark of a vector
	Close
	Prefix // a quote or one of its kin
	Dot
	Space
	Comment
	Invalid
)

// A Lexeme is the start of a text.
type Lexeme struct {
	Kind Kind
	Size int
	// Value is a symbol's name, a string's or character's content, a number in the
	// plain decimal spelling, #t or #f, or the symbol that a prefix stands for.
	Value string
}

// The brackets, in pairs.
const (
	Opening = "{(["
	Closing = "})]"
)

// Scan reads the lexeme at the start of a text that is not empty. An unclosed comment,
// string or symbol makes all the rest of the text invalid.
func Scan(text string) Lexeme {
	switch first, size := utf8.DecodeRuneInString(text); {
	case unicode.IsSpace(first):
		return Lexeme{Kind: Space, Size: len(text) - len(strings.TrimLeftFunc(text, unicode.IsSpace))}
	case strings.ContainsRune(Opening, first):
		return Lexeme{Kind: Open, Size: 1}
	case strings.ContainsRune(Closing, first):
		return Lexeme{Kind: Close, Size: 1}
	case first == ';':
		return Lexeme{Kind: Comment, Size: lineLength(text)}
	case first == '"':
		return scanString(text, 0, String)
	case first == '\'', first == '`', first == ',':
		return scanPrefix(text)
	case first == '#' && !strings.HasPrefix(text, "#%"):
		return scanSharp(text)
	case unicode.IsControl(first):
		return Lexeme{Kind: Invalid, Size: size}
	}
	return scanAtom(text)
}

func lineLength(text string) int {
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

func scanPrefix(text string) Lexeme {
	switch {
	case text[0] == '\'':
		return Lexeme{Prefix, 1, "quote"}
	case text[0] == '`':
		return Lexeme{Prefix, 1, "quasiquote"}
	case strings.HasPrefix(text, ",@"):
		return Lexeme{Prefix, 2, "unquote-splicing"}
	}
	return Lexeme{Prefix, 1, "unquote"}
}

func isDelimiter(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune("{}()[]\",'`;", r)
}

// scanAtom reads up to a delimiter. What stands in bars or after a backslash is part of a name.
func scanAtom(text string) Lexeme {
	size, quoted, inBars := 0, false, false
	for size < len(text) {
		r, width := utf8.DecodeRuneInString(text[size:])
		if !inBars && isDelimiter(r) {
			break
		}
		if r == '\\' && !inBars {
			_, escaped := utf8.DecodeRuneInString(text[size+1:])
			if escaped == 0 {
				return Lexeme{Kind: Invalid, Size: len(text)}
			}
			width += escaped
		}
		size, quoted, inBars = size+width, quoted || r == '|' || r == '\\', inBars != (r == '|')
	}
	switch atom := text[:size]; {
	case inBars:
		return Lexeme{Kind: Invalid, Size: size}
	case quoted:
		return Lexeme{Symbol, size, unquoteSymbol(atom)}
	case atom == ".":
		return Lexeme{Kind: Dot, Size: 1}
	default:
		if number, kind := ParseNumber(atom); kind != Symbol {
			return Lexeme{kind, size, number}
		}
		return Lexeme{Symbol, size, atom}
	}
}

func unquoteSymbol(atom string) string {
	var name strings.Builder
	for i, inBars := 0, false; i < len(atom); i++ {
		if atom[i] == '|' {
			inBars = !inBars
			continue
		}
		if atom[i] == '\\' && !inBars && i+1 < len(atom) {
			i++
		}
		name.WriteByte(atom[i])
	}
	return name.String()
}

func scanSharp(text string) Lexeme {
	starts := func(prefix string) bool { return strings.HasPrefix(text, prefix) }
	switch {
	case starts("#|"):
		if comment := BlockComment(text); comment != "" {
			return Lexeme{Kind: Comment, Size: len(comment)}
		}
		return Lexeme{Kind: Invalid, Size: len(text)}
	case starts("#;"):
		return scanDatumComment(text)
	case starts(`#\`):
		return scanCharacter(text)
	case starts("#<<"):
		return scanHereString(text)
	case starts("#'"), starts("#`"), starts("#,"):
		return Lexeme{Prefix, 1 + scanPrefix(text[1:]).Size, "syntax"}
	case starts("#&"):
		return Lexeme{Prefix, 2, "box"}
	case starts("#lang "), starts("#! "), starts("#!/"):
		return Lexeme{Kind: Comment, Size: lineLength(text)}
	}
	word := scanAtom(text)
	atom, rest := strings.ToLower(text[:word.Size]), text[word.Size:]
	switch {
	case word.Kind != Symbol:
		return word
	case atom == "#t", atom == "#f", text[:word.Size] == "#true", text[:word.Size] == "#false":
		return Lexeme{Boolean, word.Size, atom[:2]}
	case strings.HasPrefix(rest, `"`) && slices.Contains([]string{"#", "#rx", "#px", "#rx#", "#px#"}, atom):
		return scanString(text, word.Size, Other)
	case rest != "" && strings.IndexByte(Opening, rest[0]) >= 0 && opensVector(atom[1:]):
		return Lexeme{Open, word.Size + 1, atom}
	case starts("#:"), starts("#!"), atom == "#reader":
		return Lexeme{Other, word.Size, text[:word.Size]}
	}
	return Lexeme{Kind: Invalid, Size: word.Size}
}

func opensVector(mark string) bool {
	return slices.Contains([]string{"", "s", "fl", "fx", "hash", "hasheq", "hasheqv", "hashalw"}, strings.TrimRight(mark, "0123456789"))
}

// BlockComment returns the nested #| comment |# that text starts with, or "" if it never ends.
func BlockComment(text string) string {
	depth := 0
	for i := 0; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "#|":
			depth, i = depth+1, i+1
		case "|#":
			if depth, i = depth-1, i+1; depth == 0 {
				return text[:i+1]
			}
		}
	}
	return ""
}

// scanDatumComment reads #; and the datum after it. In #; #; a b both a and b are skipped.
func scanDatumComment(text string) Lexeme {
	wanted, depth := 0, 0
	for end := 0; end < len(text) && depth >= 0; {
		if strings.HasPrefix(text[end:], "#;") {
			if end += 2; depth == 0 {
				wanted++
			}
			continue
		}
		next := Scan(text[end:])
		end += next.Size
		switch next.Kind {
		case Space, Comment, Prefix:
			continue
		case Open:
			depth++
		case Close:
			depth--
		}
		if depth == 0 {
			if wanted--; wanted == 0 {
				return Lexeme{Kind: Comment, Size: end}
			}
		}
	}
	return Lexeme{Kind: Invalid, Size: len(text)}
}
