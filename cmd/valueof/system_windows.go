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

// standsIn says no, since a new file would not have the old one's owner and access list.
func standsIn(*os.File, os.FileInfo) bool { return false }
