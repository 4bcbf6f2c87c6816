//go:build unix

package main

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// exit ends the process. After Ctrl-C it dies of the signal, so that a shell's loop stops too.
func exit(status int) {
	if status == exitInterrupted {
		dieOf(os.Interrupt)
	}
	os.Exit(status)
}

func dieOf(cause os.Signal) {
	number, _ := cause.(syscall.Signal)
	if signal.Reset(cause); syscall.Kill(os.Getpid(), number) == nil {
		time.Sleep(200 * time.Millisecond) // It arrives at once, unless it is ignored.
	}
	os.Exit(128 + int(number))
}

func enableEscapes(*os.File) bool { return true }

// standsIn reports whether a new file can take an old one's place and lose nothing of it.
func standsIn(next *os.File, old os.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink == 1 && next.Chown(int(stat.Uid), int(stat.Gid)) == nil && next.Chmod(old.Mode()) == nil
}
