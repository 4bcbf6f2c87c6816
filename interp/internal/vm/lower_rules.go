package vm

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// ByRules serves a form whose rules only compute with its operands. Any other keeps a program off this engine.
func (l *lowering) ByRules(e *rules.Exp, _ nothing) expr {
	if e.Values == nil {
		return l.lower(e.Otherwise)
	}
	operands, _ := e.Operands()
	return native(e, eval.AsPrimitive(l.Runtime, e, operands), lowerEach(l, operands)...)
}

func needsReference(node source.Node) bool {
	e, ok := node.(*rules.Exp)
	if !ok {
		return false
	}
	_, isPrimitive := e.Operands()
	return !isPrimitive && (e.Values != nil || !e.IsBuiltIn())
}

func init() { visit.Add(lowerings, (*lowering).ByRules) }
