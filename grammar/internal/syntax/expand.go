package syntax

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A declared form expands as it is parsed. Its meaning is spelled out as tokens,
// each expression that a hole took standing as a single subtree token, and those
// are parsed by the grammar that the form was declared on.

const (
	// maxExpansion bounds both the tokens that meanings may spell out and the nodes
	// that they may add to a tree, beyond an allowance for the size of the source.
	maxExpansion = 500_000
	// mark separates an identifier of a meaning from the number of its expansion.
	// No program can spell it.
	mark = " "
)

// An expander is the state of expanding one program.
type expander struct {
	budget     int
	tokens     int
	expansions int
	active     int
	measured   map[source.Node]extent
}

// An extent is the size of a tree when shared subtrees count at each use.
type extent struct{ nodes, depth int }

// An expansion is the state of expanding one use of a form.
type expansion struct {
	span     source.Span
	suffix   string
	tokens   []Token
	subtrees []source.Node
	limit    int
}

// Expand is Parse with each declared form replaced by its meaning. The names that
// meanings bind are renamed apart from those of the program and those in taken.
func (g *Grammar) Expand(span source.Span, taken []string) (source.Node, error) {
	x := &expander{budget: maxExpansion + 4*len(span.Text()), measured: map[source.Node]extent{}}
	tree, err := g.parse(g.lex(span, false), g.Program, job{file: span.File, expander: x})
	if err != nil || x.expansions == 0 {
		return tree, err
	}
	if err := x.checkExtent(tree, tree.Span()); err != nil {
		return nil, err
	}
	names := map[string]bool{}
	for _, token := range g.Tokens(span) {
		names[token.Value] = true
	}
	for _, name := range taken {
		names[name] = true
	}
	settleNames(tree, names)
	return tree, nil
}

func (x *expander) expand(form *Form, span source.Span, captures []Capture) (source.Node, error) {
	if form.Means == nil {
		return nil, source.NewError(source.Syntax, span, source.Msg("the form %s has no meaning yet", form.Name),
			source.Msg("give it a #means line, after %s", form.Declared.String()))
	}
	x.expansions++
	use := &expansion{span: span, suffix: fmt.Sprint(mark, x.expansions), limit: x.budget - x.tokens}
	use.spell(form.Means, [][]Capture{captures})
	if x.tokens += len(use.tokens); x.tokens > x.budget || x.active > MaxNesting {
		return nil, x.tooLarge(span)
	}
	x.active++
	node, err := form.Language.parse(use.ended(), nil, job{file: span.File, expander: x, use: use})
	x.active--
	if _, ok := errors.AsType[*Failure](err); ok {
		return nil, source.NewError(source.Syntax, span,
			source.Msg("with this number of parts, the meaning of %s is not an expression", form.Name),
			source.Msg("the form is declared at %s", form.Declared.String()))
	}
	if err != nil {
		return nil, err
	}
	return node, x.checkExtent(node, span)
}

func (x *expander) tooLarge(span source.Span) error {
	return source.NewError(source.Limit, span,
		source.Msg("the expansion of declared forms is larger than the limit of %d parts", x.budget))
}

func (x *expander) checkExtent(node source.Node, span source.Span) error {
	switch size := x.measure(node); {
	case size.nodes > x.budget:
		return x.tooLarge(span)
	case size.depth > MaxTreeDepth:
		return TooDeep(span)
	}
	return nil
}

// TooDeep returns the error for a tree that passes MaxTreeDepth.
func TooDeep(span source.Span) *source.Error {
	return source.NewError(source.Limit, span,
		source.Msg("without its sugar, the program nests deeper than the limit of %d levels", MaxTreeDepth))
}

func (x *expander) measure(node source.Node) extent {
	size, ok := x.measured[node]
	if ok {
		return size
	}
	for _, child := range Children(node) {
		inner := x.measure(child)
		size = extent{nodes: size.nodes + inner.nodes, depth: max(size.depth, inner.depth)}
	}
	size = extent{nodes: min(size.nodes+1, x.budget+1), depth: size.depth + 1}
	x.measured[node] = size
	return size
}

