package interp_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// A sort is roughly a type. Programs mostly respect sorts, so that they run for a
// while, and sometimes do not, so that they fail in every way.
type sort int

const (
	number sort = iota
	boolean
	list
	unary  // a procedure from a number to a number
	binary // and from two
	sorts
)

type variable struct {
	name string
	sort sort
}

// A generator writes the text of a random program.
type generator struct {
	*rapid.T
	scope []variable
	// faults is the chance in a hundred, at each expression, of a free name or a wrong sort.
	faults int
	// later holds the templates of a later chapter, for numbers.
	later []string
}

// Few names make for much shadowing, and for free names that a careless substitution captures.
var names = []string{"a", "b", "c", "f", "g", "x"}

var edges = []string{
	"9223372036854775807", "-9223372036854775808", "9223372036854775808", "4611686018427387904",
	"2147483647", "-2147483648", "2147483646", "3037000500", "-1", "2.5", "0.0", "-7",
}

func newGenerator(t *rapid.T) *generator {
	return &generator{T: t, faults: rapid.SampledFrom([]int{0, 0, 3}).Draw(t, "faults")}
}

var draws = rapid.Uint64()

// below scrambles its draw, since rapid favours small numbers and so would favour small programs.
func (g *generator) below(n int) int {
	return int(draws.Draw(g.T, "choice") * 0x9E3779B97F4A7C15 >> 40 % uint64(n))
}

func (g *generator) oneOf(choices ...string) string { return choices[g.below(len(choices))] }

func (g *generator) anySort() sort { return sort(max(0, g.below(int(sorts)+2)-2)) }

func (g *generator) number() string {
	if g.below(8) == 7 {
		return g.oneOf(edges...)
	}
	return fmt.Sprint(g.below(5))
}

// visible returns a variable of a sort, or "".
func (g *generator) visible(s sort) string {
	var found []string
	for i, v := range g.scope {
		if v.sort == s && !slices.ContainsFunc(g.scope[i+1:], func(inner variable) bool { return inner.name == v.name }) {
			found = append(found, v.name)
		}
	}
	if found == nil {
		return ""
	}
	return g.oneOf(found...)
}

// fresh returns variables of the given sorts with distinct names.
func (g *generator) fresh(of ...sort) []variable {
	first := g.below(len(names))
	variables := make([]variable, len(of))
	for i, s := range of {
		variables[i] = variable{names[(first+i)%len(names)], s}
	}
	return variables
}

func (g *generator) someSorts() []sort {
	of := make([]sort, 1+g.below(3))
	for i := range of {
		of[i] = g.anySort()
	}
	return of
}

func (g *generator) within(variables []variable, body func() string) string {
	outer := g.scope
	defer func() { g.scope = outer }()
	g.scope = slices.Concat(outer, variables)
	return body()
}

// simple settles what both families share: faults, and the use of a variable.
func (g *generator) simple(s *sort, depth int) string {
	if g.below(100) >= 100-g.faults {
		if *s = g.anySort(); g.below(2) == 0 {
			return g.oneOf(names...)
		}
	}
	if depth <= 0 && g.below(4) > 0 || g.below(5) == 0 {
		return g.visible(*s)
	}
	return ""
}

func nameList(variables []variable, separator string) string {
	return each(variables, separator, func(v variable) string { return v.name })
}

func each[T any](items []T, separator string, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, separator)
}

// fill replaces N, B, L, U and W in a template with expressions of the five sorts, and
// S with one of the sort wanted.
func fill(template string, wanted sort, expression func(sort) string) string {
	var text strings.Builder
	for _, r := range template {
		if s := strings.IndexRune("NBLUWS", r); s < 0 {
			text.WriteRune(r)
		} else if r == 'S' {
			text.WriteString(expression(wanted))
		} else {
			text.WriteString(expression(sort(s)))
		}
	}
	return text.String()
}

func parameterSorts(s sort) []sort { return slices.Repeat([]sort{number}, int(s-unary)+1) }

var eoplTemplates = [sorts][]string{
	number: {
		"+(N, N)", "-(N N)", "*(N, N)", "/(N, N)", "+(N, N, N)", "-(N, N, N)", "add1(N)", "sub1(N)", "minus(N)",
		"(U N)", "(U N)", "(W N N)", "(W N N)", "car(L)", "print(N)", "print(L)",
	},
	boolean: {"zero?(N)", "equal?(N, N)", "less?(N, N)", "greater?(N, N)", "<=(N, N)", ">=(N, N)", "==(N, N)", "null?(L)"},
	list:    {"cons(N, L)", "cons(N, L)", "list(N, N)", "cdr(L)"},
	unary:   {"car(list(U))"},
	binary:  {"(proc () W)"},
}

