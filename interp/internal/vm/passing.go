package vm

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// This file lowers the arguments of a call, under each way of passing.

type passing struct {
	// sharesNames is set if an argument that is a name gives the parameter its location.
	sharesNames bool
	// sharesUnset is set if that location may have no value yet.
	sharesUnset bool
	// boxesAll is set if a delayed argument may get its value twice, or a with may share an assigned
	// variable. Every parameter is then a box, just as in the reference.
	boxesAll bool
}

func (l *lowering) choosePassing(trees []source.Node) {
	l.sharesNames = l.lazy || l.Settings.Pass == grammar.ByReference
	assigns := l.sharesNames && l.Forms.Has(grammar.EagerForms) && slices.ContainsFunc(trees, assignsInBraces)
	l.sharesUnset = assigns || l.sharesNames && l.Forms.Has(grammar.ClassForms)
	l.boxesAll = l.lazy && (assigns || l.threads || l.reenters)
	l.mutates = l.boxesAll
}

// markShared says which parameters of a procedure may share a location.
func (l *lowering) markShared(function *lambda) {
	switch function.shared = len(function.params); {
	case l.Settings.Pass == grammar.ByValue:
		function.shared = len(l.fluids)
	case function.isMethod: // Its last parameter is self.
		function.shared--
	}
	for _, param := range function.params[:function.shared] {
		param.assigned, param.unset = l.boxesAll, l.sharesUnset
	}
}

// bindToBox lets a variable take the box of a location for its own.
func (l *lowering) bindToBox(v *variable, to *location) {
	v.assigned, v.arrivesBoxed, v.unset = true, true, l.sharesUnset
	to.inBox()
}

// fresh passes an argument that shares no location.
func (l *lowering) fresh(argument expr) expr {
	if l.Settings.Pass == grammar.ByValue {
		return argument
	}
	return &location{argument: argument}
}

func (l *lowering) passEach(rands []source.Node) []expr {
	arguments := make([]expr, len(rands))
	for i, rand := range rands {
		arguments[i] = l.fresh(l.operand(rand))
		if name, isName := eval.VariableName(rand); isName && l.sharesNames {
			e := arguments[i].(*location)
			if e.variable, e.node = l.resolve(name), rand; e.variable != nil && e.variable.inherited {
				e.isUnbound = native(rand, func(held []value.Value) value.Value { return l.Truth(held[0] == unbound) }, contents(e.variable))
			}
		}
	}
	return arguments
}

// holdsArguments reports whether the parts of a call are evaluated into temporaries, before any gets its location.
func (l *lowering) holdsArguments() bool {
	return l.Settings.Pass == grammar.ByValueResult || l.sharesNames && l.reenters
}

func (l *lowering) apply(node, rator source.Node, rands []source.Node) expr {
	callee := l.operand(rator)
	if !l.holdsArguments() {
		return l.call(node, callee, l.passEach(rands)...)
	}
	return temporaries([]expr{callee}, node, func(callee []expr) expr {
		return l.passingTo(rands, func(arguments []expr) expr { return l.callOrThrow(node, callee[0], arguments) })
	})
}

// passingTo gives the arguments of a call to the function that lowers the call itself.
func (l *lowering) passingTo(rands []source.Node, call func(arguments []expr) expr) expr {
	arguments := l.passEach(rands)
	if !l.holdsArguments() {
		return call(arguments)
	}
	held := &let{}
	for i, argument := range arguments {
		switch e, v := argument.(*location), (&variable{}); {
		case e.variable != nil && e.isUnbound != nil && !l.lazy: // It fails in its turn.
			held.bindings = append(held.bindings, binding{value: new(*e)})
		case e.variable != nil:
		case l.lazy:
			l.bindToBox(v, e)
			held.bindings, arguments[i] = append(held.bindings, binding{v, e}), &location{variable: v, argument: read(v, rands[i])}
		default:
			held.bindings, arguments[i] = append(held.bindings, binding{v, e.argument}), l.fresh(read(v, rands[i]))
		}
	}
	var copiesBack []expr
	for i, rand := range rands {
		if name, isName := eval.VariableName(rand); isName && l.Settings.Pass == grammar.ByValueResult {
			e := arguments[i].(*location)
			e.variable = &variable{}
			held.bindings = append(held.bindings, binding{e.variable, e.argument})
			copiesBack = append(copiesBack, l.assign(source.Name{Text: name}, rand, read(e.variable, rand)))
		}
	}
	if held.body = call(arguments); copiesBack != nil {
		held.body = temporaries([]expr{l.waited(held.body)}, nil, func(result []expr) expr { return sequence(append(copiesBack, result[0])...) })
	}
	return held
}

// callOrThrow calls what may be a continuation, which takes a value however procedures take theirs.
func (l *lowering) callOrThrow(node source.Node, callee expr, arguments []expr) expr {
	if !l.reenters || l.Settings.Pass == grammar.ByValue {
		return l.call(node, callee, arguments...)
	}
	var values []expr
	for _, argument := range arguments {
		values = append(values, argument.(*location).argument)
	}
	throw := sequence(append(values, failing(value.WrongArity(1, len(values), node)))...)
	if len(values) == 1 {
		throw = &jump{value: values[0], continuation: callee, node: node}
	}
	isContinuation := &primitive{op: value.Null, kind: value.Continuation, operands: []expr{callee}, node: node}
	return &conditional{clauses: []clause{{test: isContinuation, then: throw}}, otherwise: l.call(node, callee, arguments...)}
}
