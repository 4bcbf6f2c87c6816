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
	if sensitive && machine != nil && machine.UsedY {
		return outcome{fault: source.Limit}
	} else if fault, ok := errors.AsType[*source.Error](err); ok {
		return outcome{fault: fault.Kind}
	} else if strings.Contains(shown+output, strconv.Itoa(unspecified/1000)) {
		return outcome{fault: source.Type}
	} else if s.silent {
		shown, _ = answer.Printed(output)
	}
	return outcome{value: shown}
}

func bent(m *eval.Machine, bends []*bend, e source.Node, env *eval.Env) (source.Node, *eval.Env) {
	if hidden, ok := e.(detour); ok {
		e, env = hidden.Node, cmp.Or(hidden.env, env)
	}
	for _, b := range bends {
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
}

// prepare returns nil for a program that correct interpreters may differ on.
func (s *session) prepare(p *phrase) *trial {
	if p == nil {
		return nil
	}
	t := &trial{phrase: p, text: p.String()}
	var err error
	if t.program, err = s.parse(t.text, false); err != nil {
		return nil
	}
	strays, in := false, &inference{}
	in.free = func(name string, _ *binding) *sort {
		if strays = true; name == s.names.free {
			return &sort{}
		}
		return nil
	}
	if s.settings.Truth != grammar.MixedTruth {
		in.test = map[bool]*sort{true: number, false: boolean}[s.settings.Truth == grammar.IntTruth]
	}
	if result := in.program(t.program); result == nil || !s.silent && !shows(result) || strays && (in.lax || in.affects) {
		return nil
	}
	if t.outcome = s.outcome(t.program); !t.outcome.defined() || strays && s.checksNames && t.outcome.fault == "" || len(t.outcome.value) > 40 {
		return nil
	}
	for _, order := range otherOrders {
		if in.affects && s.settings.Pass != grammar.ByNeed && s.outcome(t.program, order) != t.outcome {
			return nil
		}
	}
	return t
}

// agrees reports whether an answer may be an outcome. One that cannot be read may be
// anything but a number, as that of a number could be.
func (s *session) agrees(o outcome, a answer.Answer) bool {
	if a.Kind != answer.Value {
		return o.fault != "" && (a.Kind == answer.Endless) == (o.fault == source.Limit)
	}
	plain, readable := answer.Plain(a.Text, true)
	if s.silent {
		plain, readable = answer.Printed(a.Output)
	}
	switch {
	case !readable:
		return !strings.ContainsAny(o.value[:min(1, len(o.value))], "-0123456789")
	case o.value == answer.Procedure:
		return plain == o.value || plain[0] == '('
	}
	return o.fault == "" && answer.Close(o.value, plain)
}
