package locale

import "maps"

// spanishMessages joins the catalogs of each part of the product. A translation keeps
// the order of its format's verbs.
func spanishMessages() map[string]string {
	all := map[string]string{}
	maps.Copy(all, spanishCommands())
	maps.Copy(all, spanishGrading())
	maps.Copy(all, spanishGrammars())
	maps.Copy(all, spanishHelp())
	maps.Copy(all, spanishHints())
	maps.Copy(all, spanishPlayground())
	maps.Copy(all, spanishRunning())
	maps.Copy(all, spanishSllgen())
	maps.Copy(all, spanishSyntax())
	maps.Copy(all, spanishTraces())
	maps.Copy(all, spanishTypes())
	return all
}
