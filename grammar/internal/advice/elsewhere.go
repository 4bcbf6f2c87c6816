package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file recognises what belongs to another language.

// foreignWord recognises a form of another language that takes the whole program.
func (s *scene) foreignWord() bool {
	suspects := s.suspects()
	if s.token(s.At).Type == parser.Invalid {
		suspects = append([]int{s.At}, suspects...)
	}
	if s.value(s.At) == "*" && s.value(s.At-1) == "let" || s.value(s.At) == "=" && s.value(s.At+1) == "=" {
		suspects = []int{s.At - 1, s.At}
	}
	for _, i := range append(suspects, 0, 1) {
		var word string
		name, found := s.taker(s.body.Text(), func(other *parser.Grammar) bool {
			if s.token(i).Value == "" {
				return false
			}
			_, word, _ = other.Scan(s.File.Whole().Text()[s.token(i).Pos.Offset:s.body.End])
			return other.Leading(word) != nil && s.Grammar.Leading(word) == nil && other.Family.Bracket == s.Grammar.Family.Bracket
		})
		if found {
			return s.lacks(i, word, source.Msg("%s has it: use --lang %s", name, name))
		}
	}
	return false
}

func (s *scene) lacks(i int, word string, hint source.Message) bool {
	s.err = source.NewError(source.Syntax, s.span(i, i+1), source.Msg("%s has no form %q", s.language.Name, word), hint)
	return true
}

// unknownForm recognises a word without a binding that is used like a form.
func (s *scene) unknownForm() bool {
	for _, i := range append(s.suspects(), s.At) {
		word := s.value(i)
		start, used := s.phrases.startOf[i+1]
		called := !s.language.braces() && s.token(i).Type == parser.Identifier && s.value(i+1) == "(" && s.touches(i)
		owned := s.Grammar.Leading(word) == nil && !s.Grammar.Reserves(word) && s.language.owner(word) != nil
		if used && start == i && !s.bound(i) && (called || owned && i >= s.At-2) || s.token(i).Type == parser.Invalid && owned && s.value(i+1) == "(" {
			return s.lacks(i, word, s.lackedForm(word, s.body.Text()))
		}
	}
	return false
}

// otherLanguage recognises a program that another language takes as it stands.
func (s *scene) otherLanguage() bool {
	if innermost(s.Failure).Variant.Form != nil {
		return false // Another language would read the form's word as a name.
	}
	name, found := s.taker(s.body.Text(), func(*parser.Grammar) bool { return true })
	if found = found && s.language.Works(name, s.body.Text()); found {
		if shape := s.err.Hints; !s.rewrite() && s.missingBrackets() {
			s.err.Hints = append(s.err.Hints, shape...)
		}
		s.err.Hints = append(s.err.Hints, source.Msg("%s accepts this program: use --lang %s", name, name))
	}
	return found
}

// otherFamily recognises a program of keywords that a first ; made pass for one of braces.
func (s *scene) otherFamily() bool {
	first := s.Tokens[0].Pos.Offset - s.body.Start
	if !s.language.braces() || s.value(0) == "{" || !strings.Contains(s.body.Text()[:first], ";") {
		return false
	}
	for _, other := range s.language.Others() {
		if _, failure := s.try(other, s.body.Text()[first:]); !other.braces() && failure == nil {
			return s.explain(source.Msg("this reads as %s, where a comment starts with %s; a %s before the program chooses %s", other.Name, "%", ";", s.language.Name))
		}
	}
	return false
}

// firstGuess gives the hints of the language that the guess began with, if they mend the
// program. A mistake can carry a program further in a language that was never meant.
func (s *scene) firstGuess() {
	guesses := s.language.Others()[1:]
	first := guesses[slices.IndexFunc(guesses, func(other Language) bool { return other.braces() == s.language.braces() })]
	first.Initial, first.Works, first.Usable = s.language.Initial, s.language.Works, s.language.Usable
	if _, failure := s.try(first, s.body.Text()); failure != nil && first.Name != s.language.Name {
		there := newScene(failure, failure.File.Whole(), first, s.effort)
		if there.curriedHead() || there.repair() {
			s.err.Hints = there.err.Hints
		}
	}
}

// guessTakes reports whether text is sound in a later language, one of whose words the program uses.
func (s *scene) guessTakes(text string) bool {
	_, found := s.taker(text, func(other *parser.Grammar) bool {
		return other.Family.Bracket == s.Grammar.Family.Bracket && slices.ContainsFunc(s.Tokens, func(token parser.Token) bool {
			return token.Type == parser.Identifier && other.Leading(token.Value) != nil
		})
	})
	return found
}
