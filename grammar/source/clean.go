package source

import (
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"
)

// savedForm remembers how a file was saved, so that rewriting it loses nothing.
type savedForm struct {
	mark     string
	encoding encoding.Encoding
	// original is a file in DrRacket's format, which holds more than its text.
	original []byte
	lineEnd  string
	text     string // decoded, but not cleaned
	edits    []edit
}

// An edit pairs the offsets at which the two texts agree again after a change.
type edit struct{ clean, saved int }

// clean composes accents and replaces the look-alikes that slides and word
// processors put in place of plain characters.
func clean(text string) (string, []edit) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf || r == endOfDOSFile }) {
		return text, nil
	}
	var out strings.Builder
	var edits []edit
	for at := 0; at < len(text); {
		piece := text[at : at+norm.NFC.NextBoundaryInString(text[at:], true)]
		at += len(piece)
		start := out.Len()
		for _, r := range norm.NFC.String(piece) {
			if last, _ := utf8.DecodeLastRuneInString(out.String()); (r == '’' || r == '‘') && endsName(last) {
				out.WriteRune(r) // In e’ it is a prime, which Racket reads as part of the name.
			} else {
				out.WriteString(plain(r))
			}
		}
		if out.Len()-start != len(piece) {
			edits = append(edits, edit{clean: out.Len(), saved: at})
		}
	}
	return out.String(), edits
}

func endsName(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("’‘?!*_-", r)
}

const endOfDOSFile = 0x1a

func plain(r rune) string {
	switch {
	case r == endOfDOSFile, unicode.Is(unicode.Cf, r): // zero-width spaces, soft hyphens, stray marks
		return ""
	case r < utf8.RuneSelf:
		return string(r)
	case unicode.IsSpace(r):
		return " "
	case strings.ContainsRune("−–—‐‑‒", r):
		return "-"
	case r == '∗':
		return "*"
	case r == '’', r == '‘':
		return "'"
	case 'ﬀ' <= r && r <= 'ﬆ', '！' <= r && r <= '～': // ligatures, full-width ASCII
		return norm.NFKC.String(string(r))
	}
	return string(r)
}

// Saved returns the text of s before it was cleaned: a comment with its own
// dashes and quotes.
func (s Span) Saved() string {
	saved := s.File.saved
	offset := func(clean int) int {
		i := sort.Search(len(saved.edits), func(i int) bool { return saved.edits[i].clean > clean })
		if i == 0 {
			return clean
		}
		return saved.edits[i-1].saved + clean - saved.edits[i-1].clean
	}
	end := min(offset(s.End), len(saved.text))
	return saved.text[min(offset(s.Start), end):end]
}

// Encode returns text in the encoding and with the line ends that f was saved with,
// or in UTF-8 where that encoding cannot hold it. A file in DrRacket's own format
// stays as it was.
func (f *File) Encode(text string) []byte {
	if f.saved.original != nil {
		return f.saved.original
	}
	if f.saved.lineEnd != "" {
		text = strings.ReplaceAll(text, "\n", f.saved.lineEnd)
	}
	if f.saved.encoding != nil {
		encoded, err := f.saved.encoding.NewEncoder().String(text)
		if err != nil {
			return []byte(text)
		}
		text = encoded
	}
	return []byte(f.saved.mark + text)
}
