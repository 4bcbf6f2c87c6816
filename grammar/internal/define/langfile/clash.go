package langfile

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/lookahead"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A clash is a text that the parser cannot be trusted to read as it was meant.
type clash struct {
	parties []*parser.Variant
	text    lookahead.Text
	// If the clash is over where a phrase ends, next tells how token can come after it.
	token string
	next  lookahead.Opening
	// repetition is set if that phrase is a repetition of the file.
	repetition source.Span
}

func (c clash) involved() (all []*parser.Variant) {
	for _, variant := range append(slices.Clip(c.parties), c.next.Via, c.next.Host) {
		if variant != nil && !slices.Contains(all, variant) {
			all = append(all, variant)
		}
	}
	return all
}

func names(variants []*parser.Variant, between string) string {
	var all []string
	for _, variant := range variants {
		if !slices.Contains(all, variant.Name) {
			all = append(all, variant.Name)
		}
	}
	return strings.Join(all, between)
}

// blame returns the last of a clash's forms in the file.
func (j *judge) blame(c clash) (last *declaration) {
	for _, variant := range c.involved() {
		if d := j.of[variant]; d != nil && (last == nil || d.Syntax.Start > last.Syntax.Start && slices.Contains(c.parties, variant)) {
			last = d
		}
	}
	return last
}

// explain words the first clash, with a removal that mends as many as it can.
func (j *judge) explain(clashes []clash) error {
	c := slices.MinFunc(clashes, func(a, b clash) int { return j.blame(a).Syntax.Start - j.blame(b).Syntax.Start })
	d := j.blame(c)
	others := slices.DeleteFunc(c.involved(), func(variant *parser.Variant) bool { return variant == d.variant })
	if c.next.Via != nil && len(others) > 1 {
		others = slices.DeleteFunc(others, func(variant *parser.Variant) bool {
			return variant == c.next.Host && !slices.Contains(c.parties, variant) && variant != c.next.Via
		})
	}
	if loose := slices.DeleteFunc(slices.Clone(c.text), func(token string) bool { return token == "," }); !j.accepts(c.text) && j.accepts(loose) {
		c.text = loose
	}
	err := source.NewError(source.Syntax, d.Syntax, source.Message{})
	switch {
	case c.repetition.File != nil:
		err.Span, err.Message = c.repetition, source.Msg("the end of this repetition cannot be told: what follows it may start like one more round")
	case c.token == "":
		err.Message = source.Msg("%s and %s can read the same text", d.variant.Name, others[0].Name)
	case len(others) == 0:
		err.Message = source.Msg("%q can continue %s, and can come after it too", c.token, d.variant.Name)
	default:
		err.Message = source.Msg("%s clashes with %s: at %q a phrase could end, or go on", d.variant.Name, names(others, ", "), c.token)
	}
	if err.Hints = []source.Message{source.Msg("the parser could not tell how to read %s", c.text.String())}; c.token == "" || j.accepts(c.text) {
		err.Hints[0] = source.Msg("this can be read both ways: %s", c.text.String())
	}
	switch removal := j.removal(clashes); {
	case c.repetition.File != nil:
		err.Hints = append(err.Hints, source.Msg("close it with a word or a bracket of its own"))
	case j.removable(c) != nil:
		err.Hints = append(err.Hints, source.Msg("give %s a word or sign of its own, or add the line %s", d.variant.Name, "#remove "+names(removal, " ")))
	default:
		err.Hints = append(err.Hints, source.Msg("give %s a word or sign of its own", d.variant.Name))
	}
	return err
}

func (j *judge) accepts(text lookahead.Text) bool {
	file, err := source.Decode("", []byte(strings.Join(text, " ")))
	if err == nil {
		_, err = j.grammar.Parse(file.Whole(), parser.Job{})
	}
	return err == nil
}

// removable returns the inherited variant whose removal mends a clash at the least cost, or nil.
func (j *judge) removable(c clash) *parser.Variant {
	choices := append([]*parser.Variant{c.next.Via}, c.parties...)
	slices.Reverse(choices[1:])
	if c.next.Via != nil && j.of[c.next.Via] != nil {
		choices = append(slices.DeleteFunc(slices.Clone(j.grammar.Variants), func(v *parser.Variant) bool { return !j.juxtaposes(v) }), choices...)
	}
	for _, variant := range append(choices, c.next.Host) {
		if variant != nil && variant != j.grammar.Program && j.of[variant] == nil && c.repetition.File == nil {
			return variant
		}
	}
	return nil
}

// removal returns what must go for all the clashes to go. One removal may uncover another clash.
func (j *judge) removal(clashes []clash) (all []*parser.Variant) {
	for range 8 {
		known := len(all)
		for _, c := range clashes {
			if variant := j.removable(c); variant != nil && !slices.Contains(all, variant) {
				all = append(all, variant)
			}
		}
		if len(all) == known {
			break
		}
		definition := j.grammar.Definition
		definition.Variants = slices.DeleteFunc(slices.Clone(definition.Variants), func(variant *parser.Variant) bool { return slices.Contains(all, variant) })
		j = newJudge(&Builder{declared: j.declared, version1: j.version1}, parser.New(definition))
		clashes = j.clashes()
	}
	return all
}
