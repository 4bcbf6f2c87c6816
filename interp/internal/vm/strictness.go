package vm

import "maps"

// In a faultless program the order of evaluation cannot be seen. So an argument needs no
// thunk if it is sure to be forced at some time, however late.

// A forced is the variables that an expression forces, unless it runs forever.
type forced map[*variable]bool

// A strictness finds the variables that may go unforced. It starts from the hope that no
// parameter does, and goes through the program until it has no more hope to give up.
type strictness struct {
	*compiler
	settled bool
}

// findStrictness reports whether it has set mayGoUnforced for every variable.
func (c *compiler) findStrictness(e expr, size int) bool {
	const largest, mostPasses = 5000, 20
	if !c.lazy || c.byName || c.mutates || size > largest || !c.isFaultless(e) {
		return false
	}
	s := &strictness{compiler: c}
	for pass := 0; !s.settled && pass < mostPasses; pass++ {
		s.settled = true
		s.forces(e)
	}
	return s.settled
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
				param.mayGoUnforced, s.settled = true, false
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
