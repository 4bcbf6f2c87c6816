package langfile

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/read/expand"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// giveMeanings reads every #means. A file that needs nothing beyond version 1 of the
// format reads each in the language as it is at that line, as that version did.
func (b *Builder) giveMeanings() error {
	each := func(read func(*declaration) error) error {
		for _, d := range b.declared {
			if d.Means.File != nil {
				if err := read(d); err != nil {
					return err
				}
			}
		}
		return nil
	}
	full := b.meaningGrammar(nil)
	if b.own != nil {
		return b.giveOwnMeanings(full)
	}
	asVersion1 := func(d *declaration) error { return d.readMeaning(d.before()) }
	hidesNoWord := func(d *declaration) error {
		lead := d.variant.Rule.Items[0].Text
		if items := d.variant.Rule.Items; is("{")(items[0]) && len(items) > 1 {
			lead = items[1].Text
		}
		err := asVersion1(d)
		if err == nil && hasName(d.variant.Form.Means, func(name string) bool { return name == lead || full.Reserves(name) }) {
			return errors.ErrUnsupported
		}
		return err
	}
	if b.version1 && each(hidesNoWord) == nil {
		return nil
	}
	err := each(func(d *declaration) error { return b.giveMeaning(d, full) })
	if err != nil && b.version1 && each(asVersion1) == nil {
		return nil
	}
	return err
}

// giveMeaning reads a meaning in the least that it needs: the base language with all that
// is removed from it, then the earlier forms too, and then its own.
func (b *Builder) giveMeaning(d *declaration, base *parser.Grammar) error {
	var earlier, own []*parser.Variant
	for _, other := range b.declared {
		if other.name == d.name {
			own = append(own, other.variant)
		} else if own == nil {
			earlier = append(earlier, other.variant)
		}
	}
	widest := b.meaningGrammar(slices.Concat(earlier, own))
	fits := func(g *parser.Grammar) bool {
		return d.readMeaning(g) == nil && !hasName(d.variant.Form.Means, widest.Reserves)
	}
	narrower := b.meaningGrammar(earlier)
	if fits(base) || fits(narrower) {
		return nil
	}
	err := d.readMeaning(widest)
	if err != nil && (d.readMeaning(narrower) == nil || d.readMeaning(base) == nil) { // A word of a form serves as a name.
		return nil
	}
	return err
}

// meaningGrammar returns the base language with further forms. As every meaning is an
// expression, the categories of language files are folded into that one.
func (b *Builder) meaningGrammar(forms []*parser.Variant) *parser.Grammar {
	definition := b.base.Definition
	definition.Variants, definition.Folded = nil, true
	for _, variant := range slices.Concat(b.offered, forms) {
		if variant.Form != nil && !b.isBuiltIn(variant.Category) {
			first, empty := variant.Own().First()
			if empty || slices.ContainsFunc(first, func(r *ebnf.Rule) bool { return r.Kind == ebnf.Slot }) {
				continue // Folded, it would be left-recursive.
			}
			variant = new(*variant)
			variant.Category = ebnf.Expression
		}
		definition.Variants = append(definition.Variants, variant)
	}
	return parser.New(definition)
}

func (b *Builder) isBuiltIn(category string) bool {
	return slices.ContainsFunc(b.offered, func(variant *parser.Variant) bool { return variant.Category == category && variant.Form == nil })
}

func hasName(pieces []parser.Piece, wanted func(string) bool) bool {
	return slices.ContainsFunc(pieces, func(piece parser.Piece) bool {
		return piece.Hole == "" && piece.Token.Type == parser.Identifier && wanted(piece.Token.Value) || hasName(piece.Repeated, wanted)
	})
}

