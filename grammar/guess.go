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
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// This file finds the language of a program that names none. valueof tries eopl first, or plai if the
// program starts with a brace. It moves on to the next language if the program does not parse, or if a
// free variable is a keyword there: newref(0) selects refs.

// guesses names the languages that are tried after the first guess, in order.
var guesses = []string{
	"eopl", "refs", "control", "classes", "typed", "typed-oo", "modules", "statements", "plai", "plai-eager", "plait", "flang", "letrec", "let",
	"unam", "minilisp", "sonora", "univalle", "flp-typed",
}

// distinguishingKeywords holds the keywords of those languages that a first guess would read as names.
// If a program has none of them, no other grammar needs to be built.
const distinguishingKeywords = " " +
	"!= ++ -> == ==> => False True add1 and app append arraylength arrayref arrayset begin bind bind* bindrec body " +
	"bool bool? box call call/cc callcc car cast catch cdr class concat cond cons deffun deref do during empty empty? " +
	"emptylist end equal? expt extends false field fieldref fieldset first from fst fun greater? head if0 implements " +
	"in instanceof int interface lambda left length less? let let* let/cc letcc letrec list list? listof lst max " +
	"method min minus module module-proc modulo mutex new newarray newbox newpair newref not null? num= num? number? " +
	"opaque openbox or pair pairof pow print proc raise rec refto rest right self send seqn set set! set-box! setbox " +
	"setdynamic setleft setref setright signal snd spawn sqrt str-length str= str? string-append string-length sub1 " +
	"super tail take then throw to transparent true try type unbox unpack unpair var void wait while with withcc " +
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
		if language.defaults.Arguments != "" { // This one is syntax.
			options.Settings.Arguments = g.options.Settings.Arguments
		}
		isSetting := func(item directive.Item) bool {
			return slices.Contains(settingNames, item.Name) && (item.Name != "arguments" || language.defaults.Arguments == "")
		}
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

// parsesIn reports whether the program is one of a language. In the other family it must also have no
// free variable. In the same family, no free variable may be a keyword that the first guess saw misused.
func (g *guess) parsesIn(language *Language) bool {
	a := g.in(language)
	if a.err != nil || language == g.first {
		return a.err == nil
	} else if language.family != g.first.family {
		return a.program.coreErr == nil && len(a.free()) == 0
	}
	return a.program.coreErr != nil || g.in(g.first).err == nil || !slices.ContainsFunc(a.free(), g.first.grammar().Reserves)
}

// isBestMatch reports whether the program parses in a language, and none of its free variables is a
// keyword of another language in which it also parses.
func (g *guess) isBestMatch(language *Language, others []*Language) bool {
	if !g.parsesIn(language) {
		return false
	}
	a := g.in(language)
	if a.program.coreErr != nil || !a.program.hasDistinguishingKeyword() {
		return true
	}
	names := a.free()
	if binders, _ := ast.Names(a.program.expanded); slices.ContainsFunc(binders, func(name *string) bool { return *name == ":" }) {
		names = append(slices.Clip(names), ":") // It took an annotation for three parameters.
	}
	return !slices.ContainsFunc(names, func(name string) bool {
		return isDistinguishing(name) && slices.ContainsFunc(others, func(other *Language) bool {
			return other.grammar().HasWord(name) && g.parsesIn(other) && (other.grammar().Reserves(name) || !slices.Contains(g.in(other).free(), name))
		})
	})
}

func isDistinguishing(name string) bool {
	return name == ":" || name == "%" || len(name) < 16 && strings.Contains(distinguishingKeywords, " "+name+" ")
}

func (p *Program) hasDistinguishingKeyword() bool {
	for token := range p.language.grammar().EachToken(p.body) {
		if token.Type == parser.Identifier && isDistinguishing(token.Value) {
			return true
		}
	}
	return false
}

// candidates returns the first guess and then the others. If the user gave a setting that eopl lacks,
// such as slice, only the languages that have it are left.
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

// dynamic returns a language that allows dynamic scope and runs the program, or else the usual guess.
func (g *guess) dynamic(usual *Language) *Language {
	if slices.Contains(usual.Choices("scope"), Dynamic) || usual.family != PLAI || g.options.Verify == nil || !g.parsesIn(usual) {
		return usual
	}
	for _, name := range []string{"fwae", "plai-eager"} {
		if other := builtIn(name); g.parsesIn(other) && other.validate(g.options.Settings) == nil {
			lazily, _ := g.in(other).program.With(Settings{Pass: ByNeed})
			// Both may fail, as for a variable that only dynamic scope binds.
			if g.options.Verify(lazily) == nil || g.options.Verify(g.in(usual).program) != nil && len(g.in(other).free()) == len(g.in(usual).free()) {
				return other
			}
		}
	}
	return usual
}

// language returns the first candidate that is a best match, or else the one whose parser got furthest.
func (g *guess) language() *Language {
	candidates := g.candidates()
	for _, language := range candidates {
		if fault, ok := errors.AsType[*source.Error](g.in(language).err); g.isBestMatch(language, candidates) || ok && fault.Kind != source.Syntax {
			return language
		}
	}
	if g.parsesIn(candidates[0]) {
		return candidates[0]
	}
	return slices.MaxFunc(candidates, func(a, b *Language) int { return cmp.Compare(g.failureOffset(a), g.failureOffset(b)) })
}

// failureOffset returns where the parser of a language failed, or -1 if the language should not be blamed.
// A language of the other family counts only if the program opens with one of its own forms.
func (g *guess) failureOffset(language *Language) int {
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

// headerOf returns the header of a file's program, and the attempt that guessed its language if there was one.
func headerOf(file *source.File, options Options) (*header, *attempt, error) {
	directives, program := directive.Header(file.Whole())
	language, err := namedLanguage(newLoader(options), directives, program, options)
	if err != nil {
		return nil, nil, err
	}
	var tried *attempt
	g := guess{directives, program, options, firstGuess(program), map[*Language]*attempt{}}
	if language == nil {
		if language = g.language(); options.Dynamic {
			language = g.dynamic(language)
		}
		tried = g.in(language)
	}
	h, err := newHeader(language, directives, program, options)
	if err == nil {
		h.guessed, h.furthest = tried != nil, tried != nil && language != g.first
	}
	return h, tried, err
}
