package advice

import (
	"slices"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file tries the small edits that serve any form: they go by what the parser
// expected. None takes away a number, a name of the user's or an expression.

// repair looks for one edit at the failure. It cannot know that this is what was meant,
// so the shape of the form stays.
func (s *scene) repair() bool {
	shape := s.err.Hints
	found := s.repairWords() || s.missingBracket() || s.otherBrackets() || s.missingBrackets() || s.strayBrackets()
	if arrowForMinus := s.value(s.At-1) == "-" && s.value(s.At) == ">"; found && !arrowForMinus {
		s.err.Hints = append(s.err.Hints, shape...)
	}
	return found
}

// repairWords may also follow another hint. Brackets may not: with them, a run of small
// edits can make a program of nearly anything.
func (s *scene) repairWords() bool { return s.otherMark() || s.missingWord() || s.strayMark() }

// marks are the words and signs that other languages put between the parts of a form.
var marks = []string{
	"and", "catch", "const", "do", "done", "else", "endif", "except", "fi", "in", "is", "return", "then", "to", "val", "var",
	"=", "==", ":", ":=", "<-", "->", "-->", "=>", "==>",
}

// mark returns the tokens of the mark that token i is part of: the scanner splits a sign that it does not know.
func (s *scene) mark(i int) (from, to int, ok bool) {
	isSign := func(i int) bool { return s.value(i) != "" && strings.Trim(s.value(i), "-=<>:") == "" }
	for from = i; isSign(from) && isSign(from-1) && s.touches(from-1); from-- {
	}
	for to = i + 1; isSign(to-1) && isSign(to) && s.touches(to-1) && s.value(to+1) != "("; to++ {
	}
	return from, to, i >= 0 && slices.Contains(marks, s.text(from, to)) && (s.token(i).Type != parser.Identifier || !s.bound(i))
}

// expectedWords returns the words and signs, but for brackets and commas, that could go on.
func (s *scene) expectedWords() (words []string) {
	for _, rule := range s.Expected {
		if rule.Kind == ebnf.Literal && !strings.ContainsAny(rule.Text, "()[]{},'") && !slices.Contains(words, rule.Text) {
			words = append(words, rule.Text)
		}
	}
	return words
}

// otherMark recognises := for =, and except for catch.
func (s *scene) otherMark() bool {
	if s.expects("else") && slices.Contains([]string{"elif", "elsif", "elseif"}, s.value(s.At)) {
		return s.replace(s.At, s.At+1, "else if")
	}
	from, to, isMark := s.mark(s.At)
	isStranger := s.token(s.At).Type == parser.Identifier && !s.bound(s.At) && len(s.Expected) == 1
	return slices.ContainsFunc(s.expectedWords(), func(word string) bool {
		fits := isMark && (isWord(word) || !isWord(s.value(from)) || word == "=" || s.value(from) == "then") ||
			isStranger && isWord(word) || s.value(s.At) == "," && word == ";"
		return fits && s.replace(from, to, word)
	})
}

func isWord(text string) bool { return parser.Prefix(text, unicode.IsLetter) != "" }

func (s *scene) replace(from, to int, word string) bool {
	return s.propose(from, to, word, source.Msg("did you mean %q in place of %q?", word, s.text(from, to)))
}

// strayMark recognises the arrow of proc (n) -> n, and a return. The parser may have
// taken the mark for a name, and so have failed a token later.
func (s *scene) strayMark() bool {
	remove := func(from, to int) bool {
		return from > 0 && s.propose(from, to, "", source.Msg("remove the %q after %q", s.text(from, to), s.text(from-1, from)))
	}
	if s.value(s.At) == "!" && s.token(s.At-1).Type == parser.Word && s.touches(s.At-1) {
		return remove(s.At, s.At+1)
	}
	return slices.ContainsFunc([]int{s.At, s.At - 1}, func(i int) bool {
		from, to, ok := s.mark(i)
		if !ok {
			return false
		}
		// Without its sign, n : int would pass for two parameters, and a = b for two operands.
		_, afterExpression := s.phrases.startOf[from]
		joins := s.expects(ebnf.Identifier) && s.token(from-1).Type != parser.Sign || afterExpression && s.value(to-1) != "=>"
		return (isWord(s.value(i)) || !joins) && remove(from, to)
	})
}

// pair returns the brackets that the parser expected to open, or "".
func (s *scene) pair() (opening, closing string) {
	for _, pair := range []string{"()", "{}", "[]"} {
		if s.expects(pair[:1]) {
			return pair[:1], pair[1:]
		}
	}
	return "", ""
}

// proposeAfterHead proposes text for some tokens, and shows it after the word that leads to them.
func (s *scene) proposeAfterHead(from, to int, text string) bool {
	head := s.value(from - 1)
	if s.language.braces() {
		return s.propose(from, to, text, source.Msg("write %s", shorten("{"+head+" "+text+" …}")))
	}
	if head == "proc" || head == "catch" || !strings.HasPrefix(text, "(") {
		head += " "
	}
	return s.propose(from, to, text, source.Msg("write %s", shorten(head+text)))
}

// otherBrackets recognises list[1, 2].
func (s *scene) otherBrackets() bool {
	opening, closing := s.pair()
	closer, closed := s.closer(s.At)
	return opening != "" && closed && s.nesting(s.At) > 0 && s.proposeAfterHead(s.At, closer+1, opening+s.text(s.At+1, closer)+closing)
}

// missingBrackets recognises proc n, zero? 0 and a new without arguments.
func (s *scene) missingBrackets() bool {
	const mostParts = 4
	opening, closing := s.pair()
	if opening == "" || s.At == 0 || len(s.Expected) > 1 {
		return false
	}
	gap := ", "
	if s.language.braces() {
		gap = " "
	}
	var parts []string
	for at := s.At; len(parts) <= mostParts; {
		end, ok := s.expressionAt(at)
		// Empty brackets before a name would make a body of what was meant for a parameter.
		if (len(parts) > 0 || !ok) && s.proposeAfterHead(s.At, at, opening+strings.Join(parts, gap)+closing) {
			return true
		}
		if !ok {
			break
		}
		if parts, at = append(parts, s.text(at, end)), end; s.value(at) == "," {
			at++
		}
	}
	return false
}

// strayBrackets recognises a body in braces, and let (x = 3).
func (s *scene) strayBrackets() bool {
	closer, closed := s.closer(s.At)
	if !closed || s.nesting(s.At) < 1 || s.At == 0 || closer == s.At+1 || s.value(s.At) == "[" {
		return false
	}
	return s.propose(s.At, closer+1, s.text(s.At+1, closer),
		source.Msg("remove the brackets around %s", shorten(s.text(s.At+1, closer))))
}

// missingWord recognises a form that lacks only a word or a sign of its own.
func (s *scene) missingWord() bool {
	if s.value(s.At) == "=" && s.token(s.At-1).Type == parser.Identifier && s.insert(s.At-1, "let") {
		return true
	}
	return slices.ContainsFunc(s.expectedWords(), func(word string) bool {
		if word == "extends" {
			word += " object"
		}
		return s.At > 0 && s.insert(s.At, word)
	})
}

// missingBracket recognises one bracket that the program is short of, where it shows.
func (s *scene) missingBracket() bool {
	unclosed := s.unclosed()
	return unclosed < 0 && s.expects("(") && s.insert(s.At, "(") ||
		unclosed > 0 && s.expects(")") && !s.token(s.At).EOF() && s.insert(s.At, ")")
}

func (s *scene) insert(at int, text string) bool {
	if s.token(at).EOF() || !isWord(text) {
		return s.propose(at, at, text, source.Msg("%q is missing after %q", text, s.text(at-1, at)))
	}
	return s.propose(at, at, text, source.Msg("%q is missing before %q", text, s.text(at, at+1)))
}
