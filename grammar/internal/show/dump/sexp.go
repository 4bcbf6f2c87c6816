// Package dump writes a tree in each of the formats of the parse command. All but
// repr work from ast.Fields, so a new variant needs no code here.
package dump

import (
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/racket"
)

// A Notation is a course's way to write a tree.
type Notation int

const (
	// Data is how EOPL prints a tree: (let-exp x (const-exp 1) (var-exp x)).
	Data Notation = iota
	// Constructors is the Racket expression that builds it: (with 'x (num 1) (id 'x)).
	Constructors
)

// Sexp passes a tree to write, piece by piece and on one line, until write returns
// false. It keeps its own stack because substitution builds trees of any depth.
func Sexp(root source.Node, notation Notation, write func(string) bool) {
	// A closing bracket waits on the stack as an operator, which prints as it is.
	closing := ast.Term{Kind: ast.OperatorTerm, Text: ")"}
	pending := []ast.Term{{Kind: ast.ChildTerm, Node: root}}
	for space := false; len(pending) > 0; {
		term := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if term.Kind == ast.ChildTerm {
			term = ast.Fields(term.Node)
		}
		text, items, opens := notation.spell(term)
		if opens {
			pending = append(pending, closing)
		}
		for i := len(items) - 1; i >= 0; i-- {
			pending = append(pending, items[i])
		}
		if space && text != ")" && !write(" ") || !write(text) {
			return
		}
		space = !strings.HasSuffix(text, "(")
	}
}

// spell returns the text that starts a term and, if that opens a bracket, what goes inside.
func (n Notation) spell(term ast.Term) (text string, items []ast.Term, opens bool) {
	switch term.Kind {
	case ast.RecordTerm:
		if n == Constructors && term.Text == "" {
			return "(list", term.Items, true
		}
		return "(" + term.Text, arrange(term.Items), true
	case ast.ListTerm:
		switch {
		case n == Data:
			return "(", term.Items, true
		case len(term.Items) == 0 || term.Layout == "quote":
			for i := range term.Items {
				term.Items[i].Kind = ast.OperatorTerm
			}
			return "'(", term.Items, true
		}
		return "(list", term.Items, true
	case ast.SymbolTerm:
		if n == Constructors {
			return "'" + term.Text, nil, false
		}
	}
	return atom(term), nil, false
}

func atom(term ast.Term) string {
	if term.Kind == ast.NumberTerm {
		return source.Number(term.Text).String()
	}
	if term.Kind == ast.StringTerm {
		return racket.WriteString(term.Text)
	}
	return term.Text
}

// arrange applies the `sexp` tags of a record's fields: splice puts a list's
// elements in its place, single does so for a list of one, append adds a field to the list before it, and columns:N
// turns a list of N-field records into N lists.
func arrange(fields []ast.Term) []ast.Term {
	var arranged []ast.Term
	for _, field := range fields {
		switch layout, count, _ := strings.Cut(field.Layout, ":"); layout {
		case "splice":
			arranged = append(arranged, field.Items...)
		case "single":
			switch {
			case len(field.Items) != 1:
				if len(field.Items) > 0 && field.Items[0].Kind == ast.SymbolTerm {
					field.Layout = "quote"
				}
				arranged = append(arranged, field)
			case field.Items[0].Kind == ast.RecordTerm:
				arranged = append(arranged, field.Items[0].Items...)
			default:
				arranged = append(arranged, field.Items[0])
			}
		case "append":
			list := &arranged[len(arranged)-1]
			list.Items = append(list.Items, field)
		case "columns":
			columns, _ := strconv.Atoi(count)
			for i := range columns {
				column := ast.Term{Kind: ast.ListTerm}
				for _, row := range field.Items {
					column.Items = append(column.Items, row.Items[i])
				}
				arranged = append(arranged, column)
			}
		default:
			arranged = append(arranged, field)
		}
	}
	return arranged
}
