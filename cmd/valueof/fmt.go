package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

type fmtCommand struct {
	ProgramsFlags
	Write bool `short:"w" help:"Replace each file, keeping its encoding and line ends."`
	Check bool `help:"Change nothing; list the files that would change, and exit with 1 if there are any."`
	OutputFlag
}

func (*fmtCommand) Help() string {
	return `Examples:

	valueof fmt fact.flp
	valueof fmt -w *.flp
	valueof fmt --check *.flp`
}

func (f *fmtCommand) run(c *console) error {
	if f.Write && (f.Check || f.Output != "" || len(f.Files) == 0 || slices.Contains(f.Files, "-")) {
		return usage(source.Msg("-w needs files, and goes with neither --check nor -o"))
	}
	var status exitStatus
	var document strings.Builder // Nothing is written until every file has been read.
	f.each(c, func(_ context.Context, file *source.File, options grammar.Options) error {
		program, err := grammar.Parse(file, options)
		if err != nil {
			return err
		}
		switch text := program.Format(); {
		case f.Write:
			return replaceFile(file.Name(), file.Encode(text))
		case !f.Check:
			document.WriteString(text)
		case text != file.Whole().Saved():
			status = max(status, exitFault)
			document.WriteString(file.Name() + "\n")
		}
		return nil
	}, func(err error) { status = max(status, c.report(err)) })
	if status != 0 && document.Len() == 0 {
		return status
	}
	return cmp.Or(f.write(c, func(w io.Writer) error {
		_, err := io.WriteString(w, document.String())
		return err
	}), error(status))
}

// replaceFile renames a finished copy over a file, so that a failure leaves it whole.
// Where that would lose an owner or a hard link it writes in place, and keeps the copy
// meanwhile. It follows a symbolic link and respects a read-only file.
func replaceFile(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || info.Mode().Perm()&0o200 == 0 {
		return usage(source.Msg("cannot replace %s: it is read-only, or no ordinary file", path))
	}
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	next, err := os.CreateTemp(filepath.Dir(path), ".valueof-*")
	if err != nil {
		return err
	}
	_, err = next.Write(data)
	renames := standsIn(next, info)
	switch err = cmp.Or(err, next.Sync(), next.Close()); {
	case err != nil:
	case renames:
		if err = os.Rename(next.Name(), path); err == nil {
			return nil
		}
	default:
		if err := os.WriteFile(path, data, 0); err != nil {
			return usage(source.Msg("cannot replace %s: %v; its text is in %s", path, err, next.Name()))
		}
	}
	return errors.Join(err, os.Remove(next.Name()))
}
