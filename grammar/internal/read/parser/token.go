package parser

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/racket"
)

// A Token is participle's token. Of its position, Offset is where it starts and Column
// the bytes that it takes, which need not be those of its value.
type Token = lexer.Token

// A Class is the lexical class of a token.
type Class = lexer.TokenType

// The classes of token. Struct tags name Identifier, Number and String, and quote words and signs.
const (
	Identifier Class = iota + 1
	Number
	Word    // a reserved word
	Sign    // a bracket or other punctuation
	Invalid // text that is no token; the parser reports it when it gets there
	Comment
	Space
	String // only in a language that has strings
	// In an expansion, a phrase that is already parsed.
	subtree
)

// FirstOwnClass is the first of the classes that a grammar of one's own declares.
const FirstOwnClass = subtree + 1

// ClassName returns the name under which the tokens command lists a class.
func (g *Grammar) ClassName(class Class) string {
	for _, own := range g.Family.TokenClasses {
		if class >= FirstOwnClass && own.Class == class {
			return own.Name
		}
	}
	return [...]string{
		Identifier: "identifier", Number: "number", Word: "keyword", Sign: "sign",
		Invalid: "invalid", Comment: "comment", String: "string",
	}[class]
}

// IsName reports whether a token can name a variable.
func (g *Grammar) IsName(token Token) bool {
	return token.Type == Identifier || slices.ContainsFunc(g.Family.TokenClasses, func(own TokenClass) bool {
		return own.Class == token.Type && own.Yields == ebnf.Identifier
	})
}

// A Scanner reads the token at the start of a text that is not empty. The value
// is the token's usual spelling, and size the bytes that it took.
type Scanner func(text string, vocabulary *Vocabulary) (class Class, value string, size int)

// Prefix returns the start of text, up to the first character that is not accepted.
func Prefix(text string, accept func(rune) bool) string {
	for i, r := range text {
		if !accept(r) {
			return text[:i]
		}
	}
	return text
}

// A Vocabulary is the words and signs that the forms of a grammar spell out.
type Vocabulary struct {
	// byFirstByte holds the longest first.
	byFirstByte [256][]string
	// Strings is set if some form takes a string.
	Strings bool
}

func (v *Vocabulary) add(literal string) {
	if alike := &v.byFirstByte[literal[0]]; !v.Has(literal) {
		*alike = append(*alike, literal)
		slices.SortFunc(*alike, func(a, b string) int { return len(b) - len(a) })
	}
}

// Has reports whether text is one of the words or signs.
func (v *Vocabulary) Has(text string) bool {
	return text != "" && slices.Contains(v.byFirstByte[text[0]], text)
}

// LongestPrefix returns the longest word or sign that a text, which is not empty, starts with.
func (v *Vocabulary) LongestPrefix(text string) string {
	for _, literal := range v.byFirstByte[text[0]] {
		if strings.HasPrefix(text, literal) {
			return literal
		}
	}
	return ""
}

// A stream yields the tokens of a span.
type stream struct {
	grammar *Grammar
	file    *source.File
	// calls is that of a Job.
	calls        map[int]bool
	text         string
	offset       int
	lastEnd      int
	keepComments bool
	pace         pace
}

func (g *Grammar) stream(span source.Span) *stream {
	return &stream{grammar: g, file: span.File, text: span.Text(), offset: span.Start, lastEnd: span.Start}
}

// Next fails only at a limit: text that is no token becomes an Invalid one.
func (s *stream) Next() (Token, error) { return s.next(), s.pace.step() }

func (s *stream) next() Token {
	for s.text != "" {
		class, value, size := s.grammar.Scan(s.text)
		token := Token{Type: class, Value: value, Pos: lexer.Position{Offset: s.offset, Column: size}}
		if class == String && s.file != nil { // Its dashes and quotes are text, and no look-alikes.
			token.Value = savedString(SpanOf(s.file, token))
		} else if s.calls[s.offset] {
			token.Pos.Line = opensCall
		}
		s.text, s.offset = s.text[size:], s.offset+size
		if class != Space && (class != Comment || s.keepComments) {
			s.lastEnd = s.offset
			return token
		}
	}
	// An error at the end points just after the last token, not at trailing blank lines.
	return lexer.EOFToken(lexer.Position{Offset: s.lastEnd})
}

func savedString(span source.Span) string {
	saved := norm.NFC.String(span.Saved())
	if read := racket.Scan(saved); read.Kind == racket.String && read.Size == len(saved) {
		return saved
	}
	return span.Text()
}

// Scan reads the token at the start of a text that is not empty.
func (g *Grammar) Scan(text string) (Class, string, int) { return g.Family.Scan(text, &g.vocabulary) }

// Tokens returns the tokens of span, comments included.
func (g *Grammar) Tokens(span source.Span) []Token {
	return slices.Collect(g.EachToken(span))
}

// EachToken yields the tokens of span, comments included.
func (g *Grammar) EachToken(span source.Span) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := g.stream(span)
		s.keepComments = true
		for token := s.next(); !token.EOF() && yield(token); token = s.next() {
		}
	}
}

// Blank reports whether span holds no token but comments.
func (g *Grammar) Blank(span source.Span) bool {
	return g.stream(span).next().EOF()
}

// SpanOf returns the text of file that token came from.
func SpanOf(file *source.File, token Token) source.Span {
	return source.Span{File: file, Start: token.Pos.Offset, End: token.Pos.Offset + token.Pos.Column}
}

// tokenClasses tells participle the class names that struct tags may use.
type tokenClasses struct{}

func (tokenClasses) Symbols() map[string]Class {
	return map[string]Class{"EOF": lexer.EOF, "Identifier": Identifier, "Number": Number, "String": String}
}

func (tokenClasses) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("tokens depend on the language, and come from Grammar.stream")
}

// A pace calls poll, which may be nil, once in so many steps.
type pace struct {
	poll  func() error
	steps int
}

func (p *pace) step() error {
	if p.steps++; p.steps%2048 != 0 || p.poll == nil {
		return nil
	}
	return p.poll()
}
