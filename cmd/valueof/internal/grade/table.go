package grade

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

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
	} else if r.Note.Span.File == nil {
		return answer.Brief(r.Note.Message.In(locale))
	}
	return answer.Brief(r.Note.Headline(locale))
}

func number(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// Write writes the rows, of which there is one at least, in the format plain, csv or json.
func Write(w io.Writer, rows []Row, format string, locale source.Locale) error {
	if format == "json" {
		return writeJSON(w, rows, locale)
	}
	text := answer.Brief
	if format == "csv" {
		text = asText
	}
	head := []string{source.Msg("submission").In(locale)}
	for _, result := range rows[0].Results {
		head = append(head, text(result.Name))
	}
	table := [][]string{append(head, source.Msg("note").In(locale), source.Msg("total").In(locale))}
	for _, row := range rows {
		cells := []string{text(row.Submission)}
		for _, result := range row.Results {
			cells = append(cells, number(result.points()))
		}
		points, _ := row.total()
		table = append(table, append(cells, text(row.note(locale)), number(points)))
	}
	if format == "csv" {
		return csv.NewWriter(w).WriteAll(table)
	}
	return writePlain(w, table)
}

// asText keeps a spreadsheet from taking a name for a formula.
func asText(cell string) string {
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
