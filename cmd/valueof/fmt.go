package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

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
	return f.write(func(w io.Writer) error {
		var status exitStatus
		f.each(func(file *source.File, program *grammar.Program) (err error) {
			switch text := program.Format(); {
			case f.Write:
				err = replaceFile(file.Name(), file.Encode(text))
			case !f.Check:
				_, err = io.WriteString(w, text)
			case text != file.Whole().Saved():
				status = max(status, exitFault)
				_, err = fmt.Fprintln(w, file.Name())
			}
			return err
		}, func(err error) { status = max(status, c.report(err)) })
		if status != 0 {
			return status
		}
		return nil
	}, append(f.Files, f.Lang)...)
}

// replaceFile renames a finished copy over a file, so that a failure leaves it whole.
// It follows a symbolic link, keeps the permissions and respects a read-only file.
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
	if err = cmp.Or(err, next.Chmod(info.Mode().Perm()), next.Sync(), next.Close()); err == nil {
		err = os.Rename(next.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(next.Name()))
	}
	return nil
}
