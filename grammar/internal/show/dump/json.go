package dump

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// JSON writes a tree as one JSON value. It writes by hand because encoding/json
// neither keeps fields in order nor nests as deep as a program may.
func JSON(w *bufio.Writer, root source.Node) {
	writeJSON(w, ast.Fields(root))
	fmt.Fprintln(w)
}

func writeJSON(w *bufio.Writer, term ast.Term) {
	switch term.Kind {
	case ast.ChildTerm:
		writeJSON(w, ast.Fields(term.Node))
	case ast.RecordTerm:
		fmt.Fprint(w, "{")
		if term.Node != nil {
			start, end := term.Node.Span().Position(), term.Node.Span().EndPosition()
			fmt.Fprintf(w, `"variant":%s,"start":{"line":%d,"column":%d},"end":{"line":%d,"column":%d},"fields":{`,
				quote(term.Text), start.Line, start.Column, end.Line, end.Column)
		}
		writeItems(w, term.Items, true)
		if term.Node != nil {
			fmt.Fprint(w, "}")
		}
		fmt.Fprint(w, "}")
	case ast.ListTerm:
		fmt.Fprint(w, "[")
		writeItems(w, term.Items, false)
		fmt.Fprint(w, "]")
	case ast.AbsentTerm:
		fmt.Fprint(w, "null")
	case ast.BoolTerm:
		fmt.Fprint(w, strconv.FormatBool(term.Text == "#t"))
	case ast.StringTerm:
		fmt.Fprint(w, quote(term.Text))
	default:
		fmt.Fprint(w, quote(atom(term)))
	}
}

func writeItems(w *bufio.Writer, items []ast.Term, labelled bool) {
	for i, item := range items {
		if i > 0 {
			fmt.Fprint(w, ",")
		}
		if labelled {
			fmt.Fprint(w, quote(item.Label), ":")
		}
		writeJSON(w, item)
	}
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // A string always encodes.
	return string(quoted)
}
