package wxme_test

import (
	"os"
	"testing"

	"github.com/valueof-lang/valueof/grammar/internal/read/wxme"
)

// sample returns a file that DrRacket's editor saved with a comment box, a picture and a nested editor.
func sample(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/boxes.rkt")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTextIsKeptAndTheRestDropped(t *testing.T) {
	const want = "#lang eopl\n;; Gramática \"mínima\"\n \n(define lex '((b (whitespace) skip)\t(n (digit) number)))\n  \n" +
		"(define gram '((p (\"¿\" n \"una cadena bastante larga para que DrRacket la parta en varios trozos al guardarla en disco\") pregunta)))\n"
	if text, err := wxme.Text(sample(t), 1000); err != nil || string(text) != want {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestAFileCutShortIsRefused(t *testing.T) {
	data := sample(t)
	for end := 0; end < len(data)-20; end += 97 {
		if _, err := wxme.Text(data[:end], 1000); err == nil {
			t.Fatalf("the first %d bytes pass", end)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add(sample(f))
	f.Add([]byte(wxme.Magic + "WXME0111 ## 1 7 #\"wxtext\\0\" 3 1 0 0 0 1 0 2 0 0 0 2 (1 2\nab\n) 0 0 0 0 2 1 0 0 "))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _ := wxme.Text(data, 100); len(text) > 100+4*len(data) {
			t.Errorf("%d bytes grew to %d", len(data), len(text))
		}
	})
}
