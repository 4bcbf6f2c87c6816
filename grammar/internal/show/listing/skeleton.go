package listing

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/define/langfile"
	"github.com/valueof-lang/valueof/grammar/internal/define/meanings"
	"github.com/valueof-lang/valueof/grammar/internal/define/sllgen"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// Skeleton writes a language file for the SLLGEN grammar at a path, with the meanings that can be inferred.
func Skeleton(w *bufio.Writer, path string, g *parser.Grammar, locale source.Locale) {
	fmt.Fprintf(w, "%% %s\n%% %s\n#lang "+meanings.Base+"\n#grammar %s\n",
		source.Msg("valueof inferred these meanings from the words of your grammar. Correct any that is wrong.").In(locale),
		source.Msg("Under each #form, write a #means line in the base language. $1, $2 … are the fields.").In(locale), path)
	written, inferred := map[string]bool{}, meanings.Infer(g)
	for _, variant := range g.Variants {
		spelled := sllgen.Spell(variant.Rule, func(hole *ebnf.Rule) string { return "$" + hole.Field + ":" + hole.Text })
		fmt.Fprintf(w, "\n%% %s ::= %s\n", variant.Category, strings.ReplaceAll(spelled, "\n", " "))
		switch {
		case written[variant.Name]:
			fmt.Fprintf(w, "%% %s\n", source.Msg("This is %s again.", variant.Name).In(locale))
		case inferred[variant.Name] != "":
			fmt.Fprintf(w, "#form %s\n#means %s\n", variant.Name, inferred[variant.Name])
		default:
			if langfile.OnlyField(variant) != "" { // Without #remove, mystery(e) would mean e.
				fmt.Fprintf(w, "#remove %s\n", variant.Name)
			}
			fmt.Fprintf(w, "#form %s\n%% %s\n", variant.Name, source.Msg("valueof could not infer this meaning. Write its #means line here.").In(locale))
		}
		written[variant.Name] = true
	}
}
