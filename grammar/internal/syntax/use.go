// Package syntax holds the types that the variants of both families have in their released signatures.
package syntax

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Use is an occurrence of a declared form: what its holes took.
type Use struct {
	Variant  string
	Captures []Capture
}

// A Capture is what one hole took, or what each round of a repetition did.
type Capture struct {
	Hole       string
	Expression source.Node
	Text       string
	Rounds     [][]Capture

	Token      *lexer.Token
	Category   string
	Repetition *ebnf.Rule
}

// An Operator is the name of a primitive where it is a field of a node.
type Operator string

// GoString is how a repr dump shows the operator.
func (o Operator) GoString() string { return `"` + string(o) + `"` }

// Record returns the use as a record of what its holes took.
func (u Use) Record() ast.Term {
	return ast.Term{Kind: ast.RecordTerm, Text: u.Variant, Items: captureTerms(u.Captures)}
}

func captureTerms(captures []Capture) []ast.Term {
	fields := make([]ast.Term, 0, len(captures))
	repetitions := 0
	for _, capture := range captures {
		if capture.Repetition != nil && capture.Repetition.Columns {
			fields = append(fields, columns(capture)...)
			continue
		}
		i := len(fields)
		switch fields = append(fields, ast.Term{}); {
		case capture.Repetition != nil:
			repetitions++
			fields[i] = ast.Term{Kind: ast.ListTerm, Label: fmt.Sprintf("repetition-%d", repetitions)}
			for _, round := range capture.Rounds {
				term := ast.Term{Kind: ast.RecordTerm, Items: captureTerms(round)}
				if len(round) == 1 {
					term = term.Items[0]
				}
				fields[i].Items = append(fields[i].Items, term)
			}
		case capture.Expression != nil:
			fields[i] = ast.Term{Kind: ast.ChildTerm, Label: capture.Hole, Node: capture.Expression}
		case capture.Category == ebnf.Number:
			fields[i] = ast.Term{Kind: ast.NumberTerm, Label: capture.Hole, Text: capture.Text}
		case capture.Category == ebnf.String:
			fields[i] = ast.Term{Kind: ast.StringTerm, Label: capture.Hole, Text: capture.Text}
		default:
			fields[i] = ast.Term{Kind: ast.SymbolTerm, Label: capture.Hole, Text: capture.Text}
		}
	}
	return fields
}

// columns returns a list for each hole of a repetition, as SLLGEN does.
func columns(repetition Capture) (lists []ast.Term) {
	for _, hole := range repetition.Repetition.Holes() {
		lists = append(lists, ast.Term{Kind: ast.ListTerm, Label: hole.Field})
	}
	for _, round := range repetition.Rounds {
		for i, field := range captureTerms(round) {
			lists[i].Items = append(lists[i].Items, field)
		}
	}
	return lists
}
