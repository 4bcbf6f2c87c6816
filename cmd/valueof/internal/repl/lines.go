package repl

import (
	"bufio"
	"errors"
	"io"
	"strings"
)

// errDiscarded is what Ctrl-C makes of the entry being typed.
var errDiscarded = errors.New("discarded")

// An input gives whole entries. Any failure of it is its end, which may cut an entry short.
type input interface {
	entry(label string) (string, error)
}

// plainInput gathers the lines of a file or a pipe.
type plainInput struct {
	*bufio.Reader
	isWhole func(entry string) bool
}

func (in plainInput) entry(string) (entry string, _ error) {
	for {
		line, err := in.ReadString('\n')
		if err != nil && line == "" && entry == "" {
			return "", io.EOF
		}
		if entry += strings.TrimRight(line, "\r\n") + "\n"; err != nil || in.isWhole(entry) {
			return entry, nil
		}
	}
}