// spell adds the tokens of pieces. levels holds the captures of the form, and
// then those of the current round of each repetition around the pieces.
func (e *expansion) spell(pieces []Piece, levels [][]Capture) {
	for _, piece := range pieces {
		switch {
		case len(e.tokens) > e.limit:
			return
		case piece.Repeated != nil:
			for i, round := range roundsFor(piece.Repeated, levels) {
				if i > 0 && piece.Separator != nil {
					e.add(*piece.Separator)
				}
				e.spell(piece.Repeated, append(levels[:len(levels):len(levels)], round))
			}
		case piece.Hole == "":
			e.add(piece.Token)
		default:
			e.fill(captureFor(piece.Hole, levels))
		}
	}
}

func (e *expansion) add(token Token) {
	token.Pos = lexer.Position{Offset: -1}
	if token.Type == Identifier {
		token.Value += e.suffix
	}
	e.tokens = append(e.tokens, token)
}

func (e *expansion) fill(capture Capture) {
	if capture.Expression == nil {
		e.tokens = append(e.tokens, *capture.token)
		return
	}
	e.tokens = append(e.tokens, Token{Type: subtreeClass(capture.category), Pos: lexer.Position{Offset: -1, Line: len(e.subtrees)}})
	e.subtrees = append(e.subtrees, capture.Expression)
}

func subtreeClass(category string) Class {
	if category == Test {
		return testSubtree
	}
	return subtree
}

func captureFor(hole string, levels [][]Capture) Capture {
	for _, level := range levels {
		for _, capture := range level {
			if capture.Hole == hole {
				return capture
			}
		}
	}
	panic("hole $" + hole + " passed the checks of its form, but took nothing")
}

// roundsFor returns the rounds of the innermost repetition that holds a hole of pieces.
func roundsFor(pieces []Piece, levels [][]Capture) [][]Capture {
	for _, capture := range levels[len(levels)-1] {
		if capture.repetition != nil && Mentions(pieces, capture.repetition) {
			return capture.Rounds
		}
	}
	return nil
}

// Mentions reports whether pieces use a hole of rule.
func Mentions(pieces []Piece, rule *Rule) bool {
	for _, piece := range pieces {
		if Mentions(piece.Repeated, rule) {
			return true
		}
		for inner := range rule.All() {
			if piece.Hole != "" && inner.Field == piece.Hole {
				return true
			}
		}
	}
	return false
}

// Next hands the spelled tokens to participle.
func (e *expansion) ended() []Token {
	return append(e.tokens, lexer.EOFToken(lexer.Position{Offset: -1}))
}

func (e *expansion) splice(token *Token) source.Node { return e.subtrees[token.Pos.Line] }

// spanOf gives a node of a meaning the span of the form's use, so that its errors
// point into the program. A name or number that the user wrote keeps its own.
func (e *expansion) spanOf(tokens []Token) source.Span {
	if len(tokens) == 1 && tokens[0].Pos.Offset >= 0 {
		return SpanOf(e.span.File, tokens[0])
	}
	return e.span
}

// settleNames gives the marked names of meanings their final spelling: t$1 where
// the meaning binds t, and plain t where it leaves t free.
func settleNames(tree source.Node, taken map[string]bool) {
	var binders, occurrences []*string
	Visit(&Scope{
		OnBinder:    func(binder *Binder) { binders = append(binders, &binder.Name.Text) },
		OnReference: func(reference Reference) { occurrences = append(occurrences, reference.Name) },
	}, tree)
	fresh, count := map[string]string{}, 0
	for _, name := range binders {
		if plain, _, marked := strings.Cut(*name, mark); marked && fresh[*name] == "" {
			for fresh[*name] == "" || taken[fresh[*name]] {
				count++
				fresh[*name] = fmt.Sprintf("%s$%d", plain, count)
			}
		}
	}
	for _, name := range append(binders, occurrences...) {
		if renamed, ok := fresh[*name]; ok {
			*name = renamed
		} else {
			*name, _, _ = strings.Cut(*name, mark)
		}
	}
}
