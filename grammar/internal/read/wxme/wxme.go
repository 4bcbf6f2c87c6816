// Package wxme takes the text out of a file in DrRacket's editor format, in the versions
// from 8 on.
package wxme

import (
	"bytes"
	"errors"
	"fmt"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Magic starts every such file.
const Magic = `#reader(lib"read.ss""wxme")`

// ErrMalformed is the error for a file that is cut short, or that DrRacket did not write.
var ErrMalformed = errors.New("malformed editor file")

type snipClass struct {
	name    string
	version int
}

type decoder struct {
	stream
	snipClasses []snipClass
	dataClasses []string
	styleLists  map[int]bool
	text        []byte
	room        int
}

// Text returns the file's text in UTF-8, with a blank for each comment box or picture.
// It stops once that is longer than room.
func Text(data []byte, room int) ([]byte, error) {
	var version int
	data = bytes.TrimPrefix(data, []byte(Magic))
	if _, err := fmt.Sscanf(string(data[:min(len(data), 11)]), "WXME01%2d ##", &version); err != nil || version < 8 || len(data) < 11 {
		return nil, ErrMalformed
	}
	d := &decoder{stream: stream{rest: data[11:], version: version, known: map[int][]byte{}}, styleLists: map[int]bool{}, room: room}
	for range d.times() {
		d.snipClasses = append(d.snipClasses, snipClass{d.name(), d.integer()})
		d.skip(1)
	}
	for range d.times() {
		d.dataClasses = append(d.dataClasses, d.name())
	}
	if d.editor(0); d.failed && len(d.text) <= room {
		return nil, ErrMalformed
	}
	return d.text, nil
}

func (d *decoder) editor(depth int) {
	d.extensions()
	d.styles()
	for range d.times() { // the headers of classes
		d.skip(1)
		d.skip(d.integer())
	}
	for range d.times() {
		d.snip(depth)
	}
	d.extensions()
}

func (d *decoder) extensions() {
	for range d.times() {
		d.skip(d.integer())
	}
}

func (d *decoder) styles() {
	list := d.integer()
	if d.styleLists[list] {
		return
	}
	d.styleLists[list] = true
	for i := range d.times() {
		if i == 0 { // The basic style is not written.
			continue
		}
		d.skip(1)
		d.bytes()
		joins := d.integer() != 0
		if d.skip(1); !joins {
			d.bytes()
			d.skip(28)
		}
		if !joins && d.version >= 11 { // Its colours have opacity.
			d.skip(4)
		}
	}
}

func (d *decoder) snip(depth int) {
	const maxDepth = 100
	index := d.integer()
	if index < 0 || index >= len(d.snipClasses) || depth > maxDepth || len(d.text) > d.room {
		d.failed = true
		return
	}
	switch class := d.snipClasses[index]; class.name {
	case "wxtext", "wxtab":
		d.skip(2) // style and flags
		if content := d.bytes(); depth == 0 {
			d.text = append(d.text, inUTF8(content, class.version)...)
		}
	case "wxmedia":
		d.skip(15 + min(max(class.version-1, 0), 3)) // style and geometry
		d.editor(depth + 1)
		d.text = append(d.text, ' ')
	default:
		d.skip(d.integer())
		d.text = append(d.text, ' ')
		return
	}
	for index := d.integer(); index != 0; index = d.integer() {
		if index > 0 && index <= len(d.dataClasses) && d.dataClasses[index-1] == "wxloc" {
			d.skip(2)
		} else {
			d.skip(d.integer())
		}
	}
}

func inUTF8(content []byte, version int) []byte {
	switch version { // These decoders replace what they cannot read.
	case 1:
		content, _ = charmap.ISO8859_1.NewDecoder().Bytes(content)
	case 2:
		content, _ = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder().Bytes(content)
	}
	return content
}
