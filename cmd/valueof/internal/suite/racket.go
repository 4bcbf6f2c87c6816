package suite

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/internal/racket"
)

// This file reads the tests of a Racket file, as data.

// racketCases returns a case for each test, which is skipped unless it runs a program.
func racketCases(file *source.File, options grammar.Options) ([]Case, error) {
	data, err := racket.Read(file.Whole())
	if err != nil {
		return nil, err
	}
	var tests []racketTest
	for list := range racket.Lists(data) {
		quoted, isQuoted := list.Quoted()
		for _, row := range quoted.Items {
			if isQuoted && row.Head() != "" && len(row.Items) > 1 && row.Items[1].Kind == racket.String && isTable(quoted) {
				tests = append(tests, racketTest{row, row.Head(), row.Items[1], expectedOfRow(row), false})
			}
		}
		if call, expect, isTest := partsOf(list); isTest {
			program := programIn(call)
			if strings.Contains(expect, `"`) && program.Span.File != nil && !strings.Contains(strings.Trim(program.Span.Text(), `"`), `"`) {
				expect = "" // No string comes from nowhere: this one is a message, or a value as it prints.
			}
			tests = append(tests, racketTest{list, cmp.Or(program.Span, call.Span).Excerpt(40), program, expect, asksType(call, expect, data)})
		}
	}
	return inBestDialect(file, tests, options), nil
}

// A racketTest is one test as the file states it.
type racketTest struct {
	whole   racket.Datum
	name    string
	program racket.Datum
	expect  string
	ofType  bool
}

func casesFor(file *source.File, tests []racketTest, options grammar.Options) []Case {
	cases := make([]Case, len(tests))
	for i, test := range tests {
		c := Case{File: file.Name(), Racket: true, OfType: test.ofType, ErrorText: errorText(test.whole), Skipped: test.expect == "" || test.program.Span.File == nil}
		if options.Typed = test.ofType; !c.Skipped {
			c.Case = grammar.CaseOf(programOf(test.program), options)
		}
		c.Name, c.Span, c.Expect, c.Points = test.name, test.whole.Span, test.expect, 1
		cases[i] = c
	}
	return cases
}

// asksType reports whether a test is one of a type checker, called directly or through a helper of the file.
func asksType(call racket.Datum, expect string, file []racket.Datum) bool {
	_, isType := answer.TypeIn(expect)
	return isType || checksType().MatchString(call.Head()) || slices.ContainsFunc(file, func(d racket.Datum) bool {
		return d.Head() == "define" && len(d.Items) > 2 && d.Items[1].Head() == call.Head() && checksType().MatchString(d.Items[len(d.Items)-1].Head())
	})
}

// errorText returns the words in which a test says what error it expects.
func errorText(test racket.Datum) string {
	if test.Head() == "check-exn" {
		return test.Items[1].Span.Text()
	} else if last := test.Items[len(test.Items)-1]; last.Kind == racket.String {
		return last.Value
	}
	return test.Head()
}

// isTable reports whether most rows of a quoted list are a name and a program.
func isTable(list racket.Datum) bool {
	others := slices.DeleteFunc(slices.Clone(list.Items), func(row racket.Datum) bool {
		return row.Head() != "" && len(row.Items) > 2 && row.Items[1].Kind == racket.String
	})
	return 2*len(others) <= len(list.Items)
}

func expectedOfRow(row racket.Datum) string {
	switch {
	case len(row.Items) != 3:
		return ""
	case row.Items[2].Kind == racket.Symbol && row.Items[2].Value == "error":
		return "error"
	}
	return expectedOf(row.Items[2])
}

// expectedOf gives "" for a tree, a closure with its parts, or anything that must be computed.
func expectedOf(d racket.Datum) string {
	if _, isType := answer.Type(d); isType {
		return d.Span.Text()
	} else if plain, readable := answer.Of(d, false); readable && !strings.Contains(plain, answer.Procedure) {
		return plain
	}
	return ""
}

// partsOf returns what a test computes, and what it expects.
func partsOf(test racket.Datum) (call racket.Datum, expect string, isTest bool) {
	items := test.Items
	switch head := test.Head(); {
	case len(items) < 2 || !strings.HasPrefix(head, "check-") && !slices.Contains([]string{"test", "test/exn", "test/pred", "test/regexp", "equal??"}, head):
		return call, "", false
	case head == "test/exn" && len(items) == 3, head == "test" && len(items) == 4 && items[2].Value == "=error>":
		return items[1], "error", true
	case head == "check-exn" && len(items) > 2 && len(items[2].Items) == 3 && slices.Contains([]string{"lambda", "λ"}, items[2].Head()):
		return items[2].Items[2], "error", true
	case head == "check-exn" && len(items) > 2 && len(items[2].Items) == 2 && items[2].Head() == "thunk":
		return items[2].Items[1], "error", true
	case head == "test" && len(items) == 4 && items[2].Value == "=>":
		return items[1], expectedOf(items[3]), true
	case (head == "test" || head == "equal??") && len(items) == 3, head == "check-equal?" && len(items) > 2:
		return items[1], expectedOf(items[2]), true
	}
	return items[1], "", true
}

var (
	runsProgram  = lazyPattern(`(?i)run|interp|eval|value-of|calc|exec|ejecut|prueba|probar|strict|->sloppy|^test|^type-?(of|check)`)
	checksType   = lazyPattern(`(?i)^type-?(of|check)`)
	readsProgram = lazyPattern(`(?i)^(scan|read)|pars|desugar`)
)

// programIn returns the one string or quoted datum that a chain of calls runs, or a zero Datum.
func programIn(call racket.Datum) (program racket.Datum) {
	if !runsProgram().MatchString(call.Head()) {
		return program
	}
	for {
		operands := slices.DeleteFunc(slices.Clone(call.Items[1:]), isEmptyEnvironment)
		if len(operands) != 1 {
			return program
		}
		call = operands[0]
		_, isQuoted := call.Quoted()
		switch {
		case call.Kind == racket.String, isQuoted && !strings.Contains(call.Span.Text(), ","):
			return call
		case !runsProgram().MatchString(call.Head()) && !readsProgram().MatchString(call.Head()):
			return program
		}
	}
}

func isEmptyEnvironment(d racket.Datum) bool {
	if quoted, ok := d.Quoted(); ok {
		return quoted.Kind == racket.List && quoted.Items == nil
	}
	name := strings.ToLower(cmp.Or(d.Head(), d.Value))
	return len(d.Items) <= 1 && d.Kind != racket.String && slices.ContainsFunc([]string{"mt", "empty", "vac", "init", "inicial", "phi"}, func(part string) bool { return strings.Contains(name, part) })
}

// programOf returns the text of a program, in its own place in the file where it can.
func programOf(d racket.Datum) source.Span {
	if _, isQuoted := d.Quoted(); isQuoted && d.Span.Text()[0] != '(' {
		return d.Span
	} else if isQuoted {
		return d.Items[1].Span
	}
	if inner := d.Span.Slice(1, len(d.Span.Text())-1); inner.Text() == d.Value {
		return inner
	}
	file, err := source.Decode(d.Span.File.Name(), []byte(strings.Repeat("\n", d.Span.Position().Line-1)+d.Value))
	if err != nil {
		return d.Span // It is no program either.
	}
	return file.Whole()
}
