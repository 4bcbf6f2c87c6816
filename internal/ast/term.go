package ast

import (
	"iter"
	"reflect"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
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
	StringTerm
	BoolTerm
	OperatorTerm
	AbsentTerm // an optional part that the program left out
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

// Quoted is a string as a program writes it, with its quotes and escapes.
type Quoted string

// Text returns what the string holds.
func (q Quoted) Text() string { return racket.Scan(string(q)).Value }

// Fields returns a node as a record of its fields.
func Fields(node source.Node) Term {
	node = Resolve(node)
	var record Term
	if declared, ok := node.(Declared); ok { // A declared form has no struct.
		record = declared.Record()
	} else {
		record = termOf(reflect.ValueOf(node).Elem())
	}
	record.Node = node
	return record
}

func termOf(value reflect.Value) Term {
	if kind := value.Kind(); (kind == reflect.Interface || kind == reflect.Pointer) && value.IsNil() {
		return Term{Kind: AbsentTerm, Text: "#f"}
	}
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
	case reflect.TypeFor[source.Name]():
		return Term{Kind: SymbolTerm, Text: value.Interface().(source.Name).Text}
	case reflect.TypeFor[Quoted]():
		return Term{Kind: StringTerm, Text: Quoted(value.String()).Text()}
	case reflect.TypeFor[source.Number]():
		return Term{Kind: NumberTerm, Text: value.String()}
	}
	if value.Type().Name() == "Operator" {
		return Term{Kind: OperatorTerm, Text: value.String()}
	} else if value.Kind() == reflect.String {
		return Term{Kind: SymbolTerm, Text: value.String()}
	}
	tags := ebnf.StructOf(value.Type())
	record := Term{Kind: RecordTerm, Text: tags.Name}
	for _, field := range tags.Fields {
		if field.Type == reflect.TypeFor[struct{}]() { // It only holds a tag.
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

// Replaced is Replace with the new children in a list.
func Replaced[N source.Node](node N, children []source.Node) N {
	return Replace(node, func(source.Node) (next source.Node) {
		next, children = children[0], children[1:]
		return next
	})
}

// A StandIn is a node that prints and dumps as another.
type StandIn interface{ StandsFor() source.Node }

// Resolve returns the node that is shown for node.
func Resolve(node source.Node) source.Node {
	for {
		standIn, ok := node.(StandIn)
		if !ok {
			return node
		}
		node = standIn.StandsFor()
	}
}

// A Rebuilder is a node whose children are not its own fields.
type Rebuilder interface {
	Rebuilt(replace func(source.Node) source.Node) source.Node
}

// Replace returns a copy of a node with each of its children, in order, replaced by what
// a function makes of it.
func Replace[N source.Node](node N, replace func(source.Node) source.Node) N {
	if ruled, ok := source.Node(node).(Rebuilder); ok {
		return ruled.Rebuilt(replace).(N)
	}
	var copyInto func(v reflect.Value)
	copyInto = func(v reflect.Value) {
		switch kind := v.Kind(); {
		case !v.CanSet() || v.IsZero() || v.Type() == reflect.TypeFor[*ebnf.Rule]():
		case kind == reflect.Interface:
			v.Set(reflect.ValueOf(replace(v.Interface().(source.Node))))
		case kind == reflect.Pointer:
			fresh := reflect.New(v.Type().Elem())
			fresh.Elem().Set(v.Elem())
			copyInto(fresh.Elem())
			v.Set(fresh)
		case kind == reflect.Slice:
			v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
			for i := range v.Len() {
				copyInto(v.Index(i))
			}
		case kind == reflect.Struct:
			for i := range v.NumField() {
				copyInto(v.Field(i))
			}
		}
	}
	root := reflect.New(reflect.TypeOf(node)).Elem()
	root.Set(reflect.ValueOf(node))
	copyInto(root)
	return root.Interface().(N)
}
