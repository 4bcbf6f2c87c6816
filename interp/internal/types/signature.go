package types

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A signature is what an interface or a body comes to: members, or else a parameter and a result.
type signature struct {
	span    source.Span
	members []member
	// places holds the indexes of the members of each name.
	places        map[key][]int
	param, result *signature
}

type key struct {
	name   string
	isType bool
}

// A member is a value with its type, or a type.
type member struct {
	key
	t *Type
	// hides is set for the declaration that makes the opaque type t.
	hides bool
	span  source.Span
}

func (s *signature) add(m member) {
	if s.places == nil {
		s.places = map[key][]int{}
	}
	s.places[m.key], s.members = append(s.places[m.key], len(s.members)), append(s.members, m)
}

// take returns the type of the first member of a name.
func (s *signature) take(module, name source.Name, isType bool, form source.Node) *Type {
	if s.param != nil {
		fail(module.In(form), source.Msg("%s is a module procedure: apply it before taking from it", module.Text))
	}
	places := s.places[key{name.Text, isType}]
	if places == nil {
		panic(value.UnknownMember(module, name, form, s.names(isType)))
	}
	return s.members[places[0]].t
}

func (s *signature) names(isType bool) (names []string) {
	for _, m := range s.members {
		if m.isType == isType {
			names = append(names, m.name)
		}
	}
	return names
}

// renewed returns a copy with opaque types of its own, so that satisfy may link them.
func (c *checker) renewed(s *signature) *signature { return c.renew(s, map[*Type]*Type{}) }

func (c *checker) renew(s *signature, copies map[*Type]*Type) *signature {
	defer c.deeper()()
	renewed := &signature{span: s.span, places: s.places, members: slices.Clone(s.members)}
	if s.param != nil {
		renewed.param, renewed.result = c.renew(s.param, copies), c.renew(s.result, copies)
	}
	for i, m := range s.members {
		if m.hides {
			copies[m.t] = new(*m.t)
		}
		renewed.members[i].t = c.substitute(m.t, copies, func(t *Type) bool { return len(t.of) == 0 })
	}
	return renewed
}

// satisfy demands that a module supply the declarations of wanted, in order. It links each
// opaque type of wanted, which must be a copy of its own, to the type that the module has.
func (c *checker) satisfy(module, wanted *signature, name string) {
	defer c.deeper()()
	switch {
	case module.param == nil && wanted.param != nil:
		fail(wanted.span, source.Msg("this interface wants a module procedure, but %s is a simple module", name))
	case module.param != nil && wanted.param == nil:
		fail(wanted.span, source.Msg("this interface wants a simple module, but %s is a module procedure", name))
	case module.param != nil:
		module = c.renewedParameter(module)
		c.satisfy(wanted.param, module.param, name) // A parameter is contravariant.
		c.satisfy(module.result, wanted.result, name)
	}
	next := 0
	for i, m := range wanted.members {
		at := module.supplier(m, next, name)
		supplied := module.members[at]
		if next = at + 1; m.hides {
			m.t.link = supplied.t
			continue
		}
		why := func(got, wanted string) source.Message {
			return source.Msg("the interface gives %s the type %s, but in %s it has type %s", m.name, wanted, name, got)
		}
		c.equal(m.span, supplied.t, m.t, why)
		if first := module.members[module.places[m.key][0]]; !m.isType && wanted.places[m.key][0] == i {
			c.equal(m.span, first.t, m.t, why) // That is the one that from … take finds.
		}
	}
}

// renewedParameter is renewed for a module procedure that is about to get an argument. The
// opaque types of a result that is another module's must stay the same.
func (c *checker) renewedParameter(procedure *signature) *signature {
	copies := map[*Type]*Type{}
	param := c.renew(procedure.param, copies)
	return &signature{span: procedure.span, param: param, result: c.renew(withoutHiding(procedure.result), copies)}
}

func withoutHiding(s *signature) *signature {
	plain := *s
	if plain.members = slices.Clone(s.members); s.param != nil {
		plain.result = withoutHiding(s.result)
	}
	for i := range plain.members {
		plain.members[i].hides = false
	}
	return &plain
}

// supplier returns the first member, from an index on, that has the name of a declaration.
func (s *signature) supplier(wanted member, from int, module string) int {
	places := s.places[wanted.key]
	if i, _ := slices.BinarySearch(places, from); i < len(places) {
		return places[i]
	}
	if places != nil {
		fail(wanted.span, source.Msg("%s has %s out of order: the interface has it after %s", module, wanted.name, s.members[from-1].name),
			source.Msg("it is defined at %s", s.members[places[0]].span.String()))
	}
	var hints []source.Message
	if near := source.Nearest(wanted.name, s.names(wanted.isType)); near != "" {
		hints = append(hints, source.Msg("did you mean %q?", near))
	}
	panic(source.NewError(source.Type, wanted.span, source.Msg("%s is missing from %s, but the interface declares it", wanted.name, module), hints...))
}
