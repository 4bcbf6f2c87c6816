// Package svg holds what the pictures of trees, grammars and environments share.
package svg

import (
	"encoding/xml"
	"strings"
)

// Text escapes a label. A character that XML cannot hold, such as a control character, becomes U+FFFD.
func Text(label string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(label)) // A strings.Builder never fails.
	return out.String()
}
