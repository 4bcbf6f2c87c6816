package syntax

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/terms"
	"github.com/valueof-lang/valueof/grammar/source"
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
	Repetition *rules.Rule
}

// An Operator is the name of a primitive where it is a field of a node.
type Operator string

// GoString is how a repr dump shows the operator.
func (o Operator) GoString() string { return `"` + string(o) + `"` }

// Term returns the use as a record of what its holes took.
func (u Use) Term() terms.Term {
	return terms.Term{Kind: terms.RecordTerm, Text: u.Variant, Items: captureTerms(u.Captures)}
}

func captureTerms(captures []Capture) []terms.Term {
	fields := make([]terms.Term, 0, len(captures))
	repetitions := 0
	for _, capture := range captures {
		if capture.Repetition != nil && capture.Repetition.Columns {
			fields = append(fields, columns(capture)...)
			continue
		}
		i := len(fields)
		switch fields = append(fields, terms.Term{}); {
		case capture.Repetition != nil:
			repetitions++
			fields[i] = terms.Term{Kind: terms.ListTerm, Label: fmt.Sprintf("repetition-%d", repetitions)}
			for _, round := range capture.Rounds {
				term := terms.Term{Kind: terms.RecordTerm, Items: captureTerms(round)}
				if len(round) == 1 {
					term = term.Items[0]
				}
				fields[i].Items = append(fields[i].Items, term)
			}
		case capture.Expression != nil:
			fields[i] = terms.Term{Kind: terms.ChildTerm, Label: capture.Hole, Node: capture.Expression}
		case capture.Category == rules.Number:
			fields[i] = terms.Term{Kind: terms.NumberTerm, Label: capture.Hole, Text: capture.Text}
		case capture.Category == rules.String:
			fields[i] = terms.Term{Kind: terms.StringTerm, Label: capture.Hole, Text: capture.Text}
		default:
			fields[i] = terms.Term{Kind: terms.SymbolTerm, Label: capture.Hole, Text: capture.Text}
		}
	}
	return fields
}

// columns returns a list for each hole of a repetition, as SLLGEN does.
func columns(repetition Capture) (lists []terms.Term) {
	for _, hole := range repetition.Repetition.Holes() {
		lists = append(lists, terms.Term{Kind: terms.ListTerm, Label: hole.Field})
	}
	for _, round := range repetition.Rounds {
		for i, field := range captureTerms(round) {
			lists[i].Items = append(lists[i].Items, field)
		}
	}
	return lists
}
