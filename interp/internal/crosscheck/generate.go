package crosscheck

import (
	"math/rand/v2"
	"slices"
)

// A generator makes one program. It reuses few names, so that they hide each other often.
type generator struct {
	*rand.Rand
	forms   []*form
	numbers []string
	names   names
	// mayUseFree is set while the program may still get its one free variable.
	mayUseFree bool
	// required is a form that the program should use. It is taken as soon as its type fits.
	required *form
	// delay lowers the chance of that, for a form that needs other forms around it.
	delay int
	// recursing is set until a recursive procedure has its conditional.
	recursing bool
	fuel      int
}

// names holds those that the interpreter leaves unbound. free is never bound by a program either.
type names struct {
	values, procedures []string
	free               string
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

// program returns nil if it got stuck.
func (g *generator) program(want *sort, size int) *phrase {
	g.fuel = 40 * (size + 5)
	wholes := slices.DeleteFunc(slices.Clone(g.forms), func(f *form) bool { return !f.Whole })
	if len(wholes) == 0 {
		return nil
	}
	whole := wholes[0]
	if g.required != nil && g.required.Whole {
		whole = g.required
	} else if whole.result.Name == void.Name || g.required == nil && g.chance(30) {
		whole = pick(g.Rand, wholes)
	}
	if whole.result.Name != "" {
		want = whole.result
	}
	return g.fill(whole, want, nil, size)
}

func (g *generator) phrase(want *sort, scope *binding, size int, preferred role) *phrase {
	if want == digit {
		return g.literal(pick(g.Rand, []string{"0", "1", "2", "3"}))
	}
	for range 4 {
		if g.fuel--; g.fuel < 0 {
			break
		}
		if f := g.choose(want, scope, size, preferred); f != nil {
			if p := g.fill(f, want, scope, size); p != nil {
				return p
			}
		}
		size /= 2
	}
	return nil
}

func (g *generator) literal(text string) *phrase {
	for _, f := range g.forms {
		if len(f.holes) == 1 && f.holes[0].kind == literal {
			return &phrase{form: f, parts: []*phrase{{text: text}}, sort: digit}
		}
	}
	return nil
}

// visible returns the bindings that nothing hides and that have a sort like this one.
func visible(scope *binding, u substitution, like *sort) (found []*binding) {
	for b := scope; b != nil; b = b.outer {
		if scope.find(b.name) == b && u.Fits(like, b.sort) {
			found = append(found, b)
		}
	}
	return found
}

// choose picks a role, then a form of it, and then a spelling.
func (g *generator) choose(want *sort, scope *binding, size int, preferred role) *form {
	if g.required != nil && (substitution{}).Fits(g.required.result, want) && (g.required.count(reference) == 0 || scope != nil) && g.chance(70-g.delay%60) {
		return g.required
	}
	hasVariable := visible(scope, substitution{}, want) != nil
	var byRole [leaf + 1][]*form
	for _, f := range g.forms {
		isVariable := f.role == leaf && f.count(reference) > 0
		switch {
		case f.Whole, f.result.Name != "" && f.result.Name != want.Name, want.Of != nil && !(substitution{}).Fits(f.result, want), isVariable && !hasVariable && !g.mayUseFree, size < 7 && f.recursive():
		case isVariable && size <= 1 && (hasVariable && g.chance(75) || g.mayUseFree && g.chance(20)):
			return f
		case size > 1 || size == 1 && want == void && f.role == calling || f.result.Name != "" && f.role != calling:
			byRole[f.role] = append(byRole[f.role], f)
		}
	}
	weights := [...]int{computing: 3, bindsNames: 1 + size/2, calling: 1, choosing: 2, affecting: 3, leaf: 0}
	if ofVariables := slices.DeleteFunc(slices.Clone(byRole[calling]), func(f *form) bool { return !callsVariable(f, want, scope) }); len(ofVariables) > 0 {
		byRole[calling], weights[calling] = ofVariables, 10
	} else if preferred == calling {
		preferred = computing
	}
	for b := scope; b != nil && want != void; b = b.outer {
		if b.sort.Name == procedure && b.sort.Of[len(b.sort.Of)-1] == void {
			weights[affecting] = 15
		}
	}
	if g.required != nil && g.required.affects {
		preferred = map[bool]role{true: bindsNames, false: affecting}[scope == nil && g.required.count(reference) > 0]
	}
	if preferred != computing {
		weights[preferred] += 30
	}
	if size <= 1 && want.Name == listOf {
		weights = [...]int{computing: 1, leaf: 1}
	} else if size <= 1 && want != void {
		weights = [...]int{computing: 1, affecting: 1, leaf: 1000}
	}
	var chosen []*form
	for role, total := 0, 0; role < len(weights); role++ {
		if weight := weights[role]; byRole[role] != nil && weight > 0 {
			if total += weight; g.IntN(total) < weight {
				chosen = byRole[role]
			}
		}
	}
	if chosen = orElse(chosen, byRole[leaf]); chosen == nil {
		return nil
	}
	return g.spelling(chosen, size)
}

// callsVariable reports whether a call that gives some sort could have a variable for its procedure.
func callsVariable(call *form, want *sort, scope *binding) bool {
	u := substitution{}
	return scope != nil && u.Unify(call.result, want) && slices.ContainsFunc(call.holes, func(h hole) bool {
		return h.sort.Name == procedure && visible(scope, u, h.sort) != nil
	})
}

// spelling favours no form for having many spellings, and no long spelling where there is no room.
func (g *generator) spelling(forms []*form, size int) *form {
	chosen := pick(g.Rand, forms)
	for chosen.spellings > 1 && g.IntN(chosen.spellings) > 0 {
		chosen = pick(g.Rand, forms)
	}
	forms = slices.DeleteFunc(forms, func(f *form) bool { return f.Form != chosen.Form })
	a, b := pick(g.Rand, forms), pick(g.Rand, forms)
	if len(b.holes) < len(a.holes) && (size < 6 || g.chance(50)) || len(a.holes) <= 1 && len(b.holes) > 1 {
		return b
	}
	return a
}

// anySort returns a sort that the forms can make, mostly a number or a procedure.
func (g *generator) anySort(depth int) *sort {
	var made []*sort
	wantsProcedure := g.chance(75)
	for _, f := range g.forms {
		if f.result.Name != "" && f.result.Name != void.Name && f.result.Name != number.Name && f.result.Name == procedure == wantsProcedure {
			made = append(made, f.result)
		}
	}
	if depth == 0 && g.required != nil && g.required.result.Name != "" && g.chance(60) {
		made = []*sort{g.required.result}
	} else if made == nil || g.chance(50+45*depth) {
		return number
	}
	chosen := made[min(g.IntN(len(made)), g.IntN(len(made)))] // The short spellings come first.
	return substitution{}.Apply(chosen, func(open *sort) *sort {
		if chosen.Name == procedure && open == chosen.Of[len(chosen.Of)-1] && g.hasEffects() && g.chance(60) {
			return void
		}
		return g.anySort(depth + 1)
	})
}

func (g *generator) hasEffects() bool {
	return slices.ContainsFunc(g.forms, func(f *form) bool { return f.result.Name == void.Name })
}

func (g *generator) fill(f *form, want *sort, scope *binding, size int) *phrase {
	u, p := substitution{}, &phrase{form: f, parts: make([]*phrase, len(f.holes)), sort: want}
	if !u.Unify(f.result, want) {
		return nil
	}
	if f == g.required {
		g.required = nil
	}
	known := make([]*binding, len(f.holes))
	for i, h := range f.holes { // What is called, read or assigned is mostly a variable.
		if len(h.sees) == 0 && (h.kind == reference || h.kind == expression && h.sort.Of != nil && g.chance(95)) {
			if candidates := visible(scope, u, h.sort); candidates != nil {
				known[i] = pick(g.Rand, candidates)
				u.Unify(h.sort, known[i].sort)
			}
		}
	}
	sorts := make([]*sort, len(f.holes))
	for i, h := range f.holes {
		sorts[i] = u.Apply(h.sort, func(open *sort) *sort {
			switch {
			case f.recursive() && u.Top(h.sort) != open && g.chance(90):
				return number
			case slices.Contains(f.discarded, open) && g.hasEffects():
				return void
			case f.role == bindsNames && h.kind == binder && slices.ContainsFunc(f.holes, func(h hole) bool { return h.recursive && h.sort == open }):
				return g.procedureSort()
			case f.role == bindsNames && !f.recursive() && u.Top(h.sort) == open || g.required != nil:
				return g.anySort(0)
			}
			return g.anySort(1)
		})
	}
	if !g.bind(p, sorts) {
		return nil
	}
	for i, h := range f.holes {
		inner := scope
		for _, j := range h.sees {
			inner = &binding{p.parts[j].text, sorts[j], inner}
		}
		switch {
		case h.kind == literal:
			p.parts[i] = &phrase{text: pick(g.Rand, g.numbers)}
		case h.kind == reference:
			p.parts[i] = g.reference(known[i], inner, sorts[i], f.role == leaf)
		case h.kind == expression && known[i] != nil:
			p.parts[i] = g.variable(known[i])
		case h.kind == expression:
			p.parts[i] = g.part(f, i, sorts[i], inner, size)
		}
		if p.parts[i] == nil {
			return nil
		}
	}
	return p
}

// procedureSort serves recursive definitions: one of a mere value is no error in every interpreter.
func (g *generator) procedureSort() *sort {
	if s := g.anySort(0); s.Name == procedure && len(s.Of) > 1 {
		return function(slices.Repeat([]*sort{number}, len(s.Of)-1), number)
	}
	return function([]*sort{number}, number)
}

// part fills an expression hole. The last, which is a body, gets most of the room.
func (g *generator) part(f *form, i int, want *sort, scope *binding, size int) *phrase {
	h, share := f.holes[i], (size-1)/f.count(expression)
	switch {
	case f.Whole && len(f.holes) == 1:
		share = size
	case g.recursing && f.chooses:
		return g.recursivePart(f, i, want, scope)
	case h.recursive && want.Name == procedure:
		for _, maker := range g.forms { // Anything else might be used before it has a value.
			if maker.result.Name == procedure && maker.count(binder) > 0 && (substitution{}).Fits(maker.result, want) {
				g.recursing = size > 1
				return g.fill(maker, want, scope, min(size, 8))
			}
		}
		return nil
	case size > 1 && (h.recursive || g.recursing && f.result.Name == procedure):
		g.recursing = true
		return g.phrase(want, scope, 6, choosing)
	case size > 1 && f.recursive() && i == len(f.holes)-1:
		g.recursing = false
		return g.phrase(want, scope, min(size, 4), calling)
	case (f.result.Name == void.Name || f.role == calling && size < 6) && want.Name == number.Name && g.chance(55):
		return g.phrase(want, nil, 1, computing) // A store or a call that changes nothing tells nothing.
	case f.role == bindsNames && i == len(f.holes)-1:
		share = size * 3 / 4
	case f.role == bindsNames && want.Name == procedure:
		share = min(size, 1+g.IntN(4))
	case f.role == bindsNames:
		share = min(share, 1+g.IntN(3))
	}
	return g.phrase(want, scope, share, computing)
}

// recursivePart gives a conditional a small test, a base case and a call, which often make a recursion that ends.
func (g *generator) recursivePart(f *form, i int, want *sort, scope *binding) *phrase {
	g.recursing = false
	defer func() { g.recursing = i < len(f.holes)-1 }()
	switch {
	case i%2 == 0 && i < len(f.holes)-1 && want.Name == boolean.Name:
		comparisons := slices.DeleteFunc(slices.Clone(g.forms), func(test *form) bool {
			return test.result.Name != boolean.Name || len(test.holes) == 0 || slices.ContainsFunc(test.holes, func(h hole) bool { return h.sort.Name != number.Name })
		})
		if len(comparisons) > 0 {
			return g.fill(g.spelling(comparisons, 1), want, scope, 1)
		}
	case i%2 == 1 && g.chance(50), i == len(f.holes)-1 && g.chance(60):
		return g.phrase(want, scope, 2+g.IntN(4), calling)
	}
	return g.phrase(want, scope, 1, computing)
}

// bind gives the form's binders names that differ.
func (g *generator) bind(p *phrase, sorts []*sort) bool {
	var taken []string
	for i, h := range p.form.holes {
		if h.kind != binder {
			continue
		}
		usual, others := g.names.values, g.names.procedures
		if sorts[i].Name == procedure {
			usual, others = others, usual
		}
		unused := slices.DeleteFunc(slices.Concat(usual, others), func(name string) bool { return slices.Contains(taken, name) })
		if len(unused) == 0 {
			return false
		}
		name := unused[0]
		if len(unused) > 1 && slices.Contains(usual, unused[1]) && g.chance(35) {
			name = unused[1]
		}
		taken, p.parts[i] = append(taken, name), &phrase{text: name}
	}
	return true
}

func (g *generator) reference(known, scope *binding, want *sort, mayBeFree bool) *phrase {
	candidates := visible(scope, substitution{}, want)
	switch {
	case mayBeFree && g.mayUseFree && (candidates == nil || g.chance(30)):
		g.mayUseFree = false
		return &phrase{text: g.names.free}
	case known != nil:
		return &phrase{text: known.name}
	case candidates != nil:
		return &phrase{text: pick(g.Rand, candidates).name}
	}
	return nil
}

func (g *generator) variable(b *binding) *phrase {
	for _, f := range g.forms {
		if f.role == leaf && f.count(reference) == 1 && f.result.Name == "" {
			return &phrase{form: f, parts: []*phrase{{text: b.name}}, sort: b.sort}
		}
	}
	return nil
}
