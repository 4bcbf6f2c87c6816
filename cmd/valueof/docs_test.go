package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the outputs that the docs show")

var consoleBlock = regexp.MustCompile("(?s)```console\n.*?```")

// TestDocs runs each $ line of each console block, in a folder that holds a copy of
// testdata, and compares what follows it with what it writes.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands of the docs need sh")
	}
	pages, _ := filepath.Glob(filepath.Join(projectRoot, "docs", "*.md")) // The pattern is well formed.
	for _, path := range append(pages, filepath.Join(projectRoot, "README.md")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			page, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(filepath.Join(projectRoot, "testdata"))); err != nil {
				t.Fatal(err)
			}
			current := consoleBlock.ReplaceAllStringFunc(string(page), func(shown string) string {
				actual := replay(shown, folder)
				if actual != shown && !*update {
					t.Errorf("the page shows\n%s\nbut that gives\n%s", shown, actual)
				}
				return actual
			})
			if *update {
				if err := os.WriteFile(path, []byte(current), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func replay(block, folder string) string {
	var session strings.Builder
	for line := range strings.Lines(block) {
		if script, ok := strings.CutPrefix(line, "$ "); ok {
			shell := exec.Command("sh", "-c", script)
			shell.Dir = folder
			output, _ := shell.CombinedOutput() // The docs show errors too.
			session.WriteString(line + string(output))
		}
	}
	return "```console\n" + session.String() + "```"
}

func TestReadmeDiagramIsGenerated(t *testing.T) {
	path := filepath.Join(projectRoot, "docs", "closures.svg")
	drawn, err := exec.Command("valueof", "envs", "--format", "svg", filepath.Join(projectRoot, "testdata/examples/closures.flp")).Output()
	if err == nil && *update {
		err = os.WriteFile(path, drawn, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	if kept, err := os.ReadFile(path); err != nil || string(kept) != string(drawn) {
		t.Errorf("%s is not what envs draws (%v); run this test with -update", path, err)
	}
}
