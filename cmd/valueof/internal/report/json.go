package report

import (
	"encoding/json"
	"io"
)

// JSON writes a document on one line, and leaves <, > and & as they are.
func JSON[T any](w io.Writer, document T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}
