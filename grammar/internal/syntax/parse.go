package syntax

import (
	"errors"
	"math"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

const (
	// MaxNesting bounds the depth of a program as it is written.
	MaxNesting = 10_000
	// MaxTreeDepth bounds the depth of a program once its sugar is gone. Every pass
	// over a tree recurses, and relies on this to stay within the Go stack.
	MaxTreeDepth = 50_000
)

func init() {
	// The size of the source bounds a repetition; participle's own bound is
	// lower than the number of operands that fit.
	participle.MaxIterations = math.MaxInt32
}

// A parser is the state of one parse. participle's callbacks carry no context, so
// each parser builds participle parsers that close over it, and is then reused.
type parser struct {
	grammar *Grammar
	options []participle.Option
	built   map[*Variant]variantParser
	work
}

// A Job says what a parse does besides parsing. Its fields may be nil.
type Job struct {
	Listener Listener
	// Expand gives the node that takes the place of a declared form.
	Expand func(*Form, source.Span, []Capture) (source.Node, error)
}

type work struct {
	Job
	file    *source.File
	meaning *Meaning // set while the meaning of a form is parsed
	open    []Open
	err     error
}

// An Open is a variant whose parse has begun, and the index of its first token.
type Open struct {
	Variant *Variant
	Start   int
}

// A Listener follows a parse. Both methods get the index of the next token.
type Listener interface {
	Enter(variant *Variant, at int)
	Leave(variant *Variant, at int)
}

// A Validator is a node with a rule that its tags cannot state.
type Validator interface{ Validate() *source.Error }

// ErrIncomplete is the cause of a syntax error that more text could mend.
var ErrIncomplete = errors.New("the program is not whole yet")

// errStopped unwinds participle once the parser has recorded the real error.
var errStopped = errors.New("stopped")

// Parse returns the tree of the program in span, or a *Failure or *source.Error.
func (g *Grammar) Parse(span source.Span, job Job) (source.Node, error) {
	return g.parse(g.lex(span, false), g.Program, work{Job: job, file: span.File})
}

// parse reads all of the tokens as the root variant or, if that is nil, as an expression.
func (g *Grammar) parse(tokens []Token, root *Variant, task work) (source.Node, error) {
	p := g.acquire()
	defer g.release(p)
	p.work = task
	lex, err := peeking(tokens)
	if err != nil {
		return nil, err
	}
	var node source.Node
	if root != nil {
		node, err = p.variant(lex, root)
	} else {
		node, err = p.phrase(lex, rules.Expression)
	}
	switch {
	case p.err != nil:
	case err != nil:
		p.fail(lex, []*rules.Rule{{Kind: rules.Slot, Text: rules.Expression}})
	case !lex.Peek().EOF():
		p.fail(lex, nil)
	}
	if validate := g.Family.Validate; validate != nil && p.meaning == nil && !isLimit(p.err) {
		if err := validate(p.file, tokens); err != nil {
			return nil, err
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return node, nil
}

func isLimit(err error) bool {
	diagnostic, ok := errors.AsType[*source.Error](err)
	return ok && diagnostic.Kind == source.Limit
}

// allTokens returns every token of lex, the last of which marks the end.
func allTokens(lex lexer.PeekingLexer) []Token {
	for !lex.Peek().EOF() {
		lex.Next()
	}
	return lex.Range(0, lex.RawCursor()+1)
}

func (g *Grammar) acquire() *parser {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if last := len(g.idle) - 1; last >= 0 {
		p := g.idle[last]
		g.idle = g.idle[:last]
		return p
	}
	p := &parser{grammar: g, built: map[*Variant]variantParser{}}
	// With no lookahead participle never backtracks: a parse takes linear time, and
	// a malformed form cannot pass for another.
	p.options = []participle.Option{participle.Lexer(tokenClasses{}), participle.UseLookahead(0)}
	for _, slot := range g.Family.Slots {
		p.options = append(p.options, slot(p))
	}
	return p
}

func (g *Grammar) release(p *parser) {
	p.work = work{}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.idle = append(g.idle, p)
}

// phrase parses the variant that the next tokens select.
func (p *parser) phrase(lex *lexer.PeekingLexer, category string) (source.Node, error) {
	if p.err != nil {
		return nil, errStopped
	}
	first := lex.Peek()
	if standsFor(first, p.grammar.Category(category)) {
		return p.meaning.splice(lex.Next()), nil
	}
	variant := p.grammar.choose(category, first, func() *Token {
		ahead := *lex
		ahead.Next()
		return ahead.Peek()
	})
	if variant == nil {
		return nil, participle.NextMatch
	}
	if len(p.open) > MaxNesting+1 { // Neither the program nor its innermost leaf nests.
		return p.stop(source.NewError(source.Limit, p.span([]Token{*first}),
			source.Msg("the program nests deeper than the limit of %d levels", MaxNesting)))
	}
	return p.variant(lex, variant)
}

func (p *parser) variant(lex *lexer.PeekingLexer, variant *Variant) (source.Node, error) {
	start := lex.MakeCheckpoint()
	p.open = append(p.open, Open{variant, start.Cursor()})
	if p.Listener != nil {
		p.Listener.Enter(variant, start.Cursor())
	}
	node, err := p.parserOf(variant)(p, lex)
	if err != nil && p.err == nil {
		lex.LoadCheckpoint(start)
		p.explain(lex, variant.Rule)
	}
	if p.err != nil {
		return nil, errStopped
	}
	if validator, ok := node.(Validator); ok {
		if err := validator.Validate(); err != nil {
			return p.stop(err)
		}
	}
	if p.Listener != nil {
		p.Listener.Leave(variant, lex.Cursor())
	}
	p.open = p.open[:len(p.open)-1]
	return node, nil
}

// parserOf builds a variant's parser on first use: most programs use few variants.
func (p *parser) parserOf(variant *Variant) variantParser {
	if variant.Form != nil {
		return variant.Form.parse
	}
	built, ok := p.built[variant]
	if !ok {
		built = variant.build(p.options)
		p.built[variant] = built
	}
	return built
}

func (p *parser) span(tokens []Token) source.Span {
	if p.meaning != nil {
		return p.meaning.spanOf(tokens)
	}
	span := SpanOf(p.file, tokens[len(tokens)-1])
	span.Start = tokens[0].Pos.Offset
	return span
}

func (p *parser) stop(err error) (source.Node, error) {
	p.err = err
	return nil, errStopped
}

// A Failure is a token that no rule accepts, with all that is needed to say why.
type Failure struct {
	Grammar *Grammar
	File    *source.File
	Tokens  []Token
	At      int
	// Expected holds the literals, terminals and slots that would have been
	// accepted. It is empty where only the end of the program would have been.
	Expected []*rules.Rule
	// Open holds the variants being parsed, outermost first.
	Open []Open
}

func (f *Failure) Error() string { return "unexpected " + f.Tokens[f.At].String() }

// explain finds what a variant expected where participle gave up on it, by
// walking its rule once more. participle's own account names Go types.
func (p *parser) explain(lex *lexer.PeekingLexer, rule *rules.Rule) {
	listener := p.Listener
	p.Listener = nil
	m := matcher{parser: p, lex: lex}
	m.match(rule, new(Use))
	p.Listener = listener
	p.fail(lex, m.expected)
}

func (p *parser) fail(lex *lexer.PeekingLexer, expected []*rules.Rule) {
	p.err = &Failure{
		Grammar: p.grammar, File: p.file, Tokens: allTokens(*lex), At: lex.Cursor(),
		Expected: expected, Open: slices.Clone(p.open),
	}
}

// TooDeep returns the error for a tree that passes MaxTreeDepth.
func TooDeep(span source.Span) *source.Error {
	return source.NewError(source.Limit, span,
		source.Msg("without its sugar, the program nests deeper than the limit of %d levels", MaxTreeDepth))
}
