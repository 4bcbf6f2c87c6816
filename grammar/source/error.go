package source

import "fmt"

// A Kind classifies an error. Kinds are never translated.
type Kind string

// The kinds of fault that a program can have.
const (
	Syntax   Kind = "syntax"
	Unbound  Kind = "unbound"
	Type     Kind = "type"
	Arity    Kind = "arity"
	Division Kind = "division"
	NoMatch  Kind = "no-match"
	Limit    Kind = "limit"
	Range    Kind = "range"
	Uncaught Kind = "uncaught"
	Deadlock Kind = "deadlock"
	Rule     Kind = "rule" // no rule of a language file applies, or one ends in error("…")
)

// The kinds that do not end a run through a fault of the program.
const (
	Usage       Kind = "usage"       // a wrong option, or a file that cannot be read
	Interrupted Kind = "interrupted" // the run's context was cancelled
	Unused      Kind = "unused"      // only ever a warning
)

// An Error is a diagnostic: what is wrong, where, and what might mend it.
type Error struct {
	Kind    Kind
	Span    Span
	Message Message
	Hints   []Message
	Warning bool

	// Calls holds the calls that were waiting for a value, innermost first.
	// OmittedCalls more were left out of the middle.
	Calls        []Span
	OmittedCalls int

	// Others holds the further faults of a grammar, which are shown after this one.
	Others []*Error

	// Cause is what errors.Is and errors.As see behind this error, if anything.
	Cause error
}

// NewError returns an error of the given kind at span.
func NewError(kind Kind, span Span, message Message, hints ...Message) *Error {
	return &Error{Kind: kind, Span: span, Message: message, Hints: hints}
}

// Error returns the headline in English.
func (e *Error) Error() string { return e.Headline(English) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Headline returns FILE:LINE:COLUMN: error[KIND]: MESSAGE.
func (e *Error) Headline(l Locale) string { return e.headline(l, palette{}) }

func (e *Error) headline(l Locale, colours palette) string {
	place, severity := "valueof", "error"
	if e.Span.File != nil {
		place = e.Span.String()
	}
	if e.Warning {
		severity = "warning"
	}
	return fmt.Sprintf("%s: %s%s[%s]%s: %s", place, colours.fault, severity, e.Kind, colours.reset, e.Message.In(l))
}
