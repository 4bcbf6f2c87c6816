package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// This file reads programs. Every file is read here, so that none becomes the output.

// ProgramFlags say where one program comes from, and in which language.
type ProgramFlags struct {
	File string  `arg:"" optional:"" help:"The program's file, or - for standard input."`
	Expr *string `short:"e" placeholder:"TEXT" help:"The program itself."`
	LanguageFlags
}

// open reads the program, and starts the clock of the limits.
func (f ProgramFlags) open(c *console, limits interp.Limits) (context.Context, *source.File, grammar.Options, error) {
	file, err := c.readProgram(f.File, f.Expr)
	options := f.options(c)
	var ctx context.Context
	ctx, options.Poll = c.start(limits)
	return ctx, file, options, err
}

func (f ProgramFlags) parse(c *console, limits interp.Limits) (context.Context, *grammar.Program, error) {
	ctx, file, options, err := f.open(c, limits)
	if err != nil {
		return nil, nil, err
	}
	program, err := grammar.Parse(file, options)
	return ctx, program, err
}

// noteLazyGuess tells a person who is about to copy a picture that it shows lazy evaluation, unless they asked for that.
func (f ProgramFlags) noteLazyGuess(c *console, program *grammar.Program) {
	name := program.Language().Name()
	isNamed := f.Lang != "" || f.Pass != "" || filepath.Ext(f.File) == "."+name || strings.Contains(program.Tree().Span().File.Whole().Text(), "#lang")
	if program.Language().Sugared() && !isNamed && isTerminal(os.Stderr) {
		fmt.Fprintln(os.Stderr, source.Msg("No language was named, so valueof uses %s, which is lazy. For eager evaluation, add --lang fwae or --lang unam.", name).In(c.locale))
	}
}

// ProgramsFlags are ProgramFlags for any number of files.
type ProgramsFlags struct {
	Files []string `arg:"" optional:"" help:"The programs' files, folders of them, or - for standard input."`
	Expr  *string  `short:"e" placeholder:"TEXT" help:"The program itself."`
	LanguageFlags
	BudgetFlags
}

// each calls do for every file. One that fails hides no other.
func (f ProgramsFlags) each(c *console, do func(context.Context, *source.File, grammar.Options) error, failed func(error)) {
	paths := []string{""}
	if len(f.Files) > 0 {
		paths = nil
	}
	for _, named := range f.Files {
		found, err := suite.Find([]string{named}, suite.IsProgram)
		if err == nil && found == nil {
			err = usage(source.Msg("%s holds no program", named), source.Msg("in a folder, a program's extension is the name of its language"))
		}
		if paths = append(paths, found...); err != nil {
			failed(err)
		}
	}
	for _, path := range paths {
		ctx, file, options, err := ProgramFlags{path, f.Expr, f.LanguageFlags}.open(c, f.limits())
		if err == nil {
			err = do(ctx, file, options)
		}
		if err != nil {
			if failed(err); diagnostic(err).Kind == source.Interrupted {
				return
			}
		}
	}
}

// inputs remembers the files that a command has read.
type inputs struct{ read []os.FileInfo }

func (i *inputs) note(info os.FileInfo, err error) {
	if err == nil && info.Mode().IsRegular() {
		i.read = append(i.read, info)
	}
}

func (i *inputs) hasRead(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(i.read, func(input os.FileInfo) bool { return os.SameFile(input, info) })
}

// readFile takes - for standard input.
func (i *inputs) readFile(path string) (*source.File, error) {
	if path == "-" {
		i.note(os.Stdin.Stat())
		return source.Read("<stdin>", os.Stdin)
	}
	i.note(os.Stat(path))
	return source.ReadFile(path)
}

func (i *inputs) readProgram(path string, text *string) (*source.File, error) {
	switch {
	case text != nil && path != "":
		return nil, usage(source.Msg("give either a file or -e, not both"), source.Msg("put the text after -e in single quotes"))
	case text != nil:
		return source.Decode("<expr>", []byte(*text))
	case path == "" && isTerminal(os.Stdin):
		return nil, usage(source.Msg("no program is given: name a file, or use -e TEXT, or - for standard input"))
	}
	file, err := i.readFile(cmp.Or(path, "-"))
	if near := source.Nearest(path, commandNames()); errors.Is(err, os.ErrNotExist) && near != "" {
		diagnostic(err).Hints = []source.Message{source.Msg("did you mean %q?", "valueof "+near)}
	} else if errors.Is(err, os.ErrNotExist) && strings.ContainsAny(path, "({=") {
		diagnostic(err).Hints = []source.Message{source.Msg("to give the text of a program, put -e before it")}
	}
	return file, err
}
