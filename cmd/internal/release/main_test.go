//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

func TestArchiveWorksOutsideTheCheckout(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, playground), []byte("a page"), 0o600); err != nil {
		t.Fatal(err)
	}
	archive, err := release("../../..", folder, runtime.GOOS, runtime.GOARCH)
	if err != nil {
		t.Fatal(err)
	}
	if output, err := exec.Command("tar", "-xzf", archive, "-C", folder).CombinedOutput(); err != nil {
		t.Fatalf("tar: %v\n%s", err, output)
	}
	run := exec.Command("./valueof", "testdata/examples/fact.flp")
	run.Dir, run.Env = filepath.Join(folder, "valueof-"+runtime.GOOS+"-"+runtime.GOARCH), []string{}
	if _, err := os.Stat(filepath.Join(run.Dir, playground)); err != nil {
		t.Error(err)
	}
	if output, err := run.CombinedOutput(); err != nil || string(output) != "720\n" {
		t.Errorf("it gives %q, %v", output, err)
	}
}
