package rulefile

import (
	"maps"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
	"github.com/valueof-lang/valueof/internal/rules"
)

// A compiler resolves the names of one rule to slots.
type compiler struct {
	grammar   *parser.Grammar
	file      *source.File
	rule      *rules.Rule
	functions map[string]*rules.Function
	arities   map[string]int
	variables map[string]*variable
	// repeats holds the repetitions around the present term, outermost first.
	repeats   []*rules.Term
	inPattern bool
}

// A variable is a name or a hole that is bound.
type variable struct {
	slot int
	// repeats holds the repetitions that it was bound in. Outside them it is a sequence.
	repeats []*rules.Term
	// takes is known for a hole of a phrase.
	takes string
}

// builtins holds the number of arguments of each function, or -1 for one or more.
var builtins = map[string]int{
	"quotient": 2, "modulo": 2, "expt": 2, "sqrt": 1, "concat": -1, "length": 1, "number?": 1, "boolean?": 1, "string?": 1, "procedure?": 1,
	"new": 1, "get": 1, "put": 2, "print": 1, "apply": -1, "error": 1,
}

var (
	constants     = map[string]string{"true": "true", "True": "true", "false": "false", "False": "false", "emptylist": "emptylist"}
	typeConstants = map[string]string{"int": "int", "number": "int", "bool": "bool", "boolean": "bool", "string": "string", "void": "void"}
)

func isReserved(name string) bool { return name == "Pair" || name == "list" || name == "Closure" }

func (c *compiler) typing() bool { return c.rule.Function == rules.Type }

func (c *compiler) term(op rules.Op, at placed, text string, args ...*rules.Term) *rules.Term {
	return &rules.Term{Op: op, Text: text, Args: args, Span: at.in(c.file), IsPattern: c.inPattern}
}

func (c *compiler) pattern(compile func() *rules.Term) *rules.Term {
	c.inPattern = true
	defer func() { c.inPattern = false }()
	return compile()
}

func (c *compiler) compileRule(d *draft) {
	rule, conclusion := c.rule, d.conclusion
	head := c.pattern(func() *rules.Term {
		if conclusion.Phrase != nil {
			return c.turnstile(conclusion)
		}
		return conclusion.Left.asName().call(c)
	})
	if rule.Parameters = head.Args; head.Op != rules.Call && (head.Args[0].Op != rules.Phrase || head.Args[0].Syntax.Shape.Hole > 0) {
		fail(head.Args[0].Span, source.Msg("the phrase of a conclusion must show a form"), source.Msg("write %s", "$n:Number, $x:Identifier, -($a, $b)"))
	}
	for _, premise := range d.premises {
		rule.Premises = append(rule.Premises, c.premise(premise))
	}
	rule.Result = conclusion.Right.compile(c)
	rule.Conclusion = c.term(rules.Match, conclusion.placed, "=", head, rule.Result)
	rule.Conclusion.Turnstile = conclusion.Phrase != nil
	rule.Conditions, rule.Outcome = rule.Premises, rule.Result
	if last := len(rule.Premises) - 1; last >= 0 && rule.Premises[last].Op == rules.Match && !c.typing() {
		if given := rule.Premises[last].Args[1]; given.Op == rules.Bind && rule.Result.Op == rules.Get && rule.Result.Slot == given.Slot {
			rule.Conditions, rule.Outcome = rule.Premises[:last], rule.Premises[last].Args[0]
		}
	}
}

func (c *compiler) turnstile(j *judgement) *rules.Term {
	phrase := c.phrase(j.Phrase, true) // The holes of a conclusion take the first slots.
	return c.judged(c.term(map[string]rules.Op{"⇓": rules.Evaluate, ":": rules.TypeOf}[j.Arrow], j.placed, "", phrase, j.Left.compile(c)))
}

func (c *compiler) judged(t *rules.Term) *rules.Term {
	if t.Op == rules.TypeOf != c.typing() {
		fail(t.Span, source.Msg("a typing rule uses T, and any other rule uses E"))
	}
	t.OfPart = c.rule.Function == rules.Value && c.rule.Parameters != nil && t.Args[0].Op == rules.Get &&
		slices.ContainsFunc(c.rule.Parameters[0].Syntax.Holes, func(hole *rules.Term) bool { return hole.Op == rules.Bind && hole.Slot == t.Args[0].Slot })
	return t
}

