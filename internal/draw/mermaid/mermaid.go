// Package mermaid writes flowcharts for Mermaid.
package mermaid

import (
	"fmt"
	"strings"
	"unicode"
)

// Label quotes some lines of text. Each sign that Mermaid, Markdown or HTML might read becomes an entity code.
func Label(lines ...string) string {
	var out strings.Builder
	for i, line := range lines {
		if i > 0 {
			out.WriteString("<br/>")
		}
		for at, r := range line {
			switch {
			case unicode.IsLetter(r) || unicode.IsDigit(r) || at > 0 && strings.ContainsRune(" -?,=()≡…", r):
				out.WriteRune(r)
			case unicode.IsGraphic(r):
				fmt.Fprintf(&out, "#%d;", r)
			default:
				out.WriteByte(' ')
			}
		}
	}
	return `"` + out.String() + `"`
}
