package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/valueof-lang/valueof/grammar/internal/read/wxme"
)

// maxSize bounds a file's decoded text, in bytes.
const maxSize = 4 << 20

// ReadFile reads and decodes the file at path.
func ReadFile(path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer f.Close()
	return Read(path, f)
}

// Read reads and decodes a file. It stops early on an input that is too large.
func Read(name string, r io.Reader) (*File, error) {
	const widestEncoding = 4 // bytes for each byte of UTF-8
	data, err := io.ReadAll(io.LimitReader(r, widestEncoding*(maxSize+2)))
	if err != nil {
		return nil, unreadable(name, err)
	}
	return Decode(name, data)
}

func unreadable(name string, cause error) *Error {
	message := Msg("cannot read %s: %v", name, cause)
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		message = Msg("cannot read %s: it is a folder", name)
	} else if errors.Is(cause, fs.ErrNotExist) {
		message = Msg("cannot read %s: there is no such file", name)
	} else if errors.Is(cause, fs.ErrPermission) {
		message = Msg("cannot read %s: permission denied", name)
	}
	return &Error{Kind: Usage, Message: message, Cause: cause}
}

// Decode turns a file's bytes into clean text, whichever usual encoding and line
// ends they have and whatever a paste from slides left in them.
func Decode(name string, data []byte) (*File, error) {
	nowhere := (&File{name: name}).Whole()
	var original []byte
	if bytes.HasPrefix(data, []byte(wxme.Magic)) && slices.Contains([]string{".rkt", ".scm", ".ss"}, strings.ToLower(filepath.Ext(name))) {
		text, err := wxme.Text(data, maxSize)
		if err != nil {
			return nil, NewError(Syntax, nowhere, Msg("this file is in DrRacket's own format, and is damaged or very old"),
				Msg("in DrRacket, choose File > Save Other > Save Definitions as Text"))
		}
		original, data = data, text
	}
	if what, ok := documentKind(data); ok {
		return nil, NewError(Syntax, nowhere, what, Msg("copy the program into a plain text file"))
	}
	text, saved := decodeText(data)
	if saved.original = original; isBinary(text) {
		return nil, NewError(Syntax, nowhere, Msg("this is a binary file, not a program"))
	}
	if len(text) > maxSize {
		return nil, NewError(Limit, nowhere, Msg("the source is larger than the limit of 4 MiB"))
	}
	if i := strings.IndexAny(text, "\r\n"); i >= 0 && text[i] == '\r' {
		saved.lineEnd = "\r"
		if strings.HasPrefix(text[i:], "\r\n") {
			saved.lineEnd = "\r\n"
		}
	}
	saved.text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	text, saved.edits = clean(saved.text)
	return &File{name: name, text: text, saved: saved}, nil
}

func documentKind(data []byte) (Message, bool) {
	starts := func(magic string) bool { return bytes.HasPrefix(data, []byte(magic)) }
	switch {
	case starts("%PDF-"):
		return Msg("this is a PDF document, not a program"), true
	case starts("PK\x03\x04"), starts("\xd0\xcf\x11\xe0"):
		return Msg("this is a binary file (an office document or a zip archive), not a program"), true
	case starts(`{\rtf`):
		return Msg("this is a rich-text (RTF) document, not a program"), true
	case starts(wxme.Magic):
		return Msg("this file is in DrRacket's own format, not plain text"), true
	}
	return Message{}, false
}

func isBinary(text string) bool {
	controls := 0
	for _, b := range []byte(text) {
		if b == 0 {
			return true
		}
		if b < ' ' && (b < '\t' || b > '\r') {
			controls++
		}
	}
	return controls > 2 && controls*20 > len(text)
}

func decodeText(data []byte) (string, savedForm) {
	saved := sniffEncoding(data)
	data = data[len(saved.mark):]
	if saved.encoding != nil {
		decoded, _ := saved.encoding.NewDecoder().Bytes(data) // These decoders replace what they cannot read.
		return string(decoded), saved
	}
	if utf8.Valid(data) {
		return string(data), saved
	}
	// Byte by byte, since a file edited on two machines may hold both encodings.
	if saved.mark == "" {
		saved.encoding = charmap.Windows1252
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String(), saved
}

// sniffEncoding goes by the byte-order mark or, without one, by the zero bytes
// that UTF-16 gives to ASCII characters. A nil encoding is UTF-8.
func sniffEncoding(data []byte) savedForm {
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, form := range []savedForm{
		{mark: "\xef\xbb\xbf"},
		{mark: "\xff\xfe\x00\x00", encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{mark: "\x00\x00\xfe\xff", encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{mark: "\xff\xfe", encoding: little},
		{mark: "\xfe\xff", encoding: big},
	} {
		if bytes.HasPrefix(data, []byte(form.mark)) {
			return form
		}
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case len(data)%2 != 0:
	case zeros[1] > len(data)/8 && zeros[0] <= zeros[1]/8:
		return savedForm{encoding: little}
	case zeros[0] > len(data)/8 && zeros[1] <= zeros[0]/8:
		return savedForm{encoding: big}
	}
	return savedForm{}
}
