package trace

import (
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

const (
	emptyEnv = "empty-env"
	// expressionRoom is the length, in bytes, at which an expression is cut.
	expressionRoom = 110
	// lateDefinitions bounds the frames that one record may bring to light. A folded
	// call can return a closure over a chain of any length.
	lateDefinitions = 24
)

// A notation spells things as the slides of a language's family do.
type notation struct {
	program      *grammar.Program
	runtime      *value.Runtime
	substituting bool
	// written is nil unless declared forms are shown as the user wrote them.
	written *ast.Written

	// onFrame is called once for each frame, before its name is first used.
	onFrame func(name string, env *eval.Env, site source.Node)
	// onCell is called once for each cell, before its label is first used.
	onCell    func(label string, places []place)
	allowance int

	frames      map[*eval.Env]frameName
	locations   map[*value.Value]int
	labels      map[value.Value]string
	labelled    map[string]int // by stem
	procedures  map[*eval.Closure]*procedure
	expressions map[source.Node]string
}

type frameName struct {
	number  int
	defined bool
}

func newNotation(program *grammar.Program, onFrame func(string, *eval.Env, source.Node), onCell func(string, []place)) notation {
	return notation{
		program: program, onFrame: onFrame, onCell: onCell, allowance: lateDefinitions,
		frames: map[*eval.Env]frameName{}, locations: map[*value.Value]int{},
		labels: map[value.Value]string{}, labelled: map[string]int{},
		procedures: map[*eval.Closure]*procedure{}, expressions: map[source.Node]string{},
	}
}

func (n *notation) braces() bool {
	return n.program.Language().Traits().Values != grammar.ExpressedValues
}

func (n *notation) number(env *eval.Env) frameName {
	name, known := n.frames[env]
	if !known {
		name.number = len(n.frames)
		n.frames[env] = name
	}
	return name
}

func (n *notation) allowDefinitions() { n.allowance = lateDefinitions }

// env returns the name of an environment, which is defined first if it has not been.
func (n *notation) env(env *eval.Env) string {
	switch env = n.visible(env); {
	case n.substituting:
		return ""
	case env == nil:
		return emptyEnv
	}
	name := n.number(env)
	if !name.defined && n.allowance > 0 {
		n.allowance--
		n.defineNow(env, nil)
	}
	return "env" + strconv.Itoa(name.number)
}

func (n *notation) defineNow(env *eval.Env, site source.Node) {
	n.frames[env] = frameName{n.number(env).number, true}
	n.onFrame(n.env(env), env, site)
}

func (n *notation) location(location *value.Value) int {
	if n.locations[location] == 0 {
		n.locations[location] = len(n.locations) + 1
	}
	return n.locations[location]
}

func (n *notation) expression(e source.Node) string {
	text, known := n.expressions[e]
	if !known {
		var out strings.Builder
		n.written.Print(e, func(piece string) bool {
			out.WriteString(piece[:min(len(piece), 2*expressionRoom)])
			return out.Len() <= expressionRoom
		})
		text = value.Cut(out.String(), expressionRoom)
		n.expressions[e] = text
	}
	return text
}

// quoted sets a program's text apart from the notation around it.
func (n *notation) quoted(expression string) string {
	if n.braces() {
		return expression
	}
	return "<<" + expression + ">>"
}

func list(parts ...string) string { return "(" + strings.TrimSpace(strings.Join(parts, " ")) + ")" }

// evaluation spells the value of an expression in an environment.
func (n *notation) evaluation(expression, env string) string {
	if n.braces() {
		return list("interp", expression, env)
	}
	return list("eval-expression", n.quoted(expression), env)
}

func (n *notation) value(v value.Value) Datum {
	if n.substituting {
		if v.Is(value.Procedure) {
			text := n.expression(n.runtime.SourceOf(v))
			return Datum{Text: text, short: text}
		}
		return Datum{Text: n.runtime.Brief(v), short: n.runtime.Brief(v)}
	}
	var d Datum
	d.short = n.runtime.BriefWith(v, func(v value.Value) string {
		if !v.Is(value.Procedure) {
			if hasPlaces(v) {
				d.cells = append(d.cells, n.label(v))
			}
			return n.label(v)
		}
		p := n.procedure(value.Unwrap[eval.Closure](v))
		d.procedures = append(d.procedures, p)
		return p.label
	})
	if d.Text = d.short; d.procedures != nil {
		d.Text = n.runtime.BriefWith(v, n.closure)
	}
	return d
}

func parameters(closure *eval.Closure, separator string) string {
	names := make([]string, len(closure.Params))
	for i, param := range closure.Params {
		names[i] = param.Text
	}
	return value.Cut(strings.Join(names, separator), expressionRoom)
}

func (n *notation) closure(v value.Value) string {
	if !v.Is(value.Procedure) {
		return n.label(v)
	}
	closure := value.Unwrap[eval.Closure](v)
	head, params, keeps := "closure", "'("+parameters(closure, " ")+")", n.procedure(closure).keeps
	if n.braces() {
		if head = "closureV"; len(closure.Params) == 1 {
			params = "'" + parameters(closure, " ")
		}
	}
	if keeps == "" {
		head = "procedure"
	}
	return list(head, params, n.quoted(n.expression(closure.Body)), keeps)
}

func (n *notation) procedure(closure *eval.Closure) *procedure {
	if p := n.procedures[closure]; p != nil {
		return p
	}
	p := &procedure{number: len(n.procedures) + 1}
	n.procedures[closure] = p
	p.label = "closure" + strconv.Itoa(p.number)
	p.code = "proc (" + parameters(closure, ", ") + ") " + n.expression(closure.Body)
	if n.braces() {
		p.code = "{fun {" + parameters(closure, " ") + "} " + n.expression(closure.Body) + "}"
	}
	if n.program.Settings().Scope == grammar.Dynamic {
		p.label = "procedure" + strconv.Itoa(p.number)
	} else if p.keeps = emptyEnv; closure.Env != nil {
		// Defining the environment may mention this very closure, so its name comes first.
		p.keeps = "env" + strconv.Itoa(n.number(n.visible(closure.Env)).number)
		n.env(closure.Env)
	}
	return p
}

func (n *notation) content(location *eval.Location) Datum {
	switch {
	case location.IsY():
		return Datum{Text: "#<Y>", short: "#<Y>"}
	case location.Delayed == nil:
		return n.value(location.Value)
	}
	head, env := "thunk", n.env(location.Delayed.Env)
	if n.braces() {
		head = "exprV"
	}
	text := list(head, n.quoted(n.expression(location.Delayed.Expr)), env)
	return Datum{Text: text, short: text, delayedIn: env}
}
