package main

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
)

// OutputFlag says where a command's document goes.
type OutputFlag struct {
	Output string `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
}

// write passes the destination to produce. It refuses to overwrite one of the inputs,
// and leaves an existing file alone if produce fails before it writes.
func (f OutputFlag) write(produce func(io.Writer) error, inputs ...string) error {
	if f.Output == "" || f.Output == "-" {
		return produce(os.Stdout)
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, f.Output) }) {
		return usage(source.Msg("-o would overwrite %s, which is an input", f.Output))
	}
	out := &lazyFile{path: f.Output}
	err := produce(out)
	if err == nil {
		_, err = out.Write(nil) // An empty document is a document too.
	}
	if out.file != nil {
		return cmp.Or(out.file.Close(), err)
	}
	return err
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}

// A lazyFile is created by its first write.
type lazyFile struct {
	path string
	file *os.File
}

func (f *lazyFile) Write(data []byte) (n int, err error) {
	if f.file == nil {
		if f.file, err = os.Create(f.path); err != nil {
			return 0, err
		}
	}
	return f.file.Write(data)
}

func writeJSON[T any](w io.Writer, document T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}
