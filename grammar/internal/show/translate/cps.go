package translate

import (
	"cmp"
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// An expression is simple if it makes no call outside the body of a procedure. It may
// still print, store or fail, so it is evaluated just where the program had it.

// A continuation is a variable that holds one, or else the code that goes on with a simple
// expression. That code must evaluate the expression once, and before anything else.
type continuation struct {
	variable string
	then     func(simple source.Node) source.Node
}

func then(code func(source.Node) source.Node) continuation { return continuation{then: code} }

// A conversion is cps-of-exp.
type conversion struct {
	names
	simple map[source.Node]bool
	depth  int
	err    error
}

// CPS gives a program in which every call is a tail call. Its names are changed where
// the language of the result reserves them.
func CPS(tree source.Node, initial []string, reserved func(string) bool) (source.Node, error) {
	c := &conversion{simple: map[source.Node]bool{}}
	tree, c.names = survey(tree, initial, reserved)
	converted := ast.Replace(tree, func(body source.Node) source.Node {
		return c.of(body, then(func(result source.Node) source.Node { return result }))
	})
	return converted, c.err
}

func (c *conversion) of(node source.Node, k continuation) source.Node {
	c.depth++
	defer func() { c.depth-- }()
	if c.depth > parser.MaxTreeDepth || c.err != nil {
		c.err = cmp.Or(c.err, error(parser.TooDeep(node.Span())))
		return node
	}
	at := placeOf(node)
	if c.isSimple(node) {
		return c.send(at, k, c.ofSimple(node))
	}
	switch e := node.(type) {
	case *eopl.AppExp:
		return c.ofEach(ast.Children(e), func(parts []eopl.Expression) source.Node {
			return &eopl.AppExp{At: at, Rator: parts[0], Rands: append(parts[1:], c.procedure(at, k))}
		})
	case *eopl.LetStarExp:
		return c.of(nestedLets(e), k)
	case *eopl.CondExp:
		return c.of(nestedIfs(e), k)
	case *eopl.MultiLetrecExp:
		return c.named(at, k, func(k continuation) source.Node { return c.letrec(e, c.of(e.Body, k)) })
	case *eopl.BeginExp:
		if len(e.Rest) == 0 {
			return c.of(e.First, k)
		}
		return c.of(e.First, then(func(first source.Node) source.Node {
			rest := &eopl.BeginExp{At: at, First: e.Rest[0], Rest: e.Rest[1:]}
			c.simple[rest] = false // Finding out would cost the square of the length.
			if c.isAtom(first) {
				return c.of(rest, k)
			}
			return &eopl.BeginExp{At: at, First: first, Rest: []eopl.Expression{c.of(rest, k)}}
		}))
	case *eopl.SetdynamicExp:
		return c.of(c.assignments(e), k)
	}
	if facts := ast.Describe(node); facts.Heads() < len(facts.Parts) {
		return c.ofHeadsAndTails(at, node, facts.Heads(), k)
	}
	return c.ofEach(ast.Children(node), func(operands []eopl.Expression) source.Node {
		return c.send(at, k, ast.Replace(node, func(source.Node) (next source.Node) {
			next, operands = operands[0], operands[1:]
			return next
		}))
	})
}

// ofHeadsAndTails converts a form that evaluates its first parts, and has the rest in tail position.
func (c *conversion) ofHeadsAndTails(at source.At, form source.Node, heads int, k continuation) source.Node {
	return c.ofEach(ast.Children(form)[:heads], func(simple []eopl.Expression) source.Node {
		return c.named(at, k, func(k continuation) source.Node {
			return ast.Replace(form, func(part source.Node) source.Node {
				if len(simple) == 0 {
					return c.of(part, k)
				}
				part, simple = simple[0], simple[1:]
				return part
			})
		})
	})
}

// ofEach makes expressions simple from left to right. One that stands before a call is
// bound to a variable, so that it is not put off until after that call.
func (c *conversion) ofEach(parts []source.Node, build func([]eopl.Expression) source.Node) source.Node {
	lastCall := len(parts) - 1
	for lastCall >= 0 && c.isSimple(parts[lastCall]) {
		lastCall--
	}
	var from func(done []eopl.Expression) source.Node
	from = func(done []eopl.Expression) source.Node {
		if len(done) > lastCall {
			for _, part := range parts[len(done):] {
				done = append(done, c.ofSimple(part))
			}
			return build(done)
		}
		return c.of(parts[len(done)], then(func(simple source.Node) source.Node {
			if len(done) == lastCall || c.isAtom(simple) {
				return from(append(done, simple))
			}
			at, name := placeOf(simple), c.fresh("v")
			return let(at, name, simple, from(append(done, variable(at, name))))
		}))
	}
	return from(nil)
}

// ofSimple gives each procedure inside a simple expression its continuation.
func (c *conversion) ofSimple(node source.Node) source.Node {
	switch e := node.(type) {
	case *eopl.MultiProcExp:
		params, body := c.withContinuation(e.Vars, e.Body)
		return &eopl.MultiProcExp{At: e.At, Vars: params, Body: body}
	case *eopl.MultiLetrecExp:
		return c.letrec(e, c.ofSimple(e.Body))
	}
	return ast.Replace(node, c.ofSimple)
}

func (c *conversion) withContinuation(params []source.Name, body source.Node) ([]source.Name, source.Node) {
	k := c.fresh("k")
	return append(slices.Clip(params), source.Name{Text: k}), c.of(body, continuation{variable: k})
}

func (c *conversion) letrec(e *eopl.MultiLetrecExp, body source.Node) source.Node {
	letrec := &eopl.MultiLetrecExp{At: e.At, Body: body}
	for _, d := range e.Declarations {
		params, body := c.withContinuation(d.Vars, d.Body)
		letrec.Declarations = append(letrec.Declarations, &eopl.Declaration{Name: d.Name, Vars: params, Body: body})
	}
	return letrec
}

func (c *conversion) isSimple(node source.Node) bool {
	simple, known := c.simple[node]
	if known {
		return simple
	}
	switch e := node.(type) {
	case *eopl.AppExp:
	case *eopl.MultiProcExp:
		simple = true
	case *eopl.MultiLetrecExp:
		simple = c.isSimple(e.Body)
	default:
		simple = !slices.ContainsFunc(ast.Children(node), func(part source.Node) bool { return !c.isSimple(part) })
	}
	c.simple[node] = simple
	return simple
}

// isAtom reports whether a simple expression has the same value later, and does nothing.
func (c *conversion) isAtom(simple source.Node) bool {
	switch e := simple.(type) {
	case *eopl.ConstExp, *eopl.BoolExp, *eopl.EmptylistExp, *eopl.MultiProcExp:
		return true
	case *eopl.VarExp:
		return !c.unsteady[e.Var]
	}
	return false
}

func (c *conversion) send(at source.At, k continuation, simple source.Node) source.Node {
	if k.then != nil {
		return k.then(simple)
	}
	return &eopl.AppExp{At: at, Rator: variable(at, k.variable), Rands: []eopl.Expression{simple}}
}

// procedure gives a continuation as an expression.
func (c *conversion) procedure(at source.At, k continuation) source.Node {
	if k.then == nil {
		return variable(at, k.variable)
	}
	name := c.fresh("v")
	return &eopl.MultiProcExp{At: at, Vars: []source.Name{{Text: name}}, Body: k.then(variable(at, name))}
}

// named binds a continuation to a variable, so that its code is neither written twice
// nor moved into the scope of the program's names.
func (c *conversion) named(at source.At, k continuation, body func(continuation) source.Node) source.Node {
	if k.then == nil {
		return body(k)
	}
	name := c.fresh("k")
	return let(at, name, c.procedure(at, k), body(continuation{variable: name}))
}
