package crosscheck

import (
	"fmt"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An argumentScope is a wrong environment for the arguments of a call.
type argumentScope struct{ inClosure, seeParameters bool }

// A misplacedArgument is evaluated in such an environment. The operator and the earlier arguments
// of its call are bound to temporary(0), temporary(1) and so on.
type misplacedArgument struct {
	source.Node
	argumentScope
	place  int
	caller *eval.Env
}

func temporary(i int) string { return fmt.Sprint("$part", i) }

// apply rewrites a call so that its operator is evaluated first, and its arguments where the scope says.
func (scope argumentScope) apply(call source.Node, env *eval.Env) source.Node {
	if !isCall(call) {
		return call
	}
	parts := ast.Children(call)
	if name, _ := eval.VariableName(parts[0]); name == temporary(0) {
		return call
	}
	var b block
	b.body = withChildren(call, func(i int) source.Node {
		part := parts[i]
		if i > 0 {
			part = misplacedArgument{part, scope, i, env}
		}
		if i > 0 && !scope.seeParameters { // It may be passed lazily.
			return part
		}
		b.add(source.Name{Text: temporary(i)}, part)
		return &eopl.VarExp{At: placeOf(call), Var: temporary(i)}
	})
	return b.as(sequential, call)
}

func (a misplacedArgument) environment(temporaries *eval.Env) *eval.Env {
	operator, _ := temporaries.Find(temporary(0))
	if operator == nil || !operator.Value.Is(value.Procedure) {
		return a.caller
	}
	closure, env := value.Unwrap[eval.Closure](operator.Value), a.caller
	if a.inClosure {
		env = closure.Env
	}
	for i := 1; a.seeParameters && i < a.place && i <= len(closure.Params); i++ {
		earlier, _ := temporaries.Find(temporary(i))
		env = &eval.Env{Names: closure.Params[i-1 : i], Locations: []*eval.Location{earlier}, Parent: env}
	}
	return env
}
