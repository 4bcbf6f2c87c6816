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
	if terminated.Load() {
		dieOf(syscall.SIGTERM)
	} else if status == exitInterrupted {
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
