package advice

import (
	"errors"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A scene is a failed parse, with the means to try repairs on it. Each kind of
// mistake is a method that reports whether it recognised its kind, and if so
// has changed err. Tokens go by their index.
type scene struct {
	*parser.Failure
	gate
	body    source.Span
	err     *source.Error
	phrases *phrases
	// mended counts the mistakes before this one, which hints have taken as mended.
	mended int
	// proposed is set once a hint has got through the gate.
	proposed bool
}

func newScene(f *parser.Failure, body source.Span, language Language, effort *int) *scene {
	s := &scene{Failure: f, body: body, err: Unexpected(f), phrases: phrasesOf(f.Grammar, body)}
	s.gate = gate{language: language, wasFree: s.wasFree, effort: effort}
	return s
}

// phrases records the expressions that a parse completed.
type phrases struct {
	open []int
	// startOf maps the end of the smallest expression that ends there to its start.
	startOf map[int]int
	// starts holds the starts of all that end there, innermost first.
	starts map[int][]int
	// firstEnd is the end of the expression that the text starts with, or 0.
	firstEnd int
}

func phrasesOf(g *parser.Grammar, span source.Span) *phrases {
	p := &phrases{startOf: map[int]int{}, starts: map[int][]int{}}
	_, _ = g.Parse(span, parser.Job{Listener: p}) // Only how far it gets matters.
	return p
}

func (p *phrases) Enter(_ *parser.Variant, at int) { p.open = append(p.open, at) }

func (p *phrases) Leave(_ *parser.Variant, at int) {
	start := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	p.starts[at] = append(p.starts[at], start)
	if _, ok := p.startOf[at]; !ok {
		p.startOf[at] = start
	}
	if len(p.open) == 1 {
		p.firstEnd = at
	}
}

func (s *scene) token(i int) parser.Token {
	if i < 0 || i >= len(s.Tokens) {
		return parser.Token{}
	}
	return s.Tokens[i]
}

func (s *scene) value(i int) string { return s.token(i).Value }

// span covers the tokens from one index up to another.
func (s *scene) span(from, to int) source.Span {
	span := parser.SpanOf(s.File, s.Tokens[max(from, to-1)])
	if span.Start = s.Tokens[from].Pos.Offset; from == to {
		span.End = span.Start
	}
	return span
}

func (s *scene) text(from, to int) string { return s.span(from, to).Text() }

// touches reports whether no blank stands between token i and the next.
func (s *scene) touches(i int) bool {
	return s.token(i).Pos.Offset+s.token(i).Pos.Column == s.token(i+1).Pos.Offset
}

func (s *scene) expects(text string) bool {
	return slices.ContainsFunc(s.Expected, func(rule *ebnf.Rule) bool { return rule.Text == text })
}

func (s *scene) inside(variants ...string) bool {
	return slices.Contains(variants, innermost(s.Failure).Variant.Name)
}

// expressionAt returns the end of the expression that starts at token i.
func (s *scene) expressionAt(i int) (end int, ok bool) {
	if *s.effort -= 500; i >= len(s.Tokens)-1 || *s.effort < 0 {
		return i, false
	}
	length := phrasesOf(s.Grammar, source.Span{File: s.File, Start: s.Tokens[i].Pos.Offset, End: s.body.End}).firstEnd
	return i + length, length > 0
}

// nesting gives 1 if token i opens a bracket, and -1 if it closes one.
func (s *scene) nesting(i int) int {
	switch s.value(i) {
	case "(", "{", "[":
		return 1
	case ")", "}", "]":
		return -1
	}
	return 0
}

// closer returns the bracket that closes the first one from token i on.
func (s *scene) closer(i int) (int, bool) {
	for depth := 0; i < len(s.Tokens); i++ {
		if depth += s.nesting(i); depth == 0 && s.nesting(i) < 0 {
			return i, true
		}
	}
	return 0, false
}

// unclosed counts how many more brackets the program opens than it closes.
func (s *scene) unclosed() (count int) {
	for i := range s.Tokens {
		count += s.nesting(i)
	}
	return count
}

// bound reports whether the name at token i was declared before it.
func (s *scene) bound(i int) bool {
	for j := range min(i, s.At) {
		if start, used := s.phrases.startOf[j+1]; s.value(j) == s.value(i) && (!used || start != j) {
			return true
		}
	}
	return slices.Contains(s.language.Initial, s.value(i))
}

// shorten returns proposed text on one line, and not too long for a hint.
func shorten(text string) string {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return "…"
	}
	return file.Whole().Excerpt(70)
}

// wasFree reports whether a name is used, and not declared, in the text as it stands.
func (s *scene) wasFree(name string) bool {
	first := slices.IndexFunc(s.Tokens, func(token parser.Token) bool { return token.Type == parser.Identifier && token.Value == name })
	start, used := s.phrases.startOf[first+1]
	return first >= s.At && !slices.Contains(marks, name) || first >= 0 && used && start == first
}

// edited returns the program with the tokens from one index up to another replaced, and
// the offset in it of the token that failed or, if that is later, follows the change.
func (s *scene) edited(from, to int, replacement string) (text string, offset int) {
	old, whole := s.span(from, to), s.body.Text()
	text = whole[:old.Start-s.body.Start] + " " + replacement + " " + whole[old.End-s.body.Start:]
	return text, s.Tokens[max(to, s.At)].Pos.Offset - s.body.Start + len(text) - len(whole)
}

// propose gives a hint if the program gets through the gate with some tokens replaced.
// Where that leaves a later mistake, the hint goes with the one that mends that too.
func (s *scene) propose(from, to int, replacement string, hint source.Message) bool {
	const mostHints = 4
	text, offset := s.edited(from, to, replacement)
	sound, later := s.try(s.language, text)
	hints := []source.Message{hint}
	further := later != nil && later.Tokens[later.At].Pos.Offset > offset
	if further && s.language.Guessed && s.guessTakes(text) {
		sound = true
	} else if further && s.mended+1 < mostHints {
		next := newScene(later, later.File.Whole(), s.language, s.effort)
		next.mended = s.mended + 1
		next.gate.wasFree = func(name string) bool { return s.gate.wasFree(name) && next.wasFree(name) }
		sound = next.rewrite() || next.repairWords()
		hints = append(hints, next.err.Hints...)
	}
	if sound {
		s.proposed = true
		s.err.Hints = slices.CompactFunc(hints, func(a, b source.Message) bool { return a.String() == b.String() })
	}
	return sound
}

// getsPast reports whether some tokens are what stops the parser, by putting others in
// their place. It serves a diagnosis, never a proposal.
func (s *scene) getsPast(from, to int, replacement string) bool {
	text, offset := s.edited(from, to, replacement)
	file, err := source.Decode("", []byte(text))
	if err == nil {
		_, err = s.Grammar.Parse(file.Whole(), parser.Job{})
	}
	if failure, ok := errors.AsType[*parser.Failure](err); ok {
		return failure.Tokens[failure.At].Pos.Offset > offset
	}
	return err == nil
}

// explain puts a fact, which proposes no text, in place of the shape of the form.
func (s *scene) explain(message source.Message) bool {
	s.err.Hints = []source.Message{message}
	return true
}
