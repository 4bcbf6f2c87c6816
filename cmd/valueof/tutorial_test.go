package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

// withTutorialForm builds valueof with the Go blocks of the tutorial laid over the source.
func withTutorialForm(t *testing.T) (binary string) {
	t.Helper()
	root, _ := filepath.Abs(projectRoot)
	page, err := os.ReadFile(filepath.Join(root, "docs", "extending.md"))
	folder, overlay := t.TempDir(), map[string]string{}
	for i, block := range regexp.MustCompile("(?s)```go\n// (\\S+\\.go)(?:, after ([^\n]*))?\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		path, after, code := filepath.Join(root, block[1]), block[2], block[3]
		if old, _ := os.ReadFile(path); after != "" {
			code = strings.Replace(string(old), after, after+"\n"+code, 1)
		}
		overlay[path] = filepath.Join(folder, strconv.Itoa(i))
		err = errors.Join(err, os.WriteFile(overlay[path], []byte(code), 0o600))
	}
	document, _ := json.Marshal(map[string]map[string]string{"Replace": overlay})
	if err = errors.Join(err, os.WriteFile(filepath.Join(folder, "overlay"), document, 0o600)); err != nil || len(overlay) != 4 {
		t.Fatalf("the tutorial changes %d files: %v", len(overlay), err)
	}
	binary = filepath.Join(folder, "tutorial.exe")
	if output, err := exec.Command("go", "build", "-overlay", filepath.Join(folder, "overlay"), "-o", binary, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return binary
}

func TestTheTutorialsFormWorksInEveryPass(t *testing.T) {
	t.Parallel()
	needs.Program(t, "go")
	binary := withTutorialForm(t)
	const program = "let x = 1 in let f = proc () x in list(first x of list(5) then (f) else 0, first x of emptylist then 0 else x)"
	for command, want := range map[string]string{
		"--lang refs --engine vm":                     "(1 1)",
		"--lang refs --engine env":                    "(1 1)",
		"--lang refs --engine vm --scope dynamic":     "(5 1)",
		"--lang refs --engine env --scope dynamic":    "(5 1)",
		"--lang control --engine env --scope dynamic": "(5 1)",
		"desugar --lang refs --to nameless":           "first _ of list(5) then (%nameless-var 1 0)",
		"desugar --lang refs --to cps":                "first x of list(5) then (f k$",
		"trace --lang refs --format steps":            "(first (5) <<(f)>> <<0>>)",
	} {
		if output, _ := exec.Command(binary, append(strings.Fields(command), "-e", program)...).CombinedOutput(); !strings.Contains(string(output), want) {
			t.Errorf("%s should give %s:\n%s", command, want, output)
		}
	}
}
