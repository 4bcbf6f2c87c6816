package interp_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

func TestAnotherModuleCanCrossCheck(t *testing.T) {
	t.Parallel()
	needs.Program(t, "go")
	folder := t.TempDir()
	project, err := filepath.Abs("..")
	err = errors.Join(err, os.CopyFS(folder, os.DirFS("testdata/client")),
		os.WriteFile(filepath.Join(folder, "go.mod"), []byte("module example.org/client\ngo 1.26.0\n"), 0o600),
		os.WriteFile(filepath.Join(folder, "go.work"), fmt.Appendf(nil, "go 1.26.0\nuse .\nuse %q\n", project), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	client := exec.CommandContext(t.Context(), "go", "run", ".")
	client.Dir, client.Env = folder, append(os.Environ(), "GOFLAGS=", "GOWORK=")
	if output, err := client.CombinedOutput(); err != nil || string(output) != "dynamic-scope\n" {
		t.Errorf("%v: %s", err, output)
	}
}
