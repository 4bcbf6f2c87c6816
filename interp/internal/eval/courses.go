package eval

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/course"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds strings and passing by value-result, for both sets of rules.

func (eoplRules) String(e *course.String, _ *Env) Step { return Is(value.FromString(e.Literal.Text())) }

func (kRules) String(e *course.String, c within) bounce {
	return applyCont(c.k, value.FromString(e.Literal.Text()))
}

// copyBack returns what a call by value-result does when it returns: each parameter whose argument
// was a variable is stored in that variable, from left to right. It is nil if there is nothing to do.
func (m *Machine) copyBack(call source.Node, parameters []*Location, caller *Env) (restore func()) {
	switch call.(type) {
	case *eopl.SpawnExp, *eopl.CallccExp: // The program wrote no argument.
		return nil
	}
	if m.Settings.Pass != grammar.ByValueResult {
		return nil
	}
	parts := ast.Children(call)
	arguments := parts[len(parts)-len(parameters):]
	if !slices.ContainsFunc(arguments, func(e source.Node) bool { _, ok := VariableName(e); return ok }) {
		return nil
	}
	return func() {
		for i, argument := range arguments {
			if name, ok := VariableName(argument); ok {
				location, owner := caller.Find(name)
				m.assign(name, location, owner, parameters[i].Value)
			}
		}
	}
}

// thenCopyBack finishes a call. One that has something to copy is no tail call.
func (m *Machine) thenCopyBack(step Step, call source.Node, parameters []*Location, caller *Env) Step {
	restore := m.copyBack(call, parameters, caller)
	if restore == nil {
		return step
	}
	v := m.Await(step)
	restore()
	return Is(v)
}

func init() {
	visit.Add(directRules, eoplRules.String)
	visit.Add(continuationRules, kRules.String)
}