func (g *generator) eopl(s sort, depth int) string {
	if text := g.simple(&s, depth); text != "" {
		return text
	}
	inner := func(s sort) string { return g.eopl(s, depth-1) }
	under := func(variables []variable, s sort) string {
		return g.within(variables, func() string { return inner(s) })
	}
	switch choice := g.below(16); {
	case s >= unary && (depth <= 0 || choice < 8):
		params := g.fresh(parameterSorts(s)...)
		return fmt.Sprintf("proc (%s) %s", nameList(params, ", "), under(params, number))
	case depth <= 0:
		return [...]string{g.number(), g.oneOf("true", "false"), g.oneOf("list(1, 2, 3)", "list(4, 5)", "emptylist")}[s]
	case choice < 4 && s == number && g.later != nil:
		return fill(strings.ReplaceAll(g.oneOf(g.later...), "@", cmp.Or(g.visible(number), "a")), s, inner)
	case choice < 9:
		return fill(g.oneOf(eoplTemplates[s]...), s, inner)
	case choice < 11:
		return fill(g.oneOf("if B then S else S", "cond B ==> S, B ==> S, true ==> S end", "begin N; S end"), s, inner)
	case choice < 13:
		variables := g.fresh(g.someSorts()...)
		bindings := each(variables, " ", func(v variable) string { return v.name + " = " + inner(v.sort) })
		return fmt.Sprintf("%s %s in %s", g.oneOf("let", "let", "let*"), bindings, under(variables, s))
	case choice == 13:
		if assigned := g.anySort(); g.visible(assigned) != "" {
			return fmt.Sprintf("begin set %s = %s; %s end", g.visible(assigned), inner(assigned), inner(s))
		}
		variables := g.fresh(number, number)
		return fmt.Sprintf("unpack %s = list(%s, %s) in %s", nameList(variables, " "), inner(number), inner(number), under(variables, s))
	}
	procedures := g.fresh([]sort{unary, binary, unary}[g.below(2) : 2+g.below(2)]...)
	return g.within(procedures, func() string {
		return "letrec " + each(procedures, " ", func(p variable) string {
			params := g.fresh(parameterSorts(p.sort)...)
			step := g.oneOf("(%s sub1(%s)%s)", "+(N, (%s sub1(%s)%s))", "let h = (%s sub1(%s)%s) in N")
			callee := procedures[g.below(len(procedures))]
			step = fmt.Sprintf(step, callee.name, params[0].name, strings.Repeat(" N", int(callee.sort-unary)))
			body := fill(fmt.Sprintf("if less?(%s, 1) then N else %s", params[0].name, step), s, func(s sort) string { return under(params, s) })
			return fmt.Sprintf("%s(%s) = %s", p.name, nameList(params, ", "), body)
		}) + " in " + inner(s)
	})
}

var plaiTemplates = [sorts][]string{
	number: {
		"{+ N N}", "{- N N}", "{* N N}", "{/ N N}", "{+ N N N}", "{- N}", "{* N N N}", "{- N N N N}", "{add1 N}", "{sub1 N}", "{modulo N N}", "{expt N 2}",
		"{U N}", "{U N}", "{W N N}", "{W N N}", "[{W N} N]", "{car L}",
	},
	boolean: {"{zero? N}", "{= N N}", "{< N N}", "{> N N N}", "{<= N N}", "{>= N N}", "{empty? L}", "{not B}", "{and B B}", "{or B B}", "{and B B B}", "{or B B B}"},
	list:    {"{cons N L}", "{list N N}", "{cdr L}"},
	unary:   {"{car {list U}}", "{W N}"},
	binary:  {"{fun {} W}", "{fun {h} U}"},
}

