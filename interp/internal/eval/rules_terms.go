package eval

import (
	"cmp"
	"fmt"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// value returns the value of a term. It is short enough to be inlined, since most terms are names.
func (a *application) value(t *rules.Term) value.Value {
	if t.Op == rules.Get {
		return a.slots[t.Slot]
	}
	return a.computed(t)
}

func (a *application) computed(t *rules.Term) value.Value {
	switch t.Op {
	case rules.Evaluate:
		return a.evaluate(t)
	case rules.Number:
		return a.Literal(source.Number(t.Text), a.site)
	case rules.String:
		return value.FromString(t.Text)
	case rules.Constant:
		if t.Text == "emptylist" {
			return value.EmptyList
		}
		return a.Truth(t.Text == "true")
	case rules.Group:
		return a.value(t.Args[0])
	case rules.Arithmetic:
		return a.arithmetic(t)
	case rules.Compare:
		return a.Truth(a.compare(t, a.value(t.Args[0]), a.value(t.Args[1])))
	case rules.Lookup:
		env, name := a.environment(t.Args[0], a.value(t.Args[0])), a.value(t.Args[1])
		if !name.Is(value.Symbol) {
			panic(a.misuse(t.Args[1], source.Msg("a name"), name))
		}
		return a.lookup(name, env)
	case rules.Empty:
		return envValue(nil)
	case rules.Phrase:
		return a.build(t)
	case rules.Repeat:
		panic(source.NewError(source.Rule, a.site.Span(), source.Msg("in the rule %s, a repetition is used where one value is needed", a.rule.Name)))
	}
	if t.Op == rules.Extend && len(t.Args) == 2 && t.Args[0].Op == rules.Binding && a.replay == nil && !a.records && len(a.done) == 0 {
		return a.extendByOne(t)
	}
	return a.applied(t, a.spread(make([]value.Value, 0, len(t.Args)+1), t.Args))
}

// applied returns the value of a term that has operands, unless an earlier rule has found it already.
func (a *application) applied(t *rules.Term, args []value.Value) value.Value {
	if t.Op == rules.Construct {
		return a.construct(t, args)
	} else if v, ok := a.recall(t, args); ok {
		return v
	}
	switch {
	case t.Op == rules.Extend:
		return a.remember(t, args, a.once(func() value.Value { return a.extend(t, args) }))
	case t.Op == rules.Call:
		return a.remember(t, args, a.call(t, args))
	case t.Text == "apply":
		return a.remember(t, args, a.await(a.application(args)))
	case t.Text == "get":
		return a.once(func() value.Value { return a.builtin(t, args) })
	}
	return a.remember(t, args, a.once(func() value.Value { return a.builtin(t, args) }))
}

// spread appends the values of some terms, and those of each round of a repetition.
func (a *application) spread(to []value.Value, terms []*rules.Term) []value.Value {
	for _, t := range terms {
		switch t.Op {
		case rules.Repeat:
			to = append(to, a.spreadRounds(t)...)
		case rules.Binding:
			to = append(to, a.value(t.Args[0]), a.value(t.Args[1]))
		case rules.Recursive: // It gives its name, and a sequence of its parameters and its body.
			parts := a.spreadAll(t.Args[1:])
			to = append(to, a.value(t.Args[0]), value.Wrap(value.Sequence, &parts))
		default:
			to = append(to, a.value(t))
		}
	}
	return to
}

func (a *application) spreadAll(terms []*rules.Term) []value.Value { return a.spread(nil, terms) }

func (a *application) spreadRounds(t *rules.Term) (values []value.Value) {
	a.eachRound(t, func(int) { values = append(values, a.spreadAll(t.Args)...) })
	return values
}

func (a *application) eachRound(t *rules.Term, round func(i int)) {
	if !a.repeat(t, a.rounds(t), func(i int) bool { round(i); return true }) {
		budget.Fail(source.Rule, a.site.Span(), source.Msg("in the rule %s, the sequences of %s differ in length", a.rule.Name, t.Span.Excerpt(80)))
	}
}

func (a *application) rounds(t *rules.Term) int {
	return len(*value.Unwrap[[]value.Value](a.slots[t.Reads[0]]))
}

// repeat runs so many rounds. In each, a name that is a sequence stands for one element, and afterwards
// a name that the rounds bound is a sequence. It is false if a round is, or a sequence has another length.
func (a *application) repeat(t *rules.Term, count int, round func(i int) bool) bool {
	read, bound := make([]*[]value.Value, len(t.Reads)), make([][]value.Value, len(t.Binds))
	for j, slot := range t.Reads {
		if read[j] = value.Unwrap[[]value.Value](a.slots[slot]); len(*read[j]) != count {
			return false
		}
	}
	for i := range count {
		for j, slot := range t.Reads {
			a.slots[slot] = (*read[j])[i]
		}
		if a.Charge(1); !round(i) {
			return false
		}
		for j, slot := range t.Binds {
			bound[j] = append(bound[j], a.slots[slot])
		}
	}
	for j, slot := range t.Reads {
		a.slots[slot] = value.Wrap(value.Sequence, read[j])
	}
	for j, slot := range t.Binds {
		a.slots[slot] = value.Wrap(value.Sequence, &bound[j])
	}
	return true
}

func (a *application) misuse(t *rules.Term, wanted source.Message, v value.Value) *source.Error {
	return source.NewError(source.Type, a.site.Span(), source.Msg("the rule %s needs %s for %s, but got %s", a.rule.Name, wanted, t.Span.Excerpt(40), a.Brief(v)))
}

func (a *application) expect(t *rules.Term, kind value.Kind, wanted source.Message, v value.Value) value.Value {
	if !v.Is(kind) {
		panic(a.misuse(t, wanted, v))
	}
	return v
}

func (a *application) number(t *rules.Term, v value.Value) value.Value {
	if !v.IsNumber() {
		panic(a.misuse(t, source.Msg("a number"), v))
	}
	return v
}

func (a *application) environment(t *rules.Term, v value.Value) *Env {
	if !v.Is(value.Environment) {
		panic(a.misuse(t, source.Msg("an environment"), v))
	} else if env := value.Unwrap[Env](v); env != &noEnv {
		return env
	}
	return nil
}

// noEnv stands for the empty environment in a value, whose pointer is never nil.
var noEnv Env

func envValue(env *Env) value.Value {
	if env == nil {
		env = &noEnv
	}
	return value.Wrap(value.Environment, env)
}

func (a *application) arithmetic(t *rules.Term) value.Value {
	op := [...]value.Op{'+': value.Add, '-': value.Sub, '*': value.Mul, '/': value.Div}[t.Text[0]]
	left := a.number(t.Args[0], a.value(t.Args[0]))
	if len(t.Args) == 1 {
		return a.Apply(op, a.site, left)
	}
	right := a.number(t.Args[1], a.value(t.Args[1]))
	if v, ok := a.OnSmall(op, left, right); ok {
		return v
	}
	return a.Apply(op, a.site, left, right)
}

func (a *application) compare(t *rules.Term, left, right value.Value) bool {
	op := value.Less
	switch t.Text {
	case "=", "≠":
		return a.equal(left, right) == (t.Text == "=")
	case ">":
		op = value.Greater
	case "≤":
		op = value.LessOrEqual
	case "≥":
		op = value.GreaterOrEqual
	}
	v, ok := a.OnSmall(op, left, right)
	if !ok {
		v = a.Apply(op, a.site, a.number(t.Args[0], left), a.number(t.Args[1], right))
	}
	return v == a.Truth(true)
}

func (a *application) lookup(name value.Value, env *Env) value.Value {
	text := value.Unwrap[source.Name](name).Text
	if a.replay == nil {
		return a.applyEnv(text, a.site, env)
	}
	variable := &eopl.VarExp{At: a.site.At, Var: text} // It may be delayed.
	return a.replay.answer(result{next: variable, env: env})
}

func (a *application) names(t *rules.Term, symbols []value.Value) []source.Name {
	names := make([]source.Name, len(symbols))
	for i, v := range symbols {
		names[i] = *value.Unwrap[source.Name](a.expect(t, value.Symbol, source.Msg("a name"), v))
	}
	return names
}

func (a *application) body(t *rules.Term, v value.Value) source.Node {
	return *value.Unwrap[source.Node](a.expect(t, value.Phrase, source.Msg("a phrase"), v))
}

// extendByOne is extend for the commonest case, in one allocation.
func (a *application) extendByOne(t *rules.Term) value.Value {
	one := new(struct {
		frame     Env
		names     [1]source.Name
		locations [1]*Location
		location  Location
	})
	name := a.value(t.Args[0].Args[0])
	if !name.Is(value.Symbol) {
		panic(a.misuse(t, source.Msg("a name"), name))
	}
	one.names[0], one.location.Value, one.locations[0] = *value.Unwrap[source.Name](name), a.value(t.Args[0].Args[1]), &one.location
	one.frame = Env{Names: one.names[:], Locations: one.locations[:], Parent: a.environment(t.Args[1], a.value(t.Args[1]))}
	a.Observe(Event{Kind: Extend, Site: a.site, Env: &one.frame, From: one.frame.Parent})
	return envValue(&one.frame)
}

// extend gets the names and values of its bindings in turn, and then the environment behind them.
func (a *application) extend(t *rules.Term, args []value.Value) value.Value {
	outer := a.environment(t.Args[len(t.Args)-1], args[len(args)-1])
	env := &Env{Parent: outer, Locations: make([]*Location, len(args)/2)}
	for i := range env.Locations {
		name, v := a.names(t, args[2*i:2*i+1]), args[2*i+1]
		if v.Is(value.Sequence) {
			parts := *value.Unwrap[[]value.Value](v)
			last := len(parts) - 1
			env.Recursive, v = true, value.Wrap(value.Procedure, &Closure{Params: a.names(t, parts[:last]), Body: a.body(t, parts[last]), Env: a.kept(env), Source: a.site})
		}
		if env.Locations[i] = newLocation(v); i == 0 {
			env.Names = name
		} else {
			env.Names = append(env.Names, name...)
		}
	}
	a.Observe(Event{Kind: Extend, Site: a.site, Env: env, From: outer})
	return envValue(env)
}

func (a *application) construct(t *rules.Term, args []value.Value) value.Value {
	switch last := len(args) - 1; {
	case t.Text == "Pair" && last == 1:
		return value.Cons(args[0], args[1])
	case t.Text == "list":
		return a.Apply(value.MakeList, a.site, args...)
	case t.Text == "Closure" && last > 0:
		params, body, env := a.names(t, args[:last-1]), a.body(t, args[last-1]), a.environment(t, args[last])
		return a.once(func() value.Value { return a.closure(a.site, params, body, env) })
	}
	a.Charge(len(args))
	return value.Wrap(value.Constructed, &value.Data{Constructor: t.Text, Parts: args})
}

func (a *application) builtin(t *rules.Term, args []value.Value) value.Value {
	switch t.Text {
	case "error":
		message := a.Brief(args[0])
		if args[0].Is(value.String) {
			message = ast.Quoted(a.Show(args[0], false)).Text()
		}
		panic(source.NewError(source.Rule, a.site.Span(), source.Msg("%s", message)))
	case "procedure?":
		return a.Truth(args[0].TypeName() == "procedure")
	case "quotient":
		defer func(truncates bool) { a.Truncates = truncates }(a.Truncates)
		a.Truncates = true
		return a.Apply(value.Div, a.site, args...)
	case "print", "put":
		a.Apply(a.OpNamed(primitiveOf[t.Text]), a.site, args...)
		return args[len(args)-1]
	}
	return a.Apply(a.OpNamed(cmp.Or(primitiveOf[t.Text], t.Text)), a.site, args...)
}

var primitiveOf = map[string]string{"concat": "string-append", "length": "size", "new": "newref", "get": "deref", "put": "setref", "print": "print"}

// build returns a phrase with its holes filled. The same parts give the same phrase, so a loop builds it only once.
func (a *application) build(t *rules.Term) value.Value {
	if a.rule.Function == rules.Value && t.Span.Text() == a.rule.Parameters[0].Span.Text() {
		return value.Wrap(value.Phrase, new(source.Node(a.site)))
	}
	parts := a.parts(nil, t.Args)
	key := fmt.Appendf(nil, "%d %p", a.site.Span().Start, t)
	for _, part := range parts {
		if part.Term.Op != rules.Token {
			key = fmt.Appendf(key, " %p %d %q", part.Holds.Node, part.Holds.Kind, part.Holds.Text)
		}
	}
	node := a.built[string(key)]
	if node == nil {
		var err error
		if node, err = t.Syntax.Build(parts, a.site.Span()); err != nil {
			budget.Fail(source.Rule, a.site.Span(), source.Msg("in the rule %s, the contents of the holes of %s do not form a phrase", a.rule.Name, t.Span.Excerpt(60)))
		} else if a.Charge(200); len(a.built) > 1<<12 || a.built == nil {
			a.built = map[string]source.Node{}
		}
		a.built[string(key)] = node
	}
	return value.Wrap(value.Phrase, &node)
}

func (a *application) parts(to []rules.Part, pieces []*rules.Term) []rules.Part {
	for _, piece := range pieces {
		switch piece.Op {
		case rules.Token:
			to = append(to, rules.Part{Term: piece})
		case rules.Repeat:
			a.eachRound(piece, func(i int) {
				if i > 0 && piece.Separator != nil {
					to = append(to, rules.Part{Term: piece.Separator})
				}
				to = a.parts(to, piece.Args)
			})
		default:
			to = append(to, rules.Part{Term: piece, Holds: a.asSyntax(piece, a.slots[piece.Slot])})
		}
	}
	return to
}

func (a *application) asSyntax(hole *rules.Term, v value.Value) ast.Term {
	switch {
	case v.Is(value.Symbol):
		return ast.Term{Kind: ast.SymbolTerm, Text: a.Show(v, false)}
	case v.IsNumber():
		return ast.Term{Kind: ast.NumberTerm, Text: a.Show(v, false)}
	case v.Is(value.String):
		return ast.Term{Kind: ast.StringTerm, Text: ast.Quoted(a.Show(v, false)).Text()}
	}
	return ast.Term{Kind: ast.ChildTerm, Node: a.body(hole, v)}
}

// captured returns what a hole took as a value.
func (a *application) captured(c rules.Capture) value.Value {
	switch {
	case c.IsSequence:
		rounds := make([]value.Value, len(c.Rounds))
		for i, round := range c.Rounds {
			rounds[i] = a.captured(round)
		}
		return value.Wrap(value.Sequence, &rounds)
	case c.Kind == ast.ChildTerm:
		return value.Wrap(value.Phrase, &c.Node)
	case c.Kind == ast.NumberTerm:
		return a.Literal(source.Number(c.Text), a.site)
	case c.Kind == ast.StringTerm:
		return value.FromString(c.Text)
	}
	return value.Wrap(value.Symbol, &source.Name{Text: c.Text})
}
