package ebnf

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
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
	// Fault names the struct, and says what in its tags cannot be served.
	Fault error
}

var structs sync.Map // from reflect.Type to *Struct

// StructOf reads the tags of a struct type.
func StructOf(t reflect.Type) *Struct { return structOf(t, nil) }

func structOf(t reflect.Type, around []reflect.Type) *Struct {
	if known, ok := structs.Load(t); ok {
		return known.(*Struct)
	}
	s := &Struct{}
	reader := tagReader{around: append(around, t)}
	for i, field := range reflect.VisibleFields(t) {
		if i == 0 {
			s.Name, s.Shape = field.Tag.Get("variant"), field.Tag.Get("shape")
		}
		if tag := grammarOf(field); tag != "" {
			s.Fields = append(s.Fields, field)
			reader.add(tag, &field)
		}
	}
	if s.Rule = reader.choice(nil); len(reader.words) > 0 {
		reader.refuse("%s closes nothing", reader.words[0].text)
	}
	if reader.fault != nil {
		s.Fault = fmt.Errorf("the tags of %s: %w", t, reader.fault)
	}
	structs.Store(t, s)
	return s
}

// grammarOf follows participle: a tag without the key parser is all grammar.
func grammarOf(field reflect.StructField) string {
	if tag, ok := field.Tag.Lookup("parser"); ok {
		return tag
	}
	if !field.IsExported() || field.Anonymous && field.Type.Kind() == reflect.Struct {
		return ""
	}
	return string(field.Tag)
}

// A tagReader turns participle's tag language into rules. participle keeps its
// own reading private.
type tagReader struct {
	words []tagWord
	// around holds the struct being read and those that it is a part of.
	around []reflect.Type
	fault  error
}

type tagWord struct {
	text  string
	field *reflect.StructField
}

func (r *tagReader) refuse(format string, args ...any) *Rule {
	r.fault = cmp.Or(r.fault, fmt.Errorf(format, args...))
	return &Rule{Kind: Sequence}
}

func (r *tagReader) add(tag string, field *reflect.StructField) {
	for tag = strings.TrimSpace(tag); tag != ""; tag = strings.TrimSpace(tag) {
		size := 1
		switch {
		case isQuote(tag[0]):
			for ; size < len(tag) && tag[size] != tag[0]; size++ {
				if tag[size] == '\\' {
					size++
				}
			}
			size++
		case strings.HasPrefix(tag, "(?"):
			size = 3
		case strings.HasPrefix(tag, "@@"):
			size = 2
		case unicode.IsLetter(rune(tag[0])):
			size = len(tag) - len(strings.TrimLeftFunc(tag, unicode.IsLetter))
		}
		size = min(size, len(tag))
		r.words, tag = append(r.words, tagWord{tag[:size], field}), tag[size:]
	}
}

func isQuote(b byte) bool { return b == '\'' || b == '"' }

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
	for len(r.words) > 0 && !slices.Contains([]string{"|", ")", "]", "}"}, r.words[0].text) {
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
	if len(r.words) == 0 {
		return r.refuse("@ captures nothing")
	}
	word := r.words[0]
	r.words = r.words[1:]
	switch word.text {
	case "@":
		return r.capture(word.field)
	case "@@":
		return r.nested(word.field)
	case "(":
		return r.until(")", target)
	case "(?=":
		return &Rule{Kind: Ahead, Items: []*Rule{r.until(")", target)}}
	case "(?!":
		return &Rule{Kind: NotAhead, Items: []*Rule{r.until(")", target)}}
	case "[":
		return &Rule{Kind: Optional, Items: []*Rule{r.until("]", target)}}
	case "{":
		return &Rule{Kind: ZeroOrMore, Items: []*Rule{r.until("}", target)}}
	}
	rule := &Rule{Kind: Terminal, Text: word.text}
	switch {
	case isQuote(word.text[0]):
		text, err := strconv.Unquote(`"` + strings.ReplaceAll(strings.Trim(word.text, word.text[:1]), `\'`, "'") + `"`)
		if err != nil || text == "" {
			return r.refuse("%s is no word or sign", word.text)
		}
		rule = &Rule{Kind: Literal, Text: text}
	case word.text != Identifier && word.text != Number && word.text != String:
		return r.refuse("%s is not served: a term is a quoted word, Identifier, Number, String, @@ or a group", word.text)
	}
	if target != nil {
		rule.Field = target.Name
	}
	return rule
}

func (r *tagReader) until(closer string, target *reflect.StructField) *Rule {
	inner := r.choice(target)
	if !r.take(closer) {
		r.refuse("a %s is missing", closer)
	}
	return inner
}

func element(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Slice || t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

func (r *tagReader) capture(field *reflect.StructField) *Rule {
	if kind := element(field.Type).Kind(); kind != reflect.String && kind != reflect.Bool {
		r.refuse("the field %s takes a token, so it must be a string or a bool; for a number use source.Number, since participle reads 010 as 8", field.Name)
	}
	return r.term(field)
}

// nested gives the rule of @@. A field of an interface type holds a phrase of the
// category that has the type's name.
func (r *tagReader) nested(field *reflect.StructField) *Rule {
	switch t := element(field.Type); {
	case t == reflect.TypeFor[source.Name]():
		return &Rule{Kind: Terminal, Text: Identifier, Field: field.Name}
	case t.Kind() == reflect.Interface:
		return &Rule{Kind: Slot, Text: CategoryOf(t), Field: field.Name}
	case t.Kind() != reflect.Struct:
		return r.refuse("the field %s has @@, so it must be a struct or an interface", field.Name)
	case slices.Contains(r.around, t):
		return r.refuse("the part %s holds itself, so its nesting has no bound; give it a category of its own", t.Name())
	default:
		part := structOf(t, r.around)
		r.fault = cmp.Or(r.fault, part.Fault)
		return &Rule{Kind: Part, Text: strings.ToUpper(t.Name()[:1]) + t.Name()[1:], Items: []*Rule{part.Rule}, Field: field.Name}
	}
}

// CategoryOf returns the category that an interface type stands for.
func CategoryOf(t reflect.Type) string {
	switch t.Name() {
	case "Test":
		return Test
	case "SAST":
		return Expression
	}
	return t.Name()
}
