package repl

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/valueof-lang/valueof/grammar"
)

func isWordPart(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune("(){}[],;='%", r) }

// completions returns the word that a text ends in, and the words that it could become.
func (p *prompt) completions(text string) (typed string, words []string) {
	if path, ok := strings.CutPrefix(text, ":load "); ok {
		return path, filesLike(path)
	}
	before := strings.TrimRightFunc(text, isWordPart)
	return text[len(before):], p.wordsAfter(before)
}

func filesLike(path string) (paths []string) {
	folder, start := filepath.Split(path)
	entries, _ := os.ReadDir(cmp.Or(folder, ".")) // A folder that cannot be read offers nothing.
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, start) && (name[0] != '.' || start != "") && !strings.ContainsFunc(name, unicode.IsControl) {
			if entry.IsDir() {
				name += "/"
			}
			paths = append(paths, folder+name)
		}
	}
	return paths
}

// wordsAfter returns the words that could follow the start of a line.
func (p *prompt) wordsAfter(before string) []string {
	before = strings.TrimSpace(before)
	var words []string
	switch {
	case before == "#lang":
		for _, language := range grammar.Languages() {
			words = append(words, language.Name())
		}
		return words
	case before == "#env":
		return []string{"ivx", "xyz"}
	case strings.HasPrefix(before, "#") && slices.Contains(grammar.SettingNames(), before[1:]):
		return p.language.Choices(before[1:])
	case before == "":
		for _, name := range grammar.SettingNames() {
			words = append(words, "#"+name)
		}
		for _, line := range manual() {
			words = append(words, strings.Fields(line.usage)[0])
		}
	}
	if program, err := p.parseExpression("0"); err == nil {
		for _, binding := range program.Bindings() {
			words = append(words, binding.Name)
		}
	}
	return slices.Concat(words, p.language.Keywords(), p.Run.Session.Names(p.language.Family()))
}
