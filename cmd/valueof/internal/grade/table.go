package grade

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
)

func (r Row) total() (points, possible float64) {
	for _, result := range r.Results {
		points, possible = points+result.points(), possible+result.worth
	}
	const places = 1e6 // so that 0.1 and 0.2 make 0.3
	return math.Round(points*places) / places, math.Round(possible*places) / places
}

func (r Row) note(locale source.Locale) string {
	if r.Note == nil {
		return ""
	}
	text := r.Note.Headline(locale)
	if r.Note.Span.File == nil {
		if text = r.Note.Message.In(locale); len(r.Note.Hints) > 0 {
			text += "; " + r.Note.Hints[0].In(locale)
		}
	}
	return answer.Brief(strings.ReplaceAll(text, r.scratch+string(filepath.Separator), ""))
}

// CommonestReason says why nobody scored. It is false if somebody did, or if no row has a note.
func CommonestReason(rows []Row, locale source.Locale) (source.Message, bool) {
	counts, commonest := map[string]int{}, ""
	for _, row := range rows {
		if points, _ := row.total(); points > 0 || row.Report != nil {
			return source.Message{}, false
		} else if reason := strings.ReplaceAll(row.note(locale), row.Submission, "…"); reason != "" {
			if counts[reason]++; counts[reason] > counts[commonest] {
				commonest = reason
			}
		}
	}
	return source.Msg("Nobody scored. The commonest reason, in %d of %d: %s", counts[commonest], len(rows), commonest), commonest != ""
}

func number(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// Write writes the rows, of which there is one at least, in the format plain, csv or json.
func Write(w io.Writer, rows []Row, format string, locale source.Locale) error {
	crosschecked := len(rows[0].Results) == 0
	switch {
	case format == "json" && crosschecked:
		return writeVerdicts(w, rows, locale)
	case format == "json":
		return writeJSON(w, rows, locale)
	case crosschecked && format == "plain":
		writeClassReport(w, rows, locale)
		return nil
	}
	table, text := pointsTable(rows, locale), answer.Brief
	if crosschecked {
		table = verdictTable(rows, locale)
	}
	if format == "csv" {
		text = asText
	}
	for _, cells := range table {
		for i, cell := range cells {
			cells[i] = text(cell)
		}
	}
	if format == "csv" {
		return csv.NewWriter(w).WriteAll(table)
	}
	return writePlain(w, table)
}

func pointsTable(rows []Row, locale source.Locale) [][]string {
	head := []string{source.Msg("submission").In(locale)}
	for _, result := range rows[0].Results {
		head = append(head, result.Name)
	}
	table := [][]string{append(head, source.Msg("note").In(locale), source.Msg("total").In(locale))}
	for _, row := range rows {
		cells := []string{row.Submission}
		for _, result := range row.Results {
			cells = append(cells, number(result.points()))
		}
		points, _ := row.total()
		table = append(table, append(cells, row.note(locale), number(points)))
	}
	return table
}

// asText keeps a spreadsheet from taking a name for a formula. A name that is not UTF-8 is read as Windows wrote it.
func asText(cell string) string {
	if !utf8.ValidString(cell) {
		cell, _ = charmap.Windows1252.NewDecoder().String(cell) // It replaces what it cannot read.
	}
	if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
		return "'" + cell
	}
	return cell
}

// writePlain gives each note a line under the table, where it has room, and a mark in its row.
func writePlain(w io.Writer, table [][]string) error {
	out, notes := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), []string{}
	for i, cells := range table {
		if note := &cells[len(cells)-2]; i > 0 && *note != "" {
			mark := fmt.Sprintf("[%d]", len(notes)+1)
			notes, *note = append(notes, mark+" "+*note), mark
		}
		fmt.Fprintln(out, strings.Join(cells, "\t"))
	}
	if len(notes) > 0 {
		fmt.Fprintf(out, "\n%s\n", strings.Join(notes, "\n"))
	}
	return out.Flush()
}

func writeJSON(w io.Writer, rows []Row, locale source.Locale) error {
	type object struct {
		Submission string   `json:"submission"`
		Points     float64  `json:"points"`
		Possible   float64  `json:"possible"`
		Note       string   `json:"note,omitempty"`
		Cases      []Result `json:"cases"`
	}
	objects := make([]object, len(rows))
	for i, row := range rows {
		points, possible := row.total()
		objects[i] = object{row.Submission, points, possible, row.note(locale), row.Results}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(objects)
}
