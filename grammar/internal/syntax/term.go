package syntax

import (
	"iter"
	"reflect"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A TermKind says what a Term holds.
type TermKind int

// The kinds of term.
const (
	ChildTerm  TermKind = iota // the expression Node
	RecordTerm                 // the constructor Text, applied to Items
	ListTerm
	SymbolTerm
	NumberTerm
	BoolTerm
	OperatorTerm
)

// A Term is one level of a node, free of Go types, for the passes that treat
// all variants alike.
type Term struct {
	Kind  TermKind
	Label string // the field that holds it
	Text  string
	Node  source.Node
	Items []Term
	// Layout is the field's `sexp` tag, for where a course's notation departs from the struct.
	Layout string
}

// An Operator is the name of a primitive where it is a field of a node.
type Operator string

// GoString is how a repr dump shows the operator.
func (o Operator) GoString() string { return `"` + string(o) + `"` }

// Fields returns a node as a record of its fields.
func Fields(node source.Node) Term {
	node = Resolve(node)
	if form, ok := node.(FormUse); ok {
		return Term{Kind: RecordTerm, Text: form.FormUse().Variant, Node: node, Items: captureTerms(form.FormUse().Captures)}
	}
	record := termOf(reflect.ValueOf(node).Elem())
	record.Node = node
	return record
}

func termOf(value reflect.Value) Term {
	switch value.Kind() {
	case reflect.Interface:
		return Term{Kind: ChildTerm, Node: value.Interface().(source.Node)}
	case reflect.Pointer:
		return termOf(value.Elem())
	case reflect.Slice:
		list := Term{Kind: ListTerm, Items: make([]Term, value.Len())}
		for i := range list.Items {
			list.Items[i] = termOf(value.Index(i))
		}
		return list
	case reflect.Bool:
		if value.Bool() {
			return Term{Kind: BoolTerm, Text: "#t"}
		}
		return Term{Kind: BoolTerm, Text: "#f"}
	}
	switch value.Type() {
	case reflect.TypeFor[string]():
		return Term{Kind: SymbolTerm, Text: value.String()}
	case reflect.TypeFor[source.Name]():
		return Term{Kind: SymbolTerm, Text: value.Interface().(source.Name).Text}
	case reflect.TypeFor[source.Number]():
		return Term{Kind: NumberTerm, Text: value.String()}
	case reflect.TypeFor[Operator]():
		return Term{Kind: OperatorTerm, Text: value.String()}
	}
	tags := StructOf(value.Type())
	record := Term{Kind: RecordTerm, Text: tags.Name}
	for _, field := range tags.Fields {
		if field.Name == "Keyword" { // It only holds the tag of a variant that has no parts.
			continue
		}
		term := termOf(value.FieldByIndex(field.Index))
		term.Label, term.Layout = kebab(field.Name), field.Tag.Get("sexp")
		record.Items = append(record.Items, term)
	}
	return record
}

func kebab(name string) string {
	var out strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			out.WriteByte('-')
		}
		out.WriteRune(unicode.ToLower(r))
	}
	return out.String()
}

// Leaves yields the terms inside t that are neither records nor lists, in order.
func (t Term) Leaves() iter.Seq[Term] {
	return func(yield func(Term) bool) { t.walk(yield) }
}

func (t Term) walk(yield func(Term) bool) bool {
	if t.Kind != RecordTerm && t.Kind != ListTerm {
		return yield(t)
	}
	for _, inner := range t.Items {
		if !inner.walk(yield) {
			return false
		}
	}
	return true
}

// Children returns the expressions directly inside a node, in the order of the source.
func Children(node source.Node) []source.Node {
	var children []source.Node
	for leaf := range Fields(node).Leaves() {
		if leaf.Kind == ChildTerm {
			children = append(children, leaf.Node)
		}
	}
	return children
}
