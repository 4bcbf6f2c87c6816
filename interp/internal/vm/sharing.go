package vm

// A variable may share its location with a parameter (passing.go, fluid.go).
// That can be seen only if one of those that share is assigned, so
// only such variables are kept in boxes, and only such arguments are passed as boxes.

// A survey is what a lowering notes for the passes that follow it.
type survey struct {
	calls   []*call
	lambdas []*lambda
	// binders holds those of each name, and strays the variables, or nil, that a procedure
	// would find for the names that it does not bind. They are kept under dynamic scope.
	binders, strays map[string][]*variable
	// bequests counts the hidden arguments of all calls.
	bequests int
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
	params := l.parametersOfCalls()
	eachLocation := func(do func(argument *expr, e *location, param *variable)) {
		for n, c := range l.calls {
			for i, argument := range c.arguments {
				if e, ok := argument.(*location); ok {
					do(&c.arguments[i], e, params[n][i])
				}
			}
		}
	}
	eachLocation(func(_ *expr, e *location, param *variable) {
		if e.variable != nil {
			share(e.variable, param)
		}
	})
	for _, function := range l.lambdas {
		for _, param := range function.params[:function.shared] {
			param.assigned, param.arrivesBoxed = param.root().assigned, param.root().assigned
		}
	}
	eachLocation(func(argument *expr, e *location, param *variable) {
		if param.root().assigned {
			e.inBox()
		} else {
			*argument = e.held()
		}
	})
}

// parametersOfCalls returns the variables that each call may bind. A procedure that is only ever
// called by its name has parameters of its own. All others have, as far as can be told, the same.
func (l *lowering) parametersOfCalls() [][]*variable {
	called, private := map[*variable]int{}, map[*lambda]bool{}
	for _, c := range l.calls {
		if c.known() != nil {
			called[variableOf(c.callee)]++
		}
	}
	for v, count := range called {
		private[v.known()] = count == v.uses
	}
	var anyParams []*variable
	unknown := func(count int) []*variable {
		for len(anyParams) < count {
			anyParams = append(anyParams, &variable{assigned: l.boxesAll})
		}
		return anyParams
	}
	for _, function := range l.lambdas {
		for i, param := range function.params[:function.shared] {
			if !private[function] {
				share(param, unknown(i + 1)[i])
			}
		}
	}
	params := make([][]*variable, len(l.calls))
	for n, c := range l.calls {
		if params[n] = unknown(len(c.arguments)); private[c.known()] {
			params[n] = c.known().params
		}
	}
	return params
}

func (e *location) inBox() {
	if e.boxed = true; e.variable != nil {
		e.variable.assigned = true
	}
}

// held returns the form of what a location holds.
func (e *location) held() expr {
	switch {
	case e.variable == nil:
		return e.argument
	case e.isUnbound != nil:
		return withoutTicks(e.argument)
	case e.node == nil || e.variable.field != nil:
		return contents(e.variable)
	}
	return read(e.variable, e.node) // A strict parameter forces it.
}

func (c *compilation) location(e *location, to int32) {
	switch {
	case e.isUnbound != nil:
		own, shared := &location{argument: e.argument, boxed: e.boxed}, &location{variable: e.variable, boxed: e.boxed}
		c.compile(&conditional{clauses: []clause{{test: e.isUnbound, then: own}}, otherwise: shared}, to)
	case !e.boxed:
		c.argument(e.held(), to, !c.lazy)
	case e.variable == nil:
		c.argument(e.argument, to, !c.lazy)
		c.emit(opBox, to, 0, 0, nil)
	case e.variable.field != nil:
		c.emit(opFieldBox, to, c.register(e.variable.field.object), int32(e.variable.field.index)*slot, nil)
	case e.variable.owner == nil:
		c.emit(opAddress, to, e.variable.index, 0, nil)
	default:
		c.fetch(e.variable, to)
	}
}
