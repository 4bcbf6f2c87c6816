package rules

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// A Shape is a pattern over the abstract syntax: an ast.Term with holes.
type Shape struct {
	Kind  ast.TermKind
	Text  string
	Items []*Shape
	// Hole is 1 more than the place of a hole among those of the Syntax, or 0.
	Hole int
	// Repeats holds the holes that an item of a list repeats. It is nil for an item that stands once.
	Repeats []int
}

// A Capture is what a hole took: a phrase, a name, a number or a string, or one capture for each round.
type Capture struct {
	ast.Term
	Rounds     []Capture
	IsSequence bool
}

// Match returns a capture for each hole, if a phrase fits the pattern.
func (s *Syntax) Match(phrase source.Node) ([]Capture, bool) {
	captures := make([]Capture, len(s.Holes))
	return captures, s.Shape.match(ast.Term{Kind: ast.ChildTerm, Node: phrase}, captures)
}

func (s *Shape) match(t ast.Term, captures []Capture) bool {
	if s.Hole > 0 {
		captures[s.Hole-1] = Capture{Term: t}
		return t.Kind == s.Kind
	}
	if t.Kind == ast.ChildTerm {
		t = ast.Fields(t.Node)
	}
	if t.Kind != s.Kind || t.Text != s.Text {
		return false
	}
	items, extra := t.Items, len(t.Items)-len(s.Items)+1
	for _, shape := range s.Items {
		switch {
		case shape.Repeats == nil && len(items) > 0 && shape.match(items[0], captures):
			items = items[1:]
		case shape.Repeats != nil && extra >= 0 && extra <= len(items) && shape.matchEach(items[:extra], captures):
			items, extra = items[extra:], 0
		default:
			return false
		}
	}
	return len(items) == 0
}

func (s *Shape) matchEach(items []ast.Term, captures []Capture) bool {
	sequences := make([]Capture, len(captures))
	for _, item := range items {
		if !s.match(item, captures) {
			return false
		}
		for _, hole := range s.Repeats {
			sequences[hole].Rounds = append(sequences[hole].Rounds, captures[hole])
		}
	}
	for _, hole := range s.Repeats {
		captures[hole] = Capture{Rounds: sequences[hole].Rounds, IsSequence: true}
	}
	return true
}

// Leaves returns the phrases or tokens of a capture, whatever their depth.
func (c Capture) Leaves() (leaves []ast.Term) {
	if !c.IsSequence {
		return []ast.Term{c.Term}
	}
	for _, round := range c.Rounds {
		leaves = append(leaves, round.Leaves()...)
	}
	return leaves
}

// A Fit is a rule whose conclusion matches a phrase.
type Fit struct {
	Rule     *Rule
	Captures []Capture
}

// Holes returns the holes of the conclusion's phrase, which the captures belong to.
func (f Fit) Holes() []*Term { return f.Rule.Parameters[0].Syntax.Holes }

// Captured returns what the conclusion's hole in a slot took.
func (f Fit) Captured(t *Term) (Capture, bool) {
	at := slices.IndexFunc(f.Holes(), func(hole *Term) bool { return t.Op == Get && hole.Slot == t.Slot })
	if at < 0 {
		return Capture{}, false
	}
	return f.Captures[at], true
}

// fits returns the rules of a judgement whose conclusions match a phrase.
func (s *Set) fits(judgement string, phrase source.Node) (fits []Fit) {
	variant := ast.Fields(phrase).Text
	for _, rule := range s.Rules {
		if rule.Function != judgement || rule.Parameters[0].Syntax.Shape.Text != variant {
			continue
		}
		if captures, ok := rule.Parameters[0].Syntax.Match(phrase); ok && (Fit{rule, captures}).repeatsAgree() {
			fits = append(fits, Fit{rule, captures})
		}
	}
	return fits
}

// repeatsAgree reports whether each hole that comes twice took the same phrase.
func (f Fit) repeatsAgree() bool {
	for i, hole := range f.Holes() {
		if first, _ := f.Captured(hole); hole.Op == Get && !slices.EqualFunc(first.Leaves(), f.Captures[i].Leaves(), func(a, b ast.Term) bool {
			return a.Text == b.Text && (a.Node == nil || b.Node != nil && ast.String(a.Node) == ast.String(b.Node))
		}) {
			return false
		}
	}
	return true
}
