package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file recognises the habits of mathematics and of other languages.

// reach bounds the tokens that one rewritten call or operation may span.
const reach = 200

// callWithName recognises f(x) for (f x).
func (s *scene) callWithName() bool {
	for i := s.At - 1; i >= max(0, s.At-reach); i-- {
		start, isExpression := s.phrases.startOf[i+1]
		if s.token(i).Type != syntax.Identifier || !isExpression || start != i || s.text(i+1, i+2) != "(" {
			continue
		}
		closer, closed := s.closer(i + 1)
		if !closed || !s.touches(i) && i+1 != s.At {
			continue
		}
		if call := s.prefixCalls(i, closer+1); s.mends(i, closer+1, call) {
			return s.hint(source.Msg("the procedure goes inside the brackets: write %s", shorten(call)))
		}
	}
	return false
}

// prefixCalls returns tokens with each f(a, b) among them as (f a b).
func (s *scene) prefixCalls(from, to int) string {
	var out strings.Builder
	var isCall []bool
	for i := from; i < to; i++ {
		text := s.text(i, i+1)
		switch {
		case s.token(i).Type == syntax.Identifier && s.text(i+1, i+2) == "(" && (i == from || s.touches(i)):
			i, isCall = i+1, append(isCall, true)
			out.WriteString("(" + text)
			if s.text(i+1, i+2) != ")" {
				out.WriteString(" ")
			}
			continue
		case text == "(":
			isCall = append(isCall, false)
		case text == ")" && len(isCall) > 0:
			isCall = isCall[:len(isCall)-1]
		case text == "," && len(isCall) > 0 && isCall[len(isCall)-1]:
			out.WriteString(" ")
			continue
		}
		out.WriteString(text)
		if i+1 < to && !s.touches(i) {
			out.WriteString(" ")
		}
	}
	return out.String()
}

func (s *scene) commasInCall() bool {
	if s.value(s.At) != "," {
		return false
	}
	if s.language.braces() {
		return s.hint(source.Msg("blanks separate the parts of a form, not commas"))
	}
	open := innermost(s.Failure)
	closer, closed := s.closer(open.Start)
	if !s.inside("app-exp", "call-exp") || !closed {
		return false
	}
	var parts []string
	for i := open.Start + 1; i < closer && len(parts) < 12; {
		end, ok := s.expressionAt(i)
		if !ok {
			break
		}
		if parts, i = append(parts, s.text(i, end)), end; s.value(i) == "," {
			i++
		}
		if call := "(" + strings.Join(parts, " ") + ")"; i == closer && s.mends(open.Start, closer+1, call) {
			return s.hint(source.Msg("the arguments of a call take no commas: write %s", shorten(call)))
		}
	}
	s.err.Hints = append(s.err.Hints, source.Msg("the arguments of a call take no commas"))
	return true
}

func (s *scene) minusOfTwo() bool {
	start := innermost(s.Failure).Start
	if closer, closed := s.closer(start + 1); closed && s.inside("minus-exp") && s.expects(")") {
		operands := s.text(start+1, closer+1)
		if s.mends(start, closer+1, "minus(-"+operands+")") {
			return s.hint(source.Msg("minus takes one operand: write %s to subtract, or %s to negate that",
				shorten("-"+operands), shorten("minus(-"+operands+")")))
		}
	}
	return false
}

