package advice

import (
	"errors"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A scene is a failed parse, with the means to try repairs on it. Each kind of
// mistake is a method that reports whether it recognised its kind, and if so
// has changed err. Tokens go by their index.
type scene struct {
	*syntax.Failure
	language Language
	body     source.Span
	err      *source.Error
	phrases  *phrases
}

func newScene(f *syntax.Failure, body source.Span, language Language) *scene {
	return &scene{Failure: f, language: language, body: body, err: Unexpected(f), phrases: phrasesOf(f.Grammar, body)}
}

// phrases records the expressions that a parse completed.
type phrases struct {
	open []int
	// startOf maps the end of the smallest expression that ends there to its start.
	startOf map[int]int
	// firstEnd is the end of the expression that the text starts with, or 0.
	firstEnd int
}

func phrasesOf(g *syntax.Grammar, span source.Span) *phrases {
	p := &phrases{startOf: map[int]int{}}
	_, _ = g.Parse(span, syntax.Job{Listener: p}) // Only how far it gets matters.
	return p
}

func (p *phrases) Enter(_ *syntax.Variant, at int) { p.open = append(p.open, at) }

func (p *phrases) Leave(_ *syntax.Variant, at int) {
	start := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	if _, ok := p.startOf[at]; !ok {
		p.startOf[at] = start
	}
	if len(p.open) == 1 {
		p.firstEnd = at
	}
}

func (s *scene) token(i int) syntax.Token {
	if i < 0 || i >= len(s.Tokens) {
		return syntax.Token{}
	}
	return s.Tokens[i]
}

func (s *scene) value(i int) string { return s.token(i).Value }

// span covers the tokens from one index up to another.
func (s *scene) span(from, to int) source.Span {
	span := syntax.SpanOf(s.File, s.Tokens[max(from, to-1)])
	if span.Start = s.Tokens[from].Pos.Offset; from == to {
		span.End = span.Start
	}
	return span
}

func (s *scene) text(from, to int) string { return s.span(from, to).Text() }

// touches reports whether no blank stands between token i and the next.
func (s *scene) touches(i int) bool {
	return s.token(i).Pos.Offset+len(s.value(i)) == s.token(i+1).Pos.Offset
}

func (s *scene) expects(text string) bool {
	return slices.ContainsFunc(s.Expected, func(rule *rules.Rule) bool { return rule.Text == text })
}

func (s *scene) inside(variants ...string) bool {
	return slices.Contains(variants, innermost(s.Failure).Variant.Name)
}

// expressionAt returns the end of the expression that starts at token i.
func (s *scene) expressionAt(i int) (end int, ok bool) {
	if i >= len(s.Tokens)-1 {
		return i, false
	}
	length := phrasesOf(s.Grammar, source.Span{File: s.File, Start: s.Tokens[i].Pos.Offset, End: s.body.End}).firstEnd
	return i + length, length > 0
}

// closer returns the bracket that closes the one at token i.
func (s *scene) closer(i int) (int, bool) {
	for depth := 0; i < len(s.Tokens); i++ {
		switch s.value(i) {
		case "(", "{", "[":
			depth++
		case ")", "}", "]":
			if depth--; depth == 0 {
				return i, true
			}
		}
	}
	return 0, false
}

// bound reports whether the name at token i was declared before it.
func (s *scene) bound(i int) bool {
	for j := range i {
		if start, used := s.phrases.startOf[j+1]; s.value(j) == s.value(i) && (!used || start != j) {
			return true
		}
	}
	return false
}

// mends reports whether, with the tokens from one index up to another replaced,
// the parser accepts the token that it failed on and the one after the change.
func (s *scene) mends(from, to int, replacement string) bool {
	old, text := s.span(from, to), s.body.Text()
	repaired := text[:old.Start-s.body.Start] + " " + replacement + " " + text[old.End-s.body.Start:]
	return getsPast(s.Grammar, repaired, s.Tokens[max(to, s.At)].Pos.Offset-s.body.Start+len(repaired)-len(text))
}

// getsPast reports whether text parses, or fails only after an offset.
func getsPast(g *syntax.Grammar, text string, offset int) bool {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return false
	}
	_, err = g.Parse(file.Whole(), syntax.Job{})
	if failure, ok := errors.AsType[*syntax.Failure](err); ok {
		return failure.Tokens[failure.At].Pos.Offset > offset
	}
	return err == nil
}

// hint puts a hint in place of the shape of the form.
func (s *scene) hint(message source.Message) bool {
	s.err.Hints = []source.Message{message}
	return true
}

// shorten returns proposed text on one line, and not too long for a hint.
func shorten(text string) string {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return "…"
	}
	return file.Whole().Excerpt(70)
}
