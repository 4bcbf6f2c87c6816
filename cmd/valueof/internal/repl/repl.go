// Package repl is the prompt: it gathers lines into entries, and runs each.
package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// Config is what a prompt needs from its command.
type Config struct {
	In, Out *os.File
	Locale  source.Locale
	Version string
	Parse   grammar.Options
	Run     interp.Options
	// Context returns the context for the next entry, which Ctrl-C cancels.
	Context func() context.Context
	Report  func(error)
	// Edits is set on a terminal that can show an editor.
	Edits bool
	// Die ends the process by a signal.
	Die func(os.Signal)
}

type prompt struct {
	Config
	// language is that of the last entry. It is only a guess while none is chosen.
	language *grammar.Language
}

var errQuit = errors.New("quit")

// Run serves entries until the input ends.
func Run(config Config) error {
	p := &prompt{Config: config}
	p.Run.Session, p.Run.Output = &interp.Session{}, p.Out
	if _, err := p.parseExpression("0"); err != nil {
		return err
	}
	var in input = plainInput{bufio.NewReader(p.In), p.isWhole}
	if p.Edits {
		restoreOnSignal(p.In, p.Out, p.Die)
		in = newEditor(p)
	}
	if term.IsTerminal(int(p.In.Fd())) {
		p.say(source.Msg("valueof %s. Type a program, :help for help, or Ctrl-D to leave.", p.Version))
	}
	return p.serve(in, nil)
}

// serve runs the entries of an input. It returns atQuit if one of them is :quit.
func (p *prompt) serve(in input, atQuit error) error {
	for {
		var action func() error
		entry, err := in.entry(strings.TrimSuffix(filepath.Base(p.language.Name()), ".lang"))
		if err == nil {
			action, err = p.prepare(entry)
		}
		if err == nil {
			err = action()
		}
		switch {
		case errors.Is(err, errQuit):
			return atQuit
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, errDiscarded):
			p.Report(err)
		}
	}
}

// isWhole reports whether no further line could mend an entry.
func (p *prompt) isWhole(entry string) bool {
	_, err := p.prepare(entry)
	return !errors.Is(err, grammar.ErrIncomplete)
}

// pasted prepares an entry of several lines whose first is a whole directive, as a pasted file has.
// The lines run as if they had been typed one by one. It reports false for any other entry.
func (p *prompt) pasted(word, text string) (isPasted bool, _ func() error, _ error) {
	first, rest, _ := strings.Cut(text, "\n")
	continues := word == "#define" && strings.IndexAny(rest, " \t") == 0 || word == "#bind" && p.continuesBinding(text)
	if !isDirective(word) || rest == "" || continues || !p.isWhole(first) {
		return false, nil, nil
	}
	trial := *p
	if word != "#bind" && word != "#define" && trial.direct(word[1:], first) == nil && !trial.isWhole(rest) {
		return true, nil, grammar.ErrIncomplete
	}
	lines := plainInput{bufio.NewReader(strings.NewReader(text)), p.isWhole}
	return true, func() error { return p.serve(lines, errQuit) }, nil
}

func (p *prompt) continuesBinding(text string) bool {
	_, err := p.bind(text)
	return err == nil
}

// prepare returns what an entry asks for, without doing any of it.
func (p *prompt) prepare(entry string) (func() error, error) {
	text := strings.TrimSpace(entry)
	word, rest := text, ""
	if end := strings.IndexAny(text, " \t\n"); end >= 0 {
		word, rest = text[:end], strings.TrimSpace(text[end:])
	}
	if isPasted, action, err := p.pasted(word, text); isPasted {
		return action, err
	}
	switch {
	case text == "", !strings.Contains(text, "\n") && (text[0] == '%' || text[0] == ';' || strings.HasPrefix(text, "#!")):
		return func() error { return nil }, nil
	case word == "#bind":
		return p.bind(entry)
	case word == "#define":
		return p.define(rest)
	case isDirective(word):
		return func() error { return p.direct(word[1:], text) }, nil
	case text[0] == ':':
		return p.command(word, rest, blankOut(entry, strings.Index(entry, word)+len(word)))
	}
	if err := p.pointer(text); err != nil {
		return nil, err
	}
	program, err := p.parse(entry)
	return func() error { return p.evaluate(program) }, err
}

// blankOut hides the start of an entry from the parser, and keeps the columns of the rest.
func blankOut(entry string, end int) string {
	return strings.Repeat(" ", source.Width(entry[:end])) + entry[end:]
}

// parse reads a program. While no language is chosen, one that both families could read
// stays in the family of the last, and so does one whose bound names are words elsewhere.
func (p *prompt) parse(text string) (*grammar.Program, error) {
	const name = "<repl>"
	program, err := grammar.ParseString(name, text, p.Parse)
	if p.Parse.Language == "" && p.language != nil && (err != nil || p.strays(program, text)) {
		options := p.Parse
		options.Language = p.language.Name()
		if kept, err := grammar.ParseString(name, text, options); err == nil {
			return kept, nil
		}
	}
	if err == nil {
		p.language = program.Language()
	}
	return program, err
}

// parseExpression is parse for an expression, where programs are something else.
func (p *prompt) parseExpression(text string) (*grammar.Program, error) {
	p.Parse.Expression = true
	defer func() { p.Parse.Expression = false }()
	return p.parse(text)
}

// strays reports whether the guess has left the last language for no good reason.
func (p *prompt) strays(program *grammar.Program, text string) bool {
	guessed := program.Language()
	isBoundWord := func(name string) bool {
		return slices.Contains(guessed.Keywords(), name) && strings.Contains(text, name)
	}
	switch {
	case slices.ContainsFunc(p.Run.Session.Names(p.language.Family()), isBoundWord):
		return true
	case p.language.Family() != grammar.PLAI:
		return false
	case guessed.Family() == grammar.PLAI:
		return guessed.Sugared() && !p.language.Sugared()
	}
	return !strings.HasPrefix(strings.TrimSpace(text), "(") || !strings.Contains(text, "proc")
}

func (p *prompt) evaluate(program *grammar.Program) error {
	result, err := interp.Run(p.Context(), program, p.Run)
	if err == nil && result.Value != "" {
		fmt.Fprintln(p.Out, result.Value)
	}
	return err
}

func (p *prompt) say(message source.Message) { fmt.Fprintln(p.Out, message.In(p.Locale)) }
