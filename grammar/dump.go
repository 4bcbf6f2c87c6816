package grammar

import (
	"bufio"
	"io"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/show/dump"
	"github.com/valueof-lang/valueof/grammar/internal/show/listing"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// DumpOptions say which tree to dump, and how.
type DumpOptions struct {
	// Format is repr (the default), sexp, tree, json, dot, mermaid, svg, latex or source.
	Format string
	// Desugar dumps the tree without its sugar and its declared forms.
	Desugar bool
	// To, if set, translates that tree further: to nameless or to cps.
	To string
	// Positions adds each node's span to the formats repr and tree.
	Positions bool
}

// Dump writes the program's tree.
func (p *Program) Dump(w io.Writer, options DumpOptions) error {
	tree := p.tree
	if options.Desugar || options.To != "" {
		if p.coreErr != nil {
			return p.coreErr
		}
		var err error
		if tree = p.core; p.language.simplify != nil {
			tree, err = p.language.simplify(tree)
		}
		if err == nil {
			tree, err = p.translation(tree, options.To)
		}
		if err != nil {
			return err
		}
	}
	out := bufio.NewWriter(w)
	write := func(text string) bool {
		_, err := out.WriteString(text)
		return err == nil
	}
	switch options.Format {
	case "", "repr":
		dump.Repr(out, tree, options.Positions)
	case "sexp":
		notation := dump.Data
		if p.language.traits.Values != ExpressedValues {
			notation = dump.Constructors
		}
		dump.Sexp(tree, notation, write)
		write("\n")
	case "tree":
		dump.Tree(out, tree, options.Positions)
	case "json":
		dump.JSON(out, tree)
	case "dot":
		dump.Dot(out, tree)
	case "mermaid":
		dump.Mermaid(out, tree)
	case "svg":
		dump.SVG(out, tree)
	case "latex":
		dump.LaTeX(out, tree)
	case "source":
		directives, _ := directive.Header(p.body.File.Whole())
		for _, item := range directives { // With them, the result runs as the program does.
			argument := item.Argument.Text()
			if item.Name == "lang" && options.To == "cps" && p.language.root().name == "letrec" {
				argument = "eopl" // A procedure now has two parameters.
			}
			write("#" + item.Name + " " + argument + "\n")
		}
		if p.language.family == PLAI && startsLikeComment(tree) {
			write(`\`)
		}
		ast.Print(tree, write)
		write("\n")
	default:
		return unknownFormat(options.Format)
	}
	return out.Flush()
}

// startsLikeComment reports whether a tree starts with a name such as %a. Before a program,
// that begins a comment in every language.
func startsLikeComment(tree source.Node) (does bool) {
	ast.Print(tree, func(first string) bool {
		does = strings.HasPrefix(first, "%")
		return first == ""
	})
	return does
}

// Print passes the concrete syntax of a tree to write, piece by piece and on one
// line, until write returns false.
func Print(tree source.Node, write func(string) bool) { ast.Print(tree, write) }

// PrintConstructors is Print for the Racket expression that builds a tree.
func PrintConstructors(tree source.Node, write func(string) bool) {
	dump.Sexp(tree, dump.Constructors, write)
}

// Parts returns the word or sign that opens a node's form, if it has one, and the
// expressions directly inside it, in the order of the source.
func Parts(node source.Node) (head string, children []source.Node) {
	return ast.Head(node), ast.Children(node)
}

// A Token is a piece of a program's text.
type Token struct {
	// Class is identifier, number, keyword, sign, comment or invalid, or a class of an
	// SLLGEN grammar.
	Class string
	Span  source.Span
}

// Tokens returns the tokens of a file's program, whether or not it parses.
func Tokens(file *source.File, options Options) ([]Token, error) {
	h, _, err := headerOf(file, options)
	if err != nil {
		return nil, err
	}
	var tokens []Token
	for token := range h.language.grammar().EachToken(h.body) {
		if len(tokens)%2048 == 2047 && h.poll != nil {
			if err := h.poll(); err != nil {
				return nil, h.placed(err)
			}
		}
		tokens = append(tokens, Token{Class: h.language.grammar().ClassName(token.Type), Span: parser.SpanOf(file, token)})
	}
	return tokens, nil
}

// TraceParse is Parse, and writes the productions that are entered and the tokens
// that they take, up to an error if there is one.
func TraceParse(w io.Writer, file *source.File, options Options) (*Program, error) {
	h, _, err := headerOf(file, options)
	if err != nil {
		return nil, err
	}
	out := bufio.NewWriter(w)
	program, err := h.parse(listing.NewCourse(out, h.language.grammar(), h.body))
	if flushErr := out.Flush(); err == nil && flushErr != nil {
		return nil, flushErr
	}
	return program, err
}

// Assigned returns the places in a tree that bind a name which is assigned.
func Assigned(tree source.Node) map[*source.Name]bool {
	assigned := map[*source.Name]bool{}
	(&ast.Scope{OnReference: func(r ast.Reference) {
		if r.Assigned && r.Binder != nil {
			assigned[r.Binder.Name] = true
		}
	}}).Walk(tree)
	return assigned
}

// Replace returns a copy of a node, with each of the children that Parts gives replaced by
// what a function makes of it.
func Replace(node source.Node, replace func(source.Node) source.Node) source.Node {
	return ast.Replace(node, replace)
}
