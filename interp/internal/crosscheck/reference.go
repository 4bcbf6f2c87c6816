package crosscheck

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An Evaluator runs a program on the reference visitor, after a change to its machine.
type Evaluator func(program *grammar.Program, prepare func(*eval.Machine)) (value, output string, _ error)

// An outcome is what the reference makes of a program: a value, or the kind of its error.
type outcome struct {
	value string
	fault source.Kind
}

func (o outcome) String() string {
	if o.fault != "" {
		return "error " + string(o.fault)
	}
	return o.value
}

// defined reports whether every correct interpreter has this outcome.
func (o outcome) defined() bool { return o.fault == "" || o.fault == source.Unbound }

// unspecified is the value of set, which only a bent rule lets through to an answer.
const unspecified = 987654500

// longestNumber ends a loop that squares, which would else outgrow any memory in few calls.
const longestNumber = 30

// A detour is an expression that the rules cannot see into, with its own environment or none.
type detour struct {
	source.Node
	env *eval.Env
}

func (s *session) parse(text string, expression bool) (*grammar.Program, error) {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return nil, err
	}
	options := s.Parse
	if options.Settings, options.Expression = s.settings, expression; s.settings.Types != "" {
		options.Settings.Types = grammar.TypesOff // A program that has a sort has a type.
	}
	return s.language.Parse(file, options)
}

// outcome runs a program with some rules bent.
func (s *session) outcome(program *grammar.Program, bends ...*bend) outcome {
	for _, b := range bends {
		if b.rewrite != nil {
			program = program.Rewritten(b.rewrite)
		}
	}
	var machine *eval.Machine
	sensitive := false // to the names inside Y, which are each interpreter's own
	shown, output, err := s.evaluate(program, func(m *eval.Machine) {
		machine, m.Values = m, grammar.TaggedValues // A function is not its own text.
		m.Assigned = unspecified
		for _, b := range bends {
			m.Settings.Scope, m.Settings.Pass = cmp.Or(b.settings.Scope, m.Settings.Scope), cmp.Or(b.settings.Pass, m.Settings.Pass)
			if b.captures != nil {
				m.Forms = grammar.FWAEForms
			}
			sensitive = sensitive || b.unshares || b.settings.Scope != ""
		}
		m.Bend(func(e source.Node, env *eval.Env) (source.Node, *eval.Env) { return bent(m, bends, e, env) })
	})
	switch {
	case sensitive && machine != nil && machine.UsedY:
		return outcome{fault: source.Limit}
	case err != nil:
		return outcome{fault: diagnosticKind(err)}
	case strings.Contains(shown+output, strconv.Itoa(unspecified/1000)):
		return outcome{fault: source.Type}
	case s.silent:
		var readable bool
		if shown, readable = answer.Printed(output); !readable {
			return outcome{fault: source.Type} // No answer could be compared with it.
		}
	}
	return outcome{value: s.inDigits(shown)}
}

func diagnosticKind(err error) source.Kind {
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return fault.Kind
	}
	return source.Usage
}

// inDigits writes truth values as the interpreter does.
func (s *session) inDigits(plain string) string {
	if !s.digitsForTruth {
		return plain
	}
	return strings.ReplaceAll(strings.ReplaceAll(plain, "true", "1"), "false", "0")
}

