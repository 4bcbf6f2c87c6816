package crosscheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// This file chooses the language in which an interpreter is checked.

// usual holds the languages that are tried if none is named. Those of one group give a
// program the same meaning, and the smaller come first.
var usual = [][]string{
	{"letrec", "eopl", "refs", "control"}, {"typed", "flp-typed"}, {"classes"}, {"modules"},
	{"fwae", "plai-eager", "plait", "flang", "unam", "sonora"}, {"minilisp"}, {"rcfwbael", "plai"},
}

// telltales holds a word without which a group is not worth trying.
var telltales = map[string]string{"typed": "int", "classes": "class", "modules": "module", "minilisp": "lambda"}

func (in *interpreter) mayHave(word string) bool {
	if in.Grammar != nil {
		return in.hasKeyword(word)
	}
	return len(in.Words) == 0 && word != "class" && word != "module" || slices.Contains(in.Words, word)
}

// sampleSize is the number of programs by which languages and settings are compared.
const sampleSize = 150

// open returns a session that knows the forms of a language, and which of them the interpreter's parser takes.
func (in *interpreter) open(language *grammar.Language, chosen grammar.Settings) (*session, error) {
	s := &session{interpreter: in, language: language, settings: language.Defaults(), ownSyntax: language.Productions() != nil}
	for _, name := range grammar.SettingNames() {
		if setting := s.settings.Named(name); *setting != "" || *in.Parse.Settings.Named(name) != "" {
			*setting = cmp.Or(*in.Parse.Settings.Named(name), *chosen.Named(name), *setting)
		}
	}
	if _, err := s.parse("0", true); err != nil && diagnosticKind(err) == source.Usage {
		return nil, err
	}
	s.readForms()
	return s, nil
}

// choose returns a session in the language that is named, or in the one that the interpreter
// has most of and agrees with best. It never chooses a scope.
func (in *interpreter) choose() (*session, error) {
	sessions, err := in.sessions()
	if err != nil {
		return nil, err
	}
	most, sizes := 0, map[*session]int{}
	for _, s := range sessions {
		sizes[s] = s.size()
		most = max(most, sizes[s])
	}
	if in.err != nil || most < 2 {
		return nil, in.speaksNone(sessions)
	}
	// A poorer language might only hide the form that is wrong.
	sessions = slices.DeleteFunc(sessions, func(s *session) bool { return sizes[s] < most-s.slack() })
	if in.Parse.Language != "" || sessions[0].language.Family() == grammar.EOPL {
		sessions = sessions[:1]
	}
	if len(sessions) == 1 {
		return sessions[0], nil
	}
	ranks := map[*session][]int{}
	for _, s := range sessions {
		s.generate(min(len(s.trials)+sampleSize, in.Count), nil)
		s.tune()
		ranks[s] = []int{boolToInt(s.settings.Pass == grammar.ByNeed && !s.isLazy()), s.unexplained(), len(s.differences(s.trials)), -len(s.wordsUsed(s.evidence())), len(s.changedSettings().Pass)}
	}
	return slices.MinFunc(sessions, func(a, b *session) int { return slices.Compare(ranks[a], ranks[b]) }), nil
}

// sessions returns one that has been probed for each language that the interpreter may speak.
func (in *interpreter) sessions() (sessions []*session, _ error) {
	if in.Parse.Language != "" {
		language, err := in.Parse.LookupLanguage()
		if err != nil {
			return nil, err
		}
		if language.Family() == grammar.PLAI {
			in.speaks(grammar.PLAI)
		}
		s, err := in.open(language, in.dialect(language))
		if err != nil {
			return nil, err
		}
		s.probe()
		s.settleTruth()
		return []*session{s}, nil
	}
	for _, group := range usual {
		var languages []*grammar.Language
		for _, name := range group {
			if language, _ := grammar.LookupLanguage(name); in.speaks(language.Family()) { // It is built in.
				languages = append(languages, language)
			}
		}
		if word := telltales[group[0]]; word == "" || in.mayHave(word) {
			sessions = append(sessions, in.richest(languages)...)
		}
	}
	if in.Grammar != nil {
		sessions = append(sessions, in.richest([]*grammar.Language{in.Grammar})...)
	}
	return sessions, nil
}

