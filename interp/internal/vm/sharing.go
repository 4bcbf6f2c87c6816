package vm

// Unless arguments are passed by value, a variable that is an argument shares its location
// with the parameter. That can be seen only if one of those that share is assigned, so
// only such variables are kept in boxes, and only such arguments are passed as boxes.

// A survey is what a lowering notes for the passes that follow it.
type survey struct {
	calls   []*call
	lambdas []*lambda
	// binders holds those of each name, and strays the variables, or nil, that a procedure
	// would find for the names that it does not bind. They are kept under dynamic scope.
	binders, strays map[string][]*variable
}

func (v *variable) root() *variable {
	root := v
	for root.alias != nil {
		root = root.alias
	}
	for v != root {
		v, v.alias = v.alias, root
	}
	return root
}

func share(a, b *variable) {
	if a, b = a.root(), b.root(); a != b {
		a.alias, b.assigned = b, a.assigned || b.assigned
	}
}

func (l *lowering) shareLocations() {
	if !l.mutates {
		return
	}
	// A procedure that is only ever called by its name has parameters of its own. All others
	// have, as far as can be told, the same.
	called, anyParams := map[*variable]int{}, []*variable{}
	for _, c := range l.calls {
		if c.known() != nil {
			called[variableOf(c.callee)]++
		}
	}
	private := map[*lambda]bool{}
	for v, count := range called {
		private[v.known()] = count == v.uses
	}
	unknown := func(count int) []*variable {
		for len(anyParams) < count {
			anyParams = append(anyParams, &variable{})
		}
		return anyParams
	}
	for _, function := range l.lambdas {
		for i, param := range function.params {
			if !private[function] {
				share(param, unknown(i + 1)[i])
			}
		}
	}
	params := make([][]*variable, len(l.calls))
	for n, c := range l.calls {
		params[n] = unknown(len(c.arguments))
		if r, ok := c.callee.(*reference); ok && private[r.variable.known()] {
			params[n] = r.variable.known().params
		}
	}
	for n, c := range l.calls {
		for i, argument := range c.arguments {
			if r, ok := argument.(*reference); ok {
				share(r.variable, params[n][i])
			}
		}
	}
	for _, function := range l.lambdas {
		for _, param := range function.params {
			param.assigned, param.arrivesBoxed = param.root().assigned, param.root().assigned
		}
	}
	for n, c := range l.calls {
		for i, argument := range c.arguments {
			if r, isVariable := argument.(*reference); params[n][i].root().assigned && isVariable {
				r.variable.assigned, c.arguments[i] = true, &location{variable: r.variable}
			} else if params[n][i].root().assigned {
				c.arguments[i] = &location{argument: argument}
			}
		}
	}
}
