// Package marked runs files of programs whose results are marked in place:
//
//	#lang refs
//	deref(newref(5))      ### 5
//	-(1, «true»)          ### error type
//
// A program may take several lines, and ends at its ###. « and » stand around the place of an error.
// A directive holds until the next #lang line.
package marked

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Run calls result on each program of the files testdata/*.txt, and compares what it gives with the mark.
func Run(t *testing.T, result func(*testing.T, *grammar.Program) (string, error)) {
	t.Helper()
	files, _ := filepath.Glob("testdata/*.txt") // The pattern is well formed.
	if files == nil {
		t.Fatal("there are no files of programs")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var header, text string
		for i, line := range strings.Split(string(data), "\n") {
			start, want, isLast := strings.Cut(line, "###")
			switch {
			case strings.HasPrefix(line, "#lang"):
				header = line + "\n"
			case strings.HasPrefix(line, "#"):
				header += line + "\n"
			case !isLast:
				text += line + "\n"
			default:
				t.Run(fmt.Sprint(filepath.Base(file), ":", i+1), func(t *testing.T) { check(t, header+text+start, strings.TrimSpace(want), result) })
				text = ""
			}
		}
	}
}

func check(t *testing.T, text, want string, result func(*testing.T, *grammar.Program) (string, error)) {
	program, err := grammar.ParseString("program", strings.NewReplacer("«", "", "»", "").Replace(text), grammar.Options{})
	if err != nil {
		t.Fatal(err)
	}
	got, err := result(t, program)
	if fault, ok := errors.AsType[*source.Error](err); ok {
		whole := fault.Span.File.Whole().Text()
		if got = "error " + string(fault.Kind); whole[:fault.Span.Start]+"«"+fault.Span.Text()+"»"+whole[fault.Span.End:] != text {
			t.Errorf("the error is at %q: %v", fault.Span.Text(), fault)
		}
	}
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
