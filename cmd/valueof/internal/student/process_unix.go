//go:build unix

package student

import (
	"context"
	"os/exec"
	"syscall"
	"time"
)

// limitMemory holds a process to 4 GiB of data, where the system can.
const limitMemory = "ulimit -d 4194304 2>/dev/null; "

func shell(ctx context.Context, line string, args ...string) *exec.Cmd {
	process := exec.CommandContext(ctx, "sh", append([]string{"-c", limitMemory + line}, args...)...)
	process.SysProcAttr, process.WaitDelay = &syscall.SysProcAttr{Setpgid: true}, 200*time.Millisecond
	process.Cancel = func() error {
		killAll(process)
		return nil
	}
	return process
}

func program(ctx context.Context, path string, args ...string) *exec.Cmd {
	return shell(ctx, `exec "$0" "$@"`, append([]string{path}, args...)...)
}

// killAll ends a process and those that it started.
func killAll(process *exec.Cmd) {
	if process.Process != nil {
		_ = syscall.Kill(-process.Process.Pid, syscall.SIGKILL) // They may all be gone.
	}
}
