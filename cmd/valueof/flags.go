package main

import (
	"errors"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// This file holds the flags that commands share. kong embeds only exported types.

// LanguageFlags override the directives of a file.
type LanguageFlags struct {
	Lang     string   `group:"Language" placeholder:"NAME" help:"A language's name, or a .lang file."`
	Scope    string   `group:"Language" placeholder:"static|dynamic" help:"Where a procedure's free variables are sought."`
	Pass     string   `group:"Language" placeholder:"value|name|need|reference" help:"How arguments are passed."`
	Truth    string   `group:"Language" placeholder:"bool|int|mixed" help:"What counts as true."`
	Division string   `group:"Language" placeholder:"quotient|exact" help:"What / gives on two integers."`
	Env      string   `group:"Language" placeholder:"ivx|xyz" help:"A usual initial environment: i=1 v=5 x=10, or x=4 y=2 z=5."`
	Bind     []string `group:"Language" sep:"none" placeholder:"NAME=EXPR" help:"One more initial binding. Repeatable."`
}

func (f LanguageFlags) options() grammar.Options {
	return grammar.Options{
		Language: f.Lang, Env: f.Env, Bind: f.Bind,
		Settings: grammar.Settings{Scope: f.Scope, Pass: f.Pass, Truth: f.Truth, Division: f.Division},
	}
}

// ProgramFlags say where one program comes from, and in which language.
type ProgramFlags struct {
	File string  `arg:"" optional:"" help:"The program's file, or - for standard input."`
	Expr *string `short:"e" placeholder:"TEXT" help:"The program itself."`
	LanguageFlags
}

func (f ProgramFlags) read() (*source.File, error) { return readProgram(f.File, f.Expr) }

func (f ProgramFlags) parse() (*grammar.Program, error) {
	file, err := f.read()
	if err != nil {
		return nil, err
	}
	return grammar.Parse(file, f.options())
}

// ProgramsFlags are ProgramFlags for any number of files.
type ProgramsFlags struct {
	Files []string `arg:"" optional:"" help:"The programs' files, or - for standard input."`
	Expr  *string  `short:"e" placeholder:"TEXT" help:"The program itself."`
	LanguageFlags
}

// each calls do for every program. One that fails hides no other.
func (f ProgramsFlags) each(do func(*source.File, *grammar.Program) error, failed func(error)) {
	paths := f.Files
	if len(paths) == 0 {
		paths = []string{""}
	}
	for _, path := range paths {
		var program *grammar.Program
		file, err := readProgram(path, f.Expr)
		if err == nil {
			program, err = grammar.Parse(file, f.options())
		}
		if err == nil {
			err = do(file, program)
		}
		if err != nil {
			failed(err)
		}
	}
}

func readProgram(path string, text *string) (*source.File, error) {
	switch {
	case text != nil && path != "":
		return nil, usage(source.Msg("give either a file or -e, not both"), source.Msg("put the text after -e in single quotes"))
	case text != nil:
		return source.Decode("<expr>", []byte(*text))
	case path == "" && isTerminal(os.Stdin):
		return nil, usage(source.Msg("no program is given: name a file, or use -e TEXT, or - for standard input"))
	case path == "" || path == "-":
		return source.Read("<stdin>", os.Stdin)
	}
	file, err := source.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) && strings.ContainsAny(path, "({=") {
		diagnostic(err).Hints = []source.Message{source.Msg("to give the text of a program, put -e before it")}
	}
	return file, err
}

// LimitFlags bound a run.
type LimitFlags struct {
	MaxDepth  int           `group:"Limits" placeholder:"N" help:"Pending calls or delayed arguments (10000000 on vm, 200000 in compare, else 500000)."`
	MaxMemory byteSize      `group:"Limits" placeholder:"SIZE" help:"Memory, such as 512MiB (2GiB)."`
	MaxSteps  int64         `group:"Limits" placeholder:"N" help:"Calls made (no limit)."`
	Timeout   time.Duration `group:"Limits" placeholder:"TIME" help:"Time, such as 500ms (no limit; 5s a case in test and compare)."`
}

func (f LimitFlags) limits() interp.Limits {
	return interp.Limits{MaxDepth: f.MaxDepth, MaxMemory: int64(f.MaxMemory), MaxSteps: f.MaxSteps, Timeout: f.Timeout}
}

// EngineFlags say how a program is run.
type EngineFlags struct {
	Engine string `enum:"auto,vm,env,subst" default:"auto" help:"The evaluator: ${enum}."`
	LimitFlags
}

func (f EngineFlags) runOptions() interp.Options {
	return interp.Options{Engine: interp.Engine(f.Engine), Limits: f.limits()}
}

// A byteSize is a number of bytes with an optional unit. K, KB and KiB all mean 1024.
type byteSize int64

func (s *byteSize) UnmarshalText(text []byte) error {
	number, shift := strings.TrimSuffix(strings.ToUpper(string(text)), "B"), 0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if digits, ok := strings.CutSuffix(strings.TrimSuffix(number, "I"), unit); ok {
			number, shift = digits, 10*(i+1)
			break
		}
	}
	count, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := math.Ldexp(count, shift); err == nil && bytes >= 1 && bytes < math.MaxInt64 {
		*s = byteSize(bytes)
		return nil
	}
	return errors.New("not a size")
}
