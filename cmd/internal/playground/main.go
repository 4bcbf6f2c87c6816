// Command playground builds the playground: one page that holds valueof as WebAssembly.
// It runs in the root of a checkout, and needs Node.
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/ascii85"
	"encoding/json"
	"flag"
	"fmt"
	"html"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

func main() {
	output := flag.String("o", "playground.html", "the file to write")
	flag.Parse()
	log.SetFlags(0)
	page, err := build(".")
	if err == nil {
		err = os.WriteFile(*output, page, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

const (
	folder  = "cmd/internal/playground/"
	engines = "github.com/valueof-lang/valueof/interp/internal/"
)

// A builder runs tools in the playground's folder until one fails.
type builder struct {
	root string
	err  error
}

func (b *builder) run(env []string, tool string, args ...string) []byte {
	if b.err != nil {
		return nil
	}
	var complaint strings.Builder
	command := exec.Command(tool, args...)
	command.Dir, command.Env, command.Stderr = b.root, append(os.Environ(), env...), &complaint
	output, err := command.Output()
	if err != nil {
		b.err = fmt.Errorf("%s %s: %w\n%s", tool, args[0], err, &complaint)
	}
	return output
}

func (b *builder) read(path ...string) []byte {
	data, err := os.ReadFile(filepath.Join(path...))
	b.err = cmp.Or(b.err, err)
	return data
}

func (b *builder) bundle(entry string) string {
	return string(b.run(nil, "npx", "--no", "--", "esbuild", "page/"+entry, "--bundle", "--minify", "--target=es2022"))
}

func build(root string) ([]byte, error) {
	b := &builder{root: filepath.Join(root, folder)}
	if _, err := os.Stat(filepath.Join(b.root, "node_modules")); err != nil {
		b.run(nil, "npm", "ci", "--ignore-scripts")
	}
	stage, err := os.MkdirTemp("", "playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(stage)
	b.run([]string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-trimpath", "-ldflags=-s -w",
		// Inlining adds a fifteenth to the page, so only the two engines get it.
		"-gcflags=github.com/...=-l", "-gcflags="+engines+"vm=", "-gcflags="+engines+"eval=",
		"-o", filepath.Join(stage, "wasm"), "./wasm")
	goRoot := strings.TrimSpace(string(b.run(nil, "go", "env", "GOROOT")))
	var packed, page bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // The level is valid.
	_, err = packer.Write(b.read(stage, "wasm"))
	if b.err = cmp.Or(b.err, err, packer.Close()); b.err != nil {
		return nil, b.err
	}
	catalogs, err := json.Marshal(map[source.Locale]catalog{source.English: catalogIn(source.English), source.Spanish: catalogIn(source.Spanish)})
	worker, _ := json.Marshal(string(b.read(goRoot, "lib", "wasm", "wasm_exec.js")) + b.bundle("worker.ts")) // A string always encodes.
	_, _ = strings.NewReplacer(
		"/* style */", b.bundle("style.css"), "/* catalogs */", string(catalogs), "/* worker */", string(worker),
		"/* engine */", inBase85(packed.Bytes()), "/* script */", b.bundle("main.ts"),
		"/* licences */", b.licences(goRoot),
	).WriteString(&page, string(b.read(root, folder, "page", "index.html"))) // A buffer never fails.
	return page.Bytes(), cmp.Or(b.err, err)
}

// inBase85 is a sixteenth shorter than base 64. A ~ stands for <, which could end the element.
func inBase85(data []byte) string {
	text := make([]byte, ascii85.MaxEncodedLen(len(data)))
	return strings.ReplaceAll(string(text[:ascii85.Encode(text, data)]), "<", "~")
}

// licences returns those of what the page holds, since it travels alone.
func (b *builder) licences(goRoot string) string {
	folders := strings.Split(string(b.run([]string{"GOOS=js", "GOARCH=wasm"}, "go", "list", "-deps", "-f", "{{with .Module}}{{.Dir}}{{end}}", "./wasm")), "\n")
	folders = slices.Concat(folders, []string{goRoot}, strings.Split(string(b.run(nil, "npm", "ls", "--omit=dev", "--all", "--parseable")), "\n"))
	var texts []string
	for _, folder := range folders {
		for _, name := range []string{"LICENSE", "COPYING"} {
			if text, err := os.ReadFile(filepath.Join(folder, name)); err == nil && !slices.Contains(texts, string(text)) {
				texts = append(texts, string(text))
			}
		}
	}
	return html.EscapeString(strings.Join(texts, "\n\n"))
}
