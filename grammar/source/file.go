// Package source holds what every stage shares: decoded files, spans in them,
// and the errors that point at those spans.
package source

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A File is a decoded text. It never changes, so goroutines may share it.
type File struct {
	name  string
	text  string
	saved savedForm

	indexOnce  sync.Once
	lineStarts []int
	// runesBefore[i] counts the characters before byte i*indexStride, so that
	// finding a column costs the same on a line of any length.
	runesBefore []int
}

const indexStride = 128

// Name returns the name under which errors show the file.
func (f *File) Name() string { return f.name }

// Whole returns the span of all the file's text.
func (f *File) Whole() Span { return Span{File: f, End: len(f.text)} }

func (f *File) index() {
	f.lineStarts = []int{0}
	runes := 0
	for i := 0; i <= len(f.text); i++ {
		if i%indexStride == 0 {
			f.runesBefore = append(f.runesBefore, runes)
		}
		if i == len(f.text) {
			break
		}
		if utf8.RuneStart(f.text[i]) {
			runes++
		}
		if f.text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, i+1)
		}
	}
}

func (f *File) runeOffset(offset int) int {
	runes := f.runesBefore[offset/indexStride]
	for i := offset - offset%indexStride; i < offset; i++ {
		if utf8.RuneStart(f.text[i]) {
			runes++
		}
	}
	return runes
}

func (f *File) position(offset int) Position {
	f.indexOnce.Do(f.index)
	line, _ := slices.BinarySearch(f.lineStarts, offset+1)
	return Position{Line: line, Column: f.runeOffset(offset) - f.runeOffset(f.lineStarts[line-1]) + 1}
}

// A Position is a line and a column, both counted from 1. Columns count characters.
type Position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// A Span is the bytes from Start up to End of a file's decoded text.
// The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// Text returns the text that s covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.text[s.Start:s.End]
}

// Slice returns the part of s between two offsets into its text.
func (s Span) Slice(from, to int) Span {
	return Span{File: s.File, Start: s.Start + from, End: s.Start + to}
}

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}

// Position returns where s starts.
func (s Span) Position() Position {
	if s.File == nil {
		return Position{}
	}
	return s.File.position(s.Start)
}

// EndPosition returns the position just after s.
func (s Span) EndPosition() Position {
	return Span{File: s.File, Start: s.End}.Position()
}

// String returns FILE:LINE:COLUMN.
func (s Span) String() string {
	if s.File == nil {
		return ""
	}
	return s.File.name + ":" + s.Position().String()
}

// GoString is how a repr dump shows the span.
func (s Span) GoString() string { return fmt.Sprintf(`"%s-%s"`, s.Position(), s.EndPosition()) }

// Excerpt returns the text of s on one line, cut to width characters.
func (s Span) Excerpt(width int) string {
	var excerpt []rune
	for word := range strings.FieldsSeq(s.Text()) {
		if len(excerpt) > 0 {
			excerpt = append(excerpt, ' ')
		}
		for _, r := range word {
			if len(excerpt) >= width {
				return string(excerpt[:width]) + "…"
			}
			excerpt = append(excerpt, printable(r))
		}
	}
	return string(excerpt)
}
