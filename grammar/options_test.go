package grammar_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

func TestEveryBuiltInLanguageHasSoundTags(t *testing.T) {
	for _, language := range grammar.Languages() {
		if _, err := grammar.ParseString("program", "1", grammar.Options{Language: language.Name()}); err != nil && strings.Contains(err.Error(), "the tags of") {
			t.Errorf("%s: %v", language.Name(), err)
		}
	}
}

func TestNoFilesForbidsAProgramToNameOne(t *testing.T) {
	path := languageFile(t, "#lang eopl")
	options := grammar.Options{NoFiles: true, ReadFile: func(path string) (*source.File, error) {
		t.Errorf("%s is read", path)
		return source.ReadFile(path)
	}}
	if _, err := grammar.ParseString("program", "#lang "+path+"\n1", options); err == nil || !strings.Contains(err.Error(), "may not name a file") {
		t.Errorf("got %v", err)
	}
	if _, err := grammar.ParseString("program", "1", grammar.Options{NoFiles: true, Language: path}); err != nil {
		t.Errorf("the caller's own choice gives %v", err)
	}
}

func languageFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "own.lang")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
