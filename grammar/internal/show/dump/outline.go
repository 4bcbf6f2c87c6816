package dump

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/draw/texttree"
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
	children := func(o *outline) []*outline { return o.children }
	texttree.Write(w, []*outline{outlineOf(ast.Fields(root), "")}, maxIndent, children, func(o *outline) string {
		if positions && o.span.File != nil {
			return fmt.Sprintf("%s  %s-%s", o.label, o.span.Position(), o.span.EndPosition())
		}
		return o.label
	})
}
