// Package expand replaces the forms that a language file declares with their meanings.
package expand

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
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
	mark = "\x00"
)

// An expander is the state of expanding one program.
type expander struct {
	grammar *parser.Grammar
	poll    func() error
	budget  int
	tokens  int
	// built is set for a phrase that a rule builds.
	built      bool
	expansions int
	active     int
	measured   map[source.Node]extent
}

// An extent is the size of a tree when shared subtrees count at each use.
type extent struct {
	nodes, depth int
	// unmeant is the error of its first form that has no meaning.
	unmeant error
}

// An expansion is the state of expanding one use of a form.
type expansion struct {
	parser.Meaning
	language *parser.Grammar
	suffix   string
	limit    int
}

// A fragment is a use of a form whose meaning is spelled out as part of another's.
type fragment struct {
	source.At
	form     *parser.Form
	captures []syntax.Capture
}

// Program parses the program in span with each declared form replaced by its meaning. The names that
// meanings bind are renamed apart from those of the program and those in taken.
func Program(g *parser.Grammar, span source.Span, taken []string, job parser.Job) (source.Node, error) {
	x := &expander{grammar: g, poll: job.Poll, budget: maxExpansion + 4*len(span.Text()), measured: map[source.Node]extent{}}
	job.Expand = x.expand
	tree, err := g.Parse(span, job)
	if err != nil || x.expansions == 0 {
		return x.withRules(tree), err
	}
	if err := cmp.Or(x.measure(tree).unmeant, x.checkExtent(tree, tree.Span(), source.Msg("declared forms"))); err != nil {
		return nil, err
	}
	names := map[string]bool{}
	for token := range g.EachToken(span) {
		names[token.Value] = true
	}
	for _, name := range taken {
		names[name] = true
	}
	settleNames(tree, names)
	return x.withRules(tree), nil
}

func (x *expander) expandMeaning(form *parser.Form, span source.Span, captures []syntax.Capture) (source.Node, error) {
	if x.expansions++; x.expansions%256 == 0 && x.poll != nil {
		if err := x.poll(); err != nil {
			return nil, err
		}
	}
	if form.Means == nil {
		return x.unmeant(form, span), nil
	} else if form.StandIn != nil {
		node := &fragment{form: form, captures: captures}
		node.SetSpan(span)
		return node, nil
	}
	name := source.Msg("%s", form.Name)
	use := &expansion{Meaning: parser.Meaning{Span: span}, language: form.Language, suffix: fmt.Sprint(mark, x.expansions), limit: x.budget - x.tokens}
	use.spell(meaningFor(form, captures), [][]syntax.Capture{captures})
	if x.tokens += len(use.Tokens); x.tokens > x.budget {
		return nil, x.tooLarge(span, name)
	} else if x.active > parser.MaxNesting {
		return nil, source.NewError(source.Limit, span, source.Msg("the expansion of %s does not end within the limit of %d levels", form.Name, parser.MaxNesting),
			source.Msg("a form that uses itself needs a case that does not; it is declared at %s", form.Declared.String()))
	}
	x.active++
	node, err := form.Language.ParseMeaning(&use.Meaning, form.Category, parser.Job{Expand: x.expand})
	x.active--
	if _, ok := errors.AsType[*parser.Failure](err); ok {
		for _, capture := range captures { // It may be an operator that lacks its meaning.
			if x.measured[capture.Expression].unmeant != nil {
				return capture.Expression, nil
			}
		}
		return nil, source.NewError(source.Syntax, span,
			source.Msg("with this number of parts, the meaning of %s is not an expression", form.Name),
			source.Msg("the form is declared at %s", form.Declared.String()))
	}
	if err != nil {
		return nil, err
	}
	return node, x.checkExtent(node, span, name)
}

// unmeant returns a node that is an error only if it is left in the tree, since a hole may go unused.
func (x *expander) unmeant(form *parser.Form, span source.Span) source.Node {
	hint := source.Msg("give it a #means line, after %s", form.Declared.String())
	if x.grammar.Family.Own {
		hint = source.Msg("run valueof grammar FILE.rkt -o mine.lang, give this form a #means line there, and use --lang mine.lang")
	}
	node := x.grammar.WrapForm(span, syntax.Use{Variant: form.Name})
	x.measured[node] = extent{1, 1, source.NewError(source.Syntax, span, source.Msg("the form %s has no meaning yet", form.Name), hint)}
	return node
}

