package trace

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// An evaluation is an expression at work, and what waits for it. Once another waits on top
// of it, it never changes, so a continuation can bring it back.
type evaluation struct {
	node    source.Node
	env     *eval.Env
	waiting *evaluation
	// step is the one at which it took up its expression.
	step int
	// depth counts the evaluations that wait, and calls the calls that it is inside.
	depth, calls int
	// hidden counts the evaluations inside a declared form's meaning that are at work above this one.
	hidden int
	// foldedAt is 1 more than the depth at which a fold began, or 0.
	foldedAt int

	// parts is shared by all the states of one expression. at is the part at work, and
	// done holds the values of the last few before it.
	parts *operation
	at    int
	done  []Datum
	// around is how a renderer spells the evaluation that waits, before and after this one.
	around *[2]string
}

// reach is the number of parts that are shown on each side of the one at work.
const reach = 8

func (e *evaluation) isFolded() bool { return e != nil && e.foldedAt != 0 }

// enter returns the evaluation of one of e's parts.
func (e *evaluation) enter(node source.Node, env *eval.Env, written *ast.Written) *evaluation {
	inner := &evaluation{node: node, env: env, at: -1, parts: &operation{}, around: new([2]string)}
	if e != nil {
		inner.waiting, inner.depth, inner.calls, inner.foldedAt = new(*e), e.depth+1, e.calls, e.foldedAt
		if !e.isFolded() {
			parts := e.parts.of(e.node, written).parts
			inner.waiting.at += 1 + max(0, slices.Index(parts[min(e.at+1, len(parts)):], node))
			if written.IsForm(e.node) { // Its meaning may take the parts in any order, or again.
				inner.waiting.at, inner.waiting.done = max(0, slices.Index(parts, node)), nil
			}
		}
	}
	return inner
}

// hiding returns e with another count of hidden evaluations.
func (e *evaluation) hiding(change int) *evaluation {
	next := *e
	next.hidden += change
	return &next
}

// goOn returns e with another expression in its place.
func (e *evaluation) goOn(node source.Node, env *eval.Env) *evaluation {
	next := *e
	next.node, next.env, next.parts, next.at, next.done = node, env, &operation{}, -1, nil
	return &next
}

// give returns the evaluation that waited for e, which now has its value.
func (e *evaluation) give(value Datum) *evaluation {
	if e == nil || e.waiting == nil {
		return nil
	}
	next := *e.waiting
	next.done = append(slices.Clone(next.done[max(0, len(next.done)-reach+1):]), value)
	return &next
}

// valueOf returns the value of a part before the one at work, which is zero if it is not known.
func (e *evaluation) valueOf(part int) Datum {
	if i := len(e.done) - (e.at - part); part < e.at && i >= 0 && len(e.done) >= min(e.at, reach) {
		return e.done[i]
	}
	return Datum{}
}
