package eval

import (
	"errors"
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file applies the inference rules of a language file. rules_terms.go gives the values of their terms.

// ruleState is what a machine keeps for all applications of rules.
type ruleState struct {
	// built holds the phrases that premises have built.
	built map[string]source.Node
	// idle holds the applications that have ended, with their slots, for the next ones.
	idle []*application
}

// An application tries the rules for one phrase, or for one call of a function.
type application struct {
	*Machine
	site  *rules.Exp
	rule  *rules.Rule
	slots []value.Value
	// done holds the work of earlier rules, which a later one does not repeat. It is recorded if a rule follows.
	done     []work
	records  bool
	failures []failure
	// replay is set where the machine cannot evaluate a premise in place.
	replay *replay
	depth  int
}

// work is one evaluation, call or effect of a rule.
type work struct {
	term *rules.Term
	// args holds its operands, but for an evaluation, which has a phrase and an env.
	args        []value.Value
	phrase, env value.Value
	result      value.Value
	usedBy      *rules.Rule
}

// A result is what a rule concludes: a value or, if next is set, a phrase to evaluate.
type result struct {
	value  value.Value
	next   source.Node
	env    *Env
	isCall bool
}

// A failure is a premise that did not hold, with the values on its two sides.
type failure struct {
	rule        *rules.Rule
	premise     *rules.Term
	left, right value.Value
}

// (value-of e ρ) is the result of the first rule whose conclusion matches e, and whose premises hold
func (r eoplRules) ByRules(e *rules.Exp, env *Env) Step {
	if e.Values == nil {
		return visit.Letrec[*Env, Step](r, otherwise(e), env)
	}
	a := r.newApplication(e, nil)
	if a.chooseForPhrase(env); a.Observer == nil && !mayBeTailCall(a.rule.Outcome) { // Most rules end so, and need no result.
		v := a.value(a.rule.Outcome)
		r.idle = append(r.idle, a)
		return Is(v)
	}
	concluded := a.conclude()
	switch r.idle = append(r.idle, a); {
	case concluded.next == nil:
		return Is(concluded.value)
	case concluded.isCall:
		return r.Call(e, concluded.next, concluded.env)
	default:
		return ValueOf(concluded.next, concluded.env)
	}
}

func otherwise(e *rules.Exp) source.Node {
	if e.Otherwise == nil {
		budget.Fail(source.Rule, e.Span(), source.Msg("no rule applies to %s: no conclusion matches it", e.Spelling()))
	}
	return e.Otherwise
}

func (m *Machine) newApplication(site *rules.Exp, replay *replay) *application {
	last := len(m.idle) - 1
	if last < 0 {
		return &application{Machine: m, site: site, replay: replay}
	}
	a := m.idle[last]
	m.idle, a.site, a.replay, a.depth, a.done, a.failures = m.idle[:last], site, replay, 0, a.done[:0], a.failures[:0]
	return a
}

// chooseForPhrase finds the rule that applies to the application's phrase.
func (a *application) chooseForPhrase(env *Env) {
	for i, start := range a.starts() {
		a.begin(a.site.Values[i].Rule, i < len(a.site.Values)-1)
		for slot, v := range start { //nolint:staticcheck // For a slot or two, copy is slower.
			a.slots[slot] = v
		}
		if a.match(a.rule.Parameters[1], envValue(env)) && a.holds(a.rule.Conditions) {
			a.records = false
			return
		}
	}
	panic(a.noRule(a.site.Spelling()))
}

// starts returns, for each rule, the slots that its conclusion binds. They are made only once for each phrase.
func (a *application) starts() [][]value.Value {
	if known := a.site.Prepared.Load(); known != nil {
		return known.([][]value.Value)
	}
	starts := make([][]value.Value, len(a.site.Values))
	for rule, fit := range a.site.Values {
		for i, hole := range fit.Holes() {
			if hole.Op == rules.Bind { // Those come first among the slots.
				starts[rule] = append(starts[rule], a.captured(fit.Captures[i]))
			}
		}
	}
	a.site.Prepared.Store(starts)
	return starts
}

func (a *application) begin(rule *rules.Rule, othersFollow bool) {
	if a.rule, a.records = rule, othersFollow; len(a.slots) < len(rule.Names) {
		a.slots = make([]value.Value, len(rule.Names)+4)
	}
}

// choose finds the rule of a function that applies to some arguments.
func (a *application) choose(call *rules.Term, args []value.Value) {
	if a.done, a.failures = a.done[:0], a.failures[:0]; !a.replay.isCatchingUp() {
		a.Budget.Call(a.site)
	}
	for i, rule := range call.Function.Rules {
		if a.begin(rule, i < len(call.Function.Rules)-1); a.matchAll(rule.Parameters, args) && a.holds(rule.Conditions) {
			return
		}
	}
	panic(a.noRule(a.Brief(value.Wrap(value.Constructed, &value.Data{Constructor: call.Text, Parts: args}))))
}

// conclude gives the result of the rule that applies. It follows tail calls of functions in a loop.
func (a *application) conclude() result {
	for {
		if a.records = false; a.Observer != nil {
			a.once(func() value.Value {
				a.Observer(Event{Kind: ByRule, Name: a.rule.Name, Site: a.site})
				return value.Value{}
			})
		}
		t := a.rule.Outcome
		if !mayBeTailCall(t) {
			return result{value: a.value(t)}
		} else if t.Op == rules.Evaluate {
			phrase, env := a.value(t.Args[0]), a.value(t.Args[1])
			if v, ok := a.recallEvaluation(phrase, env); ok {
				return result{value: v}
			}
			return a.evaluation(t, phrase, env)
		}
		args := a.spread(nil, t.Args)
		if v, ok := a.recall(t, args); ok {
			return result{value: v}
		} else if t.Op != rules.Call {
			return a.application(args)
		}
		a.Charge(1)
		a.choose(t, args)
	}
}

func mayBeTailCall(outcome *rules.Term) bool {
	return outcome.Op == rules.Evaluate || outcome.Op == rules.Call || outcome.Op == rules.Builtin && outcome.Text == "apply"
}

// holds notes the first of some premises that fails, if one does.
func (a *application) holds(premises []*rules.Term) bool {
	for _, p := range premises {
		left, right := value.NoValue, value.NoValue
		switch p.Op {
		case rules.Match:
			if left = a.value(p.Args[0]); a.match(p.Args[1], left) {
				continue
			}
		case rules.Compare:
			if left, right = a.value(p.Args[0]), a.value(p.Args[1]); a.compare(p, left, right) {
				continue
			}
		default:
			if before := len(a.failures); a.holdsEachRound(p) {
				continue
			} else if len(a.failures) > before {
				return false
			}
		}
		a.failures = append(a.failures, failure{a.rule, p, left, right})
		return false
	}
	return true
}

func (a *application) holdsEachRound(p *rules.Term) bool {
	return a.repeat(p, a.rounds(p), func(int) bool { return a.holds(p.Args) })
}

func (a *application) noRule(subject string) *source.Error {
	err := source.NewError(source.Rule, a.site.Span(), source.Msg("no rule applies to %s", value.Cut(subject, 80)))
	for _, f := range a.failures {
		written := f.premise.Span.Excerpt(80)
		hint := source.Msg("in the rule %s, the sequences of %s differ in length", f.rule.Name, written)
		if f.right != value.NoValue {
			hint = source.Msg("in the rule %s, the premise %s fails: its sides are %s and %s", f.rule.Name, written, a.Brief(f.left), a.Brief(f.right))
		} else if f.left != value.NoValue {
			hint = source.Msg("in the rule %s, the premise %s fails: the value is %s", f.rule.Name, written, a.Brief(f.left))
		}
		err.Hints = append(err.Hints, hint)
	}
	err.Cause = ErrNoRuleApplies
	return err
}

// ErrNoRuleApplies tells a gap in the rules from an error that they ask for.
var ErrNoRuleApplies = errors.New("no rule applies")

// recall returns the result of the same work in an earlier rule. Each rule may use that once.
func (a *application) recall(t *rules.Term, args []value.Value) (value.Value, bool) {
	for i := range a.done {
		w := &a.done[i]
		if w.usedBy != a.rule && w.term.Op == t.Op && w.term.Text == t.Text && slices.EqualFunc(w.args, args, a.isSame) {
			w.usedBy = a.rule
			return w.result, true
		}
	}
	return value.Value{}, false
}

func (a *application) recallEvaluation(phrase, env value.Value) (value.Value, bool) {
	for i := range a.done {
		if w := &a.done[i]; w.usedBy != a.rule && w.term.Op == rules.Evaluate && w.env == env && a.isSame(w.phrase, phrase) {
			w.usedBy = a.rule
			return w.result, true
		}
	}
	return value.Value{}, false
}

// evaluate returns the value of E(phrase, ρ) where that is not in tail position.
func (a *application) evaluate(t *rules.Term) value.Value {
	phrase, env := a.value(t.Args[0]), a.value(t.Args[1])
	v, ok := a.recallEvaluation(phrase, env)
	if ok {
		return v
	}
	if t.OfPart && a.replay == nil && phrase.Is(value.Phrase) { // The commonest premise takes no detour.
		v = a.Evaluate(*value.Unwrap[source.Node](phrase), a.environment(t.Args[1], env))
	} else {
		v = a.await(a.evaluation(t, phrase, env))
	}
	if a.records {
		a.done = append(a.done, work{term: t, phrase: phrase, env: env, result: v, usedBy: a.rule})
	}
	return v
}

func (a *application) remember(t *rules.Term, args []value.Value, v value.Value) value.Value {
	if a.records {
		a.done = append(a.done, work{term: t, args: slices.Clone(args), result: v, usedBy: a.rule})
	}
	return v
}

// isSame is equal, but tells phrases apart by their places in the program.
func (a *application) isSame(x, y value.Value) bool {
	if x.Is(value.Phrase) && y.Is(value.Phrase) {
		return *value.Unwrap[source.Node](x) == *value.Unwrap[source.Node](y)
	}
	return x == y || x.Kind() == y.Kind() && a.equal(x, y)
}

// application returns what apply(f, v, …) stands for.
func (a *application) application(args []value.Value) result {
	frame := value.Unwrap[Env](a.once(func() value.Value {
		frame := &Env{}
		for _, v := range args[1:] {
			frame.Locations = append(frame.Locations, newLocation(v))
		}
		a.enter(a.site, args[0], frame, nil)
		return envValue(frame)
	}))
	return result{next: value.Unwrap[Closure](args[0]).Body, env: frame, isCall: true}
}

// evaluation returns what E(phrase, ρ) stands for.
func (a *application) evaluation(t *rules.Term, phrase, in value.Value) result {
	switch env := a.environment(t.Args[1], in); {
	case phrase.Is(value.Phrase):
		return result{next: *value.Unwrap[source.Node](phrase), env: env, isCall: !t.OfPart}
	case phrase.Is(value.Symbol):
		return result{value: a.lookup(phrase, env)}
	case phrase.IsNumber(), phrase.Is(value.String):
		return result{value: phrase}
	}
	panic(a.misuse(t.Args[0], source.Msg("a phrase"), phrase))
}

// await returns the value of a result that is not in tail position.
func (a *application) await(r result) value.Value {
	switch {
	case r.next == nil:
		return r.value
	case a.replay != nil:
		return a.replay.answer(r)
	case r.isCall:
		return a.Await(a.Call(a.site, r.next, r.env))
	}
	return a.Evaluate(r.next, r.env)
}

// call returns the value of a function of the file.
func (a *application) call(t *rules.Term, args []value.Value) (v value.Value) {
	inner := a.newApplication(a.site, a.replay)
	run := func() value.Value {
		inner.choose(t, args)
		return inner.await(inner.conclude())
	}
	if inner.depth = a.depth + 1; inner.depth > a.Depth {
		a.TooDeep(a.site)
	}
	if a.Charge(1); inner.depth%(nestingPerStack/4) == 0 {
		v = inGoroutine(run)
	} else {
		v = run()
	}
	a.idle = append(a.idle, inner)
	return v
}