// richest returns a session in the first language of a group that has all that the interpreter has of the group.
func (in *interpreter) richest(group []*grammar.Language) []*session {
	var best *session
	most := 0
	for _, language := range group {
		chosen := in.dialect(language)
		if language.Defaults().Types == "" || language.Family() != grammar.EOPL {
			chosen.Truth = grammar.MixedTruth
		}
		s, err := in.open(language, chosen)
		if err != nil {
			continue
		}
		found := s.parsedSpellings()
		if in.Tree == nil {
			s.probe()
			found = len(s.had)
		}
		if found > most {
			best, most = s, found
		}
	}
	if best == nil {
		return nil
	} else if in.Tree != nil {
		best.probe()
	}
	best.settleTruth()
	return []*session{best}
}

// size counts the forms that a session tries: the student's variants, where those are known.
func (s *session) size() int {
	if s.Grammar != nil && len(s.had) > 0 {
		return len(s.variantsUsed(s.evidence()))
	}
	return len(s.formNames(s.triedForms()))
}

// slack allows for the eager and the lazy languages of PLAI cutting their forms differently.
func (s *session) slack() int {
	if s.language.Family() == grammar.PLAI {
		return 3
	}
	return 0
}

// unexplained counts the differences, or gives 0 if a known bug accounts for them all.
func (s *session) unexplained() int {
	wrong := s.differences(s.trials)
	if len(wrong) > 0 && slices.ContainsFunc(s.catalogue(), func(b *bend) bool { return s.accounts(s.trials, wrong, b) }) {
		return 0
	}
	return len(wrong)
}

// speaksNone tells an interpreter that fails on everything from one that has another syntax.
func (in *interpreter) speaksNone(sessions []*session) error {
	program := "7"
	if last := len(sessions) - 1; last >= 0 && sessions[last].whole != nil {
		program = sessions[last].whole.with(func(int) string { return "7" })
	}
	err := source.NewError(source.Usage, source.Span{}, source.Msg("the interpreter has no form of the languages that were tried"))
	switch reply := in.askAgain(program); {
	case in.err != nil:
		return in.err
	case reply.Kind == answer.Endless:
		err.Message = source.Msg("the interpreter passes its limit of time or memory even on the program %s", program)
	case reply.Kind == answer.Error:
		err.Message = source.Msg("the interpreter fails even on the program %s: %s", program, answer.Brief(reply.Text))
	case reply.Shown() != "7":
		err.Message = source.Msg("to the program %s the interpreter answers %q", program, reply.Shown())
	case in.Grammar != nil:
		err.Hints = []source.Message{source.Msg("for a syntax of your own, give --lang a language file; valueof grammar FILE.rkt -o mine.lang starts one")}
	default:
		err.Hints = []source.Message{source.Msg("if its syntax is your own, describe that in a language file and name the file with --lang")}
	}
	return err
}

// speaks spares an interpreter the probes of the other family. It also finds out which brackets it wants.
func (in *interpreter) speaks(family grammar.Family) bool {
	takes := func(text string) bool {
		if in.Tree != nil && in.tree(text) != "" && strings.Contains(in.tree(text), "31") {
			return true
		}
		_, readable := answer.Plain(in.ask(text)[0].Text, true)
		return in.ask(text)[0].Kind == answer.Value && readable && in.ask(text)[0].Shown() != "3"
	}
	if family == grammar.EOPL {
		return slices.ContainsFunc([]string{"-(3, 31)", "+(3, 31)", "let q = 31 in q"}, takes)
	} else if in.round || slices.ContainsFunc([]string{"{+ 3 31}", "{- 3 31}"}, takes) {
		return true
	}
	in.round = slices.ContainsFunc([]string{"(+ 3 31)", "(- 3 31)"}, takes)
	if in.round {
		clear(in.answers)
		clear(in.trees)
	}
	return in.round
}

// dialect returns the settings that only say how the interpreter spells a language. Naming the language does not fix them.
func (in *interpreter) dialect(language *grammar.Language) (spelling grammar.Settings) {
	if language.Defaults().Arguments != "" && in.bracketsArguments() {
		spelling.Arguments = grammar.BracketedArguments
	}
	return spelling
}

// bracketsArguments reports whether the interpreter writes a call as {f {a b}}.
func (in *interpreter) bracketsArguments() bool {
	if in.Tree == nil {
		return in.ask("{{fun {x} x} {7}}")[0].Shown() == "7" && in.ask("{{fun {x} x} 7}")[0].Shown() != "7"
	}
	sum := in.tree("{+ 9001 9002}")
	return sum != "" && strings.Contains(in.tree("{qqa {{+ 9001 9002}}}"), sum) && !strings.Contains(in.tree("{qqa {+ 9001 9002}}"), sum)
}
