package advice

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/course"
)

// This file recognises a program in the dialect of a course that its language is not.

func bracketedHint() source.Message {
	return source.Msg("if your course writes a call as {f {a b}}, use --arguments bracketed")
}

// soleArgument returns the parts of b in a call {f b}, where b looks like a call too.
func soleArgument(node source.Node) []source.Node {
	switch node.(type) {
	case *plai.MultiApp, *plai.AppS, *plai.App:
		if parts := ast.Children(node); len(parts) == 2 && ast.Describe(parts[1]).IsCall() && parts[1].Span() != node.Span() {
			return ast.Children(parts[1])
		}
	}
	return nil
}

func (f *failure) bracketedArguments() (source.Message, bool) {
	for levels := range 3 {
		if inner := soleArgument(f.around(levels)); inner != nil {
			return bracketedHint(), f.err.Kind == source.Arity && levels == 0 || f.err.Kind == source.Type && inner[0].Span() == f.err.Span
		}
	}
	return source.Message{}, false
}

// emptyArguments recognises {f {}}.
func (s *scene) emptyArguments() bool {
	at := s.At
	if s.value(at) == "{" {
		at++
	}
	return s.language.braces() && at > 2 && s.value(at-1) == "{" && s.value(at) == "}" && s.value(at+1) == "}" && s.explain(bracketedHint())
}

// calledLiteral warns of {f {1 2}}, which a lazy language may run to a value.
func calledLiteral(node source.Node) *source.Error {
	inner := soleArgument(node)
	if inner == nil {
		return nil
	}
	switch inner[0].(type) {
	case *plai.Num, *plai.NumS, *plai.Bool, *plai.BoolS, *course.String:
		err := warning(source.Type, inner[0].Span(), source.Msg("only a procedure can be called, but this is %s", inner[0].Span().Excerpt(30)))
		err.Hints = []source.Message{bracketedHint()}
		return err
	}
	return nil
}

// typeAsParameter warns of proc (int k), which the second edition of EOPL reads as one parameter.
func (s Subject) typeAsParameter() *source.Error {
	var suspects []*ast.Binder
	used := map[*ast.Binder]bool{}
	(&ast.Scope{
		OnBinder: func(b *ast.Binder) {
			if name := b.Name.Text; b.Value == nil && (name == "int" || name == "bool") {
				suspects = append(suspects, b)
			}
		},
		OnReference: func(r ast.Reference) { used[r.Binder] = true },
	}).Walk(s.Tree)
	for _, b := range suspects {
		span := b.Name.In(b.Form)
		after := strings.TrimSpace(span.File.Whole().Text()[span.End:])
		if first, _ := utf8.DecodeRuneInString(after); !used[b] && unicode.IsLetter(first) {
			err := warning(source.Type, span, source.Msg("%s has no types: %s is one more parameter", s.Language.Name, b.Name.Text))
			err.Hints = []source.Message{source.Msg("for types as the book's second edition writes them, use --lang flp-typed")}
			return err
		}
	}
	return nil
}
