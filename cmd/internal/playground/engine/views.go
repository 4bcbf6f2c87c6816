package engine

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// capped keeps the start of a document, and then fails, since a page cannot show more.
type capped struct {
	kept strings.Builder
	room int
}

func (c *capped) Write(data []byte) (int, error) {
	kept, _ := c.kept.Write(data[:min(len(data), c.room-c.kept.Len())])
	if kept < len(data) {
		return kept, source.NewError(source.Limit, source.Span{}, source.Msg("the output is longer than this page can show"))
	}
	return kept, nil
}

func (j *job) show(program *grammar.Program) (err error) {
	text, page := &capped{room: 1 << 20}, &capped{room: 16 << 20}
	run := interp.Options{Limits: limits, Output: text}
	traced := interp.TraceOptions{Options: run, Steps: 5000, Locale: j.Locale}
	if j.Settings["engine"] == string(interp.Subst) {
		traced.Engine = interp.Subst
	}
	typed, picture := interp.TypeOptions{Options: run, Format: "derivation", Working: text, Locale: j.Locale}, cmp.Or(j.Format, "svg")
	switch j.View {
	case "check":
		faults := interp.Check(j.ctx, program, limits)
		j.mark(programFile, faults[:min(len(faults), 100)]...)
	case "result":
		var result interp.Result
		if result, err = interp.Run(j.ctx, program, run); err == nil {
			_, err = text.Write([]byte(result.Value))
		}
	case "tree":
		err = cmp.Or(program.Dump(text, grammar.DumpOptions{Format: "sexp"}), program.Dump(page, grammar.DumpOptions{Format: picture}))
	case "desugared":
		err = cmp.Or(program.Dump(text, grammar.DumpOptions{Format: "source", Desugar: true}), program.Dump(page, grammar.DumpOptions{Format: picture, Desugar: true}))
	case "derivation":
		err = interp.Trace(j.ctx, text, program, traced)
	case "proof":
		traced.Format, traced.Proof, traced.Steps = picture, true, 1000
		err = interp.Trace(j.ctx, page, program, traced)
	case "stepper":
		traced.Format = "html"
		if err = interp.Trace(j.ctx, page, program, traced); page.kept.Len() > 0 && page.kept.Len() < page.room {
			j.HTML, err = page.kept.String(), nil // The page shows the error.
		}
		return err
	case "environments":
		traced.Format, traced.Engine = picture, interp.Env
		err = interp.DrawEnvs(j.ctx, page, program, traced)
	case "type", "equations", "typeProof":
		switch j.View {
		case "equations":
			typed.Format = j.View
		case "typeProof":
			typed.Format, typed.Working = picture, page
		}
		var printed string
		if printed, err = interp.TypeOf(j.ctx, program, typed); err == nil {
			defer func() { j.Text = strings.TrimSpace(printed + "\n\n" + j.Text) }()
		}
	case "comparison":
		err = j.compare(program)
	}
	j.Text, j.SVG = text.kept.String(), page.kept.String()
	return err
}

func (j *job) listTokens(file *source.File) error {
	tokens, err := grammar.Tokens(file, j.options)
	j.Table = [][]string{{source.Msg("position").In(j.Locale), source.Msg("class").In(j.Locale), source.Msg("text").In(j.Locale)}}
	for _, token := range tokens[:min(len(tokens), 5000)] {
		j.Table = append(j.Table, []string{token.Span.Position().String(), token.Class, token.Span.Text()})
	}
	return err
}

// inferMeanings gives the language file for the grammar in the Racket editor.
func (j *job) inferMeanings() error {
	j.options.Language = RacketFile
	language, err := j.options.LookupLanguage()
	if err != nil {
		return err
	}
	var text strings.Builder
	err = language.WriteGrammarIn(&text, "lang", j.Locale)
	j.Text = text.String()
	return err
}

func (j *job) compare(program *grammar.Program) error {
	brief := limits
	brief.MaxSteps, brief.MaxDepth = 100_000, 20_000
	outcomes, err := interp.Compare(j.ctx, program, brief)
	j.Table = [][]string{{"scope", "pass", source.Msg("calls").In(j.Locale), source.Msg("result").In(j.Locale)}}
	for _, o := range outcomes {
		result := strings.TrimSpace(fmt.Sprintf("%.400s\n%.400s", strings.TrimSpace(o.Output), o.Value))
		if o.Err != nil {
			result += fmt.Sprintf("\nerror[%s]: %s", o.Err.Kind, o.Err.Message.In(j.Locale))
		}
		if o.Slices != "" {
			o.Settings.Pass += ", slice " + o.Slices
		}
		j.Table = append(j.Table, []string{o.Settings.Scope, o.Settings.Pass, fmt.Sprint(o.Calls), strings.TrimSpace(result)})
	}
	return err
}

// showGrammar gives the faults and the diagrams of the language, and the tree of the program in it.
func (j *job) showGrammar() error {
	program, parseErr := grammar.ParseString(programFile, j.Program, j.options)
	if j.options.Language == "" && parseErr == nil {
		j.options.Language = program.Language().Name()
	}
	j.options.Language = cmp.Or(j.options.Language, "eopl")
	faults := append(j.options.CheckLanguage(), interp.CheckRules(j.ctx, j.options)...)
	j.mark(j.options.Language, faults...)
	for _, fault := range faults {
		j.Error += fault.Render(j.Locale, false)
	}
	language, err := j.options.LookupLanguage()
	if err != nil {
		return nil // It is among the faults.
	}
	j.describe(language)
	var page, tree strings.Builder
	if err = language.WriteGrammarIn(&page, "html", j.Locale); parseErr == nil {
		err = cmp.Or(err, program.Dump(&tree, grammar.DumpOptions{Format: "sexp"}))
	} else if fault, ok := errors.AsType[*source.Error](parseErr); ok {
		j.Error += fault.Render(j.Locale, false)
	}
	j.HTML, j.Text = page.String(), tree.String()
	return err
}
