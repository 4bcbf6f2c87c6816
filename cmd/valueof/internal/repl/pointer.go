package repl

import (
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// pointer answers an entry that would work at another prompt with what works at this one.
func (p *prompt) pointer(entry string) error {
	instead := func(text string) error {
		return source.NewError(source.Usage, source.Span{}, source.Msg("at this prompt, write %s", text))
	}
	word := strings.TrimSuffix(entry, "()")
	switch bound := slices.Contains(p.Run.Session.Names(p.language.Family()), word); {
	case !bound && slices.Contains([]string{"help", "ayuda", "?"}, word):
		return instead(":help")
	case !bound && slices.Contains([]string{"exit", "quit", "salir", "(exit)", "(quit)"}, word):
		return instead(":quit")
	case word == "define":
		return instead("#bind NAME = EXPR")
	case p.Parse.Language != "" && p.takes(entry):
		return nil
	}
	const name = `(\pL[\pL\d_?$-]*)`
	for _, pattern := range []string{`^(?:define\s+|def\s+)?` + name + `\s*=\s*([^=].*)$`, `^[({]define\s+` + name + `\s+(.*)[)}]$`, `^define\s+` + name + `\s+(.*)$`} {
		if parts := regexp.MustCompile("(?s)" + pattern).FindStringSubmatch(entry); parts != nil && !slices.Contains(p.language.Keywords(), parts[1]) {
			return instead("#bind " + parts[1] + " = " + parts[2])
		}
	}
	return nil
}

// takes reports whether an entry is a program of the chosen language, as x = 5 may be.
func (p *prompt) takes(entry string) bool {
	_, err := p.parse(entry)
	return err == nil && !strings.Contains(entry, "define")
}
