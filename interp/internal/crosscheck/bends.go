package crosscheck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// A bend is a common bug, planted in the reference evaluator. It works from outside the
// visitor: by a setting, by rewriting the program, or by changing where a variable is looked up.
type bend struct {
	cause    string
	settings grammar.Settings
	rewrite  func(source.Node) source.Node
	lookup   func(name string, env *eval.Env) *eval.Env
	// unshares is set if an argument that is a variable is delayed like any other.
	unshares bool
	// captures, if set, makes FWAE run by a substitution that goes under these binding forms.
	captures []string
	// arguments says where the arguments of a call are evaluated.
	arguments argumentScope
	// watch sees each expression before it is evaluated.
	watch func(m *eval.Machine, e source.Node, env *eval.Env)
}

// catalogue returns the bends that apply in the session. A cause may have several,
// since a mistake can sit in one form or in all.
func (s *session) catalogue() []*bend {
	settings := s.settings
	bends := []*bend{
		{cause: "dynamic-scope", settings: grammar.Settings{Scope: grammar.Dynamic}},
		{cause: "sequential-let", rewrite: reordering(parallel, sequential)},
		{cause: "parallel-let*", rewrite: reordering(sequential, parallel)},
		{cause: "no-recursion", rewrite: reordering(recursive, parallel)},
		{cause: "no-recursion", rewrite: reordering(recursive, sequential)},
		{cause: "arguments-in-closure", arguments: argumentScope{inClosure: true}},
		{cause: "oldest-binding", lookup: outermost},
	}
	for _, forms := range []string{"with fun", "with", "fun"} {
		if s.language.Family() == grammar.PLAI && !s.language.Sugared() {
			bends = append(bends, &bend{cause: "oldest-binding", rewrite: asFWAE, captures: strings.Fields(forms)})
		}
	}
	for _, only := range []string{"", "if", "if0"} {
		bends = append(bends, &bend{cause: "swapped-branches", rewrite: swappingBranches(only)}, &bend{cause: "both-branches", rewrite: evaluatingBranches(only)})
	}
	for _, only := range []string{"", "- /", "-", "/", "<", ">", "<=", ">=", "less? greater?", "less?", "greater?", "< > <= >=", "cons", "modulo", "expt"} {
		bends = append(bends, &bend{cause: "swapped-operands", rewrite: swappingOperands(strings.Fields(only))})
	}
	bends = append(bends, &bend{cause: "swapped-arguments", rewrite: swappingArguments},
		&bend{cause: "swapped-arguments", rewrite: swappingParameters},
		&bend{cause: "swapped-arguments", rewrite: func(e source.Node) source.Node { return swappingArguments(swappingValues(e)) }})
	if settings.Pass == grammar.ByValue || settings.Pass == grammar.ByReference {
		bends = append(bends, &bend{cause: "arguments-see-parameters", arguments: argumentScope{seeParameters: true}})
		for _, rewrite := range []func(source.Node) source.Node{nil, letAsCall, withAsLet} {
			bends = append(bends, &bend{cause: "lazy-arguments", settings: grammar.Settings{Pass: grammar.ByNeed}, rewrite: rewrite},
				&bend{cause: "lazy-arguments", settings: grammar.Settings{Pass: grammar.ByName}, rewrite: rewrite})
		}
		return bends
	}
	return append(bends, &bend{cause: "eager-arguments", settings: grammar.Settings{Pass: grammar.ByValue}},
		&bend{cause: "lost-environment", settings: grammar.Settings{Pass: grammar.ByName}, lookup: forcingHere, unshares: true},
		&bend{cause: "lost-environment", lookup: forcingHere, unshares: true})
}

