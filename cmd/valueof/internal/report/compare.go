// Package report writes what the commands have found, as text for people and as JSON.
package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// Comparison writes the table of valueof compare.
func Comparison(w io.Writer, outcomes []interp.Outcome, locale source.Locale) error {
	out := bufio.NewWriter(w)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "scope\tpass\t%s\t%s\n", source.Msg("calls").In(locale), source.Msg("result").In(locale))
	races := slices.DeleteFunc(slices.Clone(outcomes), func(o interp.Outcome) bool { return o.Slices == "" })
	for _, o := range outcomes[:len(outcomes)-len(races)] {
		fmt.Fprintf(table, "%s\t%s\t%d\t%s\n", o.Settings.Scope, o.Settings.Pass, o.Calls, resultOf(o, locale))
	}
	if err := table.Flush(); err != nil {
		return err
	}
	gap := "\n"
	for _, o := range outcomes {
		if d := o.Difference; d != nil {
			fmt.Fprintf(out, "%s%s\n", gap, source.Msg("%s at %s is %s under %s, but %s under %s", d.Name, d.Span.String(),
				reading(d.First), semantics(outcomes[0]), reading(d.Value), semantics(o)).In(locale))
			gap = ""
		}
	}
	if len(races) > 0 {
		fmt.Fprintf(table, "\nslice\t%s\n", source.Msg("result").In(locale))
	}
	for _, o := range races {
		fmt.Fprintf(table, "%s\t%s\n", o.Slices, resultOf(o, locale))
	}
	if len(races) > 1 {
		fmt.Fprintf(table, "\n%s\n", source.Msg("The outcome depends on when threads are switched: there is a race.").In(locale))
	}
	return cmp.Or(table.Flush(), out.Flush())
}

func resultOf(o interp.Outcome, locale source.Locale) string {
	result := shorten(o.Value)
	if o.Err != nil {
		result = fmt.Sprintf("error[%s] %s: %s", o.Err.Kind, o.Err.Span.Position(), o.Err.Message.In(locale))
	}
	if o.Output != "" {
		result += "  " + source.Msg("(prints %s)", shorten(strings.Join(strings.Split(strings.TrimSpace(o.Output), "\n"), ", "))).In(locale)
	}
	return result
}

func semantics(o interp.Outcome) string { return o.Settings.Scope + "/" + o.Settings.Pass }

func reading(value string) source.Message {
	if value == "" {
		return source.Msg("unbound")
	}
	return source.Msg("%s", value)
}

func shorten(text string) string {
	const room = 60
	if short := fmt.Sprintf("%.*s", room, text); short != text {
		return short + "…"
	}
	return text
}

// ComparisonJSON writes the same rows as JSON.
func ComparisonJSON(w io.Writer, outcomes []interp.Outcome, locale source.Locale) error {
	type difference struct {
		Name string `json:"name"`
		source.Position
		First string `json:"first"`
		Value string `json:"value"`
	}
	type row struct {
		Scope      string          `json:"scope"`
		Pass       string          `json:"pass"`
		Slices     string          `json:"slices,omitempty"`
		Calls      int64           `json:"calls"`
		Value      string          `json:"value,omitempty"`
		Output     string          `json:"output"`
		Error      json.RawMessage `json:"error,omitempty"`
		Difference *difference     `json:"difference,omitempty"`
	}
	rows := make([]row, len(outcomes))
	for i, o := range outcomes {
		rows[i] = row{Scope: o.Settings.Scope, Pass: o.Settings.Pass, Slices: o.Slices, Calls: o.Calls, Value: o.Value, Output: o.Output}
		if o.Err != nil {
			rows[i].Error = o.Err.JSON(locale)
		}
		if d := o.Difference; d != nil {
			rows[i].Difference = &difference{d.Name, d.Span.Position(), d.First, d.Value}
		}
	}
	return JSON(w, rows)
}
