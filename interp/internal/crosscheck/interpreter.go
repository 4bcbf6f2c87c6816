package crosscheck

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// An interpreter is the one under test, with what it has answered so far. All sessions share it.
type interpreter struct {
	Options
	ctx      context.Context
	evaluate Evaluator
	answers  map[string]answer.Answer
	trees    map[string]string
	// plains holds each answer's value as valueof prints it, or "" if it cannot be read.
	plains   map[string]string
	keywords string
	// round is set if the interpreter takes round brackets, and no braces.
	round bool
	// err is set once the interpreter is lost. All answers are then errors.
	err error
}

func newInterpreter(ctx context.Context, options Options, evaluate Evaluator) *interpreter {
	return &interpreter{Options: options, ctx: ctx, evaluate: evaluate, answers: map[string]answer.Answer{}, trees: map[string]string{}, plains: map[string]string{}}
}

func (in *interpreter) ask(programs ...string) []answer.Answer {
	unknown := slices.DeleteFunc(slices.Clone(programs), func(text string) bool {
		_, known := in.answers[text]
		return known
	})
	for i, reply := range in.consult(unknown, false) {
		in.answers[unknown[i]] = reply
	}
	replies := make([]answer.Answer, len(programs))
	for i, text := range programs {
		replies[i] = in.answers[text]
	}
	return replies
}

func (in *interpreter) askAgain(program string) answer.Answer {
	return in.consult([]string{program}, true)[0]
}

func (in *interpreter) consult(programs []string, patience bool) (replies []answer.Answer) {
	if in.err == nil && in.ctx.Err() != nil {
		in.err = source.NewError(source.Interrupted, source.Span{}, source.Msg("interrupted"))
	}
	if in.err == nil && len(programs) > 0 {
		programs = slices.Clone(programs)
		for i, text := range programs {
			programs[i] = in.spelled(text)
		}
		replies, in.err = in.Ask(programs, patience)
	}
	if in.err != nil {
		return slices.Repeat([]answer.Answer{{Kind: answer.Error}}, len(programs))
	}
	return replies
}

func (in *interpreter) spelled(program string) string {
	if in.round {
		return strings.NewReplacer("{", "(", "}", ")").Replace(program)
	}
	return program
}

// tree returns what the interpreter's parser makes of a program, or "". It needs Options.Tree.
func (in *interpreter) tree(program string) string {
	tree, known := in.trees[program]
	if !known && in.err == nil && (in.Grammar == nil || in.ownTree(program) != nil) {
		if tree = in.Tree(program); tree == "" && in.parserCrashes(program) {
			tree = program
		}
	}
	in.trees[program] = tree
	return tree
}

// ownTree parses a program by the interpreter's SLLGEN grammar, and gives nil if that refuses it.
func (in *interpreter) ownTree(program string) source.Node {
	file, _ := source.Decode("", []byte(program)) // It is valid text.
	parsed, err := in.Grammar.Parse(file, grammar.Options{})
	if err != nil {
		return nil
	}
	return parsed.Tree()
}

// put asks for the answer of a trial, and reports whether the interpreter's parser takes the program.
func (in *interpreter) put(t *trial) bool {
	t.answer = in.ask(t.text)[0]
	return t.answer.Kind != answer.Error || in.Tree == nil || in.tree(t.text) != ""
}

func (in *interpreter) plain(text string) (plain string, readable bool) {
	plain, known := in.plains[text]
	if !known {
		if plain, readable = answer.Plain(text, true); !readable {
			plain = ""
		}
		in.plains[text] = plain
	}
	return plain, plain != ""
}

// parserCrashes tells a parser that refuses a program from one that has a case for it, and crashes there.
// That is known for a program of the interpreter's own grammar, for one like {+ 1 2}, and where a part is not parsed.
func (in *interpreter) parserCrashes(program string) bool {
	says := func(crashes ...string) bool {
		return slices.ContainsFunc(crashes, func(crash string) bool { return strings.Contains(in.ask(program)[0].Text, crash) })
	}
	if in.Grammar != nil {
		return says("bad value for", "arity mismatch")
	}
	if unparsedPart().MatchString(in.ask(program)[0].Text) {
		return true
	}
	words := strings.Fields(strings.Trim(program, "{}"))
	return len(words) == 3 && slices.Contains([]string{"+", "-", "*"}, words[0]) && slices.Contains(in.Words, words[0]) &&
		strings.Trim(words[1]+words[2], "0123456789") == "" && says("contract violation", "arity mismatch", "too few elements")
}

// unparsedPart matches the complaint of a define-type constructor that got a raw number or symbol in place of a tree.
var unparsedPart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`contract violation\s+expected: (\(or/c undefined\? )?\p{Lu}\S*\?\)?\s+given: (\d|'\w)`)
})

// hasKeyword reports whether some literal of the interpreter's SLLGEN grammar holds a word or sign.
func (in *interpreter) hasKeyword(word string) bool {
	if in.keywords == "" {
		in.keywords = strings.Join(in.Grammar.Keywords(), " ")
	}
	return !isWord(word) || strings.Contains(in.keywords, word)
}
