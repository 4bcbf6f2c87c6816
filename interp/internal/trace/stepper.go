package trace

import (
	"embed"
	"html/template"
	"unicode/utf16"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

//go:embed page
var page embed.FS

// A stepper gathers a run into one page, whose script replays it.
type stepper struct {
	*Recorder
	file *source.File
	// offsets turns a byte of the file into a place in a JavaScript string.
	offsets []int32
	data    pageData
	indexes map[string]int
}

// pageData is what page/model.js reads. To keep the page small, a text that events
// repeat is held once, and they give its index.
type pageData struct {
	Source     string                   `json:"source"`
	Texts      []string                 `json:"texts"`
	Events     []pageEvent              `json:"events"`
	Procedures map[string]pageProcedure `json:"procedures"`
	Words      map[string]string        `json:"words"`
}

type pageEvent struct {
	Kind      eval.EventKind `json:"kind"`
	Span      []int32        `json:"span,omitempty"`
	Expr      int            `json:"expr,omitempty"`
	Site      int            `json:"site,omitempty"`
	Value     int            `json:"value,omitempty"`
	Result    int            `json:"result,omitempty"`
	Name      string         `json:"name,omitempty"`
	Env       string         `json:"env,omitempty"`
	Owner     string         `json:"owner,omitempty"`
	Parent    string         `json:"parent,omitempty"`
	Recursive bool           `json:"recursive,omitempty"`
	Location  int            `json:"location,omitempty"`
	Step      int            `json:"step,omitempty"`
	Resumes   int            `json:"resumes,omitempty"`
	// Remark is the caption of an event that the page has no words of its own for.
	Remark int `json:"remark,omitempty"`
	// Holds names the procedures and environments that the value keeps alive.
	Holds    []string    `json:"holds,omitempty"`
	Bindings []pageEvent `json:"bindings,omitempty"`
}

type pageProcedure struct {
	Code  string `json:"code"`
	Keeps string `json:"keeps"`
}

func newStepper(r *Recorder) Renderer {
	s := &stepper{Recorder: r, file: r.program.Tree().Span().File, indexes: map[string]int{"": 0}}
	s.data = pageData{Source: s.file.Whole().Text(), Texts: []string{""}, Procedures: map[string]pageProcedure{}, Words: pageWords(r.Locale)}
	s.offsets = make([]int32, len(s.data.Source)+1)
	units := int32(0)
	for i, character := range s.data.Source {
		s.offsets[i] = units
		units += int32(utf16.RuneLen(character))
	}
	s.offsets[len(s.data.Source)] = units
	return s
}

func (s *stepper) intern(text string) int {
	index, known := s.indexes[text]
	if !known {
		index, s.data.Texts = len(s.data.Texts), append(s.data.Texts, text)
		s.indexes[text] = index
	}
	return index
}

func (s *stepper) place(span source.Span) []int32 {
	if span.File != s.file {
		return nil
	}
	return []int32{s.offsets[span.Start], s.offsets[span.End]}
}

func (s *stepper) holding(name string, location int, d Datum) pageEvent {
	event := pageEvent{Name: name, Location: location, Value: s.intern(d.short)}
	if d.short == "" {
		event.Value = s.intern(d.Text)
	}
	for _, p := range d.procedures {
		event.Holds, s.data.Procedures[p.label] = append(event.Holds, p.label), pageProcedure{p.code, p.keeps}
	}
	event.Holds = append(event.Holds, d.cells...)
	if d.delayedIn != "" {
		event.Holds = append(event.Holds, d.delayedIn)
	}
	return event
}

func (s *stepper) add(r Record) {
	event := s.holding(r.Name, r.Location, r.Datum)
	event.Kind, event.Span, event.Expr, event.Result = r.Kind, s.place(r.span()), s.intern(r.Expr), s.intern(r.Result)
	event.Env, event.Owner, event.Parent, event.Recursive = r.Env, r.Owner, r.Parent, r.Recursive
	if event.Step, event.Resumes = r.Step, r.Resumes; s.data.Words[string(r.Kind)] == "" {
		event.Remark = s.intern(remark(r, s.Locale))
	}
	if r.Kind == eval.Call || r.Kind == fold {
		event.Site = s.intern(s.expression(r.event.Site))
	}
	for _, binding := range r.Bindings {
		event.Bindings = append(event.Bindings, s.holding(binding.Name, binding.Location, binding.Datum))
	}
	s.data.Events = append(s.data.Events, event)
}

func (s *stepper) end(ending Ending) error {
	last := pageEvent{Kind: "result", Value: s.intern(ending.Value)}
	if ending.Stopped > 0 {
		last = pageEvent{Kind: "stopped", Value: s.intern(stopped(ending.Stopped).In(s.Locale))}
	} else if err := ending.Err; err != nil {
		text := err.Headline(s.Locale)
		for _, hint := range err.Hints {
			text += "\n" + source.Msg("hint:").In(s.Locale) + " " + hint.In(s.Locale)
		}
		last = pageEvent{Kind: "error", Span: s.place(err.Span), Value: s.intern(text)}
	}
	s.data.Events = append(s.data.Events, last)
	asset := func(name string) string {
		text, _ := page.ReadFile("page/" + name) // It is embedded, and the browser test would miss it.
		return string(text)
	}
	settings := s.program.Settings()
	return template.Must(template.ParseFS(page, "page/stepper.html")).Execute(s.out, struct {
		Title, Semantics string
		Locale           source.Locale
		Style            template.CSS
		Script           template.JS
		Data             pageData
	}{
		s.file.Name(), s.program.Language().Name() + " · " + settings.Scope + " · " + settings.Pass, s.Locale,
		template.CSS(asset("stepper.css")), template.JS(asset("model.js") + asset("diagram.js") + asset("stepper.js")), s.data,
	})
}

// pageWords holds the page's labels and, by kind of event, its captions. The script
// puts the event's fields in place of the names in braces.
func pageWords(locale source.Locale) map[string]string {
	words := map[string]string{}
	for key, message := range map[string]source.Message{
		"program": source.Msg("Program"), "environments": source.Msg("Environments"),
		"calls": source.Msg("Pending calls"), "output": source.Msg("Output"),
		"first": source.Msg("Start"), "back": source.Msg("Back"), "forward": source.Msg("Forward"), "last": source.Msg("End"),
		"nextCall": source.Msg("Next call"), "nextEnv": source.Msg("Next environment"),
		"finish": source.Msg("End of expression"), "toError": source.Msg("Error"),
		"position":    source.Msg("step %s of %s", "{at}", "{count}"),
		"programNote": source.Msg("Click an expression to jump to its next evaluation."),
		"scopeNote":   source.Msg("A variable is sought along the arrows. Faded boxes can no longer be reached."),
		"callsNote":   source.Msg("These wait for a value. Variables are not sought here."),
		"more":        source.Msg("… %s more …", "{count}"),

		"enter":    source.Msg("evaluate %s", "{expr}"),
		"continue": source.Msg("go on with %s", "{expr}"),
		"call":     source.Msg("the call %s runs the body %s", "{site}", "{expr}"),
		"in":       source.Msg("in %s", "{env}"),
		"return":   source.Msg("%s gives %s", "{expr}", "{value}"),
		"extend":   source.Msg("%s extends %s", "{env}", "{parent}"),
		"lookup":   source.Msg("%s is sought from %s and found in %s: %s", "{name}", "{env}", "{owner}", "{value}"),
		"free":     source.Msg("%s is sought from %s and found nowhere", "{name}", "{env}"),
		"assign":   source.Msg("%s in %s is set to %s", "{name}", "{owner}", "{value}"),
		"print":    source.Msg("prints %s", "{value}"),
		"delay":    source.Msg("an argument is delayed: %s", "{value}"),
		"force":    source.Msg("%s is forced", "{name}"),
		"store":    source.Msg("%s keeps %s", "{name}", "{value}"),
		"reuse":    source.Msg("%s is reused", "{name}"),
		"subst":    source.Msg("%s takes the place of %s, which gives %s", "{value}", "{name}", "{result}"),
		"fold":     source.Msg("… the call's steps are folded …"),
		"result":   source.Msg("the program's value is %s", "{value}"),
	} {
		words[key] = message.In(locale)
	}
	return words
}
