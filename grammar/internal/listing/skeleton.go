package listing

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/declare"
	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/sllgen"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Skeleton writes a language file in which to give meanings to the SLLGEN grammar at a path.
func Skeleton(w *bufio.Writer, path string, g *parsing.Grammar, locale source.Locale) {
	fmt.Fprintf(w, "%% %s\n#lang flp\n#grammar %s\n",
		source.Msg("Under each #form, write a #means line in the base language. $1, $2 … are the fields.").In(locale), path)
	written := map[string]bool{}
	for _, variant := range g.Variants {
		spelled := sllgen.Spell(variant.Rule, func(hole *rules.Rule) string { return "$" + hole.Field + ":" + hole.Text })
		fmt.Fprintf(w, "\n%% %s ::= %s\n", variant.Category, strings.ReplaceAll(spelled, "\n", " "))
		switch field := declare.OnlyField(variant); {
		case written[variant.Name]:
			fmt.Fprintf(w, "%% %s\n", source.Msg("This is %s again.", variant.Name).In(locale))
		case field == "":
			fmt.Fprintf(w, "#form %s\n", variant.Name)
		case declare.HasWords(g, variant): // Without #remove, zero?(e) would mean e.
			fmt.Fprintf(w, "#remove %s\n#form %[1]s\n", variant.Name)
		default:
			fmt.Fprintf(w, "#form %s\n#means $%s\n", variant.Name, field)
		}
		written[variant.Name] = true
	}
}
