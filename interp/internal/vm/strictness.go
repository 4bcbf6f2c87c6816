package vm

import "maps"

// This file is strictness analysis. In a program that cannot fail (faultless.go), the order of evaluation
// cannot be seen. An argument then needs no thunk if the callee is sure to force it, however late.

// A forced holds the variables that an expression is sure to force if it terminates.
type forced map[*variable]bool

// A strictness iterates to a fixed point: it assumes that every parameter is strict, and then demotes
// any that the body may not force.
type strictness struct {
	*compiler
	converged bool
}

// findStrictness reports whether it has set mayGoUnforced for every variable.
func (c *compiler) findStrictness(e expr, size int) bool {
	const largest, mostPasses = 5000, 20
	if !c.lazy || c.byName || c.mutates || size > largest || !c.isFaultless(e) {
		return false
	}
	s := &strictness{compiler: c}
	for pass := 0; !s.converged && pass < mostPasses; pass++ {
		s.converged = true
		s.forces(e)
	}
	return s.converged
}

func (s *strictness) forces(e expr) forced {
	s.Charge(4)
	all := forced{}
	switch e := e.(type) {
	case *reference:
		all[e.variable] = true
	case *lambda:
		inBody := s.forces(e.body)
		for _, param := range e.params {
			if !inBody[param] && !param.mayGoUnforced {
				param.mayGoUnforced, s.converged = true, false
			}
		}
	case *primitive:
		for _, operand := range e.operands {
			maps.Copy(all, s.forces(operand))
		}
	case *conditional:
		return s.forcesInEach(e.clauses, e.otherwise)
	case *let:
		all = s.forces(e.body)
		for i := len(e.bindings) - 1; i >= 0; i-- {
			b := e.bindings[i]
			if inValue := s.forces(b.value); !e.delays || all[b.variable] {
				maps.Copy(all, inValue)
			} else {
				b.variable.mayGoUnforced = true
			}
		}
	case *letrec:
		for _, l := range e.lambdas {
			s.forces(l)
		}
		return s.forces(e.body)
	case *call:
		all = s.forces(e.callee)
		callee := e.known()
		for i, argument := range e.arguments {
			if inArgument := s.forces(argument); callee != nil && !callee.params[i].mayGoUnforced {
				maps.Copy(all, inArgument)
			}
		}
	}
	return all
}

func (s *strictness) forcesInEach(clauses []clause, otherwise expr) forced {
	if len(clauses) == 0 {
		return s.forces(otherwise)
	}
	all := s.forces(clauses[0].then)
	if !clauses[0].isElse() {
		inRest := s.forcesInEach(clauses[1:], otherwise)
		maps.DeleteFunc(all, func(v *variable, _ bool) bool { return !inRest[v] })
	}
	maps.Copy(all, s.forces(clauses[0].test))
	return all
}
