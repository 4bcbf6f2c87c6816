//go:build js

// Command wasm gives the playground's worker the function valueof, from JSON to JSON.
package main

import (
	"encoding/json"
	"syscall/js"

	"github.com/valueof-lang/valueof/cmd/internal/playground/engine"
)

func main() {
	js.Global().Set("valueof", js.FuncOf(func(_ js.Value, args []js.Value) any {
		text, reply := args[0].String(), args[1]
		go func() { // A callback may not wait, and a run's goroutines do.
			var request engine.Request
			response := engine.Response{Error: "the page sent a request that cannot be read"}
			if json.Unmarshal([]byte(text), &request) == nil {
				response = engine.Answer(request)
			}
			encoded, _ := json.Marshal(response) // It holds only texts and numbers.
			reply.Invoke(string(encoded))
		}()
		return nil
	}))
	select {}
}
