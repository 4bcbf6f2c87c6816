package grammar

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file finds the language of a program that names none.

// guesses names the languages that are tried, in order, where the first guess does not stand.
var guesses = []string{"eopl", "refs", "control", "classes", "typed", "typed-oo", "modules", "statements", "plai", "plai-eager", "plait", "flang", "letrec", "let"}

// telling holds each word that one of those reserves, and that a first guess would take
// for a name. A program without any is spared the making of other grammars.
const telling = " " +
	"-> == ==> => False True add1 and arraylength arrayref arrayset begin bind bind* bindrec body bool box call " +
	"call/cc callcc car cast catch cdr class cond cons deffun deref do during empty empty? emptylist end equal? " +
	"expt extends false field fieldref fieldset first from fun greater? if0 implements in instanceof int " +
	"interface lambda left less? let let* let/cc letcc letrec list listof method minus module module-proc modulo " +
	"mutex new newarray newbox newpair newref not null? number? opaque openbox or pair pairof print proc raise " +
	"rec refto rest right self send seqn set set! set-box! setbox setdynamic setleft setref setright signal spawn " +
	"sub1 super take then throw to transparent true try type unbox unpack unpair var void wait while with withcc " +
	"yield ⇒ "

// firstGuess goes by how the program or its file starts.
func firstGuess(program directive.Item) *Language {
	file, text := program.Span.File, program.Span.Text()
	comments := strings.TrimSpace(file.Whole().Text()[program.Comments:program.Span.Start])
	if strings.HasPrefix(comments, "#!") {
		_, comments, _ = strings.Cut(comments, "\n")
	}
	for _, opening := range []string{"{", "'", "`", ";", "#|", "#;"} {
		for _, start := range []string{text, comments, file.Whole().Text()} {
			if strings.HasPrefix(strings.TrimSpace(start), opening) {
				return builtIn("plai")
			}
		}
	}
	return builtIn("eopl")
}

// A guess tries one program in several languages.
type guess struct {
	directives []directive.Item
	program    directive.Item
	options    Options
	first      *Language
	attempts   map[*Language]*attempt
}

// An attempt is what one language makes of the program. The settings are left out, so
// that a wrong one is an error and never changes the language.
type attempt struct {
	program *Program
	err     error
	free    func() []string
}

func (g *guess) in(language *Language) *attempt {
	if g.attempts[language] == nil {
		options := g.options
		options.Settings = Settings{}
		isSetting := func(item directive.Item) bool { return slices.Contains(settingNames, item.Name) }
		a := &attempt{}
		a.free = sync.OnceValue(func() []string { return a.program.subject().Free() })
		var h *header
		if h, a.err = newHeader(language, slices.DeleteFunc(slices.Clone(g.directives), isSetting), g.program, options); a.err == nil {
			a.program, a.err = h.read(nil)
		}
		g.attempts[language] = a
	}
	return g.attempts[language]
}

// takes reports whether the program parses in a language. It crosses to the other family
// only if it has no free name there, and a misused word of the first guess is no free name.
func (g *guess) takes(language *Language) bool {
	a := g.in(language)
	if a.err != nil || language == g.first {
		return a.err == nil
	} else if language.family != g.first.family {
		return a.program.coreErr == nil && len(a.free()) == 0
	}
	return a.program.coreErr != nil || g.in(g.first).err == nil || !slices.ContainsFunc(a.free(), g.first.grammar().Reserves)
}

// stands reports whether a language takes the program, and leaves no name free that is a
// word of another that does.
func (g *guess) stands(language *Language, others []*Language) bool {
	if !g.takes(language) {
		return false
	}
	a := g.in(language)
	return a.program.coreErr != nil || !a.program.mentionsTellingWord() || !slices.ContainsFunc(a.free(), func(name string) bool {
		return isTelling(name) && slices.ContainsFunc(others, func(other *Language) bool { return other.grammar().Reserves(name) && g.takes(other) })
	})
}

