package wxme

import (
	"bytes"
	"iter"
	"strconv"
	"strings"
)

// A stream is a file's items: numbers and byte strings. After a fault it gives only zeros.
type stream struct {
	rest    []byte
	version int
	// known holds the byte strings that later items may name by a number.
	known  map[int][]byte
	failed bool
}

// peek passes over blanks and comments.
func (s *stream) peek() byte {
	for !s.failed {
		switch s.rest = bytes.TrimLeft(s.rest, " \t\r\n"); {
		case len(s.rest) == 0:
			s.failed = true
		case bytes.HasPrefix(s.rest, []byte("#|")):
			_, s.rest, _ = bytes.Cut(s.rest, []byte("|#"))
		case s.rest[0] == ';':
			_, s.rest, _ = bytes.Cut(s.rest, []byte("\n"))
		default:
			return s.rest[0]
		}
	}
	return 0
}

// integer reads a number, and gives 0 for one that is not whole.
func (s *stream) integer() int {
	end := 0
	if s.peek() != 0 {
		end = bytes.IndexFunc(s.rest, func(r rune) bool { return r <= ' ' || r == '(' || r == ')' || r == '#' })
	}
	if end < 0 {
		end = len(s.rest)
	}
	n, _ := strconv.Atoi(string(s.rest[:end]))
	s.rest, s.failed = s.rest[end:], end == 0
	return n
}

// times reads a count, and yields each index up to it.
func (s *stream) times() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, count := 0, s.integer(); i < count && !s.failed && yield(i); i++ {
		}
	}
}

func (s *stream) skip(items int) {
	for ; items > 0 && !s.failed; items-- {
		s.item()
	}
}

func (s *stream) name() string { return strings.TrimSuffix(string(s.bytes()), "\x00") }

// bytes reads a length, and then a byte string.
func (s *stream) bytes() []byte {
	s.integer()
	return s.item()
}

// item reads any item, as the byte string that it is or names.
func (s *stream) item() (content []byte) {
	switch s.peek() {
	case '#':
		return s.literal()
	case '(':
		s.rest = s.rest[1:]
	default:
		return s.known[s.integer()]
	}
	id := -1
	if next := s.peek(); next != '#' && next != ')' {
		id = s.integer()
	}
	if next := s.peek(); s.version >= 10 && next != '#' && next != ')' {
		content = s.raw()
	}
	for s.peek() == '#' {
		content = append(content, s.literal()...)
	}
	if s.failed = s.peek() != ')'; !s.failed {
		s.rest, s.known[id] = s.rest[1:], content
	}
	return content
}

// raw reads a size and, after a line feed, that many bytes.
func (s *stream) raw() (content []byte) {
	size := s.integer()
	if s.failed = s.failed || size < 0 || size >= len(s.rest); !s.failed {
		content, s.rest = bytes.Clone(s.rest[1:1+size]), s.rest[1+size:]
	}
	return content
}

// literal reads #"…".
func (s *stream) literal() (content []byte) {
	text, ok := bytes.CutPrefix(s.rest, []byte(`#"`))
	for ; ok && len(text) > 1 && text[0] != '"'; text = text[1:] {
		b := text[0]
		if b == '\\' {
			text = text[1:]
			digits := min(3, len(text)) - len(bytes.TrimLeft(text[:min(3, len(text))], "01234567"))
			if code, err := strconv.ParseUint(string(text[:digits]), 8, 8); err == nil {
				b, text = byte(code), text[digits-1:]
			} else if b = text[0]; strings.IndexByte("abtnvfre", b) >= 0 {
				b = "\a\b\t\n\v\f\r\x1b"[strings.IndexByte("abtnvfre", b)]
			}
		}
		content = append(content, b)
	}
	if s.failed = !ok || !bytes.HasPrefix(text, []byte(`"`)); !s.failed {
		s.rest = text[1:]
	}
	return content
}
