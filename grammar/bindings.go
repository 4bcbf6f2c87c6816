package grammar

import (
	"errors"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Binding is one name of the initial environment.
type Binding struct {
	Name string
	// Value is a program in the same language, to be run in the empty environment.
	Value *Program
	// Recursive is set for a procedure of #define, which is made in the initial environment itself.
	Recursive bool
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
	if h.given.File != nil {
		value, err := h.expression(h.given)
		if err != nil {
			return nil, err
		}
		bindings = append(bindings, Binding{Name: h.givenName, Value: value})
	}
	for _, span := range h.defines {
		binding, err := h.definition(span)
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
	if h.language.ownGrammar != "" && (len(tokens) != 1 || !h.language.grammar().IsName(tokens[0])) {
		tokens = h.language.expressions().Tokens(span.Slice(0, len(name)))
	}
	if !found || len(tokens) != 1 || !h.language.grammar().IsName(tokens[0]) {
		err := source.NewError(source.Syntax, span, source.Msg("a binding is NAME = EXPR, with a name that is not reserved"))
		if span.File.Name() == "--bind" {
			err.Kind = source.Usage
		}
		return Binding{}, err
	}
	value, err := h.expression(span.Slice(len(name)+1, len(span.Text())))
	return Binding{Name: tokens[0].Value, Value: value}, err
}

// expression parses the value of an initial binding.
func (h *header) expression(body source.Span) (*Program, error) {
	alone := &header{language: h.language, settings: h.settings, poll: h.poll, body: body}
	alone.plain = body != h.given || h.language.silent // What is given is a whole program.
	value, err := alone.parse(nil)
	if err == nil {
		value.isBinding = true
	}
	return value, err
}

// definitionParts returns the name, the parameters with their brackets, and the body of
// f(x, …) = a or {f x …} a. They are zero if it is neither.
func (h *header) definitionParts(span source.Span) (name parser.Token, params []parser.Token, body source.Span) {
	tokens := slices.DeleteFunc(h.language.expressions().Tokens(span), func(t parser.Token) bool { return t.Type == parser.Comment })
	end := slices.IndexFunc(tokens, func(t parser.Token) bool {
		return t.Value == map[Family]string{EOPL: "=", PLAI: "}"}[h.language.family]
	})
	switch {
	case end < 2:
		return name, nil, body
	case h.language.family == EOPL && tokens[0].Type == parser.Identifier && tokens[1].Value == "(" && tokens[end-1].Value == ")":
		name, params = tokens[0], tokens[1:end]
	case h.language.family == PLAI && tokens[0].Value == "{" && tokens[1].Type == parser.Identifier:
		name, params = tokens[1], slices.Concat(tokens[:1], tokens[2:end+1])
	default:
		return name, nil, body
	}
	span.Start = parser.SpanOf(span.File, tokens[end]).End
	return name, params, span
}

func (h *header) definition(span source.Span) (Binding, error) {
	name, params, body := h.definitionParts(span)
	if params == nil {
		form := map[Family]string{EOPL: "#define f(x, …) = body", PLAI: "#define {f x …} body"}[h.language.family]
		return Binding{}, source.NewError(source.Syntax, span, source.Msg("a definition is %s, with a name that is not reserved", form))
	}
	alone := &header{language: h.language, settings: h.settings, poll: h.poll, plain: true, body: body, around: h.forAdvice().Initial}
	for _, param := range params {
		alone.around = append(alone.around, param.Value)
	}
	value, err := alone.parse(nil)
	if err != nil || value.coreErr != nil {
		return Binding{Name: name.Value, Value: value, Recursive: true}, err
	}
	if program, ok := value.expanded.(*eopl.Program); ok {
		value.expanded = program.Body
	}
	if value.expanded, err = h.language.procedure(span, params, value.expanded); err != nil {
		return Binding{}, err
	}
	value.isBinding, value.coreErr = true, value.removeSugar()
	return Binding{Name: name.Value, Value: value, Recursive: true}, nil
}

// procedure has the built-in language's own parser make the procedure of a definition.
func (l *Language) procedure(span source.Span, params []parser.Token, body source.Node) (source.Node, error) {
	g := l.root().grammar()
	if l.family == EOPL && l.base != nil && l.defaults.Types == "" { // It may have borrowed its procedures.
		g = builtIn("eopl").grammar()
	} else if l.family == EOPL && !g.Reserves("proc") {
		return nil, source.NewError(source.Syntax, span, source.Msg("%s has no procedures", l.name))
	}
	word := func(text string) parser.Token {
		return parser.Token{Type: parser.Sign, Value: text, Pos: lexer.Position{Offset: span.Start}}
	}
	spelled := &parser.Meaning{Span: span, Tokens: append([]parser.Token{word("proc")}, params...)}
	if l.family == PLAI {
		spelled.Tokens = append([]parser.Token{word("{"), word("fun")}, params...)
	}
	if spelled.AddSubtree(word(""), body, ebnf.Expression); l.family == PLAI {
		spelled.Tokens = append(spelled.Tokens, word("}"))
	}
	procedure, err := g.ParseMeaning(spelled, ebnf.Expression, parser.Job{})
	if failure, ok := errors.AsType[*parser.Failure](err); ok {
		return nil, advice.Unexpected(failure)
	}
	return procedure, err
}
