// Package grammar parses the programs of every language of valueof, and shows their
// trees, their faults and the grammars themselves. Package interp runs them.
//
// Every error that concerns a program or an option is a *source.Error. Everything
// here is safe for concurrent use.
package grammar

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/expand"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/show/layout"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/course"
)

// Options override the directives of a file. The zero Options leave all to the file.
type Options struct {
	// Language is the name of a language, or the path of a .lang file or of a Racket
	// file with an SLLGEN grammar.
	Language string
	Settings Settings
	// Env names a usual initial environment: ivx or xyz.
	Env string
	// Bind holds further initial bindings, each NAME=EXPR.
	Bind []string

	// Define holds further initial procedures, each as #define takes it. Those that are
	// written for the other family are passed over.
	Define []string
	// Expression reads an expression where programs are something else, or have a syntax of their own.
	Expression bool
	// Typed narrows the guess of a language to those that have types.
	Typed bool
	// Dynamic makes the guess prefer a language that allows dynamic scope, where Verify finds
	// that the program is one of such a language.
	Dynamic bool

	// NoFiles forbids a #lang line to name a file, for programs that are not trusted.
	// A file that Language names is still read, with those that it builds on.
	NoFiles bool
	// ReadFile, if not nil, reads language files in place of source.ReadFile.
	ReadFile func(path string) (*source.File, error)
	// Verify, if not nil, vets a program before a hint says that another language accepts it.
	// interp.Verify is such a function.
	Verify func(*Program) error
	// Poll, if not nil, is called now and then during a long parse, and ends it with its
	// error. interp.Limits.Start gives one.
	Poll func() error
}

// ErrIncomplete is behind a syntax error that more text could mend.
var ErrIncomplete = parser.ErrIncomplete

// A Program is a parsed program with its language, settings and initial bindings.
type Program struct {
	header
	bindings  []Binding
	isBinding bool
	tree      source.Node
	// expanded is tree without its declared forms, and core is that without its sugar.
	// A program that parses may still have neither; coreErr says why.
	expanded, core source.Node
	coreErr        error
}

// Parse parses a file that holds one program.
func Parse(file *source.File, options Options) (*Program, error) {
	h, tried, err := headerOf(file, options)
	switch {
	case err != nil:
		return nil, err
	case tried == nil:
		return h.parse(nil)
	case tried.err != nil:
		return nil, h.advise(tried.err)
	}
	return tried.program.With(h.settings)
}

// ParseString parses a program that errors will show under the given file name.
func ParseString(name, text string, options Options) (*Program, error) {
	file, err := source.Decode(name, []byte(text))
	if err != nil {
		return nil, err
	}
	return Parse(file, options)
}

func (h *header) parse(listener parser.Listener) (*Program, error) {
	p, err := h.read(listener)
	if failure, ok := errors.AsType[*parser.Failure](err); ok {
		if course, ok := listener.(interface{ Take(int) }); ok {
			course.Take(failure.At)
		}
	}
	return p, h.advise(err)
}

// advise words a failure to parse, with its hints.
func (h *header) advise(err error) error {
	if failure, ok := errors.AsType[*parser.Failure](err); ok {
		err = advice.Syntax(failure, h.body, h.forAdvice())
	}
	if fault, ok := errors.AsType[*source.Error](err); ok && h.furthest && fault.Kind == source.Syntax {
		fault.Hints = append(fault.Hints, source.Msg("this was read as %s, the language that got furthest", h.language.name))
	}
	return err
}

// read is parse without the wording of a failure, which is costly.
func (h *header) read(listener parser.Listener) (*Program, error) {
	p := &Program{header: *h}
	var err error
	if p.bindings, err = h.bindings(); err != nil {
		return nil, err
	}
	g := h.grammar()
	if p.tree, err = g.Parse(h.body, parser.Job{Listener: listener, Poll: h.poll, Calls: h.calls}); err != nil && g.Blank(h.body) {
		return nil, &source.Error{
			Kind: source.Syntax, Span: h.body.Slice(0, 0), Cause: ErrIncomplete,
			Message: source.Msg("there is no program here, only blanks, comments or directives"),
		}
	}
	if err != nil {
		return nil, h.placed(err)
	}
	p.coreErr, p.poll = h.placed(p.desugar()), nil // A poll serves one parse.
	calls, err := p.reboundOperators()
	if len(calls) > 0 && h.calls == nil {
		again := *h
		again.calls = calls
		return again.read(nil)
	} else if err != nil {
		return nil, err
	}
	return p, nil
}

