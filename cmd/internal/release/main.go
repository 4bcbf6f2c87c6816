// Command release builds static archives of valueof for Linux, macOS and Windows,
// with the manual and the examples. Run it from the project's root:
//
//	go run ./cmd/internal/release
package main

import (
	"archive/tar"
	"archive/zip"
	"cmp"
	"compress/gzip"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

const playground = "playground.html"

func main() {
	folder := flag.String("o", "dist", "the folder for the archives")
	flag.Parse()
	log.SetFlags(0)
	if err := os.MkdirAll(*folder, 0o755); err != nil {
		log.Fatal(err)
	}
	if output, err := exec.Command("go", "run", "./cmd/internal/playground", "-o", filepath.Join(*folder, playground)).CombinedOutput(); err != nil {
		log.Fatalf("%v\n%s", err, output)
	}
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			path, err := release(".", *folder, system, processor, "-trimpath", "-ldflags=-s -w")
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(path)
		}
	}
}

// release builds one archive from the checkout at root and the playground in folder, and returns its path.
func release(root, folder, system, processor string, buildFlags ...string) (string, error) {
	stage, err := os.MkdirTemp("", "release")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(stage)
	name := "valueof-" + system + "-" + processor
	binary, extension, pack := "valueof", ".tar.gz", packTar
	if system == "windows" {
		binary, extension, pack = "valueof.exe", ".zip", packZip
	}
	build := exec.Command("go", slices.Concat([]string{"build", "-o", filepath.Join(stage, name, binary)}, buildFlags, []string{"./cmd/valueof"})...)
	build.Dir, build.Env = root, append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build for %s: %w\n%s", name, err, output)
	}
	if err := cmp.Or(copyManual(root, filepath.Join(stage, name)), copyFile(folder, filepath.Join(stage, name), playground)); err != nil {
		return "", err
	}
	archive, err := os.Create(filepath.Join(folder, name+extension))
	if err != nil {
		return "", err
	}
	return archive.Name(), cmp.Or(pack(archive, os.DirFS(stage)), archive.Close())
}

func copyManual(root, to string) error {
	for _, name := range []string{"docs", "testdata/examples", "testdata/languages", "testdata/rules", "testdata/grading", "grammar/languages"} {
		if err := os.CopyFS(filepath.Join(to, name), os.DirFS(filepath.Join(root, name))); err != nil {
			return err
		}
	}
	return cmp.Or(copyFile(root, to, "README.md"), copyFile(root, to, "LICENSE"))
}

func copyFile(from, to, name string) error {
	text, err := os.ReadFile(filepath.Join(from, name))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(to, name), text, 0o644)
}

func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return cmp.Or(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return cmp.Or(archive.AddFS(files), archive.Close())
}
