package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file recognises the mistakes that lie in one word.

// lookBack is how many tokens a wrong word may stand before the one that fails.
const lookBack = 8

// suspects returns the names at and shortly before the failure, nearest first.
func (s *scene) suspects() []int {
	var suspects []int
	for i := s.At; i >= max(0, s.At-lookBack); i-- {
		if s.token(i).Type == syntax.Identifier && !s.bound(i) {
			suspects = append(suspects, i)
		}
	}
	return suspects
}

// category explains the two categories of let-bool.
func (s *scene) category() bool {
	switch token := s.token(s.At); {
	case len(s.Grammar.Tests) == 0:
		return false
	case s.expects(rules.Test) && s.Grammar.Starts(rules.Expression, token):
		s.err.Message = source.Msg("in %s, a test must be true, false or a predicate such as zero?(…)", s.language.Name)
	case s.Grammar.Starts(rules.Test, token) && s.expects(rules.Expression):
		s.err.Message = source.Msg("in %s, %q can only be the test of an if or a cond", s.language.Name, token.Value)
	default:
		return false
	}
	return s.hint(source.Msg("with --lang let, tests are expressions like any other"))
}

func (s *scene) capitals() bool {
	for _, i := range s.suspects() {
		word, end := s.value(i), i+1
		if s.value(end) == "*" && s.touches(i) {
			word, end = word+"*", end+1
		}
		if lower := strings.ToLower(word); s.Grammar.Reserves(lower) && s.mends(i, end, lower) {
			return s.hint(source.Msg("letter case matters: write %q in lower case, as %q", word, lower))
		}
	}
	return false
}

func (s *scene) reservedWord() bool {
	// In let list = 1, the word fails. In let in = 1 and let x = 1 in list, the token after it does.
	for _, i := range []int{s.At, s.At - 1} {
		if s.token(i).Type != syntax.Word || i < s.At && s.value(s.At) != "=" || i == s.At && !s.expects("Identifier") {
			continue
		}
		if s.mends(i, i+1, "name$") && !s.opensWellFormed(i) {
			s.err = source.NewError(source.Syntax, s.span(i, i+1),
				source.Msg("%q is a reserved word of %s, so it cannot be a name", s.value(i), s.language.Name),
				source.Msg("choose another name, such as %s", "my-"+strings.TrimRight(s.value(i), "*")))
			if s.language.braces() && !strings.ContainsAny(s.value(i), "abcdefghijklmnopqrstuvwxyz") {
				s.err.Hints = nil
			}
			return true
		}
	}
	return false
}

// opensWellFormed tells letrec f(x) = x zero?(1), which lacks its in, from a
// procedure named zero?.
func (s *scene) opensWellFormed(i int) bool {
	end, ok := s.expressionAt(i)
	return ok && end > i+1 && s.value(end) != "="
}

func (s *scene) misplacedDirective() bool {
	name := strings.TrimPrefix(s.value(s.At), "#")
	if name == "" && s.touches(s.At) {
		name = s.value(s.At + 1)
	}
	switch {
	case !strings.HasPrefix(s.value(s.At), "#"):
		return false
	case slices.Contains([]string{"lang", "scope", "pass", "truth", "division", "env", "bind"}, name):
		return s.hint(source.Msg("a directive stands at the start of a line, before the program"))
	case slices.Contains([]string{"test", "expect", "prints"}, name):
		return s.hint(source.Msg("run a file of #test cases with valueof test"))
	case (name == "t" || name == "f") && s.Grammar.Reserves("true"):
		return s.hint(source.Msg("the booleans are true and false"))
	}
	return false
}

