package main

import (
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

var update = flag.Bool("update", false, "rewrite the outputs that the docs show")

var (
	// block matches a console session, a file that the reader saves (```text file=NAME), or an edit of one (```diff file=NAME).
	block      = regexp.MustCompile("(?s)```(console|text|diff)(?: file=(\\S+))?\n(.*?)```")
	runsRacket = regexp.MustCompile(`(?m)^\$ valueof (crosscheck|grade) .*(\.rkt|--class)`)
	link       = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInSlug  = regexp.MustCompile(`[^\pL\pN -]`)
)

// manual maps the path of each page, from the project's root, to its text.
func manual(t *testing.T) map[string]string {
	root, pages := os.DirFS(projectRoot), map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/*/*.md"} {
		paths, _ := fs.Glob(root, pattern) // The patterns are well formed.
		for _, path := range paths {
			text, err := fs.ReadFile(root, path)
			if err != nil {
				t.Fatal(err)
			}
			pages[path] = string(text)
		}
	}
	return pages
}

// TestDocs follows each page as its reader would, in a folder that holds a copy of testdata.
// It saves and edits the files that the page shows, and compares the output of each $ line.
func TestDocs(t *testing.T) {
	needs.Program(t, "sh")
	for path, page := range manual(t) {
		t.Run(path, func(t *testing.T) {
			if runsRacket.MatchString(page) {
				needs.Program(t, "racket")
			}
			t.Parallel()
			r := reader{t: t, folder: t.TempDir(), spanish: strings.HasPrefix(path, "docs/es/") || path == "docs/guia-rapida.md"}
			if err := os.CopyFS(filepath.Join(r.folder, "testdata"), os.DirFS(filepath.Join(projectRoot, "testdata"))); err != nil {
				t.Fatal(err)
			}
			if current := block.ReplaceAllStringFunc(page, r.follow); *update {
				if err := os.WriteFile(filepath.Join(projectRoot, path), []byte(current), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

type reader struct {
	t       *testing.T
	folder  string
	spanish bool
}

// follow does what a block says, and returns the block as it should be.
func (r reader) follow(shown string) string {
	parts := block.FindStringSubmatch(shown)
	kind, name, text := parts[1], parts[2], parts[3]
	if kind == "console" {
		actual := "```console\n" + r.replay(text) + "```"
		if actual != shown && !*update {
			r.t.Errorf("the page shows\n%s\nbut that gives\n%s", shown, actual)
		}
		return actual
	}
	if kind == "diff" {
		text = r.edited(name, text)
	}
	if name != "" {
		if err := os.WriteFile(filepath.Join(r.folder, name), []byte(text), 0o600); err != nil {
			r.t.Fatal(err)
		}
	}
	return shown
}

func (r reader) replay(session string) string {
	var actual strings.Builder
	for line := range strings.Lines(session) {
		if script, ok := strings.CutPrefix(line, "$ "); ok {
			shell := exec.Command("sh", "-c", script)
			shell.Dir = r.folder
			if r.spanish {
				shell.Env = append(os.Environ(), "LC_ALL=es_MX.UTF-8")
			}
			output, _ := shell.CombinedOutput() // The docs show errors too.
			actual.WriteString(line + string(output))
		}
	}
	return actual.String()
}

// edited returns a file's text with the - lines of a diff replaced by its + lines, or with those at its end.
func (r reader) edited(name, diff string) string {
	lines := map[byte]string{}
	for line := range strings.Lines(diff) {
		lines[line[0]] += line[1:]
	}
	text, err := os.ReadFile(filepath.Join(r.folder, name))
	removed, added := lines['-'], lines['+']
	if err != nil || !strings.Contains(string(text), removed) {
		r.t.Fatalf("%s does not hold %q (%v)", name, removed, err)
	}
	if removed == "" {
		return string(text) + added
	}
	return strings.Replace(string(text), removed, added, 1)
}

func TestLinksOfTheManualLeadSomewhere(t *testing.T) {
	pages := manual(t)
	for from, page := range pages {
		for _, found := range link.FindAllStringSubmatch(page, -1) {
			to, section := from, found[2]
			if found[1] != "" {
				to = path.Join(path.Dir(from), found[1])
			}
			_, err := os.Stat(filepath.Join(projectRoot, to))
			if err != nil || section != "" && !slices.Contains(sections(pages[to]), section) {
				t.Errorf("%s: nothing is at %s", from, found[0])
			}
		}
	}
}

// sections returns the anchors that GitHub gives to a page's headings.
func sections(page string) (anchors []string) {
	for _, found := range heading.FindAllStringSubmatch(page, -1) {
		anchors = append(anchors, strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return anchors
}

func TestTheManualRunsAProgramOfEveryLanguage(t *testing.T) {
	var all strings.Builder
	for _, page := range manual(t) {
		all.WriteString(page)
	}
	listed, _ := runIn(projectRoot, "languages")
	table, _, _ := strings.Cut(listed, "\n\n")
	for row := range strings.Lines(table) {
		name := strings.Fields(row)[0]
		runs := regexp.MustCompile(`(?m)^\$ valueof (--lang ` + name + ` -e .*|\S+\.` + name + `)\n(.*)`)
		succeeds := func(found []string) bool { return !strings.Contains(found[2], "error[") }
		if !slices.ContainsFunc(runs.FindAllStringSubmatch(all.String(), -1), succeeds) {
			t.Errorf("no page runs a program of %s", name)
		}
	}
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
