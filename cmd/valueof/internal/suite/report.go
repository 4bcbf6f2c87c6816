package suite

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/valueof-lang/valueof/grammar/source"
)

// Write writes the report in the format plain, tap or junit.
func (r Report) Write(w io.Writer, format string, locale source.Locale) error {
	out := bufio.NewWriter(w)
	switch format {
	case "tap":
		r.tap(out, locale)
	case "junit":
		if err := r.junit(out, locale); err != nil {
			return err
		}
	default:
		r.plain(out, locale)
	}
	return out.Flush()
}

func (r Report) plain(out io.Writer, locale source.Locale) {
	skipped := 0
	for _, v := range r {
		if v.Skipped {
			skipped++
			fmt.Fprintf(out, "%s %s: %s\n", source.Msg("SKIP").In(locale), v.place(), v.Name)
		} else if !v.Passed {
			fmt.Fprintf(out, "%s %s: %s\n%s\n", source.Msg("FAIL").In(locale), v.place(), v.Name, indent("  ", v.Explain(locale)))
		}
	}
	summary := source.Msg("%d passed, %d failed, %d in all", len(r)-r.Failed(), r.Failed(), len(r))
	if skipped > 0 {
		summary = source.Msg("%d passed, %d failed, %d skipped, %d in all", len(r)-r.Failed()-skipped, r.Failed(), skipped, len(r))
	}
	if skipped > len(r)-skipped {
		summary = source.Msg("%s: more tests were skipped than were run", summary)
	}
	fmt.Fprintln(out, summary.In(locale))
}

func (r Report) tap(out io.Writer, locale source.Locale) {
	fmt.Fprintf(out, "TAP version 13\n1..%d\n", len(r))
	escape := strings.NewReplacer(`\`, `\\`, "#", `\#`, "\n", " ") // A bare # could start a SKIP.
	for i, v := range r {
		switch {
		case v.Skipped:
			fmt.Fprintf(out, "ok %d - %s # SKIP\n", i+1, escape.Replace(v.Name))
		case v.Passed:
			fmt.Fprintf(out, "ok %d - %s\n", i+1, escape.Replace(v.Name))
		default:
			fmt.Fprintf(out, "not ok %d - %s\n%s", i+1, escape.Replace(v.Name), indent("# ", v.place()+"\n"+v.Explain(locale)))
		}
	}
}

type junitSuites struct {
	XMLName  xml.Name      `xml:"testsuites"`
	Tests    int           `xml:"tests,attr"`
	Failures int           `xml:"failures,attr"`
	Suites   []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	File    string        `xml:"classname,attr"`
	Line    int           `xml:"line,attr"`
	Seconds string        `xml:"time,attr"`
	Failure *junitFailure `xml:"failure"`
	Skipped *struct{}     `xml:"skipped"`
}

type junitFailure struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func (r Report) junit(out io.Writer, locale source.Locale) error {
	all := junitSuites{Tests: len(r), Failures: r.Failed()}
	for i, v := range r {
		if i == 0 || r[i-1].File != v.File {
			all.Suites = append(all.Suites, &junitSuite{Name: v.File})
		}
		suite := all.Suites[len(all.Suites)-1]
		c := junitCase{Name: v.Name, File: v.File, Line: v.Span.Position().Line, Seconds: fmt.Sprintf("%.3f", v.Took.Seconds())}
		if v.Skipped {
			c.Skipped = &struct{}{}
		} else if !v.Passed {
			suite.Failures++
			c.Failure = &junitFailure{Message: v.place(), Text: v.Explain(locale)}
		}
		suite.Tests, suite.Cases = suite.Tests+1, append(suite.Cases, c)
	}
	text, err := xml.MarshalIndent(all, "", "  ")
	fmt.Fprintf(out, "%s%s\n", xml.Header, text)
	return err
}

func (v Verdict) place() string {
	if v.Span.File == nil {
		return v.File
	}
	return v.Span.String()
}

// Explain shows the expected and the actual lines side by side, and then the error if there was one.
func (v Verdict) Explain(locale source.Locale) string {
	const context = 3
	var text strings.Builder
	if v.Expected != nil {
		table := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
		fmt.Fprintf(table, "%s\t%s\n", source.Msg("expected").In(locale), source.Msg("actual").In(locale))
		first, rows := commonPrefix(v.Expected, v.Actual), max(len(v.Expected), len(v.Actual))
		for i := range rows {
			if i >= first-context && i <= first+context || i == rows-1 {
				expected, actual := aroundDifference(lineAt(v.Expected, i), lineAt(v.Actual, i))
				fmt.Fprintf(table, "%s\t%s\n", expected, actual)
			} else if i == 0 || i == first+context+1 {
				fmt.Fprint(table, "…\t…\n")
			}
		}
		_ = table.Flush() // A strings.Builder never fails.
	}
	if v.Err != nil {
		text.WriteString(v.Err.Render(locale, false))
	}
	return text.String()
}

func lineAt(lines []string, i int) string {
	if i < len(lines) {
		return lines[i]
	}
	return ""
}

func commonPrefix[T comparable](a, b []T) int {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return same
}

// aroundDifference cuts two long lines down to where they part.
func aroundDifference(a, b string) (string, string) {
	const width = 48
	from := max(0, commonPrefix([]rune(a), []rune(b))-width*2/3)
	cut := func(line string) string {
		runes := []rune(line)
		if from > 0 && max(len(a), len(b)) > width {
			runes = append([]rune{'…'}, runes[from:]...)
		}
		if len(runes) > width {
			return string(runes[:width]) + "…"
		}
		return string(runes)
	}
	return cut(a), cut(b)
}

func indent(prefix, text string) string {
	var indented strings.Builder
	for line := range strings.Lines(text) {
		indented.WriteString(prefix + line)
	}
	return indented.String()
}
