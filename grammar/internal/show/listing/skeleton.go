package listing

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/langfile"
	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// Skeleton writes a language file in which to give meanings to the SLLGEN grammar at a path.
func Skeleton(w *bufio.Writer, path string, g *parser.Grammar, locale source.Locale) {
	fmt.Fprintf(w, "%% %s\n#lang flp\n#grammar %s\n",
		source.Msg("Under each #form, write a #means line in the base language. $1, $2 … are the fields.").In(locale), path)
	written := map[string]bool{}
	for _, variant := range g.Variants {
		spelled := sllgen.Spell(variant.Rule, func(hole *ebnf.Rule) string { return "$" + hole.Field + ":" + hole.Text })
		fmt.Fprintf(w, "\n%% %s ::= %s\n", variant.Category, strings.ReplaceAll(spelled, "\n", " "))
		switch field := langfile.OnlyField(variant); {
		case written[variant.Name]:
			fmt.Fprintf(w, "%% %s\n", source.Msg("This is %s again.", variant.Name).In(locale))
		case field == "":
			fmt.Fprintf(w, "#form %s\n", variant.Name)
		case langfile.HasWords(g, variant): // Without #remove, zero?(e) would mean e.
			fmt.Fprintf(w, "#remove %s\n#form %[1]s\n", variant.Name)
		default:
			fmt.Fprintf(w, "#form %s\n#means $%s\n", variant.Name, field)
		}
		written[variant.Name] = true
	}
}
