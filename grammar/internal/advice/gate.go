package advice

import (
	"errors"
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/read/expand"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file is the one gate before all hints that propose new text or another language.

// A Language is what advice needs to know of one.
type Language struct {
	Name    string
	Grammar func() *parser.Grammar
	// Guessed is set if nothing names the language, so that a mended program may be read in another.
	Guessed bool
	// Initial names the bindings of the initial environment.
	Initial []string
	// Others holds the built-in language that this one builds on, and then those of the guess, in order.
	Others func() []Language
	// Works reports whether a program has no error in another language, under the user's options.
	Works func(language, text string) bool
	// Usable reports whether the user's command and settings allow another language.
	Usable func(language string) bool
	Poll   func() error
}

func (l Language) braces() bool { return l.Grammar().Family.Bracket != "" }

// A gate judges the program that would come of following advice.
type gate struct {
	language Language
	// wasFree reports whether a name is free in the program as it stands.
	wasFree func(name string) bool
	// arityFaults counts those that the program is known to have.
	arityFaults int
	// effort is the bytes that may still be parsed, since each trial reads the whole program.
	effort *int
}

const fullEffort = 2 << 20

// try parses text in a language. It is sound if it has no new free variable and no new
// arity fault. A failure to parse is returned, so that a second mistake can be mended too.
func (g gate) try(language Language, text string) (sound bool, failure *parser.Failure) {
	file, err := source.Decode("", []byte(text))
	if *g.effort -= len(text) + 500; err != nil || *g.effort < 0 {
		return false, nil
	}
	tree, err := language.Grammar().Parse(file.Whole(), parser.Job{Poll: g.language.Poll})
	if err == nil && language.Grammar().HasForms() {
		if expanded, err := expand.Program(language.Grammar(), file.Whole(), nil, parser.Job{Poll: g.language.Poll}); err == nil {
			tree = expanded
		}
	}
	if err != nil {
		failure, _ = errors.AsType[*parser.Failure](err)
		return false, failure
	}
	free, arityFaults := Subject{Language: language, Tree: tree}.faults()
	crosses := language.braces() != g.language.braces()
	isNew := func(name string) bool {
		return !slices.Contains(g.language.Initial, name) && (crosses || !g.wasFree(name) || g.language.owner(name) != nil)
	}
	return arityFaults <= g.arityFaults && !slices.ContainsFunc(free, isNew), nil
}

// taker returns the first other language that has what is wanted, and in which text is sound.
func (g gate) taker(text string, wanted func(*parser.Grammar) bool) (name string, found bool) {
	for _, other := range g.language.Others() {
		if other.Name != g.language.Name && g.language.Usable(other.Name) && wanted(other.Grammar()) {
			if sound, _ := g.try(other, text); sound {
				return other.Name, true
			}
		}
	}
	return "", false
}

// owner returns another language of the family in which a word opens a form, or nil.
func (l Language) owner(word string) *Language {
	for _, other := range l.Others() {
		if other.braces() == l.braces() && other.Grammar().Leading(word) != nil {
			return &other
		}
	}
	return nil
}

// lackedForm says where to find a form that the language lacks: in a language that takes
// the whole program, in one that has the form at least, or in a language file.
func (g gate) lackedForm(word, text string) source.Message {
	if name, found := g.taker(text, func(other *parser.Grammar) bool { return other.Leading(word) != nil }); found {
		return source.Msg("%q is a form of %s: use --lang %s", word, name, name)
	}
	if owner := g.language.owner(word); owner != nil {
		if form := owner.Grammar().Leading(word); form.Shape != "" {
			return source.Msg("%q is a form of %s, where it is written %s", word, owner.Name, shape(owner.Grammar(), form))
		}
		return source.Msg("%q is a form of %s", word, owner.Name)
	}
	if file := map[string]string{"and": "logic", "or": "logic", "for": "for"}[word]; file != "" && !g.language.braces() {
		return source.Msg("the language file %s, among valueof's examples, adds it", "testdata/languages/"+file+".lang")
	}
	return source.Msg("a .lang file can add a form; a procedure needs a binding before it is called")
}
