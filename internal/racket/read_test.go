package racket_test

import (
	"slices"
	"testing"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
)

func read(text string) ([]racket.Datum, error) {
	file, err := source.Decode("file", []byte(text))
	if err != nil {
		return nil, err
	}
	return racket.Read(file.Whole())
}

const awkward = "#lang eopl\n(a #\\( \"\\\")\" |) b| #;(c) #| #| ) |# |# #(1) #<<END\n)\nEND\n '[d . e])"

func TestBracketsInsideOtherDataCloseNothing(t *testing.T) {
	data, err := read(awkward)
	if err != nil || len(data) != 1 {
		t.Fatal(data, err)
	}
	var values []string
	for _, item := range data[0].Items {
		values = append(values, item.Value)
	}
	if want := []string{"a", "(", `")`, ") b", "#", ")", "quote"}; !slices.Equal(values, want) {
		t.Errorf("got %q", values)
	}
}

func TestABackslashMustEscapeSomething(t *testing.T) {
	if data, err := read(`name\`); err == nil {
		t.Errorf("read %v", data)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(awkward)
	f.Fuzz(func(t *testing.T, text string) {
		data, _ := read(text)
		for list := range racket.Lists(data) {
			for _, item := range list.Items {
				if !list.Span.Contains(item.Span) {
					t.Errorf("%s is not inside %s", item.Span.Text(), list.Span.Text())
				}
			}
		}
	})
}
