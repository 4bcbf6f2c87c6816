package builtin

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

var plaiFamily = &syntax.Family{
	Scan:     scanPLAI,
	Bracket:  "{",
	Validate: matchBrackets,
	Slots: []syntax.SlotType{
		syntax.SlotFor[plai.Expression](rules.Expression),
		syntax.SlotFor[plai.SAST](rules.Expression),
	},
	TokenClasses: [][2]string{
		{"Identifier", "a Racket symbol"},
		{"Number", "an integer, a decimal or a fraction: -3, 2.5, 1/2"},
		{"Bracket", "( ) and [ ] may stand for { }, in matching pairs"},
		{"Comment", "from ; to the end of the line, #| nested |#, or #; and one datum"},
	},
}

const (
	opening = "{(["
	closing = "})]"
)

func scanPLAI(text string, vocabulary *syntax.Vocabulary) (syntax.Class, string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case unicode.IsSpace(first):
		return syntax.Space, syntax.Prefix(text, unicode.IsSpace)
	case strings.ContainsRune(opening, first):
		return syntax.Sign, "{"
	case strings.ContainsRune(closing, first):
		return syntax.Sign, "}"
	case first == '\'':
		if quoted := text[:1+len(syntax.Prefix(text[1:], inAtom))]; len(quoted) > 1 && vocabulary.Has(quoted) {
			return syntax.Word, quoted
		}
		return syntax.Sign, "'"
	case first == ';':
		return syntax.Comment, syntax.Prefix(text, func(r rune) bool { return r != '\n' })
	case strings.HasPrefix(text, "#|"):
		return scanBlockComment(text)
	case strings.HasPrefix(text, "#;"):
		return scanDatumComment(text, vocabulary)
	case !inAtom(first):
		return syntax.Invalid, text[:size]
	}
	atom := syntax.Prefix(text, inAtom)
	switch {
	case vocabulary.Has(atom):
		return syntax.Word, atom
	case isNumber(atom):
		if _, below, isFraction := strings.Cut(atom, "/"); isFraction && strings.Trim(below, "0") == "" {
			return syntax.Invalid, atom
		}
		return syntax.Number, atom
	case first == '#', atom == ".":
		return syntax.Invalid, atom
	}
	return syntax.Identifier, atom
}

func inAtom(r rune) bool {
	return !unicode.IsSpace(r) && !unicode.IsControl(r) && !strings.ContainsRune("{}()[]\",'`;|\\", r)
}

func isNumber(atom string) bool {
	switch atom {
	case "+inf.0", "-inf.0", "+nan.0", "-nan.0":
		return true
	}
	digits := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	unsigned := func(s string) string {
		if strings.HasPrefix(s, "-") {
			return s[1:]
		}
		return strings.TrimPrefix(s, "+")
	}
	atom = unsigned(atom)
	if above, below, isFraction := strings.Cut(atom, "/"); isFraction {
		return digits(above) && digits(below)
	}
	if i := strings.IndexAny(atom, "eE"); i >= 0 && digits(unsigned(atom[i+1:])) {
		atom = atom[:i]
	}
	return digits(strings.Replace(atom, ".", "", 1))
}

// scanBlockComment gives all the rest of the text as invalid if the comment never ends.
func scanBlockComment(text string) (syntax.Class, string) {
	if comment := syntax.BlockComment(text); comment != "" {
		return syntax.Comment, comment
	}
	return syntax.Invalid, text
}

// scanDatumComment reads #; and the datum after it. In #; #; a b both a and b are skipped.
func scanDatumComment(text string, vocabulary *syntax.Vocabulary) (syntax.Class, string) {
	wanted, depth := 0, 0
	for end := 0; end < len(text) && depth >= 0; {
		if strings.HasPrefix(text[end:], "#;") {
			if end += 2; depth == 0 {
				wanted++
			}
			continue
		}
		class, value := scanPLAI(text[end:], vocabulary)
		if value == `"` {
			value = text[end : end+2+strings.IndexByte(text[end+1:], '"')]
		}
		end += len(value)
		switch {
		case class == syntax.Space, class == syntax.Comment, value == "'":
			continue
		case value == "{":
			depth++
		case value == "}":
			depth--
		}
		if depth == 0 {
			if wanted--; wanted == 0 {
				return syntax.Comment, text[:end]
			}
		}
	}
	return syntax.Invalid, text
}

// matchBrackets checks what the tags cannot, since they see only braces.
func matchBrackets(file *source.File, tokens []syntax.Token) *source.Error {
	text := file.Whole().Text()
	var open []int
	opener := func(i int) (string, string) {
		span := syntax.SpanOf(file, tokens[i])
		if head := tokens[i+1]; head.Type == syntax.Word || head.Type == syntax.Identifier {
			return span.Text() + head.Value, span.Position().String()
		}
		return span.Text(), span.Position().String()
	}
	for i, token := range tokens {
		span := syntax.SpanOf(file, token)
		switch {
		case token.Type == syntax.Invalid:
			return nil // The parser has reported it, and it may have swallowed brackets.
		case token.Value == "{":
			open = append(open, i)
		case token.Value != "}" && (!token.EOF() || len(open) == 0):
		case len(open) == 0:
			return source.NewError(source.Syntax, span, source.Msg("this %q closes nothing", span.Text()))
		default:
			last := open[len(open)-1]
			open = open[:len(open)-1]
			want := string(closing[strings.IndexByte(opening, text[tokens[last].Pos.Offset])])
			if token.EOF() {
				what, where := opener(last)
				return &source.Error{
					Kind: source.Syntax, Span: syntax.SpanOf(file, tokens[last]), Cause: syntax.ErrIncomplete,
					Message: source.Msg("%q at %s is never closed: a %q is missing", what, where, want),
				}
			}
			if span.Text() != want {
				what, where := opener(last)
				return source.NewError(source.Syntax, span,
					source.Msg("%q does not match %q at %s: expected %q", span.Text(), what, where, want))
			}
		}
	}
	return nil
}
