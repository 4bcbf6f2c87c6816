package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/interp"
)

// This file holds the flags that commands share. kong embeds only exported types.

// LanguageFlags override the directives of a file.
type LanguageFlags struct {
	Lang      string   `group:"Language" placeholder:"NAME" help:"A language's name, a .lang file, or a .rkt file with an SLLGEN grammar."`
	Scope     string   `group:"Language" placeholder:"static|dynamic" help:"Whether a procedure's body runs in its closure's environment or in its caller's."`
	Pass      string   `group:"Language" placeholder:"value|name|need|reference|value-result" help:"How arguments are passed."`
	Truth     string   `group:"Language" placeholder:"bool|int|mixed" help:"Whether a test must be a boolean, a number, or may be either."`
	Division  string   `group:"Language" placeholder:"quotient|exact" help:"What / gives on two integers."`
	Slice     string   `group:"Language" placeholder:"N" help:"A thread's time slice, in ticks (default: 50)."`
	Types     string   `group:"Language" placeholder:"on|off|poly" help:"Whether types are checked before a run; poly also makes let polymorphic."`
	Arguments string   `group:"Language" placeholder:"bare|bracketed" help:"Whether a call is {f a b} or {f {a b}}."`
	Env       string   `group:"Language" placeholder:"ivx|xyz" help:"A usual initial environment: i=1 v=5 x=10, or x=4 y=2 z=5."`
	Bind      []string `group:"Language" sep:"none" placeholder:"NAME=EXPR" help:"One more initial binding. Repeatable."`
}

func (f LanguageFlags) options(c *console) grammar.Options {
	return grammar.Options{
		Language: f.Lang, Env: f.Env, Bind: f.Bind, ReadFile: c.readFile, Verify: interp.Verify,
		Settings: grammar.Settings{Scope: f.Scope, Pass: f.Pass, Truth: f.Truth, Division: f.Division, Slice: f.Slice, Types: f.Types, Arguments: f.Arguments},
	}
}

// BudgetFlags bound all the work on a program, from its parsing on.
type BudgetFlags struct {
	MaxMemory byteSize      `group:"Limits" placeholder:"SIZE" help:"The most memory, such as 512MiB (default: 2GiB)."`
	Timeout   time.Duration `group:"Limits" placeholder:"TIME" help:"The time limit, such as 500ms (default: none, or 5s for each case of test and compare)."`
}

func (f BudgetFlags) limits() interp.Limits { return LimitFlags{BudgetFlags: f}.limits() }

// LimitFlags bound a run.
type LimitFlags struct {
	MaxDepth int   `group:"Limits" placeholder:"N" help:"The most pending calls or delayed arguments (default: 10000000 on vm, 200000 in compare, else 500000)."`
	MaxSteps int64 `group:"Limits" placeholder:"N" help:"The most calls that a run may make (default: no limit)."`
	BudgetFlags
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