// explain says what a cause is, and where in an interpreter it usually lies.
func explain(cause string) (what, where source.Message) {
	switch cause {
	case "dynamic-scope":
		return source.Msg("Yours acts as dynamic scope does: a body runs in the caller's environment."), source.Msg("Where a call is evaluated, extend the environment that the closure keeps.")
	case "sequential-let":
		return source.Msg("Yours binds names one after another, as let* and with* do."), source.Msg("Evaluate all the values in the outer environment, and only then extend it.")
	case "parallel-let*":
		return source.Msg("Yours binds the names of let* or with* all at once."), source.Msg("Extend the environment after each value, before the next is evaluated.")
	case "no-recursion":
		return source.Msg("In yours a recursive procedure does not see itself."), source.Msg("Its closure must keep the extended environment, not the one before.")
	case "oldest-binding":
		return source.Msg("Yours finds the outermost binding of a name, not the innermost."), source.Msg("Search the newest bindings first; in subst, stop at a form that binds the name again.")
	case "arguments-in-closure":
		return source.Msg("Yours evaluates the arguments of a call in the closure's environment."), source.Msg("Evaluate them in the environment of the call. Only the body runs in the closure's.")
	case "arguments-see-parameters":
		return source.Msg("In yours a later argument sees an earlier parameter."), source.Msg("Evaluate all the arguments first, and only then bind the parameters.")
	case "capture":
		return source.Msg("Yours substitutes an expression that has a free variable under a binding of that name."), source.Msg("Evaluate the expression first and substitute its value, or rename the inner binding.")
	case "broken-form":
		return source.Msg("Your language has this form, and your code fails on its simplest use."), source.Msg("See the case for this form, and whether it gets the fields that the parser makes.")
	case "swapped-operands":
		return source.Msg("Yours takes the operands of a primitive in the wrong order."), source.Msg("See where the primitive is applied, and where its list of operands is built.")
	case "swapped-arguments":
		return source.Msg("Yours gives arguments to parameters in the wrong order."), source.Msg("See where the arguments are collected: a list that is built with cons comes out reversed.")
	case "swapped-branches":
		return source.Msg("Yours takes the wrong branch of a conditional."), source.Msg("See the order of the two branches, and what counts as true.")
	case "both-branches":
		return source.Msg("Yours evaluates the branch that is not taken."), source.Msg("Evaluate the test first, and then one branch alone.")
	case "eager-arguments":
		return source.Msg("Yours evaluates an argument before the call, but this language is lazy."), source.Msg("Where a call is evaluated, bind the parameter to the expression with its environment.")
	case "lazy-arguments":
		return source.Msg("Yours delays an argument, but this language is eager."), source.Msg("Where a call is evaluated, evaluate the argument before it is bound or substituted.")
	}
	return source.Msg("Yours evaluates a delayed argument where it is used, not where it was written."), source.Msg("Keep the environment of the call with the expression, and force it there.")
}

func outermost(name string, env *eval.Env) (found *eval.Env) {
	for _, owner := env.Find(name); owner != nil; _, owner = owner.Parent.Find(name) {
		found = owner
	}
	return found
}

func forcingHere(name string, env *eval.Env) *eval.Env {
	if location, _ := env.Find(name); location != nil && location.Delayed != nil {
		location.Delayed = &eval.Delayed{Expr: location.Delayed.Expr, Env: env}
	}
	return env
}

// The rewrites get a copy of each node, and may change it.

func reordering(from, to order) func(source.Node) source.Node {
	return func(node source.Node) source.Node {
		b, ok := blockOf(node)
		if !ok || b.order != from || len(b.names) < 2 && from != recursive {
			return node
		}
		var sugar plai.WithS
		switch e := node.(type) {
		case *plai.WithS:
			sugar = *e
		case *plai.WithStarS:
			sugar = plai.WithS(*e)
		case *plai.RecS:
			sugar = plai.WithS(*e)
		default:
			return b.as(to, node)
		}
		if to == sequential {
			return (*plai.WithStarS)(&sugar)
		}
		return &sugar
	}
}

func swappingBranches(only string) func(source.Node) source.Node {
	return func(node source.Node) source.Node {
		if cond, ok := node.(*plai.CondS); ok && only == "" {
			return asIfs(cond, swappingBranches(only))
		}
		if head := ast.Head(node); only != "" && head != only {
			return node
		}
		switch e := node.(type) {
		case *eopl.IfExp:
			e.Then, e.Else = e.Else, e.Then
		case *plai.If:
			e.Then, e.Else = e.Else, e.Then
		case *plai.If0:
			e.Then, e.Else = e.Else, e.Then
		case *plai.IfS:
			e.Then, e.Else = e.Else, e.Then
		case *plai.If0S:
			e.Then, e.Else = e.Else, e.Then
		}
		return node
	}
}

// asIfs bends each conditional that a cond is sugar for.
func asIfs(cond *plai.CondS, rewrite func(source.Node) source.Node) source.Node {
	parts := ast.Children(cond)
	rest := parts[len(parts)-1]
	for i := len(parts) - 3; i >= 0; i -= 2 {
		rest = rewrite(&plai.IfS{At: cond.At, Test: parts[i], Then: parts[i+1], Else: rest})
	}
	return rest
}