// reboundOperators finds the operations whose word the program binds. They must be read again, as calls.
// The error is that of the first other operation with a wrong number of operands.
func (p *Program) reboundOperators() (calls map[int]bool, err error) {
	if p.coreErr != nil || p.language.base == nil || p.language.family != PLAI {
		return nil, nil
	}
	calls, initial, scope := map[int]bool{}, p.forAdvice().Initial, &ast.Scope{}
	scope.OnNode = func(node source.Node) {
		e, ok := node.(*course.Operation)
		if !ok {
			return
		} else if word := string(e.Word); scope.Visible[word] != nil || slices.Contains(initial, word) {
			calls[e.Span().Start] = true
		} else if wrong := course.Primitives[e.Primitive()].Check(e, word, len(e.Args)); wrong != nil && err == nil {
			err = wrong
		}
	}
	scope.Walk(p.expanded)
	return calls, err
}

// placed gives an error of the whole program, such as a limit of time, its position.
func (h *header) placed(err error) error {
	if fault, ok := errors.AsType[*source.Error](err); ok && fault.Span.File == nil && fault.Kind != source.Usage {
		fault.Span = h.body.Slice(0, 0)
	}
	return err
}

func (p *Program) desugar() (err error) {
	p.expanded = p.tree
	if p.language.base != nil {
		if p.expanded, err = expand.Program(p.grammar(), p.body, p.forAdvice().Initial, parser.Job{Poll: p.poll, Calls: p.calls}); err != nil {
			return err
		}
	}
	return p.removeSugar()
}

func (p *Program) removeSugar() (err error) {
	if p.core = p.expanded; p.language.desugar != nil {
		p.core, err = p.language.desugar(p.expanded)
	}
	return err
}

func (h *header) forAdvice() advice.Language {
	names := slices.Clone(h.around)
	for _, text := range usualEnvs[h.env] {
		names = append(names, text[:1])
	}
	for _, span := range h.binds {
		name, _, _ := strings.Cut(span.Text(), "=")
		names = append(names, strings.TrimSpace(name))
	}
	if h.given.File != nil {
		names = append(names, h.givenName)
	}
	for _, span := range h.defines {
		if name, _, _ := h.definitionParts(span); name.Value != "" {
			names = append(names, name.Value)
		}
	}
	language := h.language.forAdvice(names, h.poll)
	language.Grammar, language.Guessed, language.Works = sync.OnceValue(h.grammar), h.guessed, h.worksIn
	language.Usable = func(name string) bool {
		other := builtIn(name)
		return other.validate(h.options.Settings) == nil && (!h.options.Typed || other.defaults.Types != "")
	}
	return language
}

// worksIn reports whether a text is a program of another language that has no error there.
func (h *header) worksIn(language, text string) bool {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return false
	}
	other := *h
	other.language, other.body = builtIn(language), file.Whole()
	other.settings = h.options.Settings.over(other.language.defaults)
	p, err := other.read(nil)
	return err == nil && p.coreErr == nil && len(p.subject().Free()) == 0 && (h.options.Verify == nil || h.options.Verify(p) == nil)
}

// Language returns the language that the program was parsed in.
func (p *Program) Language() *Language { return p.language }

// Silent reports whether the program is a statement, whose value is not shown.
func (p *Program) Silent() bool { return p.language.silent && !p.plain }

// Settings returns the settings in force, with the defaults filled in.
func (p *Program) Settings() Settings { return p.settings }

