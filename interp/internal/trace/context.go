package trace

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

const hole = "□"

// context spells an evaluation that waits: with the values of the parts that are done, and
// a hole for the one at work.
func (n *notation) context(waiting *evaluation) string {
	const mostParts, partRoom = 2 * reach, 28
	o := waiting.parts.of(waiting.node, n.written)
	if name, ok := eval.VariableName(waiting.node); ok { // Its delayed argument is being forced.
		return name + " = " + hole
	}
	if len(o.parts) > mostParts || waiting.at >= len(o.parts) || o.head == "module" || o.head == "modules" {
		return o.head + " … " + hole + " …"
	}
	if n.written.IsForm(waiting.node) {
		return withHole(waiting.node.Span(), o.parts[waiting.at].Span())
	}
	written := -1
	filled := ast.Replace(waiting.node, func(part source.Node) source.Node {
		written++
		place := written
		if o.receiverLast {
			place = (written + len(o.parts) - 1) % len(o.parts)
		}
		text := waiting.valueOf(place).short
		_, isNamed := eval.VariableName(part)
		switch {
		case place == waiting.at:
			text = hole
		case place < waiting.at && isSequence(waiting.node): // Its value is dropped.
			text = "✓"
		case text == "", o.isCall && place == 0 && isNamed:
			text = n.expression(part)
		}
		return &eopl.VarExp{Var: value.Cut(text, partRoom)}
	})
	var text strings.Builder
	ast.Print(filled, func(piece string) bool {
		text.WriteString(piece)
		return text.Len() < 4*expressionRoom
	})
	return text.String()
}

// withHole returns the text of a form with a hole in place of one part.
func withHole(form, part source.Span) string {
	if !form.Contains(part) {
		return form.Excerpt(expressionRoom)
	}
	text := form.Text()[:part.Start-form.Start] + hole + form.Text()[part.End-form.Start:]
	return value.Cut(strings.Join(strings.Fields(text), " "), 4*expressionRoom)
}

// origin says what made a frame.
func (n *notation) origin(site source.Node) source.Message {
	if site == nil {
		return source.Msg("%s", "")
	}
	if n.written.IsForm(site) || n.written.IsHidden(site) {
		return source.Msg("%s", n.written.Head(site))
	}
	o := new(operation).of(site, nil)
	if _, sends := site.(*eopl.MethodCallExp); !o.isCall {
		if head := ast.Head(site); !sends && head != "new" && head != "super" {
			return source.Msg("%s", head)
		}
		return source.Msg("%s", o.head)
	}
	operator := o.parts[0]
	for inner := new(operation).of(operator, nil); inner.isCall && operator.Span() == site.Span(); inner = new(operation).of(operator, nil) {
		operator = inner.parts[0] // The call was curried.
	}
	if name, ok := eval.VariableName(operator); ok {
		return source.Msg("the call of %s", name)
	} else if written := strings.Fields(strings.TrimLeft(site.Span().Text(), "{([")); operator.Span() == site.Span() && len(written) > 0 {
		return source.Msg("%s", value.Cut(written[0], 20)) // The call is what some sugar stands for.
	}
	return source.Msg("a call")
}

func isSequence(node source.Node) bool {
	switch node.(type) {
	case *eopl.BeginExp, *plai.Seqn:
		return true
	}
	return false
}
