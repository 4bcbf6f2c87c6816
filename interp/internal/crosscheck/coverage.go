package crosscheck

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// This file tells what was tried, in the student's own terms.

// evidence returns the programs whose answers were judged.
func (s *session) evidence() []*trial {
	all := slices.Clone(s.trials)
	for _, b := range s.broken {
		all = append(all, b.trial)
	}
	return all
}

func (s *session) triedForms() []*form {
	tried := slices.Clone(s.had)
	for _, b := range s.broken {
		tried = append(tried, b.form)
	}
	return tried
}

// formNames returns valueof's name of each form once, in the order of the grammar.
func (s *session) formNames(forms []*form) (names []string) {
	for _, t := range s.templates {
		if (!t.Whole || s.silent) && t.Form != "" && !slices.Contains(names, t.Form) && slices.ContainsFunc(forms, func(f *form) bool { return f.Form == t.Form }) {
			names = append(names, t.Form)
		}
	}
	return names
}

// variantsUsed returns the productions of the interpreter's SLLGEN grammar that some programs use.
func (s *session) variantsUsed(trials []*trial) []grammar.Production {
	used, seen := map[string]bool{}, map[*form]bool{}
	for _, t := range trials {
		if !t.phrase.has(func(f *form) bool { return !seen[f] }) && !strings.Contains(t.text, ".") {
			continue
		}
		for _, p := range t.phrase.all() {
			seen[p.form] = true
		}
		if tree := s.ownTree(t.text); tree != nil {
			ast.Any(tree, func(node source.Node) bool {
				if form, ok := node.(*eopl.FormExp); ok {
					used[form.Variant] = true
				}
				return false
			})
		}
	}
	return slices.CompactFunc(slices.DeleteFunc(s.Grammar.Productions(), func(p grammar.Production) bool { return !used[p.Variant] }),
		func(a, b grammar.Production) bool { return a.Variant == b.Variant })
}

// wordsUsed returns the first words of the forms of some programs.
func (s *session) wordsUsed(trials []*trial) (words []string) {
	used := map[*form]bool{}
	for _, t := range trials {
		for _, p := range t.phrase.all() {
			used[p.form] = true
		}
	}
	for _, f := range s.forms {
		if used[f] && f.word() != "" && f.word()[0] != '#' && !slices.Contains(words, f.word()) {
			words = append(words, f.word())
		}
	}
	return words
}

// termsOf returns the student's names for the forms of some programs.
func (s *session) termsOf(trials []*trial) (terms []string) {
	if s.Grammar == nil {
		return s.wordsUsed(trials)
	}
	for _, p := range s.variantsUsed(trials) {
		terms = append(terms, p.Variant)
	}
	return terms
}

func (s *session) cover(report *Report, faulty []*trial) {
	report.Tried = s.formNames(s.triedForms())
	known := slices.Clone(s.forms)
	for _, t := range s.foreign {
		if f, _ := s.signature(t, boolean); f != nil {
			known = append(known, f)
		}
	}
	report.Missing = slices.DeleteFunc(s.formNames(known), func(name string) bool { return slices.Contains(report.Tried, name) })
	report.Covered, report.Faulty = s.termsOf(s.evidence()), s.termsOf(faulty)
	report.Inferred = slices.ContainsFunc(s.language.Productions(), func(p grammar.Production) bool { return p.Inferred != "" })
	var own []string
	if s.Grammar != nil {
		for _, p := range s.Grammar.Productions() {
			own = append(own, p.Variant)
		}
	} else if s.language.Family() == grammar.PLAI {
		if own = s.ownWords(); s.lacksCalls() {
			own = append(own, s.spelled("{f a}"))
		}
	}
	for _, term := range own {
		if !slices.Contains(report.Covered, term) && !slices.Contains(report.Untried, term) {
			report.Untried = append(report.Untried, term)
		}
	}
}

// lacksCalls reports whether the interpreter makes functions, but its parser took no call. A call has no word to be missed by.
func (s *session) lacksCalls() bool {
	tried := s.triedForms()
	return slices.ContainsFunc(tried, func(f *form) bool { return f.result.Name == procedure }) &&
		!slices.ContainsFunc(tried, func(f *form) bool { return f.role == calling && f.count(expression) > 1 })
}
