package rulefile

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
	"github.com/valueof-lang/valueof/internal/rules"
)

// The classes of token. As in package parser, a token's Column is the bytes that it takes.
const (
	nameToken lexer.TokenType = iota + 1
	holeToken
	numberToken
	stringToken
	phraseToken
	comparisonToken
	signToken
	roundsToken // )* or ),* and the like
	lineToken
	breakToken // the end of a premise
)

// The bounds of one rule, far above those of any on paper.
const (
	maxTokens  = 2000
	maxNesting = 50
)

type tokenClasses struct{}

func (tokenClasses) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": nameToken, "Hole": holeToken, "Number": numberToken, "String": stringToken, "Phrase": phraseToken,
		"Comparison": comparisonToken, "Sign": signToken, "Rounds": roundsToken, "Line": lineToken, "Break": breakToken,
	}
}

func (tokenClasses) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("the tokens of a rule come from scan")
}

type tokenList []lexer.Token

func (l *tokenList) Next() (lexer.Token, error) {
	next := (*l)[0]
	if !next.EOF() {
		*l = (*l)[1:]
	}
	return next, nil
}

type pattern struct {
	class lexer.TokenType
	*regexp.Regexp
}

const holePattern = `\$[\pL\d_][\pL\pN_']*(?::\pL[\pL\d?-]*)?`

var patterns = sync.OnceValue(func() []pattern {
	return []pattern{
		{lineToken, regexp.MustCompile(`^(?:-{3,}|─{3,})`)},
		{holeToken, regexp.MustCompile(`^` + holePattern)},
		{numberToken, regexp.MustCompile(`^\d+(?:\.\d+)?`)},
		{nameToken, regexp.MustCompile(`^[\pL_][\pL\pN_]*['′]*\??`)},
		{stringToken, regexp.MustCompile(`^"(?:[^"\\\n]|\\.)*"`)},
		{signToken, regexp.MustCompile(`^(?:\$\(|\|->|\|-|->|=>|<<|[-+*/()\[\],:←↦→⊢⇓⇒×·])`)},
		{comparisonToken, regexp.MustCompile(`^(?:!=|<=|>=|[=≠<>≤≥])`)},
	}
})

var (
	roundsPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\)(?: ?[,;] ?|\*)?[*+]`) })
	blankPattern  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:\s|[%;][^\n]*)*`) })
)

var usualSpellings = map[string]string{
	"|-": "⊢", "=>": "⇓", "⇒": "⇓", "|->": "↦", "→": "->", "!=": "≠", "<=": "≤", ">=": "≥", "×": "*", "·": "*",
}

// A scanner cuts one rule into tokens.
type scanner struct {
	span   source.Span
	text   string
	at     int
	tokens tokenList
	// open holds the brackets that are not yet closed.
	open []lexer.Token
}

func scan(span source.Span) tokenList {
	s := &scanner{span: span, text: span.Text()}
	for {
		blank := blankPattern().FindString(s.text[s.at:])
		if s.at += len(blank); s.at == len(s.text) {
			break
		}
		if s.outsideBrackets() && endsPremise(blank, s.last(0).Value, s.text[s.at:]) {
			s.add(breakToken, 0)
		}
		if s.token(); len(s.tokens) > maxTokens || len(s.open) > maxNesting {
			fail(s.spanOf(s.last(0)), source.Msg("this rule is too long, or nests too deeply"))
		}
	}
	if len(s.open) > 0 {
		fail(s.spanOf(s.open[len(s.open)-1]), source.Msg("this bracket of the rule is never closed"))
	}
	end := s.last(0).Pos
	return append(s.tokens, lexer.EOFToken(lexer.Position{Offset: max(span.Start, end.Offset+end.Column)}))
}

func (s *scanner) spanOf(t lexer.Token) source.Span {
	return source.Span{File: s.span.File, Start: t.Pos.Offset, End: t.Pos.Offset + t.Pos.Column}
}

func (s *scanner) last(back int) lexer.Token {
	if back >= len(s.tokens) {
		return lexer.Token{}
	}
	return s.tokens[len(s.tokens)-1-back]
}

func (s *scanner) outsideBrackets() bool {
	return !slices.ContainsFunc(s.open, func(t lexer.Token) bool { return t.Value != "$(" })
}

// endsPremise is true of a line end, a tab or two blanks that are not beside an operator.
func endsPremise(blank, before, after string) bool {
	const operators = "=≠<>≤≥+-*/,:⊢⇓⇒|!"
	next, _ := utf8.DecodeRuneInString(after)
	isOperand := strings.HasPrefix(after, "<<") || strings.HasPrefix(after, "---") || next == '-' && len(after) > 1 && after[1] != ' ' && after[1] != '>'
	return (len(blank) > 1 || strings.ContainsAny(blank, "\t\n")) && (utf8.RuneCountInString(before) != 1 || !strings.Contains(operators, before)) &&
		(isOperand || !strings.ContainsRune(operators, next))
}

