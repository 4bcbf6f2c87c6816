package types

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// A demand words a clash, given the type that was found and the one that was wanted.
type demand func(got, wanted string) source.Message

// equal demands that the type of the text at span be another, and fits that it be a subtype.
func (c *checker) equal(span source.Span, got, wanted *Type, why demand) {
	if c.system != nil {
		c.system.record(got, wanted)
	}
	// The equations go on past a clash, since the book lists them all before it solves any.
	if failed := c.unify(got, wanted); failed != nil && c.system == nil {
		panic(c.explain(span, got, wanted, failed, why))
	}
}

func (c *checker) fits(span source.Span, got, wanted *Type, why demand) {
	if c.classes == nil {
		c.equal(span, got, wanted, why)
	} else if failed := c.subtype(got, wanted); failed != nil {
		panic(c.explain(span, got, wanted, failed, why))
	}
}

// explain gives both types, the parts of them that differ, and where each of those came from.
func (c *checker) explain(span source.Span, got, wanted *Type, failed *clash, why demand) *source.Error {
	p := c.printer()
	gotText, wantedText := p.brief(got), p.brief(wanted)
	a, b := p.brief(failed.got), p.brief(failed.wanted)
	err := source.NewError(source.Type, span, why(gotText, wantedText))
	switch {
	case failed.got.kind == variable:
		err.Hints = append(err.Hints, source.Msg("%s would have to be %s, a type that contains itself", a, b))
	case a == b:
		err.Hints = append(err.Hints, source.Msg("these are two types with one name"))
	case a != gotText || b != wantedText:
		err.Hints = append(err.Hints, source.Msg("they differ where one has %s and the other %s", a, b))
	}
	for _, part := range []*Type{failed.got, failed.wanted} {
		if origin := part.origin; origin.File != nil && origin != span {
			err.Hints = append(err.Hints, source.Msg("%s comes from %s at %s", p.brief(part), origin.Excerpt(40), origin.String()))
		}
		if part.kind == opaque {
			err.Hints = append(err.Hints, source.Msg("%s is opaque: outside its module it equals only itself", p.brief(part)))
		}
	}
	return err
}

func (c *checker) operandOf(form source.Node) demand {
	return func(got, wanted string) source.Message {
		return source.Msg("%s expects %s, but this has type %s", c.Written().Head(form), wanted, got)
	}
}

func asTest(got, wanted string) source.Message {
	return source.Msg("a test must have type %s, but this has type %s", wanted, got)
}

func asBranch(got, wanted string) source.Message {
	return source.Msg("this branch has type %s, but an earlier one has type %s", got, wanted)
}

func asArgument(got, wanted string) source.Message {
	return source.Msg("this argument has type %s, but the parameter has type %s", got, wanted)
}

func asOperator(got, wanted string) source.Message {
	return source.Msg("this has type %s, but it is called as %s", got, wanted)
}

func asBodyOf(name source.Name) demand {
	return func(got, wanted string) source.Message {
		return source.Msg("this body has type %s, but the result of %s has type %s", got, name.Text, wanted)
	}
}

func asValueOf(name source.Name) demand {
	return func(got, wanted string) source.Message {
		return source.Msg("this has type %s, but %s has type %s", got, name.Text, wanted)
	}
}

func fail(span source.Span, message source.Message, hints ...source.Message) {
	budget.Fail(source.Type, span, message, hints...)
}
