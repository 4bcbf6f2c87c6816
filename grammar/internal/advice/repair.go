package advice

import (
	"slices"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file tries the small edits that serve any form: they go by what the parser
// expected. None takes away a number, a name of the user's or an expression.

// repair looks for one edit at the failure. It cannot know that this is what was meant,
// so the shape of the form stays.
func (s *scene) repair() bool {
	shape := s.err.Hints
	found := s.missingWord() || s.otherMark() || s.strayMark() ||
		s.missingBracket() || s.otherBrackets() || s.missingBrackets() || s.strayBrackets()
	if arrowForMinus := s.value(s.At-1) == "-" && s.value(s.At) == ">"; found && s.mended == 0 && !arrowForMinus {
		s.err.Hints = append(s.err.Hints, shape...)
	}
	return found
}

// fillers are words that other languages need, and that mean nothing here.
var fillers = []string{
	"and", "catch", "const", "do", "done", "else", "endif", "esac", "except", "fi", "finally", "in", "is", "rescue",
	"return", "then", "to", "val", "var", "where",
}

// mark returns the tokens of the filler or the sign, such as :=, that token i is part of.
func (s *scene) mark(i int) (from, to int, ok bool) {
	isSign := func(i int) bool { return s.value(i) != "" && strings.Trim(s.value(i), "-=>:!") == "" }
	if !isSign(i) {
		return i, i + 1, slices.Contains(fillers, s.value(i)) && (s.token(i).Type == parsing.Word || !s.bound(i))
	}
	for from = i; isSign(from-1) && s.touches(from-1); from-- {
	}
	for to = i + 1; isSign(to) && s.touches(to-1) && s.value(to) != "-"; to++ {
	}
	return from, to, s.text(from, to) != "-"
}

// expectedWords returns the words and signs, but for brackets and commas, that could go on.
func (s *scene) expectedWords() (words []string) {
	for _, rule := range s.Expected {
		if rule.Kind == rules.Literal && !strings.ContainsAny(rule.Text, "()[]{},'") && !slices.Contains(words, rule.Text) {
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
	from, to, ok := s.mark(s.At)
	return ok && slices.ContainsFunc(s.expectedWords(), func(word string) bool {
		return (isWord(word) || !isWord(s.value(from))) && s.replace(from, to, word)
	})
}

func isWord(text string) bool { return unicode.IsLetter(rune(text[0])) }

func (s *scene) replace(from, to int, word string) bool {
	return s.propose(from, to, word, source.Msg("did you mean %q in place of %q?", word, s.text(from, to)))
}

// strayMark recognises the arrow of proc (n) -> n, and a return. The parser may have
// taken the mark for a name, and so have failed a token later.
func (s *scene) strayMark() bool {
	for _, i := range []int{s.At, s.At - 1} {
		from, to, ok := s.mark(i)
		// The names on the two sides of a type's colon or arrow would pass for two parameters.
		partsNames := s.expects(rules.Identifier) && i == s.At && s.token(from-1).Type != parsing.Sign && s.value(i) != "!"
		if ok && from > 0 && !partsNames && s.propose(from, to, "", source.Msg("remove the %q after %q", s.text(from, to), s.value(from-1))) {
			return true
		}
	}
	return false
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
	if s.value(s.At) == "=" && s.token(s.At-1).Type == parsing.Identifier && s.insert(s.At-1, "let") ||
		s.value(1) == "=" && s.value(s.At) == "in" && s.insert(0, "let") {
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
		return s.propose(at, at, text, source.Msg("%q is missing after %q", text, s.value(at-1)))
	}
	return s.propose(at, at, text, source.Msg("%q is missing before %q", text, s.value(at)))
}
