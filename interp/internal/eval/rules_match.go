package eval

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/rules"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// match reports whether a value fits a pattern, and binds the pattern's names.
func (a *application) match(pattern *rules.Term, v value.Value) bool {
	if pattern.Op == rules.Bind && pattern.Takes == "" {
		a.slots[pattern.Slot] = v
		return true
	}
	return a.matchParts(pattern, v)
}

func (a *application) matchParts(pattern *rules.Term, v value.Value) bool {
	switch pattern.Op {
	case rules.Bind:
		a.slots[pattern.Slot] = v
		return isOfClass(v, pattern.Takes)
	case rules.Wildcard:
		return true
	case rules.Group:
		return a.match(pattern.Args[0], v)
	case rules.Construct:
		var room [4]value.Value
		parts, ok := partsOf(pattern.Text, v, room[:0])
		return ok && a.matchAll(pattern.Args, parts)
	case rules.Phrase:
		if pattern.Syntax.Shape != nil {
			return v.Is(value.Phrase) && a.matchPhrase(pattern.Syntax, *value.Unwrap[source.Node](v))
		}
	}
	return a.equal(a.value(pattern), v)
}

func isOfClass(v value.Value, takes string) bool {
	return (takes != ebnf.Number || v.IsNumber()) && (takes != ebnf.Identifier || v.Is(value.Symbol)) && (takes != ebnf.String || v.Is(value.String))
}

// partsOf takes a value apart, if a constructor made it. It may append the parts to the empty slice that it gets.
func partsOf(constructor string, v value.Value, parts []value.Value) (_ []value.Value, ok bool) {
	switch {
	case v.Is(value.Constructed):
		return value.Unwrap[value.Data](v).Parts, value.Unwrap[value.Data](v).Constructor == constructor
	case constructor == "Pair" && v.Is(value.Pair):
		return append(parts, v.Cell().Car, v.Cell().Cdr), true
	case constructor == "list":
		for ; v.Is(value.Pair); v = v.Cell().Cdr {
			parts = append(parts, v.Cell().Car)
		}
		return parts, v == value.EmptyList
	case constructor == "Closure" && v.Is(value.Procedure):
		closure := value.Unwrap[Closure](v)
		for i := range closure.Params {
			parts = append(parts, value.Wrap(value.Symbol, &closure.Params[i]))
		}
		return append(parts, value.Wrap(value.Phrase, &closure.Body), envValue(closure.Env)), true
	}
	return nil, false
}

// matchAll gives a repetition the values that the other patterns leave.
func (a *application) matchAll(patterns []*rules.Term, values []value.Value) bool {
	for i, pattern := range patterns {
		if pattern.Op != rules.Repeat {
			if len(values) == 0 || !a.match(pattern, values[0]) {
				return false
			}
			values = values[1:]
			continue
		}
		taken, width := values[:max(0, len(values)-len(patterns[i+1:]))], len(pattern.Args)
		if len(taken)%width != 0 || !a.repeat(pattern, len(taken)/width, func(round int) bool { return a.matchAll(pattern.Args, taken[round*width:][:width]) }) {
			return false
		}
		values = values[len(taken):]
	}
	return len(values) == 0
}

func (a *application) matchPhrase(pattern *rules.Syntax, phrase source.Node) bool {
	captures, ok := pattern.Match(phrase)
	for i, hole := range pattern.Holes {
		if ok && hole.Op == rules.Bind {
			a.slots[hole.Slot] = a.captured(captures[i])
		} else if ok && hole.Op == rules.Get {
			ok = a.equal(a.slots[hole.Slot], a.captured(captures[i]))
		}
	}
	return ok
}

// equal compares numbers by value, names and phrases by spelling, and constructed values part by part.
func (a *application) equal(x, y value.Value) bool {
	if x == y || x.IsSmall() && y.IsSmall() || x.Is(value.Boolean) {
		return x == y
	}
	for pending := []value.Value{x, y}; len(pending) > 0; {
		x, y, pending = pending[len(pending)-2], pending[len(pending)-1], pending[:len(pending)-2]
		var xs, ys []value.Value
		switch a.Charge(1); {
		case x == y:
		case x.IsNumber() && y.IsNumber():
			if a.Apply(value.Equal, a.site, x, y) != a.Truth(true) {
				return false
			}
		case x.Kind() != y.Kind():
			return false
		case x.Is(value.Pair):
			pending = append(pending, x.Cell().Cdr, y.Cell().Cdr, x.Cell().Car, y.Cell().Car)
		case x.Is(value.Sequence):
			xs, ys = *value.Unwrap[[]value.Value](x), *value.Unwrap[[]value.Value](y)
		case x.Is(value.Constructed) && value.Unwrap[value.Data](x).Constructor == value.Unwrap[value.Data](y).Constructor:
			xs, ys = value.Unwrap[value.Data](x).Parts, value.Unwrap[value.Data](y).Parts
		case !x.Is(value.String) && !x.Is(value.Symbol) && !x.Is(value.Phrase), a.Show(x, false) != a.Show(y, false):
			return false
		}
		if len(xs) != len(ys) {
			return false
		}
		for i := range xs {
			pending = append(pending, xs[i], ys[i])
		}
	}
	return true
}