func bent(m *eval.Machine, bends []*bend, e source.Node, env *eval.Env) (source.Node, *eval.Env) {
	if argument, ok := e.(misplacedArgument); ok {
		e, env = argument.Node, argument.environment(env)
	}
	if hidden, ok := e.(detour); ok {
		e, env = hidden.Node, cmp.Or(hidden.env, env)
	}
	for _, b := range bends {
		if b.arguments != (argumentScope{}) {
			e = b.arguments.apply(e, env)
		}
		if b.watch != nil {
			b.watch(m, e, env)
		}
		if b.captures != nil {
			e = substituted(m, e, env, b.captures)
		}
	}
	name, isVariable := eval.VariableName(e)
	for _, b := range bends {
		if call, ok := e.(*plai.App); ok && b.unshares {
			e = &plai.App{At: call.At, FunExpr: call.FunExpr, ArgExpr: detour{Node: call.ArgExpr}}
		} else if isVariable && b.lookup != nil {
			env = b.lookup(name, env)
		} else if set, ok := e.(*eopl.AssignExp); ok && b.lookup != nil {
			e, env = &eopl.AssignExp{At: set.At, Var: set.Var, Value: detour{set.Value, env}}, b.lookup(set.Var.Text, env)
		} else if set, ok := e.(*plai.Set); ok && b.lookup != nil {
			e, env = &plai.Set{At: set.At, Var: set.Var, Value: detour{set.Value, env}}, b.lookup(set.Var.Text, env)
		}
	}
	if !isVariable {
		return e, env
	}
	if l, _ := env.Find(name); l != nil && (l.Value.Is(value.Big) || l.Value.Is(value.Ratio)) && len(m.Brief(l.Value)) > longestNumber {
		budget.Fail(source.Limit, e.Span(), source.Message{})
	}
	return e, env
}

// A trial is a program whose outcome the language defines, with the interpreter's answer.
type trial struct {
	phrase  *phrase
	text    string
	program *grammar.Program
	outcome outcome
	answer  answer.Answer
	// hasFree is set if the program has a free variable.
	hasFree bool
	// isScenario is set if the program was written out to test one rule.
	isScenario bool
}

// prepare returns nil for a program that correct interpreters may differ on.
func (s *session) prepare(p *phrase) *trial {
	if p == nil {
		return nil
	}
	t := &trial{phrase: p, text: p.String()}
	var err error
	if t.program, err = s.parse(t.text, false); err != nil || s.Grammar != nil && s.language != s.Grammar && s.ownTree(t.text) == nil {
		return nil
	}
	hasFree, in := false, &inference{}
	in.free = func(name string, _ *binding) *sort {
		if hasFree = true; name == s.names.free {
			return &sort{}
		}
		return nil
	}
	if s.settings.Truth != grammar.MixedTruth {
		in.test = map[bool]*sort{true: number, false: boolean}[s.settings.Truth == grammar.IntTruth]
	}
	if result := in.program(t.program); result == nil || !s.silent && !shows(result) || hasFree && (in.lax || in.affects || p.has(func(f *form) bool { return f.lax })) {
		return nil
	}
	if t.outcome = s.outcome(t.program); !t.outcome.defined() || hasFree && s.checksNames && t.outcome.fault == "" || len(t.outcome.value) > 40 {
		return nil
	}
	for _, order := range otherOrders(s.settings.Pass) {
		if in.affects && s.outcome(t.program, order) != t.outcome {
			return nil
		}
	}
	isLogic := func(f *form) bool { return f.lax && f.result.Name == boolean.Name }
	if p.has(isLogic) && s.outcome(t.program, &bend{rewrite: withoutShortCircuit}) != t.outcome {
		return nil
	}
	if t.hasFree = hasFree; s.isLeftOpen(t) || in.affects && p.has(func(f *form) bool { return f.lax && f.chooses }) {
		return nil
	}
	return t
}

// agrees reports whether an answer may be an outcome. Many interpreters return a message for a free variable.
// An answer that cannot be read may be a procedure or a list, but no number, boolean or string.
func (s *session) agrees(o outcome, a answer.Answer) bool {
	if a.Kind != answer.Value {
		return o.fault != "" && (a.Kind == answer.Endless) == (o.fault == source.Limit)
	}
	plain, readable := s.plain(a.Text)
	if s.silent {
		plain, readable = answer.Printed(a.Output)
	}
	switch {
	case o.fault != "":
		return !readable || plain[0] == '"' && len(plain) > longestString
	case answer.IsConstructed(o.value, a.Text):
		return true
	case !readable:
		return o.value == answer.Procedure || strings.HasPrefix(o.value, "(")
	case o.value == answer.Procedure:
		_, isKnownRecord := answer.Plain(a.Text, false) // A closure may be any list, such as (x (num 0) env).
		return plain == o.value || plain[0] == '(' || !isKnownRecord && strings.HasPrefix(a.Text, "(")
	}
	return o.value == plain || answer.Close(o.value, s.inDigits(plain))
}

// longestString is the length above which a string is taken for a message.
const longestString = 12
