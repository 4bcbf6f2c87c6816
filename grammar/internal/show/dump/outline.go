package dump

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// An outline is a tree as it is drawn: lists are dissolved into their parent, and
// a node with no expression inside holds its atoms in its label.
type outline struct {
	label    string
	atom     bool
	span     source.Span
	children []*outline
}

func outlineOf(term ast.Term, field string) *outline {
	if term.Kind == ast.ChildTerm {
		term = ast.Fields(term.Node)
	}
	if term.Kind != ast.RecordTerm {
		return &outline{label: atom(term), atom: true}
	}
	o := &outline{label: term.Text}
	if term.Node != nil {
		o.span = term.Node.Span()
	}
	if o.label == "" {
		o.label = strings.TrimSuffix(field, "s")
	}
	for _, item := range term.Items {
		o.add(item, item.Label)
	}
	if len(o.children) == 1 && o.children[0].atom {
		o.label, o.children = o.label+" "+o.children[0].label, nil
	}
	return o
}

func (o *outline) add(term ast.Term, field string) {
	if term.Kind == ast.AbsentTerm {
		return
	}
	if term.Kind != ast.ListTerm {
		o.children = append(o.children, outlineOf(term, field))
		return
	}
	for _, item := range term.Items {
		o.add(item, field)
	}
}

// Tree draws a tree with lines of text.
func Tree(w *bufio.Writer, root source.Node, positions bool) {
	outlineOf(ast.Fields(root), "").writeText(w, "", "", 0, positions)
}

func (o *outline) writeText(w *bufio.Writer, branch, indent string, depth int, positions bool) {
	if depth > maxIndent {
		branch += fmt.Sprintf("(%d) ", depth)
	}
	fmt.Fprint(w, branch, o.label)
	if positions && o.span.File != nil {
		fmt.Fprintf(w, "  %s-%s", o.span.Position(), o.span.EndPosition())
	}
	fmt.Fprintln(w)
	for i, child := range o.children {
		corner, line := "├─ ", "│  "
		if i == len(o.children)-1 {
			corner, line = "└─ ", "   "
		}
		if depth >= maxIndent {
			line = ""
		}
		child.writeText(w, indent+corner, indent+line, depth+1, positions)
	}
}
