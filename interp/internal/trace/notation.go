package trace

import (
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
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

	// onFrame is called once for each frame, before its name is first used.
	onFrame   func(name string, env *eval.Env, site source.Node)
	allowance int

	frames      map[*eval.Env]frameName
	locations   map[*eval.Location]int
	procedures  map[*eval.Closure]*procedure
	expressions map[source.Node]string
}

type frameName struct {
	number  int
	defined bool
}

func newNotation(program *grammar.Program, onFrame func(string, *eval.Env, source.Node)) notation {
	return notation{
		program: program, onFrame: onFrame, allowance: lateDefinitions,
		frames: map[*eval.Env]frameName{}, locations: map[*eval.Location]int{},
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
	switch {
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

func (n *notation) location(location *eval.Location) int {
	if n.locations[location] == 0 {
		n.locations[location] = len(n.locations) + 1
	}
	return n.locations[location]
}

func (n *notation) expression(e source.Node) string {
	text, known := n.expressions[e]
	if !known {
		var out strings.Builder
		grammar.Print(e, func(piece string) bool {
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
	closure := value.Unwrap[eval.Closure](v)
	head, params, keeps := "closure", "'("+parameters(closure, " ")+")", n.procedure(closure).keeps
	if n.braces() {
		head, params = "closureV", "'"+parameters(closure, " ")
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
		p.keeps = "env" + strconv.Itoa(n.number(closure.Env).number)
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

// definition spells an extension: env1 = [x=5, y=2]env0.
func definition(frame Record) string {
	if len(frame.Bindings) == 0 && frame.Env == "env0" {
		return "env0 = " + emptyEnv
	}
	pairs := make([]string, len(frame.Bindings))
	for i, binding := range frame.Bindings {
		pairs[i] = binding.Name + "=" + binding.Text
	}
	mark := ""
	if frame.Recursive {
		mark = "rec"
	}
	return frame.Env + " = " + mark + "[" + strings.Join(pairs, ", ") + "]" + frame.Parent
}

// remark spells the records that stand beside the evaluations, and gives "" for the rest.
func remark(r Record, locale source.Locale) string {
	var message source.Message
	switch r.Kind {
	case eval.Extend:
		return definition(r)
	case eval.Subst:
		return list("subst", r.Expr, r.Name, r.Text) + " = " + r.Result
	case eval.Assign:
		message = source.Msg("%s in %s is set to %s", r.Name, r.Owner, r.Text)
	case eval.Print:
		message = source.Msg("prints %s", r.Text)
	case eval.Delay:
		message = source.Msg("an argument is delayed: %s", r.Text)
	case eval.Force:
		message = source.Msg("%s is forced", r.Name)
	case eval.Store:
		message = source.Msg("%s keeps %s", r.Name, r.Text)
	case eval.Reuse:
		message = source.Msg("%s is reused", r.Name)
	case fold:
		message = source.Msg("… the call's steps are folded …")
	default:
		return ""
	}
	return message.In(locale)
}
