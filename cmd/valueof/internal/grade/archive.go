package grade

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/grammar/source"
)

// The limits of one submission, unpacked.
const (
	maxBytes   = 256 << 20
	maxEntries = 5000
	maxDepth   = 3 // zips, one inside another
)

// An entry is a file in a folder or in a zip. Its name has slashes.
type entry struct {
	name string
	size uint64
	open func() (io.ReadCloser, error)
}

func fileEntry(name, path string) entry {
	e := entry{name: name, open: func() (io.ReadCloser, error) { return os.Open(path) }}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		e.size = uint64(info.Size())
	} else if err == nil { // A pipe could keep a reader waiting.
		e.open = func() (io.ReadCloser, error) { return nil, refusal(source.Msg("%s is not an ordinary file", path)) }
	}
	return e
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// isJunk reports whether a path holds what a system or a compiler leaves behind.
func isJunk(name string) bool {
	for part := range strings.SplitSeq(name, "/") {
		if part == "__MACOSX" || part == "compiled" || part == "Thumbs.db" || part == "desktop.ini" || strings.HasPrefix(part, ".") && strings.Trim(part, ".") != "" {
			return true
		}
	}
	return false
}

func refusal(message source.Message) error {
	return source.NewError(source.Usage, source.Span{}, message)
}

// A metered file fails once too much of it is read. That stops a zip's directory before it fills the memory.
type metered struct {
	*os.File
	left int64
}

var errTooManyEntries = errors.New("too many entries")

func (m *metered) ReadAt(data []byte, offset int64) (int, error) {
	if m.left -= int64(len(data)); m.left < 0 {
		return 0, errTooManyEntries
	}
	return m.File.ReadAt(data, offset)
}

// openZip lists the files of a zip. They can be opened until it is closed.
func openZip(path string, most int) (entries []entry, _ io.Closer, _ error) {
	const roomForAnEntry = 400
	name := filepath.Base(path)
	size := int64(fileEntry(name, path).size)
	if size == 0 {
		_, err := os.Stat(path)
		return nil, nil, refusal(source.Msg("%s cannot be read as a zip: %v", name, cmp.Or(errors.Unwrap(err), zip.ErrFormat)))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, refusal(source.Msg("%s cannot be read as a zip: %v", name, errors.Unwrap(err)))
	}
	meter := &metered{file, int64(most) * roomForAnEntry}
	archive, err := zip.NewReader(meter, size)
	if meter.left < 0 || archive != nil && len(archive.File) > most {
		return nil, nil, cmp.Or(refusal(source.Msg("%s has more entries than the limit of %d", name, most)), file.Close())
	} else if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, nil, cmp.Or(refusal(source.Msg("%s cannot be read as a zip: %v", name, err)), file.Close())
	}
	meter.left = 1 << 62
	for _, f := range archive.File {
		if !utf8.ValidString(f.Name) {
			f.Name, _ = charmap.CodePage850.NewDecoder().String(f.Name) // Windows wrote it, and every byte has a letter.
		}
		if name := norm.NFC.String(strings.ReplaceAll(f.Name, `\`, "/")); f.Mode().IsRegular() && !strings.HasSuffix(name, "/") {
			entries = append(entries, entry{strings.TrimPrefix(name, "./"), f.UncompressedSize64, f.Open})
		}
	}
	return entries, file, nil
}

// An unpacking counts what one submission has taken so far.
type unpacking struct {
	ctx     context.Context
	bytes   uint64
	entries int
}

// unpack writes entries into a folder. Each zip among them becomes a folder of its name.
func (u *unpacking) unpack(entries []entry, folder string, depth int) error {
	for _, e := range entries {
		u.bytes, u.entries = u.bytes+min(e.size, maxBytes+1), u.entries+1
		switch {
		case !filepath.IsLocal(filepath.FromSlash(e.name)):
			return refusal(source.Msg("the zip has a path that leaves its folder: %s", e.name))
		case u.bytes > maxBytes:
			return refusal(source.Msg("unpacked, the submission is larger than the limit of %d MiB", maxBytes>>20))
		case u.entries > maxEntries:
			return refusal(source.Msg("the submission has more files than the limit of %d", maxEntries))
		case isZip(e.name) && depth == maxDepth:
			return refusal(source.Msg("zips are nested deeper than the limit of %d", maxDepth))
		}
	}
	for _, e := range entries {
		if isJunk(e.name) {
			continue
		}
		target := filepath.Join(folder, filepath.FromSlash(e.name))
		if err := cmp.Or(u.ctx.Err(), e.copyTo(target)); err != nil {
			return refusal(source.Msg("%s cannot be unpacked: %v", e.name, err))
		} else if !isZip(e.name) {
			continue
		}
		inner, archive, err := openZip(target, maxEntries)
		if err != nil {
			return err
		}
		if err := cmp.Or(u.unpack(inner, target[:len(target)-len(".zip")], depth+1), archive.Close(), os.Remove(target)); err != nil {
			return err
		}
	}
	return nil
}

// copyTo relies on package zip, which fails an entry that is longer than it claims.
func (e entry) copyTo(target string) error {
	from, err := e.open()
	if err != nil {
		return err
	}
	defer from.Close()
	if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
		return err
	}
	to, err := os.Create(target)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return cmp.Or(err, to.Close())
}
