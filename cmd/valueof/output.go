package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/wrap"
)

// OutputFlag says where a command's document goes.
type OutputFlag struct {
	Output string `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
}

// write passes the destination to produce, which must read all its files before it
// writes. An existing file is left alone if produce fails before that.
func (f OutputFlag) write(c *console, produce func(io.Writer) error) error {
	out := &destination{console: c, path: f.Output}
	err := produce(out)
	if err == nil {
		_, err = out.Write(nil) // An empty document is a document too.
	}
	if out.file != nil && out.file != os.Stdout {
		return cmp.Or(out.file.Close(), err)
	}
	return err
}

// spares refuses an output that is one of the files read so far.
func (f OutputFlag) spares(c *console) error {
	if f.Output != "-" && c.hasRead(f.Output) {
		return usage(source.Msg("-o would overwrite %s, which is an input", f.Output))
	}
	return nil
}

// check refuses, before a long piece of work, an output that cannot be written.
func (f OutputFlag) check(c *console) error {
	if info, missing := os.Stat(f.Output); f.Output != "" && f.Output != "-" && (missing != nil || info.Mode().IsRegular() || info.IsDir()) {
		file, err := os.OpenFile(f.Output, os.O_WRONLY|os.O_CREATE, 0o666) //nolint:gosec // As os.Create does.
		if err != nil {
			return err
		}
		if _ = file.Close(); missing != nil { // Nothing was written.
			return os.Remove(f.Output)
		}
	}
	return f.spares(c)
}

// A destination is opened by its first write.
type destination struct {
	*console
	path string
	file *os.File
}

func (d *destination) Write(data []byte) (int, error) {
	if d.file == nil {
		file, err := os.Stdout, OutputFlag{d.path}.spares(d.console)
		if err == nil && d.path != "" && d.path != "-" {
			file, err = os.Create(d.path)
		}
		if err != nil {
			return 0, err
		}
		d.file, d.wrote = file, true
	}
	return d.file.Write(data)
}

// A guarded writer holds a long dump to the limits.
type guarded struct {
	io.Writer
	poll   func() error
	writes int
}

func (g *guarded) Write(data []byte) (int, error) {
	if g.writes++; g.writes%16 == 0 {
		if err := g.poll(); err != nil {
			return 0, err
		}
	}
	return g.Writer.Write(data)
}

// errorDocument gives an error that came before any result the shape of its command's JSON.
func errorDocument(command string, fault json.RawMessage) json.RawMessage {
	switch command {
	case "check":
		return fmt.Appendf(nil, `[%s]`, fault)
	case "trace":
		return fmt.Appendf(nil, `{"event":"error","step":0,"error":%s}`, fault)
	}
	return fmt.Appendf(nil, `{"error":%s}`, fault)
}

// relativeTo returns a path as a directive in a file of some folder must spell it.
func relativeTo(folder, path string) string {
	from, _ := filepath.Abs(folder) // Rel fails if either does.
	to, _ := filepath.Abs(path)
	if relative, err := filepath.Rel(from, to); err == nil && !filepath.IsAbs(path) {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(to)
}

// WidthFlag says where a derivation's lines are broken.
type WidthFlag struct {
	Width uint16 `placeholder:"N" help:"Wrap lines at this many columns (default: the terminal's width)."`
}

func (f WidthFlag) wrapping(w io.Writer, to OutputFlag) io.Writer {
	columns := int(f.Width)
	if columns == 0 && (to.Output == "" || to.Output == "-") {
		columns, _, _ = term.GetSize(int(os.Stdout.Fd())) // It is not positive for anything else.
	}
	if columns <= 0 {
		return w
	}
	return &wrap.Writer{To: w, Columns: columns}
}
