// Package locale holds the translations of every message, keyed by its English format.
package locale

import (
	"fmt"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/message/catalog"
)

// spanishCatalog is built on first use, so English runs never pay for it.
var spanishCatalog = sync.OnceValue(func() catalog.Catalog {
	builder := catalog.NewBuilder()
	for english, spanish := range spanishMessages() {
		if err := builder.SetString(language.Spanish, english, spanish); err != nil {
			panic(err)
		}
	}
	return builder
})

// Spanish formats the Spanish translation of an English format.
func Spanish(format string, args []any) string {
	for i, arg := range args {
		if n, ok := arg.(int); ok {
			args[i] = ungrouped(n)
		}
	}
	return message.NewPrinter(language.Spanish, message.Catalog(spanishCatalog())).Sprintf(format, args...)
}

// ungrouped keeps 10000 from becoming 10.000, which a program or a flag would misread.
type ungrouped int

func (n ungrouped) Format(out fmt.State, _ rune) { fmt.Fprint(out, int(n)) }