// With returns the same program under other settings.
func (p *Program) With(settings Settings) (*Program, error) {
	if err := p.language.validate(settings); err != nil {
		return nil, err
	}
	changed := *p
	changed.settings, changed.bindings = settings.over(p.settings), slices.Clone(p.bindings)
	for i, binding := range changed.bindings {
		changed.bindings[i].Value, _ = binding.Value.With(settings) // It is in the same language.
	}
	if changed.settings.Arguments != p.settings.Arguments && !p.isBinding {
		changed.calls = nil
		return changed.parse(nil)
	}
	return &changed, nil
}

// Bindings returns the initial environment. A later binding hides an earlier one.
func (p *Program) Bindings() []Binding { return slices.Clone(p.bindings) }

// Tree returns the tree as it was written, made of the variants of package eopl or plai.
func (p *Program) Tree() source.Node { return p.tree }

// Core returns the expression that is evaluated: the tree without declared forms
// or sugar. It fails if a form has no meaning, or if the result passes a limit.
func (p *Program) Core() (source.Node, error) {
	if program, ok := p.core.(*eopl.Program); ok {
		return program.Body, nil
	}
	return p.core, p.coreErr
}

func (p *Program) subject() advice.Subject {
	subject := advice.Subject{
		Language: p.forAdvice(), Tree: p.expanded, Body: p.body, Dynamic: p.settings.Scope == Dynamic,
	}
	if !p.isBinding {
		subject.Envs = p.suggestedEnvs()
	}
	return subject
}

// Check returns what can be found wrong without running: free variables, and as
// warnings unused bindings and plain arity mismatches.
func (p *Program) Check() []*source.Error {
	if fault, ok := errors.AsType[*source.Error](p.coreErr); ok {
		return []*source.Error{fault}
	}
	var faults []*source.Error
	for _, binding := range p.bindings {
		if p.settings.Scope == Static {
			faults = append(faults, binding.Value.Check()...)
		}
	}
	return append(faults, p.subject().Check()...)
}

// Warnings returns those of Check's warnings that are worth showing before a run.
func (p *Program) Warnings() []*source.Error {
	if p.coreErr != nil {
		return nil
	}
	return p.subject().Warnings()
}

// HintsFor returns the hints of an error that a run or a type check gave, with any more that the
// program's text suggests.
func (p *Program) HintsFor(err *source.Error) []source.Message {
	switch {
	case p.coreErr != nil:
		return err.Hints
	case err.Kind == source.Unbound && err.Hints == nil:
		return append(p.HintsForFree(err.Span), p.subject().Failure(err)...)
	}
	return append(p.subject().Failure(err), err.Hints...)
}

// HintsForFree returns the hints for the free variable at span, if there are any.
func (p *Program) HintsForFree(span source.Span) []source.Message {
	for _, binding := range p.bindings {
		if binding.Value.body.Contains(span) && binding.Recursive {
			return binding.Value.HintsForFree(span)
		} else if binding.Value.body.Contains(span) {
			return []source.Message{source.Msg("an initial binding is evaluated in the empty environment")}
		}
	}
	if p.coreErr != nil {
		return nil
	}
	return p.subject().FreeVariable(span)
}

// Format returns the program's file laid out as the handouts are, with its
// comments and directives.
func (p *Program) Format() string {
	return p.preamble() + layout.Format(p.grammar(), p.firstToken())
}

// firstToken returns the body without the comments before it, which stay as they are.
func (p *Program) firstToken() source.Span {
	_, program := directive.Header(p.body)
	if p.grammar().Family.Own {
		return p.body
	}
	return program.Span
}

func (p *Program) preamble() string {
	text := source.Span{File: p.body.File, End: p.firstToken().Start}.Saved()
	for len(text) > 0 && (text[len(text)-1] == ' ' || text[len(text)-1] == '\t') {
		text = text[:len(text)-1]
	}
	switch {
	case parser.Prefix(text, func(r rune) bool { return r <= ' ' }) == text:
		return ""
	case text[len(text)-1] != '\n':
		return text + "\n"
	}
	return text
}