func (c *compiler) premise(j *judgement) *rules.Term {
	if j.Repeated != nil {
		return repeat(c, j.placed, j.Repeated, c.premise)
	}
	var value *rules.Term
	other, flipped := j.Right, j.Phrase == nil && j.Sign == "=" && !c.typing() && c.binds(j.Left) && !c.binds(j.Right)
	switch {
	case j.Phrase != nil:
		value = c.turnstile(j)
	case flipped:
		value, other = j.Right.compile(c), j.Left
	default:
		value = j.Left.compile(c)
	}
	var t *rules.Term
	switch {
	case c.typing() && j.Phrase == nil && j.Sign != "=":
		fail(j.in(c.file), source.Msg("a premise of a typing rule can only say that two types are equal"))
	case c.typing():
		t = c.term(rules.Match, j.placed, "=", value, other.compile(c))
	case j.Phrase != nil || j.Sign == "=":
		t = c.term(rules.Match, j.placed, "=", value, c.pattern(func() *rules.Term { return other.compile(c) }))
	default:
		t = c.term(rules.Compare, j.placed, j.Sign, value, other.compile(c))
	}
	t.Flipped, t.Turnstile = flipped, j.Phrase != nil
	return t
}

// binds reports whether a side of = has a name that is not yet bound, outside any call.
func (c *compiler) binds(side *sum) bool {
	if name := side.asName(); name != nil && name.Applied && !c.isConstructor(name.Name) || side.Rest != nil || side.First.Rest != nil {
		return false
	}
	return slices.ContainsFunc(side.Tokens, func(t lexer.Token) bool {
		name, _, _ := strings.Cut(t.Value, ":")
		if t.Type == phraseToken {
			return slices.ContainsFunc(strings.SplitAfter(placed{[]lexer.Token{t}}.in(c.file).Text(), "$")[1:], func(rest string) bool {
				hole, _, _ := strings.Cut(patterns()[1].FindString("$"+rest), ":")
				return hole != "" && c.variables[hole] == nil
			})
		}
		_, isBuiltin := builtins[name]
		return c.variables[name] == nil && (t.Type == holeToken || t.Type == nameToken && !c.isConstructor(name) && constants[name] == "" && !isBuiltin && c.functions[name] == nil)
	})
}

func (c *compiler) isConstructor(name string) bool {
	return name == "list" || name[0] >= 'A' && name[0] <= 'Z' && c.functions[name] == nil && name != rules.Value && name != rules.Type
}

func repeat[Item any](c *compiler, at placed, items []Item, compile func(Item) *rules.Term) *rules.Term {
	t := c.term(rules.Repeat, at, "")
	c.repeats = append(c.repeats, t)
	for _, item := range items {
		t.Args = append(t.Args, compile(item))
	}
	if c.repeats = c.repeats[:len(c.repeats)-1]; t.Reads == nil && (!c.inPattern || t.Binds == nil) {
		fail(t.Span, source.Msg("this repetition holds no name that is a sequence"))
	}
	return t
}

// variable gives the term that reads a name or, in a pattern, binds it. In a typing rule that makes a fresh type.
func (c *compiler) variable(name string, span source.Span) *rules.Term {
	t, v := &rules.Term{Op: rules.Get, Text: name, Span: span}, c.variables[name]
	switch {
	case name == "_" && (c.inPattern || c.typing()), name == "$_" && c.inPattern:
		t.Op = rules.Wildcard
		return t
	case v == nil && (c.inPattern || c.typing() && name[0] != '$'):
		t.Op, t.Slot, c.rule.Names = rules.Bind, len(c.rule.Names), append(c.rule.Names, name)
		c.variables[name] = &variable{slot: t.Slot, repeats: slices.Clone(c.repeats)}
		for _, around := range c.repeats {
			around.Binds = append(around.Binds, t.Slot)
		}
		return t
	case v == nil:
		var hints []source.Message
		if c.variables["$"+name] != nil {
			hints = append(hints, source.Msg("did you mean %q?", "$"+name))
		} else if near := source.Nearest(name, slices.Sorted(maps.Keys(c.variables))); near != "" {
			hints = append(hints, source.Msg("did you mean %q?", near))
		}
		fail(span, source.Msg("%s is used here before the rule binds it", name), hints...)
	}
	shared := 0
	for shared < min(len(v.repeats), len(c.repeats)) && v.repeats[shared] == c.repeats[shared] {
		shared++
	}
	if len(v.repeats) > len(c.repeats) {
		fail(span, source.Msg("%s is a sequence, so it must be inside $( … )*", name))
	}
	for _, around := range c.repeats[shared:len(v.repeats)] {
		if !slices.Contains(around.Reads, v.slot) {
			around.Reads = append(around.Reads, v.slot)
		}
	}
	t.Slot = v.slot
	return t
}

