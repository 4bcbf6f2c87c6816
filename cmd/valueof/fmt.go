package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/files"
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
			return files.Replace(file.Name(), file.Encode(text))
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
