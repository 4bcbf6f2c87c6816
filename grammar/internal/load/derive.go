package load

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/internal/define/langfile"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/rules"
)

// A derivation is a language that the directives of a file are making from another.
type derivation struct {
	Syntax
	language Language
	builder  *langfile.Builder
	// inherited is the OwnGrammar of the base.
	inherited string
}

func newDerivation(base Language, name string, categories []string) *derivation {
	syntax := base.Syntax()
	syntax.Name, syntax.Preset = name, slices.Clone(syntax.Preset)
	return &derivation{syntax, base.Derived(name), langfile.New(syntax.Grammar(), categories), syntax.OwnGrammar}
}

// Directives names those that only a language file may hold.
var Directives = []string{"form", "syntax", "means", "precedence", "remove", "use", "operator", "comment", "program", "grammar", "rule"}

func (l *Loader) derive(base Language, name string, items []directive.Item) (_ Language, err error) {
	var categories []string
	for _, item := range items {
		if words := wordsOf(item); item.Name == "form" && len(words) == 2 {
			categories = append(categories, words[1].Text())
		}
	}
	d := newDerivation(base, name, categories)
	d.builder.Trusted = l.Trusted
	if err := d.takeOwnSyntax(l, items); err != nil {
		return nil, err
	}
	for len(items) > 0 && err == nil {
		if items[0].Name == "form" {
			items, err = d.declareForm(items)
		} else {
			items, err = items[1:], d.apply(items[0])
		}
	}
	if err != nil {
		return nil, err
	}
	language, err := d.finish()
	if err == nil && l.Checks {
		l.Warnings = append(l.Warnings, d.builder.Slips()...)
	}
	return language, err
}

func (d *derivation) finish() (Language, error) {
	g, err := d.builder.Finish()
	if err != nil {
		return nil, err
	}
	d.Grammar = func() *parser.Grammar { return g }
	d.language.SetSyntax(d.Syntax)
	return d.language, nil
}

// takeOwnSyntax carries out #grammar, wherever it stands, and checks that nothing else
// changes a syntax that comes from there.
func (d *derivation) takeOwnSyntax(l *Loader, items []directive.Item) error {
	given := false
	for _, item := range items {
		if item.Name != "grammar" {
			continue
		}
		path, err := l.path(item.Word().Text(), item.Word())
		if given {
			return item.GivenTwice()
		} else if given = true; item.Word().Text() == "" || err != nil {
			return cmp.Or(err, item.NeedsArgument())
		}
		own, err := l.sllgenGrammar(path, item.Word())
		if err != nil {
			return err
		}
		d.takeGrammar(own, path)
	}
	for _, item := range items {
		inherited := d.inherited != "" && item.Name != "rule" && slices.Contains(Directives, item.Name)
		if inherited || given && item.Name == "program" {
			return source.NewError(source.Syntax, item.Span, source.Msg("#%s is not allowed here: the syntax is that of %s", item.Name, d.OwnGrammar),
				source.Msg("to give its variants meanings, name a built-in language with #lang, and that file with #grammar"))
		}
	}
	return nil
}

func (d *derivation) takeGrammar(own *parser.Grammar, path string) {
	d.builder.Grammar(own)
	d.OwnGrammar, d.Silent = path, false
}

