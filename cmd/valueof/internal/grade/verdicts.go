package grade

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/report"
	"github.com/valueof-lang/valueof/cmd/valueof/internal/verdict"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

// This file writes the rows of a class that was crosschecked.

// rightForms returns the forms that were tried, and that no difference uses.
func (r Row) rightForms() []string {
	return slices.DeleteFunc(append([]string{}, r.Report.Covered...), func(form string) bool { return slices.Contains(r.Report.Faulty, form) })
}

func (r Row) causes() (causes []string) {
	for _, d := range r.Report.Differences {
		if cause := cmp.Or(d.Cause, map[bool]string{true: "corner", false: "other"}[d.Corner]); !slices.Contains(causes, cause) {
			causes = append(causes, cause)
		}
	}
	return causes
}

func verdictTable(rows []Row, locale source.Locale) [][]string {
	var head []string
	for _, column := range []source.Message{
		source.Msg("submission"), source.Msg("right forms"), source.Msg("forms in a difference"), source.Msg("forms not tried"),
		source.Msg("causes"), source.Msg("program"), source.Msg("expected"), source.Msg("actual"), source.Msg("note"),
	} {
		head = append(head, column.In(locale))
	}
	table := [][]string{head}
	for _, row := range rows {
		cells := make([]string, len(head))
		cells[0], cells[len(head)-1] = row.Submission, row.note(locale)
		if found := row.Report; found != nil {
			for i, list := range [][]string{row.rightForms(), found.Faulty, found.Untried, row.causes()} {
				cells[1+i] = strings.Join(list, " ")
			}
			if len(found.Differences) > 0 {
				copy(cells[5:], []string{found.Differences[0].Program, found.Differences[0].Expected, found.Differences[0].Actual})
			}
		}
		table = append(table, cells)
	}
	return table
}

// writeClassReport writes a few lines for each student, and then how many share each cause.
func writeClassReport(w io.Writer, rows []Row, locale source.Locale) {
	say := func(indent string, message source.Message) { fmt.Fprintln(w, indent+message.In(locale)) }
	sharing, clean, partly, unreached := map[string]int{}, 0, 0, 0
	for _, row := range rows {
		name, found := answer.Brief(row.Submission), row.Report
		if found == nil {
			unreached++
			say("", source.Msg("%s: not checked: %s", name, row.note(locale)))
			continue
		}
		say("", source.Msg("%s: %d of %d forms right: %s", name, len(row.rightForms()), len(found.Covered)+len(found.Untried), strings.Join(row.rightForms(), " ")))
		if len(found.Untried) > 0 {
			say("  ", source.Msg("not tried: %s", strings.Join(found.Untried, " ")))
		}
		if len(found.Differences) == 0 {
			clean, partly = clean+1, partly+min(len(found.Untried), 1)
			continue
		}
		first := found.Differences[0]
		say("  ", source.Msg("causes: %s", strings.Join(row.causes(), ", ")))
		say("  ", source.Msg("%s gives %s, and should give %s", first.Program, first.Actual, first.Expected))
		for _, cause := range row.causes() {
			sharing[cause]++
		}
	}
	say("\n", source.Msg("%d with a difference, %d with none, %d not checked", len(rows)-clean-unreached, clean, unreached))
	if partly > 0 {
		say("", source.Msg("%d of those with no difference have forms that were not tried", partly))
	}
	for _, cause := range slices.SortedFunc(maps.Keys(sharing), func(a, b string) int { return cmp.Or(sharing[b]-sharing[a], strings.Compare(a, b)) }) {
		fmt.Fprintf(w, "%4d  %s\n", sharing[cause], cause)
	}
}

func writeVerdicts(w io.Writer, rows []Row, locale source.Locale) error {
	type object struct {
		Submission string   `json:"submission"`
		Note       string   `json:"note,omitempty"`
		Right      []string `json:"right,omitempty"`
		Causes     []string `json:"causes,omitempty"`
		*verdict.Document
	}
	objects := make([]object, len(rows))
	for i, row := range rows {
		if objects[i] = (object{Submission: row.Submission, Note: row.note(locale)}); row.Report != nil {
			objects[i].Right, objects[i].Causes, objects[i].Document = row.rightForms(), row.causes(), new(verdict.JSON(row.Report, row.Entry, locale))
		}
	}
	return report.JSON(w, objects)
}
