package main

import (
	"os"

	"golang.org/x/sys/windows"
)

func exit(status int) { os.Exit(status) }

func dieOf(os.Signal) { os.Exit(exitFault) }

// enableEscapes turns ANSI on, and reports whether the console has it.
func enableEscapes(file *os.File) bool {
	var mode uint32
	handle := windows.Handle(file.Fd())
	return windows.GetConsoleMode(handle, &mode) == nil && windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