// wordsOf cuts the argument of a directive at blanks and commas.
func wordsOf(item directive.Item) []source.Span {
	return fieldsOf(item.Word(), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

func fieldsOf(argument source.Span, separates func(rune) bool) (words []source.Span) {
	at := 0
	for word := range strings.FieldsFuncSeq(argument.Text(), separates) {
		at += strings.Index(argument.Text()[at:], word) + len(word)
		words = append(words, argument.Slice(at-len(word), at))
	}
	return words
}

// apply carries out any directive but those of a form.
func (d *derivation) apply(item directive.Item) error {
	each := func(do func(source.Span) error) error {
		if wordsOf(item) == nil {
			return item.NeedsArgument()
		}
		for _, word := range wordsOf(item) {
			if err := do(word); err != nil {
				return err
			}
		}
		return nil
	}
	switch item.Name {
	case "grammar":
	case "rule":
		d.builder.Rule(ruleText(item))
	case "remove":
		return each(d.builder.Remove)
	case "use":
		return each(d.use)
	case "operator":
		words := fieldsOf(item.Argument, unicode.IsSpace) // The word may be %, which is no comment here.
		if len(words) == 0 {
			return item.NeedsArgument()
		} else if len(words) == 1 || strings.ContainsAny(words[1].Text()[:1], "%;") {
			return d.builder.Operator(words[0], words[0])
		}
		return d.builder.Operator(words[0], words[1])
	case "program":
		if d.Silent = item.Word().Text() != ebnf.Expression; wordsOf(item) == nil {
			return item.NeedsArgument()
		}
		return d.builder.Program(item.Word(), d.language.AsProgram)
	case "comment":
		sign := item.Argument.Slice(0, len(parser.Prefix(item.Argument.Text(), func(r rune) bool { return !unicode.IsSpace(r) })))
		if sign.Text() == "" {
			return item.NeedsArgument()
		}
		d.builder.Comment(sign)
	case "env", "bind", "define":
		d.Preset = append(d.Preset, item)
	case "lang":
		return item.GivenTwice()
	case "syntax", "means", "precedence":
		return source.NewError(source.Syntax, item.Span, source.Msg("#%s needs a #form line before it", item.Name))
	case "":
		return source.NewError(source.Syntax, item.Span, source.Msg("this text belongs to no directive"),
			source.Msg("indent a line that continues a #syntax or a #means; put a program in a #test case"))
	default:
		err := d.language.Set(item)
		if fault, ok := errors.AsType[*source.Error](err); ok {
			fault.Kind = source.Syntax
		}
		return err
	}
	return nil
}

// declareForm carries out the #form that items start with, and returns the rest.
func (d *derivation) declareForm(items []directive.Item) ([]directive.Item, error) {
	head, words := items[0], wordsOf(items[0])
	var cases []langfile.Case
	for items = items[1:]; len(items) > 0 && slices.Contains([]string{"syntax", "means", "precedence"}, items[0].Name); items = items[1:] {
		item := items[0]
		if cases == nil || item.Name == "syntax" && cases[len(cases)-1].Syntax.File != nil {
			cases = append(cases, langfile.Case{})
		}
		c := &cases[len(cases)-1]
		part := map[string]*source.Span{"syntax": &c.Syntax, "means": &c.Means, "precedence": &c.Precedence}[item.Name]
		if part.File != nil {
			return nil, item.GivenTwice()
		}
		if *part = item.Argument; item.Name == "precedence" {
			*part = item.Word()
		}
		if part.Text() == "" {
			return nil, item.NeedsArgument()
		}
	}
	if len(items) > 0 && items[0].Name == "" {
		return nil, d.apply(items[0])
	}
	if len(words) == 0 || len(words) > 2 || strings.ContainsAny(head.Word().Text(), "(){}[]") {
		return nil, source.NewError(source.Syntax, head.Span, source.Msg("#form needs the name of its variant, and perhaps a category"))
	}
	if !strings.ContainsFunc(head.Word().Text(), unicode.IsSpace) { // One name may hold a comma.
		words = []source.Span{head.Word(), {}}
	}
	return items, d.builder.Form(words[0], append(words, source.Span{})[1], cases)
}

func (d *derivation) use(word source.Span) error {
	variants, err := d.language.Borrow(word)
	if err == nil {
		d.builder.Use(variants)
	}
	return err
}

// ruleText takes a lone word on the directive's own line for the rule's name.
func ruleText(item directive.Item) rules.Text {
	text := rules.Text{Directive: item.Span, Body: item.Argument}
	between := source.Span{File: item.Span.File, Start: item.Span.End, End: item.Argument.Start}
	line, _, _ := strings.Cut(item.Argument.Text(), "\n")
	line, _, _ = strings.Cut(line, "%")
	if name := strings.TrimSpace(line); !strings.Contains(between.Text(), "\n") && !strings.ContainsAny(name, "=⊢|") {
		text.Name, text.Body = item.Argument.Slice(0, len(name)), item.Argument.Slice(len(name), len(item.Argument.Text()))
	}
	return text
}
