package main

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/valueof-lang/valueof/cmd/internal/playground/engine"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/testkit/browser"
	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

func TestExamplesRunInEveryView(t *testing.T) {
	for _, e := range catalogIn(source.English).Examples {
		for view := range strings.FieldsSeq("result tree derivation proof stepper environments comparison tokens desugared grammar") {
			response := engine.Answer(engine.Request{View: view, Program: e.Program, Files: map[string]string{engine.LangFile: e.LangFile}})
			if response.Error != "" || response.Text+response.HTML+response.SVG == "" && response.Table == nil {
				t.Errorf("%s in the view %s: %s", e.Title, view, response.Error)
			}
		}
	}
}

type page struct {
	browser.Page
	address string
}

func (p page) open(fragment string) {
	p.Do(chromedp.Navigate("about:blank"))
	p.Do(chromedp.Navigate(p.address + fragment))
}

// write types a text in the place of an editor's.
func (p page) write(editor, text string) {
	p.Evaluate(fmt.Sprintf(`(e => { e.focus(); e.dispatchEvent(new KeyboardEvent("keydown", {key: "a", ctrlKey: true})) })(
		document.getElementById(%q).querySelector(".cm-content"))`, editor))
	p.Press(text)
}

func (p page) choose(id, value string) {
	p.Evaluate(fmt.Sprintf(`(e => { e.value = %q; e.dispatchEvent(new Event("change", {bubbles: true})) })(document.getElementById(%q))`, value, id))
}

func link(language, program string) string {
	return "#lang=" + language + "&program=" + url.PathEscape(program)
}

