package answer

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/internal/racket"
)

// Type returns a type as valueof prints those in braces, given that or a course's constructors, such as
// (funT (list (numberT) (booleanT))), where the last is the result.
func Type(d racket.Datum) (plain string, readable bool) {
	d, _ = d.Quoted()
	name, isConstructor := strings.CutSuffix(strings.ToLower(strings.ReplaceAll(d.Head(), "-", "")), "t")
	if !isConstructor {
		return "", false
	}
	parts := d.Items[1:]
	if len(parts) > 0 && parts[0].Head() == "list" {
		parts = slices.Concat(parts[0].Items[1:], parts[1:])
	}
	words := make([]string, len(parts))
	for i, part := range parts {
		if words[i], readable = Type(part); !readable {
			return "", false
		}
	}
	switch last := len(words) - 1; {
	case last < 0:
		plain = map[string]string{"number": "number", "num": "number", "boolean": "boolean", "bool": "boolean", "string": "string", "str": "string"}[name]
	case name == "fun" || name == "arrow":
		plain = "(" + strings.Join(slices.Insert(words, last, "->"), " ") + ")"
	case name == "list" && last == 0:
		plain = "(listof " + words[0] + ")"
	}
	return plain, plain != ""
}

// TypeIn is Type for a text.
func TypeIn(text string) (plain string, readable bool) {
	if d, ok := read(text); ok {
		return Type(d)
	}
	return "", false
}
