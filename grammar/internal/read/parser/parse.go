package parser

import (
	"errors"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

const (
	// MaxNesting bounds the depth of a program as it is written.
	MaxNesting = 10_000
	// MaxTreeDepth bounds the depth of a program once its sugar is gone. Every pass
	// over a tree recurses, and relies on this to stay within the Go stack.
	MaxTreeDepth = 50_000
)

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
	// Poll is called now and then, and ends the parse with its error.
	Poll func() error
	// Expand gives the node that takes the place of a declared form.
	Expand func(*Form, source.Span, []syntax.Capture) (source.Node, error)
	// Calls holds the offset of each bracket that opens a call, although a rebindable operator follows it.
	Calls map[int]bool
}

type work struct {
	Job
	file    *source.File
	meaning *Meaning // set while the meaning of a form is parsed
	open    []Open
	err     error
	pace    pace

	// deepest is the level of the lowest node of the phrase being parsed.
	deepest int
	// ahead counts the phrases that are open in reading ahead.
	ahead    int
	readings map[place]reading
}

// An Open is a variant whose parse has begun, and the index of its first token.
type Open struct {
	Variant *Variant
	Start   int
}

// A Listener follows a parse. Both methods get the index of the next token, but an
// operator is entered after its first operand, with the index at which that began.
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
	tokens := g.stream(span)
	tokens.pace.poll, tokens.calls = job.Poll, job.Calls
	return g.parse(tokens, g.Program, "", work{Job: job, file: span.File})
}

// parse reads all of the tokens as the root variant or, if that is nil, as a phrase of the category.
func (g *Grammar) parse(tokens lexer.Lexer, root *Variant, category string, task work) (source.Node, error) {
	if g.fault != nil {
		return nil, &source.Error{Kind: source.Usage, Message: source.Msg("%s", g.fault.Error()), Cause: g.fault}
	}
	p := g.acquire()
	defer g.release(p)
	p.work, p.pace.poll = task, task.Poll
	lex, err := lexer.Upgrade(tokens)
	if err != nil {
		return nil, err
	}
	var node source.Node
	if root != nil {
		node, err = p.variant(lex, root)
	} else {
		node, err = p.phrase(lex, category, 0)
	}
	switch {
	case p.err != nil:
	case err != nil:
		_ = p.fail(lex, []*ebnf.Rule{{Kind: ebnf.Slot, Text: category}})
	case !lex.Peek().EOF():
		_ = p.fail(lex, nil)
	}
	if validate := g.Family.Validate; validate != nil && p.meaning == nil && !isCutShort(p.err) {
		if err := validate(p.file, allTokens(*lex)); err != nil {
			return nil, err
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return node, nil
}

func isCutShort(err error) bool {
	diagnostic, ok := errors.AsType[*source.Error](err)
	return ok && diagnostic.Kind != source.Syntax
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
	if len(g.idle) < 64 { // A form that uses itself holds a parser at each level.
		g.idle = append(g.idle, p)
	}
}

func (p *parser) phrase(lex *lexer.PeekingLexer, category string, floor int) (source.Node, error) {
	if p.grammar.table(category).operators != nil {
		return p.operation(lex, category, floor)
	}
	return p.operand(lex, category)
}

// operand parses the variant that the next tokens select.
func (p *parser) operand(lex *lexer.PeekingLexer, category string) (source.Node, error) {
	if p.err != nil {
		return nil, errStopped
	}
	if p.standsFor(lex.Peek(), category) {
		return p.meaning.splice(lex.Next()), nil
	}
	switch candidates := p.grammar.candidates(p.grammar.table(category), lex); {
	case candidates == nil:
		return nil, participle.NextMatch
	case !p.descend(lex):
		return nil, errStopped
	case len(candidates) == 1:
		return p.variant(lex, candidates[0])
	}
	return p.follow(lex, p.read(lex, category))
}

// follow parses the variant of a reading. An error tells what any of its rivals expected.
func (p *parser) follow(lex *lexer.PeekingLexer, r reading) (source.Node, error) {
	if p.err != nil {
		return nil, errStopped
	}
	node, err := p.variant(lex, r.variant)
	if err != nil {
		if failure, ok := errors.AsType[*Failure](p.err); ok && failure.At == r.end.Cursor() {
			failure.Expected = slices.Concat(failure.Expected, r.expected)
		}
	}
	return node, err
}

// descend reports whether the limits allow one more phrase inside those that are open.
func (p *parser) descend(lex *lexer.PeekingLexer) bool {
	if p.deepest = max(p.deepest, len(p.open)); max(p.deepest, len(p.open)+p.ahead-1) > MaxNesting+1 { // Neither the program nor its innermost leaf nests.
		p.err = source.NewError(source.Limit, p.span([]Token{*lex.Peek()}),
			source.Msg("the program nests deeper than the limit of %d levels", MaxNesting))
	} else if p.err == nil {
		p.err = p.pace.step()
	}
	return p.err == nil
}

func (p *parser) variant(lex *lexer.PeekingLexer, variant *Variant) (source.Node, error) {
	p.enter(variant, lex.Cursor())
	node, err := p.parserOf(variant)(p, lex)
	return p.leave(lex, node, err)
}

func (p *parser) enter(variant *Variant, at int) {
	p.open = append(p.open, Open{variant, at})
	if p.Listener != nil {
		p.Listener.Enter(variant, at)
	}
}

// leave ends the innermost open variant, unless its parse failed.
func (p *parser) leave(lex *lexer.PeekingLexer, node source.Node, err error) (source.Node, error) {
	if err != nil || p.err != nil {
		return nil, errStopped
	}
	last := len(p.open) - 1
	if validator, ok := node.(Validator); ok && p.open[last].Variant.Form == nil {
		if err := validator.Validate(); err != nil {
			return p.stop(err)
		}
	}
	if p.Listener != nil {
		p.Listener.Leave(p.open[last].Variant, lex.Cursor())
	}
	p.open = p.open[:last]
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
	if len(tokens) == 0 { // A production may be empty.
		return source.Span{File: p.file, Start: tokens[:1][0].Pos.Offset, End: tokens[:1][0].Pos.Offset}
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
	Expected []*ebnf.Rule
	// Open holds the variants being parsed, outermost first.
	Open []Open
}

func (f *Failure) Error() string { return "unexpected " + f.Tokens[f.At].String() }

// fail records that no rule takes the next token, unless an error came first.
func (p *parser) fail(lex *lexer.PeekingLexer, expected []*ebnf.Rule) error {
	if p.err == nil {
		p.err = &Failure{
			Grammar: p.grammar, File: p.file, Tokens: allTokens(*lex), At: lex.Cursor(),
			Expected: expected, Open: slices.Clone(p.open),
		}
	}
	return errStopped
}

// TooDeep returns the error for a tree that passes MaxTreeDepth.
func TooDeep(span source.Span) *source.Error {
	return source.NewError(source.Limit, span,
		source.Msg("without its sugar, the program nests deeper than the limit of %d levels", MaxTreeDepth))
}