func (s *scanner) add(class lexer.TokenType, size int) {
	value := s.text[s.at : s.at+size]
	if usual := usualSpellings[value]; usual != "" && class != phraseToken {
		value = usual
	} else if class == phraseToken {
		value = "phrase" // Its span has the text, which must not pass for a sign.
	}
	s.tokens = append(s.tokens, lexer.Token{Type: class, Value: value, Pos: lexer.Position{Offset: s.span.Start + s.at, Column: size}})
	s.at += size
}

func (s *scanner) token() {
	rest := s.text[s.at:]
	if rounds := roundsPattern().FindString(rest); rounds != "" && len(s.open) > 0 && s.open[len(s.open)-1].Value == "$(" {
		s.open = s.open[:len(s.open)-1]
		s.add(roundsToken, len(rounds))
		return
	}
	at := slices.IndexFunc(patterns(), func(p pattern) bool { return p.MatchString(rest) })
	if at < 0 {
		_, size := utf8.DecodeRuneInString(rest)
		fail(s.span.Slice(s.at, s.at+size), source.Msg("%q is not allowed in a rule, outside a phrase", rest[:size]))
	}
	if strings.HasPrefix(rest, "<<") {
		s.quotedPhrase()
		return
	}
	s.add(patterns()[at].class, len(patterns()[at].FindString(rest)))
	switch sign := s.last(0); sign.Value {
	case "(", "[", "$(":
		if s.open = append(s.open, sign); sign.Value == "(" && (s.last(1).Value == rules.Value || s.last(1).Value == rules.Type) {
			s.phraseUpTo(source.Msg("write %s", s.last(1).Value+"(phrase, ρ)"), false, ",")
		}
	case ")", "]":
		if len(s.open) > 0 && s.open[len(s.open)-1].Value == "$(" {
			fail(s.spanOf(sign), source.Msg("this repetition must end in )*, )+ or )?"))
		}
		s.open = s.open[:max(0, len(s.open)-1)]
	case "⊢":
		s.phraseUpTo(source.Msg("write %s", "ρ ⊢ phrase ⇓ v"), true, "⇓", "⇒", "=>", ":")
	}
}

func (s *scanner) quotedPhrase() {
	text, _, closed := strings.Cut(s.text[s.at+2:], ">>")
	if !closed {
		fail(s.span.Slice(s.at, s.at+2), source.Msg("this bracket of the rule is never closed"))
	}
	s.at += 2
	s.add(phraseToken, len(text))
	s.at += 2
}

// phraseUpTo takes the text before the last of some marks that stands outside brackets.
func (s *scanner) phraseUpTo(hint source.Message, endsWithPremise bool, marks ...string) {
	rest, end, depth := s.text[s.at:], -1, 0
	for i := 0; i < len(rest) && depth >= 0; i++ {
		blank := rest[i : len(rest)-len(strings.TrimLeft(rest[i:], " \t\r\n"))]
		switch c := rest[i]; {
		case c == '"' && racket.Scan(rest[i:]).Kind == racket.String:
			i += racket.Scan(rest[i:]).Size - 1
		case c == '$' && patterns()[1].MatchString(rest[i:]):
			i += len(patterns()[1].FindString(rest[i:])) - 1
		case strings.IndexByte("([{", c) >= 0:
			depth++
		case strings.IndexByte(")]}", c) >= 0:
			depth--
			if rounds := roundsPattern().FindString(rest[i:]); strings.Contains(rounds, ",") {
				i += len(rounds) - 1
			}
		case depth > 0:
		case endsWithPremise && end >= 0 && (c == '%' || strings.HasPrefix(rest[i:], "⊢") || endsPremise(blank, strings.TrimSpace(rest[end:i]), rest[i+len(blank):])):
			depth = -1
		case slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(rest[i:], mark) }):
			end = i
		}
	}
	if end < 0 || strings.TrimSpace(rest[:end]) == "" {
		fail(s.spanOf(s.last(0)), source.Msg("a phrase and its environment must follow here"), hint)
	}
	text := strings.TrimSpace(rest[:end])
	if s.at += strings.Index(rest, text); strings.HasPrefix(text, "<<") && strings.HasSuffix(text, ">>") {
		s.quotedPhrase()
	} else {
		s.add(phraseToken, len(text))
	}
}
