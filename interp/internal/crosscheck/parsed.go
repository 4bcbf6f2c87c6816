package crosscheck

import (
	"fmt"
	"slices"
	"strings"
)

// This file asks the interpreter's parser, apart from its evaluator, which forms it has.

// A parsing is what the interpreter's parser makes of a form.
type parsing int

const (
	unknown parsing = iota // the parser cannot be called alone
	refused
	// asCall is for a form whose first word the parser reads as a variable. It may still be a built-in procedure.
	asCall
	parsed
)

// nonsense is a word that no language has.
const nonsense = "zzq"

// parsingOf puts a marker in each hole of a form. The parser has the form only if its tree keeps every marker.
func (s *session) parsingOf(f *form) parsing {
	if s.Tree == nil && s.Grammar == nil {
		return unknown
	}
	markers := make([]string, len(f.holes))
	for i, h := range f.holes {
		if markers[i] = fmt.Sprint(9001 + i); h.kind == binder || h.kind == reference || h.sort.Name == procedure {
			markers[i] = s.name("qq" + string(rune('a'+i)))
		}
	}
	program := func(f *form) string {
		text := f.with(func(i int) string { return markers[i] })
		if f.Whole {
			return text
		}
		return s.whole.with(func(int) string { return text })
	}
	if s.Tree == nil {
		return map[bool]parsing{true: refused, false: unknown}[s.ownTree(program(f)) == nil]
	}
	tree := s.tree(program(f))
	if tree == "" || slices.ContainsFunc(markers, func(marker string) bool { return !strings.Contains(tree, marker) }) {
		return refused
	}
	result := parsed
	for i, part := range f.Parts {
		if part.Hole != "" || !isWord(part.Text) || s.ownSyntax {
			continue
		}
		changed := *f
		changed.Parts = slices.Clone(f.Parts)
		changed.Parts[i].Text = nonsense
		if other := s.tree(program(&changed)); strings.Contains(other, nonsense) && strings.ReplaceAll(other, nonsense, part.Text) == tree {
			if part.Text != f.word() || s.Grammar != nil {
				return refused
			}
			result = asCall
		}
	}
	return result
}

// isWord is true for a keyword or an operator, and false for a bracket, a separator or a string.
func isWord(text string) bool { return strings.Trim(text, "(){}[],;") != "" && text[0] != '"' }

// word returns the first word of a form, or "".
func (f *form) word() string {
	for _, part := range f.Parts {
		if part.Hole != "" && part.Hole != "Expression" {
			break
		} else if part.Hole == "" && isWord(part.Text) {
			return part.Text
		}
	}
	return ""
}

// parsedSpellings counts the different spellings that the interpreter's parser takes.
func (s *session) parsedSpellings() int {
	outlines := map[string]bool{}
	for _, f := range s.forms {
		if f.parsing == parsed {
			outlines[f.outline] = true
		}
	}
	return len(outlines)
}

// ownWords returns the words that the interpreter's parser treats in a way of their own.
func (in *interpreter) ownWords() (words []string) {
	uses := []string{"%s", "{%s 9001}", "{%s 9001 9002}", "{%s 9001 9002 9003}", "{%s {qqa} 9001}", "{%s {qqa 9001} 9002}", "{%s {{qqa 9001}} 9002}", "{%s {#t 9001} {else 9002}}"}
	for _, word := range in.Words {
		isOwn := func(use string) bool {
			return in.tree(fmt.Sprintf(use, word)) != strings.ReplaceAll(in.tree(fmt.Sprintf(use, nonsense)), nonsense, word)
		}
		if in.Tree != nil && isPlainSymbol(word) && slices.ContainsFunc(uses, isOwn) {
			words = append(words, word)
		}
	}
	return words
}

func isPlainSymbol(word string) bool {
	return word != "" && word != "else" && word != "quote" && len(word) < 24 && !strings.ContainsAny(word, " \t\n()[]{}\"'`,;|\\#.") && !strings.ContainsAny(word[:1], "0123456789")
}
