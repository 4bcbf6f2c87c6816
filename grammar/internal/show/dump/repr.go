package dump

import (
	"io"

	"github.com/alecthomas/repr"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// maxIndent bounds the levels that a dump indents. Past it, indentation helps no
// reader and makes the output grow with the square of the depth.
const maxIndent = 100

// Repr writes the Go structs of a tree.
func Repr(w io.Writer, root source.Node, positions bool) {
	options := []repr.Option{repr.OmitEmpty(false), repr.OmitZero(false), repr.HideField("Keyword"), repr.HideField("sugar")}
	if !positions {
		options = append(options, repr.Hide[source.At]())
	}
	if deeperThan(root, maxIndent) {
		options = append(options, repr.NoIndent())
	}
	if declaresForms(root) { // Most fields of a capture are empty.
		options = append(options, repr.OmitEmpty(true), repr.HideField("Token"), repr.HideField("Category"), repr.HideField("Repetition"))
	}
	repr.New(w, options...).Println(unshare(root))
}

// unshare returns a deep copy. An expansion puts one subtree in every place where its
// hole stands, and repr would show all but the first as a cycle.
func unshare(node source.Node) source.Node { return ast.Replace(node, unshare) }

func deeperThan(node source.Node, levels int) bool {
	if levels == 0 {
		return true
	}
	for _, child := range ast.Children(node) {
		if deeperThan(child, levels-1) {
			return true
		}
	}
	return false
}

func declaresForms(node source.Node) bool {
	if _, ok := node.(ast.Declared); ok {
		return true
	}
	for _, child := range ast.Children(node) {
		if declaresForms(child) {
			return true
		}
	}
	return false
}
