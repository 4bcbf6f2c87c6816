package suite

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// A file of tests follows one course, and seldom says which. Its programs in braces may be curried or
// not, lazy or not, and may write a call as {f {a b}}. So all of them are read in the one dialect that
// explains most of the file's own expected values, and then most of its expected errors.

func inBestDialect(file *source.File, tests []racketTest, options grammar.Options) []Case {
	best := casesFor(file, tests, options)
	values, errs, failed := tally(best)
	if failed == 0 || options.Language != "" || !slices.ContainsFunc(best, func(c Case) bool { return !c.Skipped && strings.IndexAny(c.Text(), "'`{") == 0 }) {
		return best
	}
	options.Language = "unam"
	for _, arguments := range []string{grammar.BareArguments, grammar.BracketedArguments} {
		for _, pass := range []string{grammar.ByValue, grammar.ByNeed} {
			other := options
			other.Settings.Arguments, other.Settings.Pass = cmp.Or(options.Settings.Arguments, arguments), cmp.Or(options.Settings.Pass, pass)
			cases := casesFor(file, tests, other)
			// Any call is an error in the wrong brackets, so errors are no evidence for those.
			if v, e, _ := tally(cases); v > values || v == values && e > errs && arguments == grammar.BareArguments {
				best, values, errs = cases, v, e
			}
		}
	}
	return best
}

// tally counts the cases that give their value, those that give their error, and those that fail, in a short run.
func tally(cases []Case) (values, errs, failed int) {
	for _, c := range cases {
		switch verdict := Judge(context.Background(), c, interp.Options{Limits: interp.Limits{MaxSteps: 100_000, Timeout: time.Second}}); {
		case verdict.Skipped:
		case !verdict.Passed:
			failed++
		case c.Expect == "error":
			errs++
		default:
			values++
		}
	}
	return values, errs, failed
}
