package trace

import (
	"encoding/json"

	"github.com/valueof-lang/valueof/grammar/source"
)

// An eventLog writes each record as a line of JSON.
type eventLog struct {
	*Recorder
	encoder *json.Encoder
}

func newEventLog(r *Recorder) Renderer {
	encoder := json.NewEncoder(r.out)
	encoder.SetEscapeHTML(false)
	return &eventLog{r, encoder}
}

type extent struct {
	File  string          `json:"file"`
	Start source.Position `json:"start"`
	End   source.Position `json:"end"`
}

func (l *eventLog) add(r Record) {
	line := struct {
		Record
		Span *extent `json:"span,omitempty"`
	}{Record: r}
	if span := r.span(); span.File != nil {
		line.Span = &extent{span.File.Name(), span.Position(), span.EndPosition()}
	}
	_ = l.encoder.Encode(line) // The recorder asks its writer for errors.
}

func (l *eventLog) end(ending Ending) error {
	line := struct {
		Event string          `json:"event"`
		Step  int             `json:"step"`
		Value string          `json:"value,omitempty"`
		Error json.RawMessage `json:"error,omitempty"`
	}{Event: "result", Step: l.steps, Value: ending.Value}
	if ending.Stopped > 0 {
		line.Event = "stopped"
	} else if ending.Err != nil {
		line.Event, line.Error = "error", ending.Err.JSON(l.Locale)
	}
	return l.encoder.Encode(line)
}
