package rules

import (
	"reflect"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Struct is what the tags of a variant's struct declare. Beside participle's
// `parser` tags on its fields, its first field carries `variant`, its
// name in the abstract syntax, and `shape`, the outline that syntax errors show.
type Struct struct {
	Name   string
	Shape  string
	Rule   *Rule
	Fields []reflect.StructField // those that have a parser tag
}

var structs sync.Map // from reflect.Type to *Struct

// StructOf reads the tags of a struct type.
func StructOf(t reflect.Type) *Struct {
	if known, ok := structs.Load(t); ok {
		return known.(*Struct)
	}
	s := &Struct{Name: t.Field(0).Tag.Get("variant"), Shape: t.Field(0).Tag.Get("shape")}
	var reader tagReader
	for _, field := range reflect.VisibleFields(t) {
		if tag, ok := field.Tag.Lookup("parser"); ok {
			s.Fields = append(s.Fields, field)
			reader.add(tag, &field)
		}
	}
	s.Rule = reader.choice(nil)
	structs.Store(t, s)
	return s
}

// A tagReader turns participle's tag language into rules. participle keeps its
// own reading private, and checks the tags when it builds a variant's parser.
type tagReader struct{ words []tagWord }

type tagWord struct {
	text  string
	field *reflect.StructField
}

func (r *tagReader) add(tag string, field *reflect.StructField) {
	for tag = strings.TrimSpace(tag); tag != ""; tag = strings.TrimSpace(tag) {
		size := 1
		switch {
		case tag[0] == '\'':
			size = strings.IndexByte(tag[1:], '\'') + 2
		case strings.HasPrefix(tag, "(?"):
			size = 3
		case strings.HasPrefix(tag, "@@"):
			size = 2
		case unicode.IsLetter(rune(tag[0])):
			size = len(tag) - len(strings.TrimLeftFunc(tag, unicode.IsLetter))
		}
		r.words, tag = append(r.words, tagWord{tag[:size], field}), tag[size:]
	}
}

func (r *tagReader) take(text string) bool {
	if len(r.words) == 0 || r.words[0].text != text {
		return false
	}
	r.words = r.words[1:]
	return true
}

// choice reads alternatives. Inside a capture, target is the capturing field.
func (r *tagReader) choice(target *reflect.StructField) *Rule {
	alternatives := []*Rule{r.sequence(target)}
	for r.take("|") {
		alternatives = append(alternatives, r.sequence(target))
	}
	return group(Choice, alternatives)
}

func (r *tagReader) sequence(target *reflect.StructField) *Rule {
	var terms []*Rule
	for len(r.words) > 0 && r.words[0].text != "|" && r.words[0].text != ")" {
		term := r.term(target)
		switch {
		case r.take("?"):
			term = &Rule{Kind: Optional, Items: []*Rule{term}}
		case r.take("*"):
			term = &Rule{Kind: ZeroOrMore, Items: []*Rule{term}}
		case r.take("+"):
			term = &Rule{Kind: OneOrMore, Items: []*Rule{term}}
		}
		terms = append(terms, term)
	}
	return group(Sequence, terms)
}

func group(kind RuleKind, items []*Rule) *Rule {
	if len(items) == 1 {
		return items[0]
	}
	return &Rule{Kind: kind, Items: items}
}

func (r *tagReader) term(target *reflect.StructField) *Rule {
	word := r.words[0]
	r.words = r.words[1:]
	switch word.text {
	case "@":
		return r.term(word.field)
	case "@@":
		return ruleForField(word.field)
	case "(", "(?=", "(?!":
		inner := r.choice(target)
		r.take(")")
		switch word.text {
		case "(?=":
			return &Rule{Kind: Ahead, Items: []*Rule{inner}}
		case "(?!":
			return &Rule{Kind: NotAhead, Items: []*Rule{inner}}
		}
		return inner
	}
	rule := &Rule{Kind: Terminal, Text: word.text}
	if word.text[0] == '\'' {
		text, _ := strconv.Unquote(`"` + word.text[1:len(word.text)-1] + `"`)
		rule = &Rule{Kind: Literal, Text: text}
	}
	if target != nil {
		rule.Field = target.Name
	}
	return rule
}

func ruleForField(field *reflect.StructField) *Rule {
	t := field.Type
	for t.Kind() == reflect.Slice || t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch {
	case t == reflect.TypeFor[source.Name]():
		return &Rule{Kind: Terminal, Text: "Identifier", Field: field.Name}
	case t.Kind() == reflect.Struct:
		return &Rule{Kind: Part, Text: t.Name(), Items: []*Rule{StructOf(t).Rule}, Field: field.Name}
	case t.Name() == "Test":
		return &Rule{Kind: Slot, Text: Test, Field: field.Name}
	}
	return &Rule{Kind: Slot, Text: Expression, Field: field.Name}
}
