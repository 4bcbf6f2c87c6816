// Package needs lets a test ask for a program that a machine may lack.
package needs

import (
	"os"
	"os/exec"
	"testing"
)

// Program returns the path of the first of some programs that is installed. If none is, it
// skips the test, or fails it where VALUEOF_NEEDS_TOOLS says that all must be there.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("VALUEOF_NEEDS_TOOLS") != "" {
		t.Fatalf("VALUEOF_NEEDS_TOOLS is set, and %s is not on the PATH", names[0])
	}
	t.Skipf("this test needs %s, which is not on the PATH", names[0])
	return ""
}