// evaluatingBranches binds both branches eagerly. In a lazy language a list is what is eager.
func evaluatingBranches(only string) func(source.Node) source.Node {
	return func(node source.Node) source.Node {
		head, parts := grammar.Parts(node)
		switch e := node.(type) {
		case *plai.CondS:
			if only == "" {
				return asIfs(e, evaluatingBranches(only))
			}
		case *eopl.IfExp, *plai.If, *plai.If0:
			if only == "" || head == only {
				return inOrder(node, []int{0, 1, 2})
			}
		case *plai.IfS, *plai.If0S:
			if only == "" || head == only {
				var at source.At
				at.SetSpan(node.Span())
				both := &plai.OpS{At: at, F: "empty?", Args: []plai.SAST{&plai.ListS{At: at, Elems: []plai.SAST{parts[1], parts[2]}}}}
				return &plai.IfS{At: at, Test: both, Then: node, Else: node}
			}
		}
		return node
	}
}

// inOrder evaluates the parts of a node beforehand, in an order.
func inOrder(node source.Node, order []int) source.Node {
	var b block
	parts := ast.Children(node)
	for _, i := range order {
		b.add(source.Name{Text: fmt.Sprint("$", i)}, parts[i])
	}
	b.body = withChildren(node, func(i int) source.Node {
		if !slices.Contains(order, i) {
			return parts[i]
		}
		variable := &eopl.VarExp{Var: fmt.Sprint("$", i)}
		variable.SetSpan(parts[i].Span())
		return variable
	})
	return b.as(parallel, node)
}

func withChildren(node source.Node, child func(i int) source.Node) source.Node {
	next := -1
	return ast.Replace(node, func(source.Node) source.Node {
		next++
		return child(next)
	})
}

func reversed(node source.Node, from, to int) source.Node {
	parts := ast.Children(node)
	slices.Reverse(parts[from : len(parts)-to])
	return withChildren(node, func(i int) source.Node { return parts[i] })
}

func isPrimitive(node source.Node) bool {
	_, isSugared := node.(*plai.OpS)
	return isSugared || len(visit.AppendOperands(nil, mirrored(node))) > 0
}

func swappingOperands(only []string) func(source.Node) source.Node {
	return func(node source.Node) source.Node {
		if !isPrimitive(node) {
			return node
		}
		if head := ast.Head(node); slices.Contains(only, head) || len(only) == 0 && head != "list" && head != "[" && head != "cons" {
			return reversed(node, 0, 0)
		}
		return node
	}
}

// isCall is false for a call that only stands for an operator in a language file.
func isCall(node source.Node) bool {
	if call, ok := node.(*eopl.AppExp); ok {
		operator, written := call.Rator.(*eopl.MultiProcExp)
		return !written || len(operator.Vars) == 0 || !strings.Contains(operator.Vars[0].Text, "$")
	}
	return ast.Describe(node).IsCall()
}

func swappingArguments(node source.Node) source.Node {
	if isCall(node) {
		return reversed(node, 1, 0)
	}
	return node
}

// swappingParameters differs from swappingArguments in that the operands' effects keep their order.
func swappingParameters(node source.Node) source.Node {
	backwards := func(names []source.Name) []source.Name {
		names = slices.Clone(names)
		slices.Reverse(names)
		return names
	}
	switch e := node.(type) {
	case *eopl.MultiProcExp:
		return &eopl.MultiProcExp{At: e.At, Vars: backwards(e.Vars), Body: e.Body}
	case *eopl.MultiLetrecExp:
		bent := &eopl.MultiLetrecExp{At: e.At, Body: e.Body}
		for _, d := range e.Declarations {
			bent.Declarations = append(bent.Declarations, &eopl.Declaration{Name: d.Name, Vars: backwards(d.Vars), Body: d.Body})
		}
		return bent
	}
	return node
}

func swappingValues(node source.Node) source.Node {
	switch node.(type) {
	case *eopl.MultiLetExp, *plai.MultiWith, *plai.WithS:
		return reversed(node, 0, 1)
	}
	return node
}

func letAsCall(node source.Node) source.Node {
	b, ok := blockOf(node)
	if !ok || b.order != parallel || isSugar(node) {
		return node
	}
	operator := &eopl.MultiProcExp{Vars: b.names, Body: b.body}
	operator.SetSpan(node.Span())
	call := &eopl.AppExp{At: operator.At, Rator: operator}
	for _, value := range b.values {
		call.Rands = append(call.Rands, value)
	}
	return call
}

// isSugar reports whether a binding form is one that the desugarer must still see.
func isSugar(node source.Node) bool {
	switch node.(type) {
	case *plai.WithS, *plai.WithStarS, *plai.RecS:
		return true
	}
	return false
}

func withAsLet(node source.Node) source.Node {
	if b, ok := blockOf(node); ok && b.order == parallel && !isSugar(node) {
		return b.as(parallel, node)
	}
	return node
}
