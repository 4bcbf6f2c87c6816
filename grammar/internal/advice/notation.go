package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file recognises the habits of mathematics and of other languages.

// reach bounds the tokens that one rewritten call or operation may span.
const reach = 200

// callWithName recognises f(x) for (f x).
func (s *scene) callWithName() bool {
	for i := s.At - 1; i >= max(0, s.At-reach); i-- {
		start, isExpression := s.phrases.startOf[i+1]
		if s.token(i).Type != parser.Identifier || !isExpression || start != i || s.text(i+1, i+2) != "(" {
			continue
		}
		closer, closed := s.closer(i + 1)
		if !closed || !s.touches(i) && i+1 != s.At || !s.bound(i) && !s.declaredLater(i) {
			continue
		}
		if call := s.prefixCalls(i, closer+1); s.propose(i, closer+1, call,
			source.Msg("the procedure goes inside the brackets: write %s", shorten(call))) {
			return true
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
		case s.token(i).Type == parser.Identifier && s.text(i+1, i+2) == "(" && (i == from || s.touches(i)):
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

// argumentsOfCall recognises commas between arguments, and several arguments where a call takes one.
func (s *scene) argumentsOfCall() bool {
	if s.language.braces() && s.value(s.At) == "," {
		return s.propose(s.At, s.At+1, "", source.Msg("blanks separate the parts of a form, not commas"))
	}
	start, takesOne := innermost(s.Failure).Start, s.inside("call-exp", "app") && len(s.Expected) == 1
	closer, closed := s.closer(start)
	if !closed || !takesOne && (!s.inside("app-exp") || s.value(s.At) != ",") {
		return false
	}
	var parts []string
	for i := start + 1; i < closer; {
		end, ok := s.expressionAt(i)
		if !ok || len(parts) > reach {
			return false
		}
		if parts, i = append(parts, s.text(i, end)), end; s.value(i) == "," {
			i++
		}
	}
	if call := s.language.bracketed(strings.Join(parts, " ")); !takesOne || len(parts) < 3 {
		return s.propose(start, closer+1, call, source.Msg("the arguments of a call take no commas: write %s", shorten(call)))
	}
	call := parts[0]
	for _, argument := range parts[1:] {
		call = s.language.bracketed(call + " " + argument)
	}
	return s.bound(start+1) && s.propose(start, closer+1, call, source.Msg("here a call takes one argument: write %s", shorten(call)))
}

// declaration recognises a letrec of a value that is no procedure, and a missing "in".
func (s *scene) declaration() bool {
	switch {
	case s.token(s.At-1).Type != parser.Identifier:
		return false
	case s.inside("letrec-exp") && s.expects("(") && s.value(s.At) == "=" && s.value(s.At+1) != "proc":
		return s.mended == 0 && s.explain(source.Msg("letrec declares procedures only; bind any other value with let"))
	}
	return s.inside("let-exp", "let*-exp", "letrec-exp") && innermost(s.Failure).Start < s.At-2 &&
		s.propose(s.At-1, s.At-1, "in", source.Msg("an \"in\" may be missing before %q", s.value(s.At-1)))
}

// curriedHead recognises the heads of ML and Haskell, as in let f x y = ….
func (s *scene) curriedHead() bool {
	name, equals := innermost(s.Failure).Start+1, s.At
	for s.token(equals).Type == parser.Identifier {
		equals++
	}
	var names []string
	for i := name; i < equals && s.token(i).Type == parser.Identifier; i++ {
		names = append(names, s.value(i))
	}
	if len(names) < 2 || len(names) != equals-name || s.value(equals) != "=" || slices.Contains(marks, names[0]) {
		return false
	}
	params := "(" + strings.Join(names[1:], ", ") + ")"
	switch s.value(name - 1) {
	case "let", "let*":
		// An unused "parameter" is more likely the name, after a type or a word of another language.
		head := names[0] + " = proc " + params
		return s.mentions(equals, names[0]) && s.propose(name, equals+1, head,
			source.Msg("let binds a name to a value: write %s …, or use letrec", shorten(head)))
	case "letrec":
		head := names[0] + params + " ="
		return s.propose(name, equals+1, head, source.Msg("write %s", shorten(head+" …")))
	}
	return false
}

// mentions reports whether a name stands anywhere after token i.
func (s *scene) mentions(i int, name string) bool {
	return slices.ContainsFunc(s.Tokens[i:], func(token parser.Token) bool { return token.Value == name })
}

// bareArrowType recognises f : int -> int.
func (s *scene) bareArrowType() bool {
	start := s.At
	for start > 0 && s.value(start-1) != ":" && s.At-start < lookBack {
		start--
	}
	if s.value(s.At) != "->" || s.value(start-1) != ":" {
		return false
	}
	for end := s.At + 2; end < min(len(s.Tokens), s.At+lookBack); end++ {
		if text := "(" + s.text(start, end) + ")"; s.propose(start, end, text,
			source.Msg("the type of a procedure is written in brackets: write %s", shorten(text))) {
			return true
		}
	}
	return false
}

func (s *scene) foreignNotation() bool {
	here, two := s.value(s.At), s.value(s.At)+s.value(s.At+1)
	switch {
	case strings.HasPrefix(here, `"`), here == "“":
		return s.explain(source.Msg("%s has no strings; unam and univalle have", s.language.Name))
	case s.language.braces():
		if here == "'" && s.At > 0 && s.Grammar.Reserves("list") {
			return s.explain(source.Msg("a list is written %s", "{list 1 2}"))
		}
		if s.inside("condS") && s.value(s.At) == "}" && s.value(s.At-1) == "}" && s.getsPast(s.At, s.At, "{else 0}") {
			s.err.Message = source.Msg("a cond must end with an else case")
			return true
		}
		return here == "%" && s.explain(source.Msg("a comment starts with %s", ";"))
	case (here == "[" || two == "'(") && s.expects(ebnf.Expression) && s.Grammar.Reserves("list"):
		return s.explain(source.Msg("a list is written %s", "list(1, 2)"))
	case two == "//", two == "/*", s.value(s.At-1)+here == "//", here == "#", here == ";" && (s.At == 0 || s.value(s.At+1) == ";" || len(s.Open) == 0 && !s.token(s.At+1).EOF()):
		return s.explain(source.Msg("a comment starts with %s", "%"))
	case here == "else" && s.inside("cond-exp") && s.getsPast(s.At, s.At+1, "true"):
		return s.explain(source.Msg("cond has no else: make the last test true"))
	case here == "." && s.token(s.At+1).Type == parser.Number:
		return s.propose(s.At, s.At+2, "0"+two, source.Msg("write %s", "0"+two))
	case s.token(s.At).EOF() && strings.HasPrefix(strings.TrimLeft(s.body.Text()[s.token(s.At).Pos.Offset-s.body.Start:], " \t"), "%"):
		return s.explain(source.Msg("%s starts a comment, which hides the rest of its line", "%"))
	}
	return false
}

// punctuation never removes a colon: the names on its two sides would pass for two parameters.
func (s *scene) punctuation() bool {
	mixed := source.Msg("either every gap has a comma, or none has")
	takesCommas := s.inside("let-exp", "let*-exp", "cond-exp") || strings.Contains(innermost(s.Failure).Variant.Shape, ", …")
	for _, i := range []int{s.At, s.At - 1} {
		mark := s.value(i)
		hint := source.Msg("remove the %q after %q", mark, s.value(i-1))
		if mark == "," && i == s.At && s.value(i+1) != "in" && !s.token(i+1).EOF() && takesCommas {
			hint = mixed
		}
		if slices.Contains([]string{",", ";", "end", "."}, mark) && i > 0 && s.propose(i, i+1, "", hint) {
			return true
		}
	}
	return s.expects(",") && s.token(s.At).Type != parser.Invalid && len(s.Expected) == 2 && s.propose(s.At, s.At, ",", mixed)
}

func (s *scene) brackets() bool {
	open := innermost(s.Failure).Start
	switch token := s.token(s.At); {
	case s.language.braces() && len(s.Open) > 0:
		return false
	case s.inside("call-exp") && token.Value == ")":
		return s.explain(source.Msg("brackets always make a call; they never only group"))
	case s.expects(")") && s.unclosed() > 0 && !s.Grammar.Starts(ebnf.Expression, token) && token.Value != "," && token.Type != parser.Invalid:
		if s.value(open) != "(" {
			open++
		}
		return s.explain(source.Msg("the bracket at %s is still open", s.span(open, open+1).Position().String()))
	case len(s.Open) == 0 && token.Value == ")":
		return s.explain(source.Msg("this %q closes nothing", ")"))
	case len(s.Open) == 0 && s.Grammar.Starts(ebnf.Expression, token):
		return s.explain(source.Msg("a program is one expression, and this one already ended at %q", s.text(s.At-1, s.At)))
	}
	return false
}

// declaredLater reports whether the name at token i is that of a later procedure of a letrec.
func (s *scene) declaredLater(i int) bool {
	for j := max(i+1, s.At); j < len(s.Tokens); j++ {
		if s.value(j) == s.value(i) && s.value(j+1) == "(" {
			if closer, closed := s.closer(j + 1); closed && s.value(closer+1) == "=" {
				return true
			}
		}
	}
	return false
}

// juxtaposition recognises f 3 for (f 3).
func (s *scene) juxtaposition() bool {
	name := s.At - 1
	if start, used := s.phrases.startOf[s.At]; !used || start != name || s.token(name).Type != parser.Identifier || !s.bound(name) {
		return false
	}
	for end, ok := s.expressionAt(s.At); ok && end-name < reach; end, ok = s.expressionAt(end) {
		call := s.language.bracketed(s.text(name, end))
		if s.propose(name, end, call, source.Msg("a call is written in brackets: write %s", shorten(call))) {
			return true
		}
	}
	return false
}

// sequence recognises a; b without its begin and end. The sequence starts after the last in.
func (s *scene) sequence() bool {
	end, ok := s.At, s.value(s.At) == ";" && s.Grammar.Reserves("begin")
	for ok && s.value(end) == ";" {
		end, ok = s.expressionAt(end + 1)
	}
	for _, start := range slices.Backward(s.phrases.starts[s.At]) {
		if ok && !slices.Contains([]string{"let", "let*", "letrec", "unpack", "proc"}, s.value(start)) {
			text := "begin " + s.text(start, end) + " end"
			return s.propose(start, end, text, source.Msg("a sequence is written between begin and end: write %s", shorten(text)))
		}
	}
	return false
}

// ifWithWords recognises then and else inside the braces of an if.
func (s *scene) ifWithWords() bool {
	start := innermost(s.Failure).Start
	closer, closed := s.closer(start)
	if !s.language.braces() || !closed || !strings.HasPrefix(s.value(start+1), "if") {
		return false
	}
	var parts []string
	for at := start + 2; at < closer; {
		end, ok := s.expressionAt(at)
		if word := s.value(at); word == "then" || word == "else" {
			end = at + 1
		} else if parts = append(parts, s.text(at, end)); !ok {
			return false
		}
		at = end
	}
	text := s.language.operation(s.value(start+1), parts...)
	return s.propose(start, closer+1, text, source.Msg("this form has no then and no else: write %s", shorten(text)))
}