func isTelling(name string) bool {
	return len(name) > 1 && len(name) < 16 && strings.Contains(telling, " "+name+" ")
}

func (p *Program) mentionsTellingWord() bool {
	for token := range p.language.grammar().EachToken(p.body) {
		if token.Type == parser.Identifier && isTelling(token.Value) {
			return true
		}
	}
	return false
}

// candidates returns the first guess and then the others, without those that lack a
// setting that only later languages have and that the program is given.
func (g *guess) candidates() []*Language {
	all := []*Language{g.first}
	for _, name := range guesses {
		all = append(all, builtIn(name))
	}
	for _, setting := range settingNames {
		given := *g.options.Settings.Named(setting) != "" || slices.ContainsFunc(g.directives, func(item directive.Item) bool { return item.Name == setting })
		if given = given || setting == "types" && g.options.Typed; given && *builtIn("eopl").defaults.Named(setting) == "" && len(all) > 0 {
			having := slices.DeleteFunc(slices.Clone(all), func(l *Language) bool { return *l.defaults.Named(setting) == "" })
			if len(having) > 0 {
				all = having
			}
		}
	}
	return all
}

// language returns the first candidate that stands, or else the one that read furthest.
func (g *guess) language() *Language {
	candidates := g.candidates()
	for _, language := range candidates {
		if fault, ok := errors.AsType[*source.Error](g.in(language).err); g.stands(language, candidates) || ok && fault.Kind != source.Syntax {
			return language
		}
	}
	if g.takes(candidates[0]) {
		return candidates[0]
	}
	return slices.MaxFunc(candidates, func(a, b *Language) int { return cmp.Compare(g.reach(a), g.reach(b)) })
}

// reach returns the offset at which a language gave up. One of the other family counts
// only if the program opens with a form of its own.
func (g *guess) reach(language *Language) int {
	a := g.in(language)
	if language.family != g.first.family {
		tokens := language.grammar().Tokens(g.program.Span.Slice(0, min(40, len(g.program.Span.Text()))))
		if len(tokens) < 2 || tokens[0].Value != "{" || language.grammar().Opening(tokens[1].Value) == nil || g.first.grammar().Reserves(tokens[1].Value) {
			return -1
		} else if a.err == nil { // Its only fault there is a free variable.
			return math.MaxInt
		}
	} else if word := g.misusedWord(); word != "" && !language.grammar().Reserves(word) {
		return -1 // It read on only because it lacks that word.
	}
	if failure, ok := errors.AsType[*parser.Failure](a.err); ok {
		return failure.Tokens[failure.At].Pos.Offset
	}
	if a.err == nil {
		return -1
	}
	return math.MaxInt // It read all of the form that it then found fault with.
}

// misusedWord returns the reserved word that stands where the first guess expected a name, or "".
func (g *guess) misusedWord() string {
	failure, ok := errors.AsType[*parser.Failure](g.in(g.first).err)
	isName := func(rule *ebnf.Rule) bool { return rule.Text == ebnf.Identifier }
	if !ok || failure.Tokens[failure.At].Type != parser.Word || !slices.ContainsFunc(failure.Expected, isName) {
		return ""
	}
	return failure.Tokens[failure.At].Value
}

// settle returns the header of a file's program, and the attempt that guessed its language if there was one.
func settle(file *source.File, options Options) (*header, *attempt, error) {
	directives, program := directive.Header(file.Whole())
	language, err := newLoader(options).named(directives, program, options)
	if err != nil {
		return nil, nil, err
	}
	var tried *attempt
	g := guess{directives, program, options, firstGuess(program), map[*Language]*attempt{}}
	if language == nil {
		language = g.language()
		tried = g.in(language)
	}
	h, err := newHeader(language, directives, program, options)
	if err == nil {
		h.guessed, h.furthest = tried != nil, tried != nil && language != g.first
	}
	return h, tried, err
}