func (g *generator) plai(s sort, depth int) string {
	if text := g.simple(&s, depth); text != "" {
		return text
	}
	inner := func(s sort) string { return g.plai(s, depth-1) }
	under := func(variables []variable, s sort) string {
		return g.within(variables, func() string { return inner(s) })
	}
	switch choice := g.below(16); {
	case s >= unary && (depth <= 0 || choice < 7):
		params := g.fresh(parameterSorts(s)...)
		return fmt.Sprintf("{fun {%s} %s}", nameList(params, " "), under(params, number))
	case depth <= 0:
		return [...]string{g.number(), g.oneOf("true", "#f"), g.oneOf("{list 1 1/2 3}", "{list 4 5}", "empty")}[s]
	case choice < 4 && s == number && g.later != nil:
		return fill(strings.ReplaceAll(g.oneOf(g.later...), "@", cmp.Or(g.visible(number), "a")), s, inner)
	case choice < 9:
		return fill(g.oneOf(plaiTemplates[s]...), s, inner)
	case choice < 11:
		return fill(g.oneOf("{if B S S}", "{if0 N S S}", "{cond [B S] [B S] [else S]}"), s, inner)
	case choice < 14:
		variables := g.fresh(g.someSorts()...)
		bindings := each(variables, " ", func(v variable) string { return "{" + v.name + " " + inner(v.sort) + "}" })
		return fmt.Sprintf("{%s {%s} %s}", g.oneOf("with", "with", "with*"), bindings, under(variables, s))
	}
	self := g.fresh(unary + sort(g.below(2)))
	params := g.fresh(parameterSorts(self[0].sort)...)
	step := g.oneOf("{%s {sub1 %s}%s}", "{+ N {%s {sub1 %s}%s}}")
	step = fmt.Sprintf(step, self[0].name, params[0].name, strings.Repeat(" N", len(params)-1))
	body := fill(fmt.Sprintf("{if {< %s 1} N %s}", params[0].name, step), s, func(s sort) string { return under(slices.Concat(self, params), s) })
	return fmt.Sprintf("{rec {{%s {fun {%s} %s}}} %s}", self[0].name, nameList(params, " "), body, under(self, s))
}

func (g *generator) fwae(s sort, depth int) string {
	if text := g.simple(&s, depth); text != "" {
		return text
	}
	inner := func(s sort) string { return g.fwae(s, depth-1) }
	under := func(variables []variable, s sort) string {
		return g.within(variables, func() string { return inner(s) })
	}
	switch choice := g.below(8); {
	case s >= unary && (depth <= 0 || choice < 5):
		param := g.fresh(number)
		return fmt.Sprintf("{fun {%s} %s}", param[0].name, under(param, [...]sort{number, unary}[s-unary]))
	case depth <= 0:
		return g.number()
	case choice < 5:
		return fill(g.oneOf("{+ N N}", "{- N N}", "{* N N}", "{/ N N}", "{if0 N N N}", "{U N}", "{U N}", "{{W N} N}"), s, inner)
	}
	bound := g.fresh([]sort{number, unary, binary}[g.below(3)])
	return fmt.Sprintf("{with {%s %s} %s}", bound[0].name, inner(bound[0].sort), under(bound, s))
}

// In these, @ is a variable that holds a number. The names r and k are the templates' own.
var (
	refsTemplates = []string{
		"deref(newref(N))", "let r = newref(N) in begin setref(r, N); deref(r); end", "setdynamic @ = N during N", "set @ = N", "+()", "*(N)",
		"let r = pair(N, N) in +(setleft r = N, left(r), right(r))", "if not(B) then N else N", "if number?(L) then N else N",
		"let r = newarray(3, N) in +(arrayset(r, 1, N), arrayref(r, N), arraylength(r))",
	}
	controlTemplates = []string{
		"try N catch (a) N", "try +(N, raise N) catch (a) N", "try -(N, (proc () raise N)) catch (a, k) throw N to k", "try add1(try raise N catch (a) raise N) catch (b) b",
		"letcc k in +(N, (k N))", "callcc(proc (k) if B then throw N to k else N)",
		"let r = newref(0) n = newref(0) in +(N, letcc k in begin setref(r, k); N end, if less?(deref(n), 2) then begin setref(n, add1(deref(n))); (deref(r) N) end else N)",
	}
	typedTemplates = []string{
		"deref(newref(N))", "let r = newref(U) in begin setref(r, U); (deref(r) N) end", "unpair r k = pair(N, B) in if k then r else N",
		"let k = proc (r) r in if (k B) then (k N) else N", "(proc (k : (int -> int)) (k N) U)",
	}
	eagerTemplates = []string{
		"{seqn N N}", "{set @ N}", "{openbox {newbox N}}", "{with {r {newbox N}} {+ {setbox r N} {openbox r}}}", "{withcc k {+ N {k N}}}", "{withcc k N}",
	}
)

// program returns a program in one of the languages that the properties name.
func (g *generator) program(language string) string {
	s, depth := g.anySort(), 2+g.below(4)
	switch language {
	case "refs":
		g.later = refsTemplates
	case "typed":
		g.later = typedTemplates
	case "control":
		g.later = slices.Concat(refsTemplates, controlTemplates)
	case "plai-eager":
		g.later = eagerTemplates
		return g.plai(s, depth)
	case "plai":
		return g.plai(s, depth)
	case "fwae":
		g.faults *= 4
		return g.fwae(s, depth)
	}
	return g.eopl(s, depth)
}
