package racket

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file reads and writes strings, characters and the names of symbols.

// The characters that a string spells with a backslash, and the letters that spell them.
const (
	escaped = "\a\b\t\n\v\f\r\x1b\"\\"
	escapes = `abtnvfre"\`
)

// scanString reads the string whose opening quote is at an offset of text.
func scanString(text string, quote int, kind Kind) Lexeme {
	var content strings.Builder
	for at := quote + 1; at < len(text); {
		switch {
		case text[at] == '"':
			return Lexeme{kind, at + 1, content.String()}
		case text[at] != '\\' || at+1 == len(text):
			content.WriteByte(text[at])
			at++
		default:
			meant, size := unescape(text[at+1:])
			content.WriteString(meant)
			at += 1 + size
		}
	}
	return Lexeme{Kind: Invalid, Size: len(text)}
}

func unescape(text string) (meant string, size int) {
	if i := strings.IndexByte(escapes, text[0]); i >= 0 {
		return escaped[i : i+1], 1
	}
	if code, size := codePoint(text); size > 0 {
		return string(code), size
	}
	return strings.TrimPrefix(text[:1], "\n"), 1
}

// codePoint reads 101, x41, u0041 or U00000041. The size is 0 if there is none.
func codePoint(text string) (code rune, size int) {
	base, start, most := 8, 0, 3
	if i := strings.IndexByte("xuU", text[0]); i >= 0 {
		base, start, most = 16, 1, 2<<i
	}
	for end := min(len(text), start+most); end > start; end-- {
		if n, err := strconv.ParseUint(text[start:end], base, 21); err == nil {
			return rune(n), end
		}
	}
	return 0, 0
}

func scanHereString(text string) Lexeme {
	terminator, rest, _ := strings.Cut(text[len("#<<"):], "\n")
	length := 0
	for line := range strings.Lines(rest) {
		if strings.TrimSuffix(line, "\n") == terminator {
			return Lexeme{String, len(text) - len(rest) + length + len(terminator), rest[:max(0, length-1)]}
		}
		length += len(line)
	}
	return Lexeme{Kind: Invalid, Size: len(text)}
}

func scanCharacter(text string) Lexeme {
	rest := text[len(`#\`):]
	if rest == "" {
		return Lexeme{Kind: Invalid, Size: len(text)}
	}
	if code, size := codePoint(rest); rest[0] != 'x' && size > 1 {
		return Lexeme{Character, 2 + size, string(code)}
	}
	name := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
	if _, size := utf8.DecodeRuneInString(rest); len(name) <= size {
		return Lexeme{Character, 2 + size, rest[:size]}
	}
	named := map[string]string{
		"nul": "\x00", "null": "\x00", "backspace": "\b", "tab": "\t", "newline": "\n", "linefeed": "\n",
		"vtab": "\v", "page": "\f", "return": "\r", "space": " ", "rubout": "\x7f", "delete": "\x7f",
	}
	if character, ok := named[strings.ToLower(name)]; ok {
		return Lexeme{Character, 2 + len(name), character}
	}
	return Lexeme{Kind: Invalid, Size: 2 + len(name)}
}

// WriteSymbol returns a name as Racket writes it: in bars where it would not read back.
func WriteSymbol(name string) string {
	if name != "" && !strings.ContainsAny(name, `|\`) && Scan(name) == (Lexeme{Symbol, len(name), name}) {
		return name
	}
	return "|" + strings.ReplaceAll(name, "|", `|\||`) + "|"
}

// WriteString returns a string as Racket writes it.
func WriteString(content string) string {
	var out strings.Builder
	for _, r := range content {
		switch i := strings.IndexRune(escaped, r); {
		case i >= 0:
			out.WriteString(`\` + escapes[i:i+1])
		case unicode.IsGraphic(r):
			out.WriteRune(r)
		case r > 0xffff:
			fmt.Fprintf(&out, `\U%08X`, r)
		default:
			fmt.Fprintf(&out, `\u%04X`, r)
		}
	}
	return `"` + out.String() + `"`
}
