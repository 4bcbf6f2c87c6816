package sllgen

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

// actions is in the order in which they win a tie.
var actions = []string{"string", "make-string", "symbol", "make-symbol", "number", "make-number", "skip"}

// A lexicalRule is one way to make a token.
type lexicalRule struct {
	pattern *regexp.Regexp
	rank    int // of its action
	class   parser.Class
	yields  string // or "" to skip
	// starts holds the ASCII characters that a token may start with. It spares most rules their pattern.
	starts [utf8.RuneSelf]bool
}

type scanner []lexicalRule

// longest returns the rule that wins at the start of a text, and the bytes that it takes.
func (s scanner) longest(text string) (best lexicalRule, size int) {
	for i := range s {
		rule := &s[i]
		if text != "" && text[0] < utf8.RuneSelf && !rule.starts[text[0]] {
			continue
		}
		if match := rule.pattern.FindStringIndex(text); match != nil && (match[1] > size || match[1] == size && rule.rank < best.rank) {
			best, size = *rule, match[1]
		}
	}
	return best, size
}

func (s scanner) scan(text string, vocabulary *parser.Vocabulary) (parser.Class, string, int) {
	rule, size := s.longest(text)
	first, width := utf8.DecodeRuneInString(text)
	literal, value := vocabulary.LongestPrefix(text), text[:size]
	switch {
	case literal == "" && size == 0:
		return parser.Invalid, text[:width], width
	case len(literal) > size || len(literal) == size && actions[rule.rank] != "string":
		if unicode.IsLetter(first) {
			return parser.Word, literal, len(literal)
		}
		return parser.Sign, literal, len(literal)
	case rule.yields == "" && strings.TrimSpace(value) == "":
		return parser.Space, value, size
	case rule.yields == "":
		return parser.Comment, value, size
	case rule.yields == ebnf.Number:
		number, kind := racket.ParseNumber(value)
		if kind != racket.Number {
			return parser.Invalid, value, size
		} else if value[0] == '#' {
			value = number
		}
	}
	return rule.class, value, size
}

// family reads a lexical specification.
func (b *builder) family(specification racket.Datum) *parser.Family {
	family := &parser.Family{Own: true}
	var s scanner
	mixed := false
	for _, d := range specification.Items {
		rule, r, ok := b.lexicalRule(d)
		if !ok {
			continue
		}
		name := d.Head()
		i := slices.IndexFunc(family.TokenClasses, func(class parser.TokenClass) bool { return class.Name == name })
		if i < 0 {
			i, family.TokenClasses = len(family.TokenClasses), append(family.TokenClasses, parser.TokenClass{Name: name, Description: source.Msg("%s", r.shown)})
		} else {
			family.TokenClasses[i].Description = source.Msg("%s | %s", family.TokenClasses[i].Description, r.shown)
		}
		class := &family.TokenClasses[i]
		if rule.class = parser.FirstOwnClass + parser.Class(i); rule.yields == "" {
			class.Description = source.Msg("%s (skipped)", class.Description)
		} else if class.Class == 0 {
			class.Class, class.Yields, class.Example = rule.class, rule.yields, r.example
			b.classes[name] = rule.yields
		}
		s, mixed = append(s, rule), mixed || rule.yields != "" && rule.yields != class.Yields
	}
	if family.Scan = s.scan; mixed {
		family.Yields = func(value string) string {
			rule, _ := s.longest(value)
			return rule.yields
		}
	}
	return family
}

func (b *builder) lexicalRule(d racket.Datum) (rule lexicalRule, r expression, ok bool) {
	if name := d.Head(); name != "" && b.classes[name] == "" && (!isTriple(d) || !slices.Contains(actions, d.Items[2].Value)) {
		b.classes[name] = ebnf.Identifier // Its uses are not at fault too.
	}
	if !isTriple(d) {
		b.refuse(d.Span, source.Msg("this is not a lexical rule"), source.Msg("the form is %s", "(class (regexp …) action)"))
		return rule, r, false
	}
	r = b.sequence(d.Items[1].Items)
	action := d.Items[2]
	if rule.rank = slices.Index(actions, action.Value); rule.rank < 0 {
		b.refuse(action.Span, source.Msg("%s cannot be %q: its values are %s", "action", action.Value, "skip, symbol, number, string"))
		return rule, r, false
	}
	rule.yields = []string{ebnf.String, ebnf.Identifier, ebnf.Number, ""}[rule.rank/2]
	var err error
	if rule.pattern, err = regexp.Compile(`^(?s:` + r.pattern + `)`); err != nil {
		b.refuse(d.Span, source.Msg("this lexical rule nests too deeply"))
		return rule, r, false
	}
	if rule.pattern.Longest(); rule.pattern.MatchString("") {
		b.warn(d.Span, source.Msg("this lexical rule matches the empty text, on which SLLGEN may loop for ever"))
	}
	rule.noteStarts()
	return rule, r, true
}

