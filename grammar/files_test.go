package grammar_test

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/testkit/faulttest"
)

func sexp(t *testing.T, text string) string {
	t.Helper()
	var tree strings.Builder
	program, err := grammar.ParseString("program", text, grammar.Options{})
	if err == nil {
		err = program.Dump(&tree, grammar.DumpOptions{Format: "sexp"})
	}
	if err != nil {
		t.Fatal(err)
	}
	return tree.String()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "#lang flp\n% año\nlet número = 5 fin = 2\nin -(número, *(fin, -1))\n"
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	for name, saved := range map[string]string{
		"UTF-8 with a mark":     "\ufeff" + clean,
		"UTF-16 LE":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 BE":             encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 without a mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":          encoded(charmap.Windows1252),
		"CRLF":                  strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
		"decomposed accents":    norm.NFD.String(clean),
		"a paste from slides":   strings.NewReplacer(" ", "\u00a0", "-(", "−(", "-1", "–1", "*", "∗", "fin,", "ﬁn\u200b,").Replace(clean),
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := sexp(t, saved), sexp(t, clean); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			file, err := source.Decode("program", []byte(saved))
			if err != nil {
				t.Fatal(err)
			}
			if again := file.Encode(file.Whole().Saved()); !bytes.Equal(again, []byte(saved)) {
				t.Errorf("it would be saved as %q, and was %q", again, saved)
			}
		})
	}
}

func TestFilesThatHoldNoProgram(t *testing.T) {
	for text, says := range map[string]string{
		"":                                      "no program",
		"% only a comment\n":                    "no program",
		"\x7fELF\x02\x01\x01\x00\x00\x00\x03":   "binary file",
		"%PDF-1.7\n1 0 obj":                     "PDF",
		"#lang racket\n(define (value-of e) e)": "Racket source",
		strings.Repeat(" ", 4<<20) + "1":        "4 MiB",
	} {
		if fault := faulttest.First(t, text, ""); !strings.Contains(fault.Error(), says) {
			t.Errorf("%.20q: %v; want a mention of %s", text, fault, says)
		}
	}
}
