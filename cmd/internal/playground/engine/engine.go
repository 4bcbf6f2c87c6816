// Package engine answers the playground's page. It is the product behind one function, so
// that the page holds no part of it.
package engine

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// The names under which the page's three editors are files.
const (
	programFile = "program"
	LangFile    = "mine.lang"
	RacketFile  = "mine.rkt"
)

// A Request is the state of the page, and the view that it wants. page/protocol.ts mirrors it.
type Request struct {
	View     string            `json:"view"`
	Program  string            `json:"program"`
	Language string            `json:"language"`
	Settings map[string]string `json:"settings"`
	Files    map[string]string `json:"files"`
	// Format, if set, asks for a view's picture as a file to save: svg, latex or mermaid.
	Format string `json:"format"`
	// Saved is a file as it was dropped on the page, for the view decode.
	Saved  []byte        `json:"saved"`
	Locale source.Locale `json:"locale"`
}

// A Response fills one view. Its fields may all be empty.
type Response struct {
	Language string `json:"language"`
	// Choices holds the values of each setting that the language has, its default first.
	Choices map[string][]string `json:"choices"`
	Text    string              `json:"text"`
	HTML    string              `json:"html"`
	SVG     string              `json:"svg"`
	Table   [][]string          `json:"table"`
	// Error is as a terminal shows it. Marks are the tokens and the faults of the program,
	// or the faults of a grammar.
	Error string `json:"error"`
	Marks []Mark `json:"marks"`
	// Fixes holds the choices that hints suggest.
	Fixes []Fix `json:"fixes"`
	// Forms is the grammar of the language.
	Forms string `json:"forms"`
}

// A Mark is a class of token, or error or warning with a message.
type Mark struct {
	Class   string          `json:"class"`
	From    source.Position `json:"from"`
	To      source.Position `json:"to"`
	Message string          `json:"message,omitempty"`
}

// limits keep a tab alive.
var limits = interp.Limits{MaxDepth: 200_000, MaxMemory: 256 << 20, Timeout: 10 * time.Second}

type job struct {
	Request `json:"-"`
	Response
	ctx     context.Context
	options grammar.Options
}

// Answer carries out a request.
func Answer(request Request) Response {
	j := &job{Request: request}
	j.options = grammar.Options{Language: request.Language, Env: request.Settings["env"], ReadFile: j.readFile, Verify: interp.Verify}
	for _, name := range grammar.SettingNames() {
		*j.options.Settings.Named(name) = request.Settings[name]
	}
	var stop func()
	j.ctx, j.options.Poll, stop = limits.Start(context.Background())
	defer stop()
	if fault, ok := errors.AsType[*source.Error](j.do()); ok {
		j.Error = fault.Render(j.Locale, false)
		j.mark(programFile, fault)
	}
	j.Error = j.forThePage(j.Error)
	return j.Response
}

// readFile gives any Racket file or language file that is named the text of that editor.
func (j *job) readFile(path string) (*source.File, error) {
	name := RacketFile
	if strings.HasSuffix(path, ".lang") {
		name = LangFile
	}
	return source.Decode(name, []byte(j.Files[name]))
}

func (j *job) do() error {
	switch j.View {
	case "decode":
		file, err := source.Decode(j.Request.Program, j.Saved)
		if err == nil {
			j.Text = file.Whole().Saved()
		}
		return err
	case "grammar":
		return j.showGrammar()
	case "infer":
		return j.inferMeanings()
	}
	file, err := source.Decode(programFile, []byte(j.Program))
	if err != nil {
		return err
	}
	if j.options.Typed = slices.Contains([]string{"type", "equations", "typeProof"}, j.View); j.View == "check" {
		j.markTokens(file)
	} else if j.View == "tokens" {
		return j.listTokens(file)
	}
	program, err := grammar.Parse(file, j.options)
	if err != nil {
		if language, err := j.options.LookupLanguage(); err == nil {
			j.describe(language)
		}
		return err
	}
	j.describe(program.Language())
	return j.show(program)
}

func (j *job) describe(language *grammar.Language) {
	j.Response.Language, j.Choices = language.Name(), map[string][]string{}
	if language.Family() == grammar.EOPL {
		j.Choices["env"] = []string{"", "ivx", "xyz"}
	}
	if language.Traits().Forms == grammar.FWAEForms && !language.HasRules() {
		j.Choices["engine"] = []string{string(interp.Env), string(interp.Subst)}
	}
	if forms := new(strings.Builder); j.View == "check" && language.WriteGrammarIn(forms, "ebnf", j.Locale) == nil {
		j.Forms = forms.String()
	}
	defaults := language.Defaults()
	for _, name := range grammar.SettingNames() {
		others := language.Choices(name)
		if name == "slice" {
			others = []string{"1", "2", "5", "10"}
		}
		if usual := *defaults.Named(name); usual != "" {
			j.Choices[name] = append([]string{usual}, slices.DeleteFunc(others, func(other string) bool { return other == usual })...)
		}
	}
}

func (j *job) markTokens(file *source.File) {
	const mostTokens = 20_000
	tokens, _ := grammar.Tokens(file, j.options) // Parsing meets the same error.
	for _, token := range tokens[:min(len(tokens), mostTokens)] {
		j.Marks = append(j.Marks, Mark{Class: "token-" + token.Class, From: token.Span.Position(), To: token.Span.EndPosition()})
	}
}

func (j *job) mark(file string, faults ...*source.Error) {
	for _, fault := range faults {
		if fault.Span.File == nil || fault.Span.File.Name() != file {
			continue
		}
		mark := Mark{Class: "error", From: fault.Span.Position(), To: fault.Span.EndPosition(), Message: fault.Message.In(j.Locale)}
		if fault.Warning {
			mark.Class = "warning"
		}
		for _, hint := range fault.Hints {
			mark.Message += "\n" + source.Msg("hint:").In(j.Locale) + " " + j.forThePage(hint.In(j.Locale))
		}
		j.Marks = append(j.Marks, mark)
	}
}
