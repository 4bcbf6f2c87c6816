package langfile

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// maxRepetitionDepth bounds how repetitions nest, and with it the work of checking them.
const maxRepetitionDepth = 6

// An element of a #syntax or #means line is a token, a hole or a repetition.
type element struct {
	span  source.Span
	token parser.Token

	hole, class string

	repeated  []element
	separator *parser.Token
	kind      ebnf.RuleKind // of a repetition
}

// A patternReader reads the notation that #syntax and #means share.
type patternReader struct {
	span source.Span
	text string
	at   int
	scan func(text string) (parser.Class, string, int)
	// typed is set for #syntax, where a hole says what it takes.
	typed bool
	// comments holds those that were skipped.
	comments []source.Span
}

func fault(span source.Span, message source.Message, hints ...source.Message) error {
	return source.NewError(source.Syntax, span, message, hints...)
}

func (r *patternReader) take(class parser.Class, value string, size int) element {
	span := r.span.Slice(r.at, r.at+size)
	r.at += size
	return element{span: span, token: parser.Token{Type: class, Value: value, Pos: lexer.Position{Offset: span.Start, Column: size}}}
}

// elements reads to the end or, inside a repetition, up to the ) that closes it.
func (r *patternReader) elements(depth int) ([]element, error) {
	var elements []element
	for parentheses := 0; r.at < len(r.text); {
		rest := r.text[r.at:]
		read := r.plain
		switch {
		case strings.HasPrefix(rest, "$("):
			read = func() (element, error) { return r.repetition(depth + 1) }
		case rest[0] == '$':
			read = r.hole
		case rest[0] == '(':
			parentheses++
		case rest[0] == ')':
			if parentheses--; parentheses < 0 && depth > 0 {
				return elements, nil
			}
		}
		next, err := read()
		if err != nil {
			return nil, err
		}
		if class := next.token.Type; class == parser.Comment {
			r.comments = append(r.comments, next.span)
		} else if class != parser.Space {
			elements = append(elements, next)
		}
	}
	return elements, nil
}

func (r *patternReader) plain() (element, error) { return r.take(r.scan(r.text[r.at:])), nil }

func inHoleName(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '-' || r == '?'
}

func (r *patternReader) hole() (element, error) {
	name := parser.Prefix(r.text[r.at+1:], inHoleName)
	hole := r.take(parser.Identifier, "$"+name, 1+len(name))
	hole.hole = name
	if name == "" {
		return hole, fault(hole.span, source.Msg("a hole needs a name after its $"))
	}
	if rest, ok := strings.CutPrefix(r.text[r.at:], ":"); ok && r.typed {
		hole.class = parser.Prefix(rest, inHoleName)
		r.at += 1 + len(hole.class)
		hole.span.End += 1 + len(hole.class)
	}
	return hole, nil
}

var repetitionEnding = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\)(?:([*+])|\s*([^\s*+$()]*)\s*)([*+])`) })

func (r *patternReader) repetition(depth int) (element, error) {
	repetition := r.take(parser.Sign, "$(", 2)
	if depth > maxRepetitionDepth {
		return repetition, fault(repetition.span, source.Msg("repetitions nest at most %d deep", maxRepetitionDepth))
	}
	var err error
	if repetition.repeated, err = r.elements(depth); err != nil {
		return repetition, err
	}
	ending := repetitionEnding().FindStringSubmatch(r.text[r.at:])
	if ending == nil && strings.HasPrefix(r.text[r.at:], ")?") {
		ending = []string{")?", "", "", "?"}
	} else if ending == nil {
		return repetition, fault(repetition.span, source.Msg("this repetition must end in )*, )+ or )?"),
			source.Msg("a separator goes before the sign, as in $( … ),*"))
	}
	end := r.at + len(ending[0])
	repetition.span.End = r.span.Start + end
	if separator := ending[1] + ending[2]; separator != "" {
		r.at += strings.Index(ending[0], separator)
		class, value, size := r.scan(separator)
		token := r.take(class, value, size)
		if size != len(separator) || class == parser.Comment || class == parser.Invalid || class == parser.Number {
			return repetition, fault(token.span, source.Msg("%q cannot be a separator: it is not one word or sign", separator))
		}
		repetition.separator = &token.token
	}
	r.at, repetition.kind = end, map[string]ebnf.RuleKind{"*": ebnf.ZeroOrMore, "+": ebnf.OneOrMore, "?": ebnf.Optional}[ending[3]]
	if len(repetition.repeated) == 0 {
		return repetition, fault(repetition.span, source.Msg("this repetition can match nothing, so it would never end"))
	}
	return repetition, nil
}

// scanNew reads the words and signs of a #syntax line, which the grammar does not know yet.
func scanNew(g *parser.Grammar) func(string) (parser.Class, string, int) {
	if g.Family.Bracket != "" {
		return g.Scan
	}
	scan := func(text string) (parser.Class, string) {
		class, value, _ := g.Scan(text)
		switch {
		case class == parser.Identifier, class == parser.Word:
			value, _, _ = strings.Cut(value, "$")
			return parser.Word, value + parser.Prefix(text[len(value):], func(r rune) bool { return r == '*' || r == '!' })
		case strings.IndexByte("()[]{},;", text[0]) >= 0:
			return parser.Sign, text[:1]
		}
		sign := parser.Prefix(text, func(r rune) bool {
			return (unicode.IsPunct(r) || unicode.IsSymbol(r)) && !strings.ContainsRune("()[]{},;$%", r)
		})
		if sign == "" || class == parser.Number {
			return class, value
		}
		return parser.Sign, sign
	}
	return func(text string) (parser.Class, string, int) {
		class, value := scan(text)
		return class, value, len(value)
	}
}
