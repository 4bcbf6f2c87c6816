package student

import (
	"context"
	"os/exec"
	"strconv"
	"syscall"
	"time"
)

func shell(ctx context.Context, line string) *exec.Cmd {
	process := program(ctx, "cmd")
	process.SysProcAttr = &syscall.SysProcAttr{CmdLine: `cmd /s /c "` + line + `"`}
	return process
}

func program(ctx context.Context, path string, args ...string) *exec.Cmd {
	process := exec.CommandContext(ctx, path, args...)
	process.WaitDelay, process.Cancel = 200*time.Millisecond, func() error {
		killAll(process)
		return nil
	}
	return process
}

// killAll ends a process and those that it started.
func killAll(process *exec.Cmd) {
	if process.Process != nil && process.ProcessState == nil {
		_ = exec.Command("taskkill", "/t", "/f", "/pid", strconv.Itoa(process.Process.Pid)).Run() // They may all be gone.
	}
}