func (x *expander) tooLarge(span source.Span, what source.Message) error {
	return source.NewError(source.Limit, span,
		source.Msg("the expansion of %s is larger than the limit of %d parts", what, x.budget))
}

func (x *expander) checkExtent(node source.Node, span source.Span, what source.Message) error {
	switch size := x.measure(node); {
	case size.nodes > x.budget:
		return x.tooLarge(span, what)
	case size.depth > parser.MaxTreeDepth:
		return parser.TooDeep(span)
	}
	return nil
}

func (x *expander) measure(node source.Node) extent {
	size, ok := x.measured[node]
	if ok {
		return size
	}
	for _, child := range ast.Children(node) {
		inner := x.measure(child)
		size = extent{size.nodes + inner.nodes, max(size.depth, inner.depth), cmp.Or(size.unmeant, inner.unmeant)}
	}
	size.nodes, size.depth = min(size.nodes+1, x.budget+1), size.depth+1
	x.measured[node] = size
	return size
}

// spell adds the tokens of pieces. levels holds the captures of the form, and
// then those of the current round of each repetition around the pieces.
func (e *expansion) spell(pieces []parser.Piece, levels [][]syntax.Capture) {
	for _, piece := range pieces {
		switch {
		case len(e.Tokens) > e.limit:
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

// meaningFor returns a form's meaning. It turns $2($1, $3) into the call ($2 $1 $3) if this use's operator
// means a procedure, where others of its category mean a word such as +.
func meaningFor(form *parser.Form, captures []syntax.Capture) []parser.Piece {
	means := form.Means
	if len(form.Fragments) == 0 || len(means) < 3 || means[0].Hole == "" || means[1].Token.Value != "(" {
		return means
	}
	operator := captureFor(means[0].Hole, [][]syntax.Capture{captures})
	if _, isWord := operator.Expression.(*fragment); isWord || form.Fragments[operator.Category] == nil {
		return means
	}
	call := []parser.Piece{means[1], means[0]}
	for _, piece := range means[2:] {
		if piece.Separator = nil; piece.Token.Value != "," {
			call = append(call, piece)
		}
	}
	return call
}

func (e *expansion) add(token parser.Token) {
	token.Pos = lexer.Position{Offset: -1}
	if token.Type == parser.Identifier && !e.language.Rebindable(token.Value) {
		token.Value += e.suffix
	}
	e.Tokens = append(e.Tokens, token)
}

func (e *expansion) fill(capture syntax.Capture) {
	if f, ok := capture.Expression.(*fragment); ok {
		e.spell(f.form.Means, [][]syntax.Capture{f.captures})
		return
	}
	if capture.Expression == nil {
		token := *capture.Token
		if token.Type != parser.String && capture.Category == ebnf.String {
			token.Value = racket.WriteString(unquoted(token.Value))
		}
		token.Type = classOf(capture.Category)
		e.Tokens = append(e.Tokens, token)
		return
	}
	e.AddSubtree(parser.Token{Pos: lexer.Position{Offset: -1}}, capture.Expression, capture.Category)
}

// unquoted returns the text of an SLLGEN string token, less one pair of quotes around it.
func unquoted(token string) string {
	if last := len(token) - 1; last > 0 && token[0] == token[last] && (token[0] == '"' || token[0] == '\'') {
		return token[1:last]
	}
	return token
}

// classOf returns the class, in the language of meanings, of a token that a hole took.
func classOf(yields string) parser.Class {
	switch yields {
	case ebnf.Number:
		return parser.Number
	case ebnf.String:
		return parser.String
	}
	return parser.Identifier
}

func captureFor(hole string, levels [][]syntax.Capture) syntax.Capture {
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
func roundsFor(pieces []parser.Piece, levels [][]syntax.Capture) [][]syntax.Capture {
	for _, capture := range levels[len(levels)-1] {
		if capture.Repetition != nil && Mentions(pieces, capture.Repetition) {
			return capture.Rounds
		}
	}
	return nil
}

// Mentions reports whether pieces use a hole of rule.
func Mentions(pieces []parser.Piece, rule *ebnf.Rule) bool {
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

// settleNames gives the marked names of meanings their final spelling: t$1 where
// the meaning binds t, and plain t where it leaves t free.
func settleNames(tree source.Node, taken map[string]bool) {
	binders, occurrences := ast.Names(tree)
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
