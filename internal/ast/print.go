package ast

import (
	"reflect"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// An item is a token or an expression of a node's concrete syntax.
type item struct {
	text string
	node source.Node
	// glued is set for a bracket that follows the name it belongs to: zero?(, f(x) =.
	glued bool
}

// longestForm is the length at which the text of a declared form is cut.
const longestForm = 400

// Print passes the concrete syntax of a tree to write, piece by piece and on one
// line, until write returns false. It runs the struct tags backwards, and keeps
// its own stack because substitution builds trees of any depth.
func Print(root source.Node, write func(string) bool) { (*Written)(nil).Print(root, write) }

// Print is the function Print, with each declared form as the user wrote it.
func (w *Written) Print(root source.Node, write func(string) bool) {
	pending := []item{{node: root}}
	previous := ""
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.node != nil && w.IsForm(next.node) {
			next = item{text: next.node.Span().Excerpt(longestForm)}
		} else if next.node != nil {
			items := itemsOf(Resolve(next.node))
			for i := len(items) - 1; i >= 0; i-- {
				pending = append(pending, items[i])
			}
			continue
		}
		if previous != "" && !next.glued && Spaced(previous, next.text) && !write(" ") {
			return
		}
		if !write(next.text) {
			return
		}
		previous = next.text
	}
}

// String returns all that Print writes.
func String(root source.Node) string {
	var text strings.Builder
	Print(root, func(piece string) bool {
		text.WriteString(piece)
		return true
	})
	return text.String()
}

// Spaced reports whether a space goes between two tokens.
func Spaced(before, after string) bool {
	switch before {
	case "(", "{", "[":
		return false
	}
	switch after {
	case ")", "}", "]", ",", ";":
		return false
	}
	return true
}

// Glues reports whether an opening parenthesis of a form sticks to the token of
// the same form before it. It does to an operator or a name, but not to proc.
func Glues(before string) bool {
	return before != "proc" && before != "catch" && before != "module-proc" && before != "," && before != ";"
}

func itemsOf(node source.Node) []item {
	if ruled, ok := node.(interface{ Spelling() string }); ok {
		return []item{{text: ruled.Spelling()}}
	} else if _, ok := node.(Declared); ok {
		return []item{{text: node.Span().Text()}}
	}
	var u unparser
	u.structure(reflect.ValueOf(node).Elem())
	return u.items
}

// An unparser spells one struct by following its rule.
type unparser struct {
	items  []item
	fields map[string][]reflect.Value // the values that are still to be spelled
}

func (u *unparser) structure(value reflect.Value) {
	tags, outer := ebnf.StructOf(value.Type()), u.fields
	u.fields = make(map[string][]reflect.Value, len(tags.Fields))
	for _, field := range tags.Fields {
		switch content := value.FieldByIndex(field.Index); {
		case content.Kind() == reflect.Slice:
			for i := range content.Len() {
				u.fields[field.Name] = append(u.fields[field.Name], content.Index(i))
			}
		case !content.IsZero():
			u.fields[field.Name] = []reflect.Value{content}
		}
	}
	u.spell(tags.Rule)
	u.fields = outer
}

// wanted reports whether rule would spell a value that is still waiting.
func (u *unparser) wanted(rule *ebnf.Rule) bool {
	if rule.Field != "" {
		return len(u.fields[rule.Field]) > 0
	}
	for _, inner := range rule.Items {
		if u.wanted(inner) {
			return true
		}
	}
	return false
}

func captures(rule *ebnf.Rule) bool {
	for inner := range rule.All() {
		if inner.Field != "" {
			return true
		}
	}
	return false
}

func (u *unparser) spell(rule *ebnf.Rule) {
	switch rule.Kind {
	case ebnf.Literal, ebnf.Terminal, ebnf.Slot, ebnf.Part:
		u.leaf(rule)
	case ebnf.Sequence:
		for _, inner := range rule.Items {
			u.spell(inner)
		}
	case ebnf.Choice:
		u.spell(u.alternative(rule))
	case ebnf.Optional:
		if u.wanted(rule) || !captures(rule) && rule.Items[0].Text == "," {
			u.spell(rule.Items[0])
		}
	case ebnf.ZeroOrMore, ebnf.OneOrMore:
		for u.wanted(rule) {
			u.spell(rule.Items[0])
		}
	case ebnf.Ahead, ebnf.NotAhead:
	}
}

func (u *unparser) alternative(choice *ebnf.Rule) *ebnf.Rule {
	for _, alternative := range choice.Items {
		if u.wanted(alternative) {
			return alternative
		}
	}
	for _, alternative := range choice.Items {
		if !captures(alternative) {
			return alternative
		}
	}
	return choice.Items[0]
}

func (u *unparser) leaf(rule *ebnf.Rule) {
	next := item{text: rule.Text}
	if rule.Field != "" {
		if len(u.fields[rule.Field]) == 0 { // Another spelling of the variant allows fewer parts.
			return
		}
		value := u.fields[rule.Field][0]
		u.fields[rule.Field] = u.fields[rule.Field][1:]
		switch value = reflect.Indirect(value); {
		case rule.Kind == ebnf.Slot:
			next = item{node: value.Interface().(source.Node)}
		case value.Kind() == reflect.String:
			next.text = value.String()
		case value.Kind() != reflect.Bool:
			u.structure(value)
			return
		}
	}
	if last := len(u.items) - 1; next.text == "(" && last >= 0 {
		next.glued = u.items[last].node == nil && Glues(u.items[last].text)
	}
	u.items = append(u.items, next)
}

// Head returns the word or sign that opens a node's form, or "" for a
// call, a variable or a number.
func Head(node source.Node) string {
	items := itemsOf(Resolve(node))
	if len(items) > 1 && (items[0].text == "(" || items[0].text == "{") {
		return items[1].text
	}
	if len(items) == 1 {
		return ""
	}
	return items[0].text
}
