package repl

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/valueof-lang/valueof/interp"
)

// pastes gives each text as one entry, as the editor does with a paste.
type pastes []string

func (p *pastes) entry(string) (entry string, _ error) {
	if len(*p) == 0 {
		return "", io.EOF
	}
	entry, *p = (*p)[0], (*p)[1:]
	return entry, nil
}

func TestDirectivesAndAProgramArePastedTogether(t *testing.T) {
	out, err := os.Create(filepath.Join(t.TempDir(), "out"))
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	p := &prompt{Config: Config{Out: out, Context: t.Context, Report: func(err error) { t.Error(err) }}}
	p.Run.Session = &interp.Session{}
	if _, err := p.parseExpression("0"); err != nil {
		t.Fatal(err)
	}
	if p.isWhole("#lang flp\nlet x = 1\n") {
		t.Error("the program after the directive is not whole")
	}
	err = p.serve(&pastes{"#lang flp\n#env xyz\nif x\nthen /(x, 8) else 0\n", "#bind a = 2\n+(a, 1)\n", "#bind b =\n 7\n"}, nil)
	if shown, _ := os.ReadFile(out.Name()); err != nil || string(shown) != "1/2\na = 2\n3\nb = 7\n" {
		t.Errorf("%v:\n%s", err, shown)
	}
}
