package trace

import (
	"embed"
	"html/template"
	"regexp"
	"unicode/utf16"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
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
	// ofY holds the nodes of the fixed-point combinator, and makesY is set just before it is made.
	ofY    map[source.Node]bool
	makesY bool
}

// pageData is what page/model.js reads. To keep the page small, a text that events
// repeat is held once, and they give its index.
type pageData struct {
	Source      string                   `json:"source"`
	Texts       []string                 `json:"texts"`
	Events      []pageEvent              `json:"events"`
	Procedures  map[string]pageProcedure `json:"procedures"`
	Words       map[string]string        `json:"words"`
	Substitutes bool                     `json:"substitutes"`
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
	Thread    int            `json:"thread,omitempty"`
	// Context is what waits for an evaluation that is entered, and Origin what made a frame.
	Context int `json:"context,omitempty"`
	Origin  int `json:"origin,omitempty"`
	// OfY marks the work of the fixed-point combinator, which the program does not show.
	OfY bool `json:"ofY,omitempty"`
	// Remark is the caption of an event that the page has no words of its own for.
	Remark int `json:"remark,omitempty"`
	// Holds names the procedures and environments that the value keeps alive.
	Holds    []string    `json:"holds,omitempty"`
	Bindings []pageEvent `json:"bindings,omitempty"`
	// Swaps holds the start and end of each name that substitution has replaced, and the index of what stands there.
	// Hidden holds the places of those that a substitution leaves, because an inner binding hides the name.
	Swaps  [][]int32 `json:"swaps,omitempty"`
	Hidden [][]int32 `json:"hidden,omitempty"`
}

type pageProcedure struct {
	Code  string `json:"code"`
	Keeps string `json:"keeps"`
}

func newStepper(r *Recorder) Renderer {
	s := &stepper{Recorder: r, file: r.program.Tree().Span().File, indexes: map[string]int{"": 0}, ofY: map[source.Node]bool{}}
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
	if r.Kind == eval.Spawn {
		r.Datum, r.event.Node = s.value(r.event.Value), value.Unwrap[eval.Closure](r.event.Value).Body
		r.Expr = s.expression(r.event.Node)
	}
	event := s.holding(r.Name, r.Location, r.Datum)
	if s.substituting && r.Kind != eval.Return && r.event.Node != nil {
		s.noteSwaps(&event, r.event.Node, r.event)
	}
	event.Kind, event.Span, event.Expr, event.Result = r.Kind, s.place(r.span()), s.intern(r.Expr), s.intern(r.Result)
	event.Env, event.Owner, event.Parent, event.Recursive = r.Env, r.Owner, r.Parent, r.Recursive
	if event.Step, event.Resumes = r.Step, r.Resumes; s.data.Words[string(r.Kind)] == "" {
		event.Remark = s.intern(remark(r, s.Locale))
	}
	if r.Kind == eval.Call && s.ofY[r.event.Site] && !s.ofY[r.event.Node] {
		event.Kind = eval.Continue // The program shows no such call.
	} else if r.Kind == eval.Call {
		event.Site = s.intern(s.expression(r.event.Site))
	}
	if event.Thread, event.OfY = r.Thread, s.belongsToY(r); r.Kind == eval.Enter && r.top.waiting != nil {
		event.Context = s.intern(s.context(r.top.waiting))
	}
	for i, binding := range r.Bindings {
		bound := s.holding(binding.Name, binding.Location, binding.Datum)
		if r.Kind == eval.Extend {
			location := r.event.Env.Locations[i]
			bound.OfY = location.IsY() || location.Delayed != nil && s.isOfY(location.Delayed.Expr)
		}
		event.Bindings = append(event.Bindings, bound)
	}
	if r.Kind == eval.Extend && s.ofY[r.event.Site] {
		event.Origin = s.intern("rec")
	} else if r.Kind == eval.Extend {
		event.Origin = s.intern(s.origin(r.event.Site).In(s.Locale))
	}
	s.data.Events = append(s.data.Events, event)
}

// noteSwaps finds the names in an expression that have been replaced, and those that a substitution has just passed over.
func (s *stepper) noteSwaps(event *pageEvent, node source.Node, by eval.Event) {
	const most = 100
	place := s.place(node.Span())
	_, isReplaced := node.(ast.StandIn)
	switch name, isName := eval.VariableName(node); {
	case len(event.Swaps)+len(event.Hidden) > most:
	case isReplaced && place != nil:
		event.Swaps = append(event.Swaps, append(place, int32(s.intern(s.expression(node)))))
	case isName && by.Kind == eval.Subst && name == by.Name && place != nil:
		event.Hidden = append(event.Hidden, place)
	case !isReplaced:
		for _, part := range ast.Children(node) {
			s.noteSwaps(event, part, by)
		}
	}
}

// belongsToY follows the making of Y, and reports whether a record is of its work.
func (s *stepper) belongsToY(r Record) bool {
	if r.Kind == eval.Close && s.makesY {
		for nodes := []source.Node{s.runtime.SourceOf(r.event.Value)}; len(nodes) > 0; nodes = nodes[1:] {
			parts := ast.Children(nodes[0])
			s.ofY[nodes[0]], nodes = true, append(nodes, parts...)
		}
	}
	s.makesY = r.Kind == eval.Lookup && r.event.Location.IsY()
	return r.top != nil && s.isOfY(r.top.node) || s.isOfY(r.event.Node)
}

// isOfY reports whether a node is part of Y, or a mention or a call of it that rec stands for.
func (s *stepper) isOfY(node source.Node) bool {
	operator := node
	if call, ok := node.(*plai.App); ok {
		operator = call.FunExpr
	}
	name, _ := eval.VariableName(operator)
	return s.ofY[node] || name == plai.FixedPoint && s.runtime.Forms.Has(grammar.CurriedForms) && operator.Span().Text() != name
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
	s.data.Events, s.data.Substitutes = append(s.data.Events, last), s.substituting
	asset := func(name string) string {
		text, _ := page.ReadFile("page/" + name) // It is embedded, and the browser test would miss it.
		return string(text)
	}
	// The modules become one script, each after those that it imports.
	script := regexp.MustCompile(`(?m)^import .*$|^export `).ReplaceAllString(
		asset("dom.js")+asset("model.js")+asset("diagram.js")+asset("waiting.js")+asset("program.js")+asset("stepper.js"), "")
	settings := s.program.Settings()
	return template.Must(template.ParseFS(page, "page/stepper.html")).Execute(s.out, struct {
		Title, Semantics string
		Locale           source.Locale
		Style            template.CSS
		Script           template.JS
		Data             pageData
	}{
		s.file.Name(), s.program.Language().Name() + " · " + settings.Scope + " · " + settings.Pass, s.Locale,
		template.CSS(asset("stepper.css")), template.JS(script), s.data,
	})
}
