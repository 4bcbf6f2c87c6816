package langfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/expand"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
)

// This file finds the slips that leave a language file well formed, or that another error would hide.

// hiddenByComment recognises an operator that is the comment sign, as in $a:Expression % $b:Expression.
func (d *declaration) hiddenByComment(comments []source.Span, elements int) error {
	for _, comment := range comments {
		parts := regexp.MustCompile(`^(\S) *(\$[\pL\d_?-]+):`).FindStringSubmatch(comment.Text())
		if parts == nil {
			continue
		}
		syntax := d.Syntax.Text()[:comment.Start-d.Syntax.Start]
		means, _, _ := strings.Cut(d.Means.Text(), parts[1])
		if !strings.Contains(syntax, parts[2]) && (elements == 1 && d.Precedence.File != nil || strings.Contains(means, parts[2])) {
			return fault(comment.Slice(0, len(parts[1])), source.Msg("%s starts a comment, which hides the rest of its line", parts[1]),
				source.Msg("give the operator another sign or a word, such as mod"))
		}
	}
	return nil
}

// Slips returns the faults of forms that can never be used. They do not stop a file from loading,
// since its other forms may work. It must be called after Finish.
func (b *Builder) Slips() (faults []*source.Error) {
	quotedWord := regexp.MustCompile(`"([\pL][^\s"$]*|[(){}\[\],;])"`)
	for _, d := range b.declared {
		if at := quotedWord.FindStringIndex(d.Syntax.Text()); at != nil {
			faults = append(faults, source.NewError(source.Syntax, d.Syntax.Slice(at[0], at[1]),
				source.Msg("these quotes would be part of the form, so a program would have to write them"),
				source.Msg("write %s", "#syntax "+strings.ReplaceAll(d.Syntax.Excerpt(70), `"`, ""))))
		}
	}
	for _, d := range b.endless() {
		faults = append(faults, source.NewError(source.Syntax, d.Means,
			source.Msg("the meaning of %s always uses that form again, so its expansion never ends", d.variant.Name),
			source.Msg("add a case that does not use it, or write the recursion with a procedure")))
	}
	return faults
}

// endless returns the cases that always expand to such a case again. It iterates to a fixed point: a
// case ends if, for some number of repetitions, its meaning uses only cases that end.
func (b *Builder) endless() []*declaration {
	left := slices.DeleteFunc(slices.Clone(b.declared), func(d *declaration) bool { return d.Means.File == nil || b.own != nil })
	for count := len(left) + 1; len(left) < count; {
		suspects := slices.Clone(left)
		isSuspect := func(used *parser.Form) bool {
			return slices.ContainsFunc(suspects, func(d *declaration) bool { return d.variant.Form == used })
		}
		count, left = len(left), slices.DeleteFunc(left, func(d *declaration) bool {
			return slices.ContainsFunc([]int{0, 1, 2, 3}, func(rounds int) bool {
				used, err := expand.TryMeaning(d.variant.Form, d.Means, rounds)
				return err == nil && !slices.ContainsFunc(used, isSuspect)
			})
		})
	}
	return left[:min(1, len(left))] // The later ones may only depend on the first.
}
