package main

import (
	"os"
	"slices"
	"testing"
)

func TestPatternsExpandToFilesOnly(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.flp", "b.flp"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	got := expandPatterns([]string{"check", "*.flp", "*.none", "-e", "*"})
	if want := []string{"check", "a.flp", "b.flp", "*.none", "-e", "*"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