func TestPlayground(t *testing.T) {
	needs.Program(t, "npm")
	tab := browser.Start(t)
	html, err := build("../../..")
	if err != nil || len(html) > 6_500_000 {
		t.Fatalf("%d bytes: %v", len(html), err)
	}
	path := filepath.Join(t.TempDir(), "playground.html")
	if err := os.WriteFile(path, html, 0o600); err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]func(page){
		"type, run and reload": func(p page) {
			p.open("")
			p.Awaits("#text", "6")
			p.write("program", "let f = proc (x) x in f(3)")
			p.Awaits("#faults", "write (f 3)")
			p.Shows(".cm-lintRange-error", "(")
			p.Shows(".token-keyword", "let|proc|in")
			p.Picture("typing")
			p.write("program", "*(6, 7)")
			p.Click("run")
			p.Awaits("#text", "42")
			p.choose("locale", "es")
			p.open("")
			p.Awaits("#text", "42")
			p.Shows("#run", "Ejecutar")
		},
		"loops and recursions end": func(p page) {
			p.open(link("eopl", "letrec f() = (f) in (f)"))
			p.Awaits("#settings", "scope")
			p.Click("stop")
			p.Awaits("#status", "Stopped")
			for _, pass := range []string{"value", "name"} {
				p.open(link("eopl", "letrec f() = add1((f)) in (f)") + "&pass=" + pass)
				p.Awaits("#error", "more pending calls")
			}
			p.open(link("eopl", "letrec f() = add1((f)) in (f)") + "&view=comparison")
			p.Awaits("table", "more pending calls")
			p.open(link("eopl", "letrec f() = begin print(1); (f) end in (f)"))
			p.Awaits("#error", "longer than this page can show")
			p.open(link("eopl", strings.Repeat("add1(", 9000)+"1"+strings.Repeat(")", 9000)))
			p.Awaits("#status", "than a browser gives")
			p.choose("examples", "example 1")
			p.Awaits("#text", "720")
		},
		"a link loses nothing, and is only text": func(p page) {
			p.open("")
			p.write("program", "list(1, 2)")
			const hostile = "{+ 1 <img/src=x/onerror=document.title=1></script>}"
			p.open(link("plai", hostile))
			p.Awaits("#error", hostile)
			p.Shows("title, img", "valueof")
			p.open("#program=" + url.QueryEscape("+(1, 2)"))
			p.Awaits("#text", "3")
			p.choose("examples", "earlier 1")
			p.Awaits("#text", "(1 2)")
			p.Awaits("#settings", "scope")
			p.choose("scope", "dynamic")
			p.Click("link")
			if got := p.Evaluate("location.hash"); got != "#scope=dynamic&view=result&program=list(1%2C%202)" {
				p.Errorf("the link is %s", got)
			}
		},
		"views": func(p page) {
			p.open("")
			p.Click("comparison")
			p.Awaits("table", "29")
			p.Click("type")
			p.Awaits("#text", "⊢")
			p.choose("examples", "example 1")
			p.Click("stepper")
			p.Awaits("#views:has(~ #view iframe)", "Stepper")
			time.Sleep(time.Second) // The frame takes the keys once it has loaded, and lets no test look in.
			before := browser.Result(p.Page, chromedp.FullScreenshot(100))
			p.Press("cccc")
			time.Sleep(time.Second)
			if bytes.Equal(before, browser.Result(p.Page, chromedp.FullScreenshot(100))) {
				p.Error("the keys do not step")
			}
			p.Picture("playground")
		},
		"a grammar of one's own": func(p page) {
			p.open(link("mine.lang", "unless true then 1 else 2") + "&view=grammar")
			p.Awaits("#text", "(unless-exp")
			p.write("mine.lang-editor", "#lang eopl\r#remove nothing")
			p.Awaits("#own .cm-lintRange-error", "nothing")
			saved, err := os.ReadFile("../../../grammar/internal/read/wxme/testdata/boxes.rkt")
			if err != nil {
				p.Fatal(err)
			}
			p.Evaluate(fmt.Sprintf(`(dataTransfer => {
				dataTransfer.items.add(new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], "taller.rkt"));
				document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true})) })(new DataTransfer())`, base64.StdEncoding.EncodeToString(saved)))
			p.Awaits("#error", "expected <p>")
			p.Picture("grammar")
		},
		"a hint has a button, and an example pins nothing": func(p page) {
			p.open(link("eopl", "newref(1)"))
			p.Awaits("#fixes", "Use language: refs")
			p.Picture("hint")
			p.Evaluate(`document.querySelector("#fixes button").click()`)
			p.Awaits("#text", "#<reference>")
			p.choose("examples", "example 10")
			p.write("program", "-(9, 2)")
			p.Click("run")
			p.Awaits("#text", "7")
		},
		"a lecture, from a link that keeps the step": func(p page) {
			p.Do(chromedp.EmulateViewport(1280, 720))
			p.open(link("fwae", "{with {x 3} {+ x {with {x 4} {+ x 1}}}}") + "&engine=subst&view=stepper&step=3")
			p.Awaits("#views:has(~ #view iframe)", "Stepper")
			time.Sleep(time.Second) // The frame lets no test look in.
			p.Press("f")
			time.Sleep(time.Second / 2)
			p.Click("link")
			if got := p.Evaluate("location.hash"); !strings.Contains(got, "&step=") || strings.Contains(got, "&step=3&") {
				p.Errorf("the link is %s", got)
			}
			p.Click("lecture")
			p.Awaits("#status", "Esc leaves")
			time.Sleep(time.Second / 2)
			p.Picture("lecture")
		},
		"meanings are inferred": func(p page) {
			const racket = `(define lexical '((space (whitespace) skip) (n (digit) number)))
				(define grammar '((e (n) lit) (e ("(" e op e ")") binaria) (op ("~") resta)))`
			p.open(link("mine.rkt", "(9 ~ 2)") + "&view=grammar&mine.rkt=" + url.PathEscape(racket))
			p.Awaits("#text", "(binaria")
			p.Click("infer")
			p.Awaits("#own", "$2($1, $3)")
			p.choose("locale", "es")
			p.Click("proof")
			p.Awaits("#views:has(~ #view img)", "Resultado")
			p.Awaits("#settings", "alcance")
			p.Picture("proof")
		},
		"on a phone": func(p page) {
			p.Do(chromedp.EmulateViewport(390, 800))
			p.open(link("flp", "let x = 5 in let f = proc (y) +(x, y) in (f 1)") + "&view=environments")
			p.Awaits("#views:has(~ #view img)", "Environments")
			if width := p.Evaluate("document.documentElement.scrollWidth"); width != "390" {
				p.Errorf("the page is %s wide", width)
			}
			p.Picture("playground-phone")
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := page{browser.Page{T: t, Tab: tab}, "file://" + path}
			p.Do(chromedp.EmulateViewport(1366, 768))
			p.open("")
			p.Evaluate("localStorage.clear()")
			test(p)
		})
	}
}