func (rule *lexicalRule) noteStarts() {
	parsed, _ := syntax.Parse(rule.pattern.String(), syntax.Perl) // It has been compiled once.
	program, _ := syntax.Compile(parsed.Simplify())
	seen := map[uint32]bool{}
	for pending := []uint32{uint32(program.Start)}; len(pending) > 0; pending = pending[1:] {
		if seen[pending[0]] {
			continue
		}
		seen[pending[0]] = true
		switch instruction := program.Inst[pending[0]]; instruction.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			pending = append(pending, instruction.Out, instruction.Arg)
		case syntax.InstCapture, syntax.InstEmptyWidth, syntax.InstNop:
			pending = append(pending, instruction.Out)
		default:
			for c := range rule.starts {
				rule.starts[c] = rule.starts[c] || instruction.MatchRune(rune(c))
			}
		}
	}
}

// An expression is one of SLLGEN's regular expressions in Go's syntax and as listings show
// it, with a text that it matches.
type expression struct{ pattern, shown, example string }

var testers = map[string]expression{
	"letter":     {`[\pL\p{Nl}]`, "letter", "x"},
	"digit":      {`\pN`, "digit", "1"},
	"whitespace": {`[\s\v\x{85}\pZ]`, "whitespace", " "},
	"any":        {`.`, "any", "x"},
}

func (b *builder) sequence(data []racket.Datum) (whole expression) {
	var patterns, shown, examples []string
	for _, d := range data {
		part := b.expression(d)
		patterns, shown, examples = append(patterns, part.pattern), append(shown, part.shown), append(examples, part.example)
	}
	return expression{strings.Join(patterns, ""), strings.Join(shown, " "), strings.Join(examples, "")}
}

func (b *builder) expression(d racket.Datum) expression {
	head := d.Head()
	if (head == "not" || head == "arbno") && len(d.Items) > 2 {
		b.warn(d.Items[2].Span, source.Msg("%s takes one argument here, and SLLGEN ignores the others", head))
	}
	switch {
	case d.Kind == racket.String, d.Kind == racket.Character:
		return expression{regexp.QuoteMeta(strings.ToValidUTF8(d.Value, "")), racket.WriteString(d.Value), d.Value}
	case d.Kind == racket.Symbol && testers[d.Value].pattern != "":
		return testers[d.Value]
	case head == "concat":
		return b.sequence(d.Items[1:])
	case head == "arbno" && len(d.Items) > 1:
		round := b.expression(d.Items[1])
		return expression{"(?:" + round.pattern + ")*", "{" + round.shown + "}*", ""}
	case head == "not" && len(d.Items) > 1 && d.Items[1].Kind == racket.Character:
		excluded, _ := utf8.DecodeRuneInString(d.Items[1].Value)
		return expression{fmt.Sprintf(`[^\x{%x}]`, excluded), "(not " + racket.WriteString(d.Items[1].Value) + ")", strings.Trim("xy", d.Items[1].Value)[:1]}
	case head == "or":
		patterns, shown, example := []string{`[^\x00-\x{10FFFF}]`}, []string{}, ""
		for _, item := range d.Items[1:] {
			choice := b.expression(item)
			patterns, shown, example = append(patterns, choice.pattern), append(shown, choice.shown), cmp.Or(example, choice.example)
		}
		return expression{"(?:" + strings.Join(patterns, "|") + ")", "(" + strings.Join(shown, " | ") + ")", example}
	}
	hint := source.Msg("a regexp is a string, a character, letter, digit, whitespace, any, (not #\\c), (or …), (concat …) or (arbno …)")
	if near := source.Nearest(d.Value, slices.Sorted(maps.Keys(testers))); d.Kind == racket.Symbol && near != "" {
		hint = source.Msg("did you mean %q?", near)
	}
	b.refuse(d.Span, source.Msg("%s is not a regexp of SLLGEN", d.Span.Excerpt(40)), hint)
	return testers["any"]
}