// computed compiles the operands of a term that a pattern cannot take apart, and so only compares.
func (c *compiler) computed(compile func() *rules.Term) *rules.Term {
	defer func(was bool) { c.inPattern = was }(c.inPattern)
	c.inPattern = false
	return compile()
}

func (c *compiler) arithmetic(at placed, sign string, operands ...*rules.Term) *rules.Term {
	if c.typing() && sign != "*" {
		fail(at.in(c.file), source.Msg("%s is not allowed in a typing rule", sign))
	}
	return c.term(rules.Arithmetic, at, sign, operands...)
}

func (s *sum) compile(c *compiler) *rules.Term {
	if s.Rest == nil {
		return s.First.compile(c)
	}
	return c.computed(func() *rules.Term {
		t := s.First.compile(c)
		for _, next := range s.Rest {
			t = c.arithmetic(s.placed, next.Sign, t, next.Operand.compile(c))
		}
		return t
	})
}

func (p *product) compile(c *compiler) *rules.Term {
	if p.Rest == nil {
		return p.First.compile(c)
	}
	return c.computed(func() *rules.Term {
		t := p.First.compile(c)
		for _, next := range p.Rest {
			t = c.arithmetic(p.placed, next.Sign, t, next.Operand.compile(c))
		}
		return t
	})
}

func (n *numberTerm) compile(c *compiler) *rules.Term {
	return c.term(rules.Number, n.placed, n.Digits)
}

func (s *stringTerm) compile(c *compiler) *rules.Term {
	return c.term(rules.String, s.placed, racket.Scan(s.Quoted).Value)
}

func (h *holeTerm) compile(c *compiler) *rules.Term {
	name, takes, _ := strings.Cut(h.Hole, ":")
	t := c.variable(name, h.in(c.file))
	t.Takes = takes
	return t
}

func (p *phraseTerm) compile(c *compiler) *rules.Term { return c.phrase(p, false) }

func (n *negatedTerm) compile(c *compiler) *rules.Term {
	return c.computed(func() *rules.Term { return c.arithmetic(n.placed, "-", n.Operand.compile(c)) })
}

func (n *nameTerm) args(c *compiler) (args []*rules.Term) {
	for _, arg := range n.Args {
		args = append(args, arg.compile(c))
	}
	return args
}

func (n *nameTerm) compile(c *compiler) *rules.Term {
	switch {
	case !n.Applied && c.typing() && typeConstants[n.Name] != "":
		return c.term(rules.Constant, n.placed, typeConstants[n.Name])
	case !n.Applied && constants[n.Name] != "" && !c.typing():
		return c.term(rules.Constant, n.placed, constants[n.Name])
	case c.isConstructor(n.Name) && (n.Applied || n.Name != "list"), c.typing() && n.Applied && slices.Contains([]string{"listof", "refto", "pairof"}, n.Name):
		t := c.term(rules.Construct, n.placed, n.Name, n.args(c)...)
		if n.Name == "Pair" && len(t.Args) != 2 && !c.typing() || n.Name == "Closure" && len(t.Args) < 2 {
			fail(t.Span, source.Msg("%s has the wrong number of parts", n.Name), source.Msg("write %s", "Pair(a, b), Closure($x, $body, ρ)"))
		}
		return t
	case !n.Applied:
		return c.variable(n.Name, n.in(c.file))
	}
	return c.computed(func() *rules.Term { return n.call(c) })
}

