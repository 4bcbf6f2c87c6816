package ast

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Use is an occurrence of a declared form: what its holes took.
type Use struct {
	Variant  string
	Captures []Capture
}

// FormUse returns u, and makes a node that embeds it a FormUse.
func (u Use) FormUse() Use { return u }

// A FormUse is the node for an occurrence of a declared form.
type FormUse interface{ FormUse() Use }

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

// Term returns the use as a record of what its holes took.
func (u Use) Term() Term {
	return Term{Kind: RecordTerm, Text: u.Variant, Items: captureTerms(u.Captures)}
}

func captureTerms(captures []Capture) []Term {
	fields := make([]Term, 0, len(captures))
	repetitions := 0
	for _, capture := range captures {
		if capture.Repetition != nil && capture.Repetition.Columns {
			fields = append(fields, columns(capture)...)
			continue
		}
		i := len(fields)
		switch fields = append(fields, Term{}); {
		case capture.Repetition != nil:
			repetitions++
			fields[i] = Term{Kind: ListTerm, Label: fmt.Sprintf("repetition-%d", repetitions)}
			for _, round := range capture.Rounds {
				term := Term{Kind: RecordTerm, Items: captureTerms(round)}
				if len(round) == 1 {
					term = term.Items[0]
				}
				fields[i].Items = append(fields[i].Items, term)
			}
		case capture.Expression != nil:
			fields[i] = Term{Kind: ChildTerm, Label: capture.Hole, Node: capture.Expression}
		case capture.Category == ebnf.Number:
			fields[i] = Term{Kind: NumberTerm, Label: capture.Hole, Text: capture.Text}
		case capture.Category == ebnf.String:
			fields[i] = Term{Kind: StringTerm, Label: capture.Hole, Text: capture.Text}
		default:
			fields[i] = Term{Kind: SymbolTerm, Label: capture.Hole, Text: capture.Text}
		}
	}
	return fields
}

// columns returns a list for each hole of a repetition, as SLLGEN does.
func columns(repetition Capture) (lists []Term) {
	for _, hole := range repetition.Repetition.Holes() {
		lists = append(lists, Term{Kind: ListTerm, Label: hole.Field})
	}
	for _, round := range repetition.Rounds {
		for i, field := range captureTerms(round) {
			lists[i].Items = append(lists[i].Items, field)
		}
	}
	return lists
}