// foreignWord recognises a form that only a wider language has.
func (s *scene) foreignWord() bool {
	suspects := s.suspects()
	if s.token(s.At).Type == syntax.Invalid {
		suspects = append([]int{s.At}, suspects...)
	}
	if s.value(s.At) == "*" && s.value(s.At-1) == "let" || s.value(s.At) == "=" && s.value(s.At+1) == "=" {
		suspects = []int{s.At - 1, s.At}
	}
	for _, i := range suspects {
		for _, name := range s.language.Wider {
			wider := s.language.Named(name)
			_, word := wider.Scan(s.File.Whole().Text()[s.token(i).Pos.Offset:s.body.End])
			if wider.Opening(word) != nil && s.Grammar.Opening(word) == nil && s.parsesFurther(wider) {
				s.err = source.NewError(source.Syntax, s.span(i, i+1), source.Msg("%s has no form %q", s.language.Name, word),
					source.Msg("%s has it: use --lang %s", name, name))
				return true
			}
		}
	}
	return false
}

func (s *scene) parsesFurther(g *syntax.Grammar) bool {
	next := s.Tokens[min(s.At+1, len(s.Tokens)-1)]
	return getsPast(g, s.body.Text(), next.Pos.Offset-s.body.Start)
}

func (s *scene) misspelledWord() bool {
	words := s.Grammar.Literals()
	for _, i := range s.suspects() {
		name := s.value(i)
		candidates := synonyms(name)
		for _, word := range words {
			swapped := len(name) == 2 && word == name[1:]+name[:1]
			if (slips(name, word) < 3 || swapped) && len(word) > 1 {
				candidates = append(candidates, word)
			}
		}
		for _, word := range candidates {
			if s.Grammar.Reserves(word) && s.mends(i, i+1, word) {
				return s.hint(source.Msg("did you mean %q in place of %q?", word, name))
			}
		}
	}
	return false
}

// widerLanguage recognises a program that another language accepts as it stands.
func (s *scene) widerLanguage() bool {
	if innermost(s.Failure).Variant.Form != nil {
		return false // Another language would read the form's word as a name.
	}
	candidates := slices.Clone(s.language.Wider)
	if first := s.text(0, 1); s.language.braces() && s.value(0) != "{" && first != "'" {
		candidates = append(candidates, "eopl")
	} else if first == "{" || first == "'" {
		if !s.language.braces() {
			candidates = append(candidates, "plai")
		}
	}
	return slices.ContainsFunc(candidates, s.acceptedBy)
}

func (s *scene) acceptedBy(language string) bool {
	_, err := s.language.Named(language).Parse(s.body, syntax.Job{})
	if err == nil {
		s.err.Hints = append(s.err.Hints, source.Msg("%s accepts this program: use --lang %s", language, language))
	}
	return err == nil
}

// racketCall recognises a line of a handout that passes a program to an interpreter.
func (s *scene) racketCall() bool {
	callers := []string{"run", "interp", "parse", "desugar", "scan", "value-of", "value-of-program", "eval-program", "test"}
	quoted := s.value(s.At) == "'" || s.value(s.At) == `"`
	return s.text(0, 1) == "(" && quoted && slices.Contains(callers, s.value(1)) &&
		s.hint(source.Msg("give valueof only the program: the text that you pass to your parser"))
}

// operatorAsValue recognises a primitive that is passed or bound as if it were a procedure.
func (s *scene) operatorAsValue() bool {
	i, wrapper := s.At, "fun"
	if !s.language.braces() { // Here the operator opens its form, and the token after it fails.
		i, wrapper = s.At-1, "proc"
	}
	operators := []string{"+", "-", "*", "/", "add1", "sub1", "car", "cdr", "cons", "zero?", "null?", "empty?", "not"}
	standsAlone := slices.Contains([]string{")", "}", "in"}, s.value(i+1)) && s.token(i-1).Type != syntax.Number
	return standsAlone && slices.Contains(operators, s.value(i)) && s.value(i-1) != "(" && s.Grammar.Reserves(wrapper) &&
		s.mends(i, i+1, "name$") && s.hint(source.Msg("%q is no value: to pass it on, wrap it in a %s", s.value(i), wrapper))
}
