package grammar

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Binding is one name of the initial environment.
type Binding struct {
	Name string
	// Value is a program in the same language, to be run in the empty environment.
	Value *Program
}

// usualEnvs holds the bindings of the initial environments that the courses use.
var usualEnvs = map[string][]string{
	"ivx": {"i=1", "v=5", "x=10"},
	"xyz": {"x=4", "y=2", "z=5"},
}

func checkEnv(name string, at source.Span) error {
	if name == "" || usualEnvs[name] != nil {
		return nil
	}
	kind := source.Syntax
	if at.File == nil {
		kind = source.Usage
	}
	return source.NewError(kind, at, source.Msg("%s cannot be %q: its values are %s", "env", name, "ivx, xyz"))
}

// suggestedEnvs returns the environments that a free variable may be hinting at.
func (h *header) suggestedEnvs() []advice.Env {
	if h.env != "" || h.language.family != EOPL {
		return nil
	}
	book, slides := advice.Env{Name: "ivx", Names: []string{"i", "v", "x"}}, advice.Env{Name: "xyz", Names: []string{"x", "y", "z"}}
	if h.language.name == "flp" {
		return []advice.Env{slides, book}
	}
	return []advice.Env{book, slides}
}

func (h *header) bindings() ([]Binding, error) {
	var spans []source.Span
	for _, text := range usualEnvs[h.env] {
		file, err := source.Decode("--env", []byte(text))
		if err != nil {
			return nil, err
		}
		spans = append(spans, file.Whole())
	}
	var bindings []Binding
	for _, span := range append(spans, h.binds...) {
		binding, err := h.binding(span)
		if err != nil {
			return nil, err
		}
		bindings = append(bindings, binding)
	}
	return bindings, nil
}

func (h *header) binding(span source.Span) (Binding, error) {
	name, _, found := strings.Cut(span.Text(), "=")
	tokens := h.language.grammar().Tokens(span.Slice(0, len(name)))
	if !found || len(tokens) != 1 || tokens[0].Type != parsing.Identifier {
		err := source.NewError(source.Syntax, span, source.Msg("a binding is NAME = EXPR, with a name that is not reserved"))
		if span.File.Name() == "--bind" {
			err.Kind = source.Usage
		}
		return Binding{}, err
	}
	alone := &header{language: h.language, settings: h.settings, poll: h.poll, body: span.Slice(len(name)+1, len(span.Text()))}
	value, err := alone.parse(nil)
	if err == nil {
		value.isBinding = true
	}
	return Binding{Name: tokens[0].Value, Value: value}, err
}
