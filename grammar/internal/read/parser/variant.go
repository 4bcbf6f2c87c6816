package parser

import (
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A Variant is one production of a grammar.
type Variant struct {
	Name     string
	Category string
	Shape    string
	Rule     *ebnf.Rule
	// Fault says why the tags of the variant's struct cannot be served.
	Fault error
	// Tail is the Rule of an operator without its first hole.
	Tail       *ebnf.Rule
	Precedence Precedence
	// Rebindable is set for an operator in braces whose word, its Name, is not reserved.
	Rebindable bool

	build func(options []participle.Option) variantParser // for a struct
	Form  *Form                                           // for a declared form
}

type variantParser func(p *parser, lex *lexer.PeekingLexer) (source.Node, error)

// In returns variants as those of another category than Expression.
func In(category string, variants ...*Variant) []*Variant {
	for _, variant := range variants {
		variant.Category = category
	}
	return variants
}

// Placed is a pointer to a struct that embeds source.At.
type Placed[T any] interface {
	*T
	source.Node
	SetSpan(source.Span)
}

// VariantOf returns the variant that the tags of T declare.
func VariantOf[T any, P Placed[T]]() *Variant {
	return Spelling(func(node P) source.Node { return node })
}

// Spelling returns a variant that is parsed by the tags of T and then becomes
// another node. It serves languages that write the same variant differently.
func Spelling[T any, P Placed[T]](become func(P) source.Node) *Variant {
	tags := ebnf.StructOf(reflect.TypeFor[T]())
	build := func(options []participle.Option) variantParser {
		parse := structParser[T](tags, options)
		return func(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
			start := lex.MakeCheckpoint()
			node, err := parse(lex)
			if err != nil && p.err == nil {
				lex.LoadCheckpoint(start)
				node = new(T)
				err = p.retry(lex, tags.Rule, reflect.ValueOf(node).Elem())
			}
			if err != nil {
				return nil, err
			}
			P(node).SetSpan(p.span(lex.Range(start.RawCursor(), lex.RawCursor())))
			return become(node), nil
		}
	}
	return &Variant{Name: tags.Name, Category: ebnf.Expression, Shape: tags.Shape, Rule: tags.Rule, Fault: tags.Fault, build: build}
}

// Headed returns the variant of T in which a word stands in the place of the term for the field Word.
// participle knows only the tags, so the rule is matched without it.
func Headed[T any, P Placed[T]](word string, complete func(P)) *Variant {
	tags := ebnf.StructOf(reflect.TypeFor[T]())
	rule := &ebnf.Rule{Kind: ebnf.Sequence, Items: slices.Clone(tags.Rule.Items)}
	rule.Items[slices.IndexFunc(rule.Items, func(item *ebnf.Rule) bool { return item.Field == "Word" })] = &ebnf.Rule{Kind: ebnf.Literal, Text: word, Field: "Word"}
	parse := func(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
		start, m, use := lex.RawCursor(), matcher{parser: p, lex: lex}, syntax.Use{}
		if !m.match(rule, &use) || p.err != nil {
			return nil, p.fail(lex, m.expected)
		}
		node := P(new(T))
		fill(reflect.ValueOf(node).Elem(), use.Captures)
		node.SetSpan(p.span(lex.Range(start, lex.RawCursor())))
		complete(node)
		return node, nil
	}
	return &Variant{
		Name: word, Category: ebnf.Expression, Shape: strings.Replace(tags.Shape, "word", word, 1), Rule: rule,
		build: func([]participle.Option) variantParser { return parse },
	}
}

func structParser[T any](tags *ebnf.Struct, options []participle.Option) func(*lexer.PeekingLexer) (*T, error) {
	// Half of all nodes are one token in one field, and dispatch has checked the token.
	if tags.Rule.Kind == ebnf.Terminal && len(tags.Fields) == 1 && tags.Fields[0].Type.Kind() == reflect.String {
		return func(lex *lexer.PeekingLexer) (*T, error) {
			node := new(T)
			reflect.ValueOf(node).Elem().FieldByIndex(tags.Fields[0].Index).SetString(lex.Next().Value)
			return node, nil
		}
	}
	built, trailing := participle.MustBuild[T](options...), []participle.ParseOption{participle.AllowTrailing(true)}
	return func(lex *lexer.PeekingLexer) (*T, error) { return built.ParseFromLexer(lex, trailing...) }
}

// retry follows a variant's rule where participle gave up on it. That finds what was
// expected, which participle tells in the names of Go types. If the rule matches after
// all, a list was longer than the million rounds that participle allows.
func (p *parser) retry(lex *lexer.PeekingLexer, rule *ebnf.Rule, node reflect.Value) error {
	listener := p.Listener
	p.Listener = nil
	defer func() { p.Listener = listener }()
	start := lex.MakeCheckpoint()
	if m := (matcher{parser: p, lex: lex}); !m.match(rule, nil) || p.err != nil {
		return p.fail(lex, m.expected)
	}
	lex.LoadCheckpoint(start)
	var use syntax.Use
	if m := (matcher{parser: p, lex: lex}); !m.match(rule, &use) || p.err != nil {
		return errStopped
	}
	fill(node, use.Captures)
	return nil
}

// fill sets the fields of a struct to what the terms of its rule took.
func fill(node reflect.Value, captures []syntax.Capture) {
	for _, capture := range captures {
		if capture.Repetition != nil {
			for _, round := range capture.Rounds {
				fill(node, round)
			}
			continue
		}
		field := node.FieldByName(capture.Hole)
		if field.Kind() == reflect.Slice {
			field.Grow(1)
			field.SetLen(field.Len() + 1)
			field = field.Index(field.Len() - 1)
		}
		if field.Kind() == reflect.Pointer {
			field.Set(reflect.New(field.Type().Elem()))
			field = field.Elem()
		}
		switch {
		case capture.Expression != nil:
			field.Set(reflect.ValueOf(capture.Expression))
		case capture.Rounds != nil:
			fill(field, capture.Rounds[0])
		case field.Kind() == reflect.Bool:
			field.SetBool(true)
		case field.Kind() == reflect.String:
			field.SetString(capture.Text)
		default:
			field.Set(reflect.ValueOf(source.Name{Pos: capture.Token.Pos, Text: capture.Text}))
		}
	}
}
