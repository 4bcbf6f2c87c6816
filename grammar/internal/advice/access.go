package advice

import (
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file recognises how other languages assign, index and select.

func (s *scene) assignmentOrAccess() bool {
	if s.otherAssignment() {
		return true
	}
	start, follows := s.phrases.startOf[s.At]
	if !follows || s.language.braces() {
		return false
	}
	write := func(end int, text string) bool {
		return s.propose(start, end, text, source.Msg("write %s", shorten(text)))
	}
	subject, member := s.text(start, s.At), s.value(s.At+1)
	switch closer, closed := s.closer(s.At); s.value(s.At) {
	case "=", ":":
		_, after, _ := s.mark(s.At)
		end, ok := s.expressionAt(after)
		// Outside a sequence or a method, a plain = may as well be a comparison.
		assigns := s.text(s.At, after) == ":=" || s.text(s.At, after) == "=" && (s.inside("begin-exp") || s.expects("Class"))
		if ok && assigns && s.holdsReference(subject) {
			return write(end, s.language.operation("setref", subject, s.text(after, end)))
		}
		return ok && assigns && s.Grammar.Reserves("set") && write(end, "set "+subject+" = "+s.text(after, end))
	case "[":
		if !closed || !s.Grammar.Reserves("arrayref") {
			return false
		}
		index := s.text(s.At+1, closer)
		if end, ok := s.expressionAt(closer + 2); ok && s.value(closer+1) == "=" {
			return write(end, s.language.operation("arrayset", subject, index, s.text(closer+2, end)))
		}
		return write(closer+1, s.language.operation("arrayref", subject, index))
	case ".":
		if s.Grammar.Reserves("send") && s.value(s.At+2) == "(" && closed {
			return write(closer+1, "send "+subject+" "+s.text(s.At+1, closer+1))
		}
		if s.token(s.At+1).Type == parser.Word {
			return write(s.At+2, s.language.operation(member, subject))
		}
		return s.Grammar.Reserves("take") && member != "" && write(s.At+2, "from "+subject+" take "+member)
	}
	return false
}

// otherAssignment recognises set(r, 1) and setref r = 1, and proposes the form that suits the name.
func (s *scene) otherAssignment() bool {
	start, name := s.At-1, s.At
	if !s.inside("assign-exp", "setref-exp") || innermost(s.Failure).Start != start {
		return false
	}
	if s.value(name) == "(" {
		name++
	}
	end, ok := s.expressionAt(name + 2)
	if !ok {
		return false
	}
	text := "set " + s.value(name) + " = " + s.text(name+2, end)
	if s.holdsReference(s.value(name)) {
		text = s.language.operation("setref", s.value(name), s.text(name+2, end))
	}
	return s.propose(start, min(end+name-s.At, len(s.Tokens)-1), text, source.Msg("write %s", shorten(text)))
}

// holdsReference reports whether a name was bound to a newref before the failure.
func (s *scene) holdsReference(name string) bool {
	for i := range s.At {
		if s.value(i) == name && s.value(i+1) == "=" && s.value(i+2) == "newref" {
			return true
		}
	}
	return false
}