func (n *nameTerm) call(c *compiler) *rules.Term {
	at, t := n.in(c.file).Slice(0, len(n.Name)), c.term(rules.Builtin, n.placed, n.Name)
	arity, isBuiltin := builtins[n.Name]
	switch {
	case n.Name == rules.Value || n.Name == rules.Type:
		if len(n.Args) != 2 {
			fail(at, source.Msg("a phrase and its environment must follow here"))
		}
		t.Op = map[string]rules.Op{rules.Value: rules.Evaluate, rules.Type: rules.TypeOf}[n.Name]
		t.Args = []*rules.Term{c.phrase(n.Args[0].First.First.(*phraseTerm), true), n.Args[1].compile(c)}
		return c.judged(t)
	case c.variables[n.Name] != nil && len(n.Args) == 1:
		t.Op, t.Args = rules.Lookup, append([]*rules.Term{c.variable(n.Name, at)}, n.args(c)...)
		return t
	case c.typing():
		fail(at, source.Msg("%s is not allowed in a typing rule", n.Name))
	case c.functions[n.Name] != nil:
		t.Op, t.Function, arity = rules.Call, c.functions[n.Name], c.arities[n.Name]
	case !isBuiltin:
		var hints []source.Message
		if near := source.Nearest(n.Name, slices.Concat(slices.Sorted(maps.Keys(c.functions)), slices.Sorted(maps.Keys(builtins)))); near != "" {
			hints = append(hints, source.Msg("did you mean %q?", near))
		}
		fail(at, source.Msg("no rule defines a function %s, and none is built in", n.Name), hints...)
	}
	if t.Args = n.args(c); len(t.Args) == 0 && arity < 0 || arity >= 0 && (len(t.Args) != arity || t.Repeats()) {
		fail(at, source.Msg("%s takes %d arguments, not %d", n.Name, max(arity, -arity), len(t.Args)))
	}
	return t
}

func (b *bracketedTerm) compile(c *compiler) *rules.Term {
	switch {
	case b.Sign == "->" && c.typing():
		var parts []*rules.Term
		if b.Left != nil {
			parts = factors(b.Left.compile(c))
		}
		return c.term(rules.Arrow, b.placed, "", append(parts, b.Right.compile(c))...)
	case b.Left == nil || b.Sign == "->" || b.Sign != "" && c.typing():
		fail(b.in(c.file), source.Msg("the rule cannot have %q here", b.in(c.file).Excerpt(30)))
	case b.Sign == "":
		return c.term(rules.Group, b.placed, "", b.Left.compile(c))
	}
	return c.computed(func() *rules.Term {
		return c.term(rules.Group, b.placed, "", c.term(rules.Compare, b.placed, b.Sign, b.Left.compile(c), b.Right.compile(c)))
	})
}

// factors reads a product as the parameters of a procedure's type.
func factors(t *rules.Term) []*rules.Term {
	if t.Op == rules.Arithmetic {
		return append(factors(t.Args[0]), t.Args[1])
	}
	return []*rules.Term{t}
}

func (r *repeatedTerm) compile(c *compiler) *rules.Term {
	return repeat(c, r.placed, r.Items, func(item *sum) *rules.Term { return item.compile(c) })
}

func (e *extensionTerm) compile(c *compiler) *rules.Term {
	return c.computed(func() *rules.Term {
		t, base := c.term(rules.Extend, e.placed, ""), c.term(rules.Empty, e.placed, "")
		for _, b := range e.Bindings {
			t.Args = append(t.Args, c.binding(b))
		}
		if e.Base != nil {
			base = e.Base.compile(c)
		} else if t.Args == nil {
			return base
		}
		t.Args = append(t.Args, base)
		return t
	})
}

func (c *compiler) binding(b *binding) *rules.Term {
	switch {
	case b.Repeated != nil:
		return repeat(c, b.placed, b.Repeated, c.binding)
	case b.Body == nil:
		return c.term(rules.Binding, b.placed, "", b.Name.compile(c), b.Value.compile(c))
	case c.typing():
		fail(b.in(c.file), source.Msg("%s is not allowed in a typing rule", "↦"))
	}
	return c.term(rules.Recursive, b.placed, "", b.Name.compile(c), b.Value.compile(c), b.Body.compile(c))
}
