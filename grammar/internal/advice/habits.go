package advice

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A habit is a way of writing that another language has, and how to write the same thing here.
// To add a hint, add a row to habits.
type habit struct {
	// seen is the tokens of the mistake, with blanks between them. $a, $b and $c stand for expressions,
	// $x for a name, $w for a keyword, and $… for whatever is inside the brackets around it.
	seen string
	// write replaces those tokens. The hint is given only if the program then gets through the gate.
	write string
	// when, if not nil, must also hold. It gets the text of each hole.
	when func(*scene, holes) bool
	// hint, if not nil, words the advice. The default is "write …".
	hint func(written string, h holes) source.Message
}

type holes map[string]string

func habits() []habit {
	reference := func(s *scene, h holes) bool { return s.follows(h["$a"], "=", "newref") }
	// Outside a sequence or a method, a plain = may as well be a comparison.
	statement := func(s *scene, _ holes) bool { return s.inside("begin-exp") || s.expects("Class") }
	method := func(s *scene, h holes) bool { return s.follows("method", h["$x"]) || s.follows("method", "", h["$x"]) }
	return []habit{
		{seen: "$a : = $b", write: "setref($a, $b)", when: reference},
		{seen: "$a : = $b", write: "set $a = $b"},
		{seen: "$a = $b", write: "setref($a, $b)", when: func(s *scene, h holes) bool { return statement(s, h) && reference(s, h) }},
		{seen: "$a = $b", write: "set $a = $b", when: statement},
		{seen: "set ( $a , $b )", write: "setref($a, $b)", when: reference},
		{seen: "set ( $a , $b )", write: "set $a = $b"},
		{seen: "setref $a = $b", write: "setref($a, $b)", when: reference},
		{seen: "setref $a = $b", write: "set $a = $b"},
		{seen: "$a [ $b ] = $c", write: "arrayset($a, $b, $c)"},
		{seen: "$a [ $b ]", write: "arrayref($a, $b)"},
		{seen: "$a . $x ( $… )", write: "send $a $x($…)"},
		{seen: "$a . $w", write: "$w($a)"},
		{seen: "$a . $x", write: "from $a take $x"},
		{seen: "$x ( $… )", write: "send self $x($…)", when: method},
		{seen: "minus ( $… )", write: "minus(-($…))", when: in("minus-exp"), hint: func(written string, h holes) source.Message {
			difference := shorten("-(" + h["$…"] + ")")
			return source.Msg("minus takes one operand: write %s to subtract, or %s to negate that", difference, written)
		}},
		{seen: "let rec", write: "letrec", hint: func(written string, _ holes) source.Message {
			return source.Msg("did you mean %q in place of %q?", written, "let rec")
		}},
		{seen: "$x ( $… ) =", write: "$x = proc ($…)", when: in("let-exp", "let*-exp"), hint: func(written string, _ holes) source.Message {
			return source.Msg("let binds a name to a value: write %s …, or use letrec", written)
		}},
		{seen: "$x = proc ( $… )", write: "$x($…) =", when: in("letrec-exp"), hint: func(written string, _ holes) source.Message {
			return source.Msg("letrec needs no proc: write %s …", written)
		}},
	}
}

func in(variants ...string) func(*scene, holes) bool {
	return func(s *scene, _ holes) bool { return s.inside(variants...) }
}

// knownHabit tries each habit on the tokens around the failure.
func (s *scene) knownHabit() bool {
	if s.language.braces() {
		return false
	}
	for _, h := range habits() {
		pattern := strings.Fields(h.seen)
		for _, start := range s.startsFor(pattern) {
			filled, end, ok := s.match(pattern, start)
			if !ok || end < s.At || h.when != nil && !h.when(s, filled) {
				continue
			}
			var pairs []string
			for hole, text := range filled {
				pairs = append(pairs, hole, text)
			}
			written := strings.NewReplacer(pairs...).Replace(h.write)
			hint := source.Msg("write %s", shorten(written))
			if h.hint != nil {
				hint = h.hint(shorten(written), filled)
			}
			if s.propose(start, end, written, hint) {
				return true
			}
		}
	}
	return false
}

// startsFor returns where a pattern may start: at the expression before the failure, at the
// form that failed, or a token or two back.
func (s *scene) startsFor(pattern []string) []int {
	if pattern[0] != "$a" {
		return slices.Compact([]int{max(0, s.At-1), max(0, s.At-2), innermost(s.Failure).Start})
	} else if start, follows := s.phrases.startOf[s.At]; follows {
		return []int{start}
	}
	return nil
}

func (s *scene) match(pattern []string, at int) (filled holes, end int, ok bool) {
	filled = holes{}
	for i, element := range pattern {
		switch end, ok = at+1, s.value(at) == element; element {
		case "$x":
			ok = s.token(at).Type == parser.Identifier
		case "$w":
			ok = s.token(at).Type == parser.Word
		case "$…":
			end, ok = s.closer(at - 1)
		case "$a", "$b", "$c":
			if end, ok = s.At, true; i > 0 {
				end, ok = s.expressionAt(at)
			}
		}
		if !ok || end >= len(s.Tokens) {
			return nil, 0, false
		}
		if element[0] == '$' {
			filled[element] = s.text(at, end)
		}
		at = end
	}
	return filled, at, true
}

// follows reports whether the program has some tokens in a row. An empty text matches any token.
func (s *scene) follows(texts ...string) bool {
	for start := range s.Tokens {
		if slices.EqualFunc(texts, s.Tokens[start:min(start+len(texts), len(s.Tokens))], func(text string, token parser.Token) bool {
			return text == "" || text == token.Value
		}) {
			return true
		}
	}
	return false
}
