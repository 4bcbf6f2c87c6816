package main

import (
	"embed"
	"path/filepath"

	"github.com/valueof-lang/valueof/cmd/internal/playground/engine"
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

//go:embed examples
var exampleFiles embed.FS

// A catalog is what the page shows before the engine has started, in one locale.
type catalog struct {
	Words     map[string]string `json:"words"`
	Examples  []example         `json:"examples"`
	Languages [][2]string       `json:"languages"`
	LangFile  string            `json:"langFile"`
}

type example struct {
	Chapter string `json:"chapter"`
	Title   string `json:"title"`
	Program string `json:"program"`
	// LangFile, if set, is what the example needs in mine.lang.
	LangFile string `json:"langFile"`
}

func catalogIn(locale source.Locale) catalog {
	read := func(name string) string {
		text, _ := exampleFiles.ReadFile("examples/" + name) // A test runs each.
		return string(text)
	}
	c := catalog{Words: map[string]string{}, LangFile: read(engine.LangFile)}
	add := func(chapter, file string, title source.Message) {
		language, text := filepath.Ext(file)[1:], read(file)
		if guessed, err := grammar.ParseString("", text, grammar.Options{}); err != nil || guessed.Language().Name() != language {
			text = "#lang " + language + "\n" + text // It goes with the text, so no menu stays pinned for the next program.
		}
		c.Examples = append(c.Examples, example{Chapter: chapter, Title: title.In(locale), Program: text})
	}
	add("EOPL 3", "scope.eopl", source.Msg("Scope: which x does f see?"))
	add("EOPL 3", "factorial.eopl", source.Msg("Factorial"))
	add("EOPL 4", "counter.refs", source.Msg("A counter in a reference"))
	add("EOPL 4", "passing.eopl", source.Msg("Ways of passing"))
	add("EOPL 4", "loop.statements", source.Msg("Statements"))
	add("EOPL 5", "exception.control", source.Msg("An exception"))
	add("EOPL 5", "threads.control", source.Msg("Two threads"))
	add("EOPL 7", "twice.typed", source.Msg("Type inference"))
	add("EOPL 8", "opaque.modules", source.Msg("An opaque type"))
	add("EOPL 9", "point.classes", source.Msg("Objects"))
	add("PLAI", "with.fwae", source.Msg("Substitution"))
	add("PLAI", "lazy.rcfwbael", source.Msg("Laziness and recursion"))
	add("PLAI", "boxes.plai-eager", source.Msg("Boxes"))
	add("UNAM", "greeting.unam", source.Msg("Strings and types"))
	add("UNAM", "curried.minilisp", source.Msg("Currying"))
	add("Sonora", "echo.sonora", source.Msg("A string in a reference"))
	add("Univalle", "repeat.univalle", source.Msg("Joining strings"))
	c.Examples = append(c.Examples, example{"mine.lang", source.Msg("A form by its rules").In(locale), "#lang mine.lang\nlet x = 17 in div(x, 5)\n", read("rules.lang")})
	for setting, label := range engine.SettingLabels {
		c.Words["setting "+setting] = label.In(locale)
	}
	for _, language := range grammar.Languages() {
		c.Languages = append(c.Languages, [2]string{language.Name(), language.Summary().In(locale)})
	}
	for key, message := range map[string]source.Message{
		"run": source.Msg("Run"), "stop": source.Msg("Stop"), "link": source.Msg("Link"), "examples": source.Msg("Examples"),
		"language": source.Msg("Language"), "guessed": source.Msg("guess"),
		"earlier": source.Msg("Your earlier texts"), "open": source.Msg("Open a file"),
		"result": source.Msg("Result"), "tree": source.Msg("Tree"), "derivation": source.Msg("Derivation"), "stepper": source.Msg("Stepper"),
		"environments": source.Msg("Environments"), "type": source.Msg("Type"), "comparison": source.Msg("Comparison"), "grammar": source.Msg("Grammar"),
		"tokens": source.Msg("Tokens"), "desugared": source.Msg("Desugared"), "proof": source.Msg("Proof tree"),
		"equations": source.Msg("Equations"), "typeProof": source.Msg("Type proof"), "forms": source.Msg("The forms of this language"),
		"infer": source.Msg("Infer mine.lang"), "lecture": source.Msg("Lecture"), "save": source.Msg("Save as"), "fit": source.Msg("Fit"), "use": source.Msg("Use"),
		"lectureNote": source.Msg("Esc leaves · Page Up and Page Down change the view · ← → step · + − zoom"),
		"running":     source.Msg("Running…"), "stopped": source.Msg("Stopped."), "stale": source.Msg("The program has changed: press Run, or Ctrl+Enter."),
		"crashed": source.Msg("This needs more time, stack or memory than a browser gives. The command line has more."),
		"linked":  source.Msg("The address of this page now opens this program."), "unsaved": source.Msg("This browser does not let the page keep your work."),
		"grammarNote": source.Msg("Edit a language file, or drop in the .rkt file of your interpreter. Choose it as the language to use it."),
		"tooOld":      source.Msg("This browser is too old for the playground."),
	} {
		c.Words[key] = message.In(locale)
	}
	return c
}
