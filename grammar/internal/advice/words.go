package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file recognises the mistakes that lie in one word.

// lookBack is how many tokens a wrong word may stand before the one that fails.
const lookBack = 8

// suspects returns the names at and shortly before the failure, nearest first.
func (s *scene) suspects() []int {
	var suspects []int
	for i := s.At; i >= max(0, s.At-lookBack); i-- {
		if s.token(i).Type == parser.Identifier && !s.bound(i) {
			suspects = append(suspects, i)
		}
	}
	return suspects
}

// category explains the two categories of let-bool.
func (s *scene) category() bool {
	switch token := s.token(s.At); {
	case s.Grammar.Of(ebnf.Test) == nil:
		return false
	case s.expects(ebnf.Test) && s.Grammar.Starts(ebnf.Expression, token):
		s.err.Message = source.Msg("in %s, a test must be true, false or a predicate such as zero?(…)", s.language.Name)
	case s.Grammar.Starts(ebnf.Test, token) && s.expects(ebnf.Expression):
		s.err.Message = source.Msg("in %s, %q can only be the test of an if or a cond", s.language.Name, token.Value)
	default:
		return false
	}
	if name, found := s.taker(s.body.Text(), func(g *parser.Grammar) bool { return g.Family.Bracket == "" }); found {
		s.explain(source.Msg("with --lang %s, tests are expressions like any other", name))
	}
	return true
}

func (s *scene) capitals() bool {
	for _, i := range s.suspects() {
		word, end := s.value(i), i+1
		if s.value(end) == "*" && s.touches(i) {
			word, end = word+"*", end+1
		}
		if lower := strings.ToLower(word); s.Grammar.Reserves(lower) && s.propose(i, end, lower,
			source.Msg("letter case matters: write %q in lower case, as %q", word, lower)) {
			return true
		}
	}
	return false
}

func (s *scene) reservedWord() bool {
	// In let list = 1, the word fails. In let in = 1 and let x = 1 in list, the token after it does.
	for _, i := range []int{s.At, s.At - 1} {
		if s.token(i).Type != parser.Word || i < s.At && s.value(s.At) != "=" || i == s.At && (!s.expects("Identifier") || s.expects(":")) {
			continue
		}
		if s.getsPast(i, i+1, "name$") && !s.opensWellFormed(i) {
			s.err = source.NewError(source.Syntax, s.span(i, i+1),
				source.Msg("%q is a reserved word of %s, so it cannot be a name", s.value(i), s.language.Name),
				source.Msg("choose another name, such as my-%s", strings.TrimRight(s.value(i), "*")))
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
		return s.explain(source.Msg("a directive goes at the start of a line, before the program"))
	case slices.Contains([]string{"test", "expect", "prints"}, name):
		return s.explain(source.Msg("run a file of #test cases with valueof test"))
	case (name == "t" || name == "f") && s.Grammar.Reserves("true"):
		return s.explain(source.Msg("the booleans are true and false"))
	}
	return false
}

func (s *scene) misspelledWord() bool {
	words := s.Grammar.Literals()
	for _, i := range s.suspects() {
		name := s.value(i)
		candidates := synonyms(name)
		for _, word := range words {
			swapped := len(name) == 2 && word == name[1:]+name[:1]
			if (source.Nearest(name, []string{word}) != "" || swapped) && len(word) > 1 {
				candidates = append(candidates, word)
			}
		}
		for _, word := range candidates {
			hint := source.Msg("did you mean %q in place of %q?", word, name)
			if closer, closed := s.closer(i + 1); closed && s.value(i+1) == "(" && !isWord(word) {
				hint = source.Msg("write %s", shorten(word+s.text(i+1, closer+1)))
			}
			if s.Grammar.Reserves(word) && s.propose(i, i+1, word, hint) {
				return true
			}
		}
	}
	return false
}

// synonym shows the form that does what a foreign word does, where the word alone is not the mistake.
func (s *scene) synonym() bool {
	for _, i := range s.suspects() {
		for _, word := range synonyms(s.value(i)) {
			if form := s.Grammar.Leading(word); form != nil && form.Shape != "" && i == s.At-1 {
				return s.lacks(i, s.value(i), source.Msg("the form is %s", shape(s.Grammar, form)))
			}
		}
	}
	return false
}

// callers holds the Racket procedures to which handouts pass a program.
var callers = []string{"run", "interp", "parse", "desugar", "scan", "value-of", "value-of-program", "eval-program", "test"}

// racketCall recognises a line of a handout that passes a program to an interpreter.
func (s *scene) racketCall() bool {
	quoted := s.value(s.At) == "'" || strings.HasPrefix(s.value(s.At), `"`)
	return s.text(0, 1) == "(" && quoted && slices.Contains(callers, s.value(1)) &&
		s.explain(source.Msg("give valueof only the program: the text that you pass to your parser"))
}

// operatorAsValue recognises a primitive that is passed or bound as if it were a procedure.
func (s *scene) operatorAsValue() bool {
	i := s.At
	if !s.language.braces() { // Here the operator opens its form, and the token after it fails.
		i--
	}
	operator, params := s.value(i), []string{"x"}
	switch {
	case slices.Contains([]string{"+", "-", "*", "/", "<", ">", "<=", ">=", "=", "cons", "modulo", "expt", "equal?", "less?", "greater?"}, operator):
		params = []string{"x", "y"}
	case !slices.Contains([]string{"add1", "sub1", "car", "cdr", "zero?", "null?", "empty?", "not", "minus"}, operator):
		return false
	}
	// In {a + b} the sign is infix, unless a is a function.
	isLast, head := slices.Contains([]string{")", "}", "in"}, s.value(i+1)), innermost(s.Failure).Start+1
	if !s.language.braces() && len(s.Open) > 1 {
		head = s.Open[len(s.Open)-2].Start + 1
	}
	if s.token(i-1).Type == parser.Number || s.nesting(i-1) > 0 || !isLast && !s.namesProcedure(head) {
		return false
	}
	wrapper := "proc (" + strings.Join(params, ", ") + ") " + s.language.operation(operator, params...)
	if s.language.braces() {
		wrapper = "{fun {" + strings.Join(params, " ") + "} " + s.language.operation(operator, params...) + "}"
	}
	return s.propose(i, i+1, wrapper, source.Msg("%q is a primitive, not a value: to pass it on, write %s", operator, wrapper))
}

// namesProcedure reports whether the name at token i was declared as a procedure before it.
func (s *scene) namesProcedure(i int) bool {
	for j := range i {
		after := s.value(j+1) + s.value(j+2)
		if s.value(j) == s.value(i) && (after == "{fun" || after == "=proc" || s.value(j+1) == "(" || s.value(j-2) == "deffun") {
			return true
		}
	}
	return false
}

// racketCall recognises the same line in a language that has strings, where it parses.
func (v *survey) racketCall(freeUse) (source.Message, bool) {
	caller, rest, _ := strings.Cut(v.Body.Text(), " ")
	return source.Msg("give valueof only the program: the text that you pass to your parser"),
		strings.HasPrefix(rest, `"`) && strings.HasPrefix(caller, "(") && slices.Contains(callers, caller[1:])
}
