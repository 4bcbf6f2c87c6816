// Package locale holds the translations of every message, keyed by its English format.
package locale

import (
	"cmp"
	"fmt"
	"sync"
)

// spanishCatalog is built on first use, so English runs never pay for it.
var spanishCatalog = sync.OnceValue(spanishMessages)

// Spanish formats the Spanish translation of an English format.
func Spanish(format string, args []any) string {
	return fmt.Sprintf(cmp.Or(spanishCatalog()[format], format), args...)
}
