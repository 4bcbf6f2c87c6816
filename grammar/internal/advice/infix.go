package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file recognises operators that are written where mathematics or Racket has them.

// operation spells an operator with its operands in the notation of the family.
func (l Language) operation(operator string, operands ...string) string {
	if l.braces() {
		return "{" + operator + " " + strings.Join(operands, " ") + "}"
	}
	return operator + "(" + strings.Join(operands, ", ") + ")"
}

// bracketed spells a call, given its parts.
func (l Language) bracketed(parts string) string {
	if l.braces() {
		return "{" + parts + "}"
	}
	return "(" + parts + ")"
}

// prefixInBrackets recognises Racket's (+ 1 2) for +(1, 2).
func (s *scene) prefixInBrackets() bool {
	operator := s.At - 1
	if s.language.braces() || !s.expects("(") || innermost(s.Failure).Start != operator || s.value(operator-1) != "(" {
		return false
	}
	var operands []string
	for i := s.At; len(operands) < 12; {
		end, ok := s.expressionAt(i)
		if !ok {
			break
		}
		operands, i = append(operands, s.text(i, end)), end
		if text := s.language.operation(s.value(operator), operands...); s.value(i) == ")" && s.propose(operator-1, i+1, text,
			source.Msg("an operator goes before its brackets: write %s", shorten(text))) {
			return true
		}
	}
	return false
}

// operatorFor returns what the language calls an infix sign, or "".
func (l Language) operatorFor(sign string) string {
	names := map[string][]string{
		"+": {"+"}, "-": {"-"}, "*": {"*"}, "/": {"/"}, "<=": {"<="}, ">=": {">="},
		"<": {"<", "less?"}, ">": {">", "greater?"}, "=": {"equal?", "="}, "==": {"==", "equal?"},
	}[sign]
	if i := slices.IndexFunc(names, func(name string) bool { return l.Grammar().Opening(name) != nil }); i >= 0 {
		return names[i]
	}
	return ""
}

func (s *scene) infix() bool {
	propose := func(from, to int, operator, left, right string) bool {
		text := s.language.operation(operator, left, right)
		bracketed := s.token(from-1).Type == parser.Sign && slices.Contains([]string{"()", "{}"}, s.value(from-1)+s.value(to))
		hint := source.Msg("an operator goes before its operands: write %s", shorten(text))
		_, inOperands := s.phrases.startOf[from-1]
		return bracketed && !inOperands && s.propose(from-1, to+1, text, hint) || s.propose(from, to, text, hint)
	}
	token := s.token(s.At)
	if left, right, ok := strings.Cut(token.Value[min(1, len(token.Value)):], "-"); ok && token.Type == parser.Invalid {
		return propose(s.At, s.At+1, "-", token.Value[:1]+left, right)
	}
	if left, ok := s.phrases.startOf[s.At]; ok && token.Type == parser.Number && token.Value[0] == '-' && !s.language.braces() {
		return propose(left, s.At+1, "-", s.text(left, s.At), token.Value[1:])
	}
	// Where an expression may follow, the parser takes the sign for the start of one.
	for _, sign := range []int{s.At, s.At - 1} {
		left, follows := s.phrases.startOf[sign]
		operator := s.language.operatorFor(s.value(sign))
		// n * (f x) may pass for n and then *(f x), but for its blanks.
		_, whole := s.expressionAt(max(0, sign))
		if prefix := whole && s.touches(sign) && !s.touches(sign-1); !follows || operator == "" || prefix && !s.inside("if-exp") {
			continue
		}
		end, ok := s.expressionAt(sign + 1)
		if ok && s.value(sign) != "=" && s.language.operatorFor(s.value(end)) != "" {
			return s.chain(left, sign)
		}
		if ok && (s.value(sign) != "=" || s.inside("if-exp", "cond-exp", "app-exp", "appS")) &&
			propose(left, end, operator, s.text(left, sign), s.text(sign+1, end)) {
			return true
		}
	}
	if end, ok := s.expressionAt(s.At); ok && s.value(s.At-1) == "-" && s.expects("(") && s.Grammar.Reserves("minus") {
		if text := "minus(" + s.text(s.At, end) + ")"; s.touches(s.At-1) && s.propose(s.At-1, end, text,
			source.Msg("to negate, write %s", shorten(text))) {
			return true
		}
	}
	return false
}

// chain rewrites a + b * c, whose first operand and sign are given, with the usual precedence.
func (s *scene) chain(start, sign int) bool {
	level := func(sign string) int { return 1 + strings.Index("+-*/", sign)/2 + min(0, strings.Index("+-*/", sign)) }
	operands, signs, at := []string{s.text(start, sign)}, []string(nil), sign
	reduce := func(floor int) {
		for last := len(signs) - 1; last >= 0 && level(signs[last]) >= floor; last-- {
			operands = append(operands[:last], s.language.operation(s.language.operatorFor(signs[last]), operands[last], operands[last+1]))
			signs = signs[:last]
		}
	}
	for s.language.operatorFor(s.value(at)) != "" && at-start < reach {
		end, ok := s.expressionAt(at + 1)
		if !ok {
			return false
		}
		reduce(level(s.value(at)))
		operands, signs, at = append(operands, s.text(at+1, end)), append(signs, s.value(at)), end
	}
	reduce(0)
	hint := source.Msg("an operator goes before its operands: write %s", shorten(operands[0]))
	bracketed := slices.Contains([]string{"()", "{}"}, s.value(start-1)+s.value(at))
	return bracketed && s.propose(start-1, at+1, operands[0], hint) || s.propose(start, at, operands[0], hint)
}
