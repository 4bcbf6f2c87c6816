package source

import (
	"fmt"

	"github.com/valueof-lang/valueof/grammar/internal/locale"
)

// A Locale is the language that messages are shown in. The zero Locale is English.
type Locale string

// The locales that have a catalog.
const (
	English Locale = "en"
	Spanish Locale = "es"
)

// A Message is a text for the user that is put into words only when it is
// shown. Its English format is its key in the catalogs.
type Message struct {
	format string
	args   []any
}

// Msg returns a message. The format must be a string literal, so that a test can
// find it and demand its translation. An argument may itself be a Message.
func Msg(format string, args ...any) Message { return Message{format, args} }

// In returns the message in the given locale.
func (m Message) In(l Locale) string {
	args := make([]any, len(m.args))
	for i, arg := range m.args {
		if inner, ok := arg.(Message); ok {
			arg = inner.In(l)
		}
		args[i] = arg
	}
	if l == Spanish {
		return locale.Spanish(m.format, args)
	}
	return fmt.Sprintf(m.format, args...)
}

func (m Message) String() string { return m.In(English) }
