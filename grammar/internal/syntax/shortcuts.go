package syntax

import (
	"reflect"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file spares participle the two chores that cost it most on a large program.
// Neither changes what is parsed.

// peeking is lexer.Upgrade for tokens that are already in a slice, the last of which
// marks the end. Upgrade would copy them into one that it grows a quarter at a time,
// and so allocate five times their size.
func peeking(tokens []Token) (*lexer.PeekingLexer, error) {
	lex, err := lexer.Upgrade(&stream{})
	if err == nil {
		*(*[]Token)(reflect.ValueOf(lex).Elem().FieldByName("tokens").Addr().UnsafePointer()) = tokens
	}
	return lex, err
}

// leafParser returns the parser of a variant whose tags say only that one field takes
// one token, or nil. Half of all nodes are such, and dispatch has checked the token.
func leafParser[T any, P Placed[T]](tags *rules.Struct, become func(P) source.Node) variantParser {
	if tags.Rule.Kind != rules.Terminal || tags.Fields[0].Type.Kind() != reflect.String {
		return nil
	}
	field := tags.Fields[0].Index
	return func(p *parser, lex *lexer.PeekingLexer) (source.Node, error) {
		node, start := P(new(T)), lex.RawCursor()
		reflect.ValueOf(node).Elem().FieldByIndex(field).SetString(lex.Next().Value)
		node.SetSpan(p.span(lex.Range(start, start+1)))
		return become(node), nil
	}
}
