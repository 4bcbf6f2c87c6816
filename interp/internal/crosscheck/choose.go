package crosscheck

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// usual holds the languages that are tried if none is named. Those of one group give a
// program the same meaning, and each has the forms of the one before, or other words.
var usual = [][]string{
	{"letrec", "eopl", "refs", "control"}, {"typed"},
	{"fwae", "plai-eager", "plait", "flang"}, {"rcfwbael", "plai"},
}

// sampleSize is the number of programs by which languages and settings are compared.
const sampleSize = 150

func (c *check) open(language *grammar.Language, chosen grammar.Settings) (*session, error) {
	s := &session{check: c, language: language, settings: language.Defaults()}
	for _, name := range grammar.SettingNames() {
		setting := s.settings.Named(name)
		*setting = cmp.Or(*c.Parse.Settings.Named(name), *chosen.Named(name), *setting)
	}
	if _, err := s.parse("0", true); err != nil {
		return nil, err
	}
	s.probe()
	return s, nil
}

// choose returns a session in the language that is named, or in the one that the interpreter
// has most of and agrees with best. It never chooses a scope.
func (c *check) choose() (*session, error) {
	var sessions []*session
	if c.Parse.Language != "" {
		language, err := c.Parse.LookupLanguage()
		if err != nil {
			return nil, err
		}
		s, err := c.open(language, grammar.Settings{})
		if err != nil {
			return nil, err
		}
		sessions = append(sessions, s)
	} else {
		for _, group := range usual {
			sessions = append(sessions, c.candidates(group)...)
		}
	}
	most := 0
	for _, s := range sessions {
		most = max(most, len(s.formNames(s.had)))
	}
	if c.err != nil || most < 2 {
		return nil, c.speaksNone(sessions)
	}
	// A poorer language might only hide the form that is wrong.
	sessions = slices.DeleteFunc(sessions, func(s *session) bool { return len(s.formNames(s.had)) < most-slack(s) })
	if c.Parse.Language != "" {
		return sessions[0], nil
	}
	for _, s := range sessions {
		s.generate(min(len(s.trials)+sampleSize, c.Count), nil)
		s.tune()
	}
	unexplained := map[*session]int{}
	for _, s := range sessions {
		unexplained[s] = s.unexplained()
	}
	return slices.MinFunc(sessions, func(a, b *session) int {
		return cmp.Or(unexplained[a]-unexplained[b], len(a.differences())-len(b.differences()))
	}), nil
}

// unexplained counts the differences, or gives 0 if a known misconception accounts for them all.
func (s *session) unexplained() int {
	wrong := s.differences()
	if len(wrong) > 0 && slices.ContainsFunc(s.catalogue(), func(b *bend) bool { return s.accounts(wrong, b) }) {
		return 0
	}
	return len(wrong)
}

// speaksNone tells an interpreter that fails on everything from one that has another syntax.
func (c *check) speaksNone(sessions []*session) error {
	program := "7"
	if len(sessions) == 1 && sessions[0].whole != nil {
		program = sessions[0].whole.with(func(int) string { return "7" })
	}
	err := source.NewError(source.Usage, source.Span{}, source.Msg("the interpreter has no form of the languages that were tried"),
		source.Msg("for a syntax of your own, give --lang a language file; valueof grammar FILE.rkt -o mine.lang starts one"))
	switch reply := c.askAgain(program); {
	case c.err != nil:
		return c.err
	case reply.Kind == answer.Endless:
		err.Message, err.Hints = source.Msg("the interpreter passes its limit of time or memory even on the program %s", program), nil
	case reply.Kind == answer.Error:
		err.Message = source.Msg("the interpreter fails even on the program %s: %s", program, answer.Brief(reply.Text))
	case reply.Shown() != "7":
		err.Message, err.Hints = source.Msg("to the program %s the interpreter answers %q", program, reply.Shown()), nil
	}
	return err
}

// slack allows for the eager and the lazy languages of PLAI cutting their forms differently.
func slack(s *session) int {
	if s.language.Family() == grammar.PLAI {
		return 3
	}
	return 0
}

// candidates returns a session in the least language of a group that has all that the
// interpreter has of it, for each way of telling truth.
func (c *check) candidates(group []string) (sessions []*session) {
	var best *session
	var chosen grammar.Settings
	if group[0] == "letrec" {
		chosen.Truth = grammar.MixedTruth
	}
	for _, name := range group {
		language, _ := grammar.LookupLanguage(name) // It is built in.
		if !c.speaks(language.Family()) {
			return nil
		}
		if s, err := c.open(language, chosen); err == nil && (best == nil || len(s.had) > len(best.had)) {
			best = s
		}
	}
	if best == nil {
		return nil
	}
	if chosen.Truth == "" || c.Parse.Settings.Truth != "" {
		return []*session{best}
	}
	for _, chosen.Truth = range []string{grammar.BoolTruth, grammar.IntTruth} {
		if s, err := c.open(best.language, chosen); err == nil {
			sessions = append(sessions, s)
		}
	}
	// Numbers are tests only if 0 is false: to Racket's own if, every number is true.
	if slices.ContainsFunc(best.had, func(f *form) bool { return f.chooses && strings.HasSuffix(f.outline, number.Name) }) {
		return append([]*session{best}, sessions...)
	}
	return sessions
}

// speaks spares an interpreter the probes of the other family.
func (c *check) speaks(family grammar.Family) bool {
	samples := []string{"-(3, 1)", "+(3, 1)", "let q = 1 in q"}
	if family == grammar.PLAI {
		samples = []string{"{+ 3 1}", "{- 3 1}"}
	}
	return slices.ContainsFunc(samples, func(text string) bool {
		_, readable := answer.Plain(c.ask(text)[0].Text, true)
		return c.ask(text)[0].Kind == answer.Value && readable
	})
}

// tune takes exact division, or passing by reference, if nothing is named and the interpreter then agrees on more.
func (s *session) tune() {
	for _, other := range []grammar.Settings{{Division: grammar.Exact}, {Pass: grammar.ByReference}} {
		if s.Parse.Language != "" || s.language.Family() != grammar.EOPL || len(s.differences()) == 0 || other.Division != "" && s.Parse.Settings.Division != "" || other.Pass != "" && s.Parse.Settings.Pass != "" {
			continue
		}
		tuned := *s
		tuned.settings.Division, tuned.settings.Pass = cmp.Or(other.Division, s.settings.Division), cmp.Or(other.Pass, s.settings.Pass)
		tuned.trials = nil
		for _, t := range s.trials {
			if again := tuned.prepare(t.phrase); again != nil {
				again.answer, tuned.trials = t.answer, append(tuned.trials, again)
			}
		}
		if 2*len(tuned.trials) > len(s.trials) && len(tuned.differences()) < len(s.differences()) {
			*s = tuned
		}
	}
}
