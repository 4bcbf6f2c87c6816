package types

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A system is what section 7.4 of the book writes down before it solves anything: a type variable
// for each name and each compound expression, and the equations of each expression.
//
// The checker solves as it goes, inner expressions first. So the system keeps an unsolved copy of
// every type, and working.go solves the copies again in the book's order.
// The methods that the checker calls do nothing on a nil system.
type system struct {
	checker   *checker
	variables []namedVariable
	equations []equation
	// copies maps each type of the checker to its unsolved copy.
	copies map[*Type]*Type
	// open holds the expressions being checked, outermost first.
	open     []*origin
	numbered int
	// uses counts the variables that are named after each name of the program.
	uses map[string]int
}

// A namedVariable is a row of the table of type variables.
type namedVariable struct {
	*Type
	standsFor source.Message
	isName    bool
}

// An origin is an expression that gives rise to equations. Its number is its place in a preorder walk.
type origin struct {
	node     source.Node
	variable *Type
	number   int
}

type equation struct {
	left, right *Type
	origin      *origin
}

// enter gives an expression its variable. As in the book, a constant has its type in place of
// a variable, and a name has the variable of its binding.
func (s *system) enter(e source.Node) *Type {
	if s == nil {
		return nil
	}
	switch e.(type) {
	case *eopl.VarExp, *eopl.ConstExp, *eopl.BoolExp:
		if len(s.open) > 0 {
			return nil
		}
	}
	s.open = append(s.open, &origin{e, s.checker.fresh(e.Span()), s.numbered})
	return s.number(s.open[len(s.open)-1].variable, source.Msg("%s", e.Span().Excerpt(70)))
}

// leave equates the variable of the innermost open expression with the type that its rule gave.
func (s *system) leave(t *Type) *Type {
	innermost := s.open[len(s.open)-1]
	s.checker.equal(innermost.node.Span(), innermost.variable, t, asBranch)
	s.open = s.open[:len(s.open)-1]
	return innermost.variable
}

// resultVariable returns a variable for the type of the expression whose rule is running.
func (c *checker) resultVariable(e source.Node) *Type {
	if c.system != nil {
		return c.system.open[len(c.system.open)-1].variable
	}
	return c.fresh(e.Span())
}

// number labels a variable t0, t1 and so on.
func (s *system) number(v *Type, standsFor source.Message) *Type {
	v.label = "t" + strconv.Itoa(s.numbered)
	s.numbered++
	s.variables = append(s.variables, namedVariable{v, standsFor, false})
	return v
}

// variableOf returns the variable of a name that is bound with type t. A second x gets t_x'.
func (s *system) variableOf(name source.Name, t *Type) *Type {
	const mostPrimes = 3
	if s == nil {
		return t
	}
	v, earlier := s.checker.fresh(t.origin), s.uses[name.Text]
	if v.label = "t_" + name.Text + strings.Repeat("'", earlier); earlier > mostPrimes {
		v.label = "t_" + name.Text + "_" + strconv.Itoa(earlier)
	}
	s.uses[name.Text]++
	s.variables = append(s.variables, namedVariable{v, source.Msg("%s", name.Text), true})
	s.checker.equal(t.origin, v, t, asBranch)
	return v
}

func (s *system) record(left, right *Type) {
	s.equations = append(s.equations, equation{s.unsolved(left), s.unsolved(right), s.open[len(s.open)-1]})
}

// unsolved copies a type as it was written, ignoring what its variables have been bound to.
func (s *system) unsolved(t *Type) *Type {
	defer s.checker.deeper()()
	if t.kind == opaque && t.link != nil {
		return s.unsolved(t.link)
	}
	if s.copies[t] == nil {
		parts := make([]*Type, len(t.of))
		for i, part := range t.of {
			parts[i] = s.unsolved(part)
		}
		s.copies[t] = &Type{kind: t.kind, name: t.name, of: parts, label: t.label, origin: t.origin, level: 1, embedded: true}
	}
	return s.copies[t]
}

// simplify removes the variables that the rules made for their own use, and sorts the rest as the
// book does: names before expressions, and the equations of an expression before those of its parts.
func (s *system) simplify() {
	for i, v := range s.variables {
		s.variables[i].Type = s.unsolved(v.Type)
	}
	eliminates := func(v, t *Type) bool {
		v, t = v.resolved(), t.resolved()
		return v.kind == variable && v.label == "" && (v == t || s.checker.bind(v, t) == nil)
	}
	s.equations = slices.DeleteFunc(s.equations, func(e equation) bool {
		return eliminates(e.right, e.left) || eliminates(e.left, e.right)
	})
	slices.SortStableFunc(s.equations, func(a, b equation) int { return cmp.Compare(a.origin.number, b.origin.number) })
	names := slices.DeleteFunc(slices.Clone(s.variables), func(v namedVariable) bool { return !v.isName })
	s.variables = slices.Concat(names, slices.DeleteFunc(s.variables, func(v namedVariable) bool { return v.isName }))
	seen := map[*Type]bool{}
	for _, e := range s.equations {
		s.labelLeftovers(e.left, e.origin.node, seen)
		s.labelLeftovers(e.right, e.origin.node, seen)
	}
}

// labelLeftovers lists the variables that stand for no expression, such as the elements of emptylist.
func (s *system) labelLeftovers(t *Type, in source.Node, seen map[*Type]bool) {
	defer s.checker.deeper()()
	if t = t.resolved(); seen[t] {
		return
	}
	if seen[t] = true; t.kind == variable && t.label == "" {
		s.number(t, source.Msg("a type that %s leaves open", in.Span().Excerpt(40)))
	}
	for _, part := range t.of {
		s.labelLeftovers(part, in, seen)
	}
}