// readMeaning makes the #means line the meaning of the form, if it is a phrase of g.
func (d *declaration) readMeaning(g *parser.Grammar) error {
	form := d.variant.Form
	form.Language, form.MeansText = g, d.Means.Excerpt(400)
	reader := patternReader{span: d.Means, text: d.Means.Text(), scan: g.Scan}
	elements, err := reader.elements(0)
	if err != nil {
		return err
	}
	if form.Means, err = d.pieces(elements, nil); err != nil {
		return err
	}
	for _, rule := range form.Rule.Holes() {
		if hole := d.holes[rule.Field]; !hole.used && hole.span.File != nil && !strings.HasPrefix(rule.Field, "_") {
			hint := source.Msg("a hole that may go unused is written %s", "$_"+rule.Field)
			if hasName(form.Means, func(name string) bool { return name == rule.Field }) {
				hint = source.Msg("in #means too, a hole keeps its dollar sign: write %s", "$"+rule.Field)
			}
			return fault(hole.span, source.Msg("the hole $%s is unused: #means never mentions it", rule.Field), hint)
		}
	}
	// A meaning may fit only some numbers of rounds: +($( $e ),*) needs two.
	var first error
	for _, rounds := range []int{1, 2, 3} {
		_, err := expand.TryMeaning(form, d.Means, rounds)
		if err == nil {
			return nil
		}
		first = cmp.Or(first, err)
	}
	if failure, ok := errors.AsType[*parser.Failure](first); ok {
		err := advice.Unexpected(failure)
		err.Message = source.Msg("this #means does not parse: %s", err.Message)
		if err.Hints = append(err.Hints, source.Msg("a meaning can use the base language, the earlier forms of the file, and its own")); strings.Contains(d.Means.Text(), `"`) && !hasStrings(g) {
			err.Hints = []source.Message{useStrings()}
		}
		return err
	}
	return first
}

// pieces checks the holes of a meaning. within holds the repetitions of #syntax
// that the repetitions around these elements go through.
func (d *declaration) pieces(elements []element, within []*ebnf.Rule) ([]parser.Piece, error) {
	pieces := make([]parser.Piece, len(elements))
	for i, e := range elements {
		pieces[i] = parser.Piece{Token: e.token, Hole: e.hole, Separator: e.separator}
		switch hole := d.holes[e.hole]; {
		case e.repeated != nil:
			driver, err := d.driver(e, len(within))
			if err != nil {
				return nil, err
			}
			pieces[i].Optional = driver.Kind == ebnf.Optional
			if pieces[i].Repeated, err = d.pieces(e.repeated, append(slices.Clone(within), driver)); err != nil {
				return nil, err
			}
		case e.hole == "":
		case hole == nil:
			return nil, d.unknown(e)
		case len(hole.within) > len(within):
			return nil, fault(e.span, source.Msg("the hole $%s is repeated in #syntax, so it must be inside $( … )* here too", e.hole))
		case !slices.Equal(hole.within, within[:len(hole.within)]):
			return nil, fault(e.span, source.Msg("the hole $%s belongs to another repetition than the holes beside it", e.hole))
		case hole.rule.Takes() == ebnf.String && !hasStrings(d.variant.Form.Language):
			return nil, fault(e.span, source.Msg("the hole $%s takes a string, and this language has none", e.hole), useStrings())
		default:
			hole.used = true
		}
	}
	return pieces, nil
}

func (d *declaration) unknown(e element) error {
	message := source.Msg("unknown hole $%s: #syntax does not declare it", e.hole)
	if near := source.Nearest(e.hole, slices.Sorted(maps.Keys(d.holes))); near != "" {
		return fault(e.span, message, source.Msg("did you mean %q?", "$"+near))
	}
	return fault(e.span, message)
}

// driver returns the repetition of #syntax whose rounds a repetition of #means follows.
func (d *declaration) driver(repetition element, depth int) (*ebnf.Rule, error) {
	for pending := slices.Clone(repetition.repeated); len(pending) > 0; pending = pending[1:] {
		e := pending[0]
		pending = append(pending, e.repeated...)
		if hole := d.holes[e.hole]; e.hole != "" && hole == nil {
			return nil, d.unknown(e)
		} else if hole != nil && len(hole.within) > depth {
			return hole.within[depth], nil
		}
	}
	return nil, fault(repetition.span, source.Msg("this repetition holds no hole that is repeated in #syntax"))
}

func hasStrings(g *parser.Grammar) bool {
	return g.Starts(ebnf.Expression, parser.Token{Type: parser.String})
}

func useStrings() source.Message {
	return source.Msg("add the line #use strings, or build on a course's language, such as univalle or unam")
}
