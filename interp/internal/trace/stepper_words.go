package trace

import (
	"github.com/valueof-lang/valueof/grammar/source"
)

// pageWords holds the page's labels and, by kind of event, its captions. The script
// puts the event's fields in place of the names in braces.
func pageWords(locale source.Locale) map[string]string {
	words := map[string]string{}
	for key, message := range map[string]source.Message{
		"program": source.Msg("Program"), "environments": source.Msg("Environments"),
		"waiting": source.Msg("What waits"), "output": source.Msg("Output"),
		"first": source.Msg("Start"), "back": source.Msg("Back"), "forward": source.Msg("Forward"), "last": source.Msg("End"),
		"nextCall": source.Msg("Next call"), "nextEnv": source.Msg("Next environment"),
		"finish": source.Msg("End of expression"), "toError": source.Msg("Error"),
		"position":    source.Msg("step %s of %s", "{at}", "{count}"),
		"programNote": source.Msg("Click an expression to jump to its next evaluation."),
		"scopeNote":   source.Msg("A variable is looked up along the arrows. Faded boxes can no longer be reached."),
		"showY":       source.Msg("Show Y"), "nothingWaits": source.Msg("nothing: this value is the answer"),
		"thread": source.Msg("thread %s", "{number}"), "mainThread": source.Msg("the main thread"),
		"blocked": source.Msg("waits for a mutex"), "ready": source.Msg("is ready"), "heldBy": source.Msg("held by %s", "{names}"),
		"shared":      source.Msg("Names with the same mark share one location."),
		"waitingNote": source.Msg("The continuation, innermost first. Each hole gets the value of the line above."),
		"more":        source.Msg("… %s more …", "{count}"),

		"nextSwitch": source.Msg("Next switch"), "running": source.Msg("running:"), "queue": source.Msg("ready queue:"),
		"holder": source.Msg("held by"), "waiters": source.Msg("waited for by"), "open": source.Msg("open"),
		"dropped": source.Msg("Dropped"), "resumed": source.Msg("Resumed"),
		"substitutions":    source.Msg("Substitutions"),
		"substitutionNote": source.Msg("In the program, green has replaced a name. A name in a dashed box is left, because an inner binding hides it."),
		"enter":            source.Msg("evaluate %s", "{expr}"),
		"continue":         source.Msg("go on with %s", "{expr}"),
		"call":             source.Msg("the call %s runs the body %s", "{site}", "{expr}"),
		"in":               source.Msg("in %s", "{env}"),
		"return":           source.Msg("%s gives %s", "{expr}", "{value}"),
		"extend":           source.Msg("%s extends %s", "{env}", "{parent}"),
		"lookup":           source.Msg("%s is sought from %s and found in %s: %s", "{name}", "{env}", "{owner}", "{value}"),
		"free":             source.Msg("%s is sought from %s and found nowhere", "{name}", "{env}"),
		"assign":           source.Msg("%s in %s is set to %s", "{name}", "{owner}", "{value}"),
		"print":            source.Msg("prints %s", "{value}"),
		"delay":            source.Msg("an argument is delayed: %s", "{value}"),
		"force":            source.Msg("%s is forced", "{name}"),
		"store":            source.Msg("%s keeps %s", "{name}", "{value}"),
		"reuse":            source.Msg("%s is reused", "{name}"),
		"subst":            source.Msg("%s takes the place of %s, which gives %s", "{value}", "{name}", "{result}"),
		"fold":             source.Msg("… the call's steps are folded …"),
		"result":           source.Msg("the program's value is %s", "{value}"),
	} {
		words[key] = message.In(locale)
	}
	return words
}
