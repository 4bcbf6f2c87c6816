package types

// A clash is the two parts at which unification failed. If the first is a variable, it
// occurs in the second.
type clash struct{ got, wanted *Type }

// unify makes two types equal by binding their variables, or says why they cannot be.
func (c *checker) unify(got, wanted *Type) *clash {
	defer c.deeper()()
	got, wanted = got.resolved(), wanted.resolved()
	switch {
	case got == wanted:
		return nil
	case got.kind == variable:
		return c.bind(got, wanted)
	case wanted.kind == variable:
		return c.bind(wanted, got)
	case got.kind != wanted.kind, got.kind == opaque, got.name != wanted.name, len(got.of) != len(wanted.of):
		return &clash{got, wanted}
	case len(got.of) == 0:
		return nil
	}
	c.working.split(got, wanted)
	for i := range got.of {
		if failed := c.unify(got.of[i], wanted.of[i]); failed != nil {
			return failed
		}
	}
	if got, wanted = got.resolved(), wanted.resolved(); got != wanted {
		got.link = wanted // Parts that are shared are then compared once.
	}
	return nil
}

func (c *checker) bind(v, t *Type) *clash {
	if v.embedded || t.level > v.level {
		if c.passes++; c.occurs(v, t) {
			return &clash{v, t}
		}
	}
	c.working.bound(v, t)
	v.link, t.embedded = t, t.embedded || v.embedded
	return nil
}

// occurs reports whether v is a part of t. It also brings the variables of t out to the
// let that v belongs to, so that an inner one does not generalise them.
func (c *checker) occurs(v, t *Type) bool {
	defer c.deeper()()
	if t = t.resolved(); t == v || t.level == 0 || t.seen == c.passes {
		return t == v
	}
	t.seen, t.level = c.passes, min(t.level, v.level)
	if t.kind == variable {
		return false
	}
	level := 0
	for _, part := range t.of {
		if c.occurs(v, part) {
			return true
		}
		level = max(level, part.resolved().level)
	}
	t.level = level
	return false
}

// subtype is unify where a class may stand for its ancestors and interfaces.
func (c *checker) subtype(got, wanted *Type) *clash {
	got, wanted = got.resolved(), wanted.resolved()
	switch {
	case got.kind == class && wanted.kind == class:
		if _, is := c.classes[got.name].supertypes.Get(wanted.name); is {
			return nil
		}
	case c.classes != nil && got.isProcedure() && wanted.isProcedure() && len(got.of) == len(wanted.of):
		for i, param := range got.params() {
			if failed := c.subtype(wanted.of[i], param); failed != nil {
				return &clash{failed.wanted, failed.got}
			}
		}
		return c.subtype(got.result(), wanted.result())
	}
	return c.unify(got, wanted)
}