// operation spells an operator with its operands in the notation of the family.
func (l Language) operation(operator string, operands ...string) string {
	if l.braces() {
		return "{" + operator + " " + strings.Join(operands, " ") + "}"
	}
	return operator + "(" + strings.Join(operands, ", ") + ")"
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
		if text := s.language.operation(s.value(operator), operands...); s.value(i) == ")" && s.mends(operator-1, i+1, text) {
			return s.hint(source.Msg("an operator goes before its brackets: write %s", shorten(text)))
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
	if i := slices.IndexFunc(names, func(name string) bool { return l.Grammar.Opening(name) != nil }); i >= 0 {
		return names[i]
	}
	return ""
}

func (s *scene) infix() bool {
	propose := func(from, to int, operator, left, right string) bool {
		text := s.language.operation(operator, left, right)
		bracketed := s.token(from-1).Type == syntax.Sign && slices.Contains([]string{"()", "{}"}, s.value(from-1)+s.value(to))
		if _, inOperands := s.phrases.startOf[from-1]; bracketed && !inOperands && s.mends(from-1, to+1, text) || s.mends(from, to, text) {
			return s.hint(source.Msg("an operator goes before its operands: write %s", shorten(text)))
		}
		return false
	}
	token := s.token(s.At)
	if left, right, ok := strings.Cut(token.Value[min(1, len(token.Value)):], "-"); ok && token.Type == syntax.Invalid {
		return propose(s.At, s.At+1, "-", token.Value[:1]+left, right)
	}
	if left, ok := s.phrases.startOf[s.At]; ok && token.Type == syntax.Number && token.Value[0] == '-' && !s.language.braces() {
		return propose(left, s.At+1, "-", s.text(left, s.At), token.Value[1:])
	}
	// Where an expression may follow, the parser takes the sign for the start of one.
	for _, sign := range []int{s.At, s.At - 1} {
		left, follows := s.phrases.startOf[sign]
		operator := s.language.operatorFor(s.value(sign))
		if _, whole := s.expressionAt(max(0, sign)); !follows || operator == "" || whole && !s.inside("if-exp") {
			continue
		}
		end, ok := s.expressionAt(sign + 1)
		if ok && s.value(sign) != "=" && s.language.operatorFor(s.value(end)) != "" {
			return s.hint(source.Msg("an operator goes before its operands: write %s", s.language.operation(operator, "a", "b")))
		}
		if ok && (s.value(sign) != "=" || s.inside("if-exp", "cond-exp", "app-exp", "appS")) &&
			propose(left, end, operator, s.text(left, sign), s.text(sign+1, end)) {
			return true
		}
	}
	if end, ok := s.expressionAt(s.At); ok && s.value(s.At-1) == "-" && s.expects("(") && s.Grammar.Reserves("minus") {
		if text := "minus(" + s.text(s.At, end) + ")"; s.touches(s.At-1) && s.mends(s.At-1, end, text) {
			return s.hint(source.Msg("to negate, write %s", shorten(text)))
		}
	}
	return false
}

// declaration recognises the heads of let and letrec written as each other's.
func (s *scene) declaration() bool {
	name := s.value(s.At - 1)
	if s.token(s.At-1).Type != syntax.Identifier {
		return false
	}
	closer, closed := s.closer(s.At)
	switch {
	case s.inside("let-exp", "let*-exp") && s.expects("=") && s.value(s.At) == "(" && closed && s.value(closer+1) == "=":
		if head := name + " = proc " + s.text(s.At, closer+1); s.mends(s.At-1, closer+2, head) {
			return s.hint(source.Msg("let binds a name to a value: write %s …, or use letrec", shorten(head)))
		}
	case s.inside("letrec-exp") && s.expects("(") && s.value(s.At) == "=":
		if s.value(s.At+1) != "proc" || !closed {
			return s.hint(source.Msg("letrec declares procedures only; bind any other value with let"))
		}
		if head := name + s.text(s.At+2, closer+1) + " ="; s.mends(s.At-1, closer+1, head) {
			return s.hint(source.Msg("letrec needs no proc: write %s …", shorten(head)))
		}
	}
	if s.inside("let-exp", "let*-exp", "letrec-exp") && innermost(s.Failure).Start < s.At-2 && s.mends(s.At-1, s.At-1, "in") {
		return s.hint(source.Msg("an \"in\" may be missing before %q", name))
	}
	return false
}

func (s *scene) foreignNotation() bool {
	here, two := s.value(s.At), s.value(s.At)+s.value(s.At+1)
	switch {
	case here == `"`, here == "“":
		return s.hint(source.Msg("these languages have no strings"))
	case s.language.braces():
		if here == "'" && s.At > 0 && s.Grammar.Reserves("list") {
			return s.hint(source.Msg("a list is written %s", "{list 1 2}"))
		}
		if s.inside("condS") && s.value(s.At) == "}" && s.value(s.At-1) == "}" && s.mends(s.At, s.At, "{else 0}") {
			s.err.Message = source.Msg("a cond must end with an else case")
			return true
		}
		return here == "%" && s.hint(source.Msg("a comment starts with %s", ";"))
	case (here == "[" || two == "'(") && s.expects(rules.Expression) && s.Grammar.Reserves("list"):
		return s.hint(source.Msg("a list is written %s", "list(1, 2)"))
	case two == "//", two == "/*", s.value(s.At-1)+here == "//", here == "#", here == ";" && len(s.Open) == 0 && !s.token(s.At+1).EOF():
		return s.hint(source.Msg("a comment starts with %s", "%"))
	case here == "else" && s.inside("cond-exp") && s.mends(s.At, s.At+1, "true"):
		return s.hint(source.Msg("cond has no else: make the last test true"))
	case here == "." && s.token(s.At+1).Type == syntax.Number && s.mends(s.At, s.At+2, "0"+two):
		return s.hint(source.Msg("write %s", "0"+two))
	}
	return false
}

func (s *scene) punctuation() bool {
	for _, i := range []int{s.At, s.At - 1} {
		mark := s.value(i)
		if !slices.Contains([]string{",", ";", "end", ".", ":"}, mark) || !s.mends(i, i+1, "") {
			continue
		}
		if mark == "," && i == s.At && s.value(i+1) != "in" && !s.token(i+1).EOF() && !s.inside("unpack-exp") {
			return s.hint(source.Msg("either every gap has a comma, or none has"))
		}
		return s.hint(source.Msg("remove the %q at %s", mark, s.span(i, i+1).Position().String()))
	}
	if s.expects(",") && s.token(s.At).Type != syntax.Invalid && s.mends(s.At, s.At, ",") && len(s.Expected) == 2 {
		return s.hint(source.Msg("either every gap has a comma, or none has"))
	}
	return false
}

func (s *scene) brackets() bool {
	open := innermost(s.Failure).Start
	switch token := s.token(s.At); {
	case s.language.braces() && len(s.Open) > 0:
		return false
	case s.inside("call-exp") && token.Value == ")":
		return s.hint(source.Msg("brackets always make a call; they never only group"))
	case s.expects(")") && !s.Grammar.Starts(rules.Expression, token) && token.Value != "," && token.Type != syntax.Invalid:
		if s.value(open) != "(" {
			open++
		}
		return s.hint(source.Msg("the bracket at %s is still open", s.span(open, open+1).Position().String()))
	case len(s.Open) == 0 && token.Value == ")":
		return s.hint(source.Msg("this %q closes nothing", ")"))
	case len(s.Open) == 0 && s.Grammar.Starts(rules.Expression, token):
		return s.hint(source.Msg("a program is one expression, and this one was whole after %q", s.text(s.At-1, s.At)))
	}
	return false
}
