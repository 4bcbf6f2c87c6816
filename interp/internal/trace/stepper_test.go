package trace_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/needs"
	"github.com/valueof-lang/valueof/interp"
)

var screenshots = flag.String("screenshots", "", "a folder for pictures of the stepper")

func startBrowser(t *testing.T) context.Context {
	path := needs.Program(t, "chromium", "chromium-browser", "google-chrome")
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // Chromium refuses to sandbox under root.
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() { closeTab(); closeBrowser(); cancel() })
	return ctx
}

// A page is the stepper of one program, open in a browser.
type page struct {
	*testing.T
	browser context.Context
}

func result[T any](p page, action chromedp.Action[T]) T {
	p.Helper()
	value, err := chromedp.Run(p.browser, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

func (p page) do(action chromedp.Action[chromedp.Void]) { p.Helper(); result(p, action) }

func (p page) open(text string, options interp.TraceOptions) {
	p.Helper()
	var html strings.Builder
	options.Format = "html"
	_ = interp.Trace(p.Context(), &html, parse(p, text, grammar.Options{}), options) // An error is part of the page.
	path := filepath.Join(p.TempDir(), "stepper.html")
	if err := os.WriteFile(path, []byte(html.String()), 0o600); err != nil {
		p.Fatal(err)
	}
	p.do(chromedp.Navigate("file://" + path))
}

func (p page) press(keys string) { p.Helper(); p.do(chromedp.KeyEvent(keys)) }

func (p page) click(id string) { p.Helper(); p.do(chromedp.Click(chromedp.ID(id))) }

func (p page) evaluate(script string) string {
	p.Helper()
	return result(p, chromedp.Evaluate[string]("String("+script+")"))
}

// shows checks the texts of the elements that a selector finds, joined by |.
func (p page) shows(selector, want string) {
	p.Helper()
	if got := p.evaluate(fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => e.textContent).join('|')", selector)); got != want {
		p.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

// clickSource clicks the character at an offset into the program, whose first step marks all of it.
func (p page) clickSource(offset int) {
	p.Helper()
	point := result(p, chromedp.Evaluate[[2]float64](fmt.Sprintf(`{
		const range = new Range(), text = document.querySelector("#source mark").firstChild;
		range.setStart(text, %d); range.setEnd(text, %[1]d + 1);
		const box = range.getBoundingClientRect();
		[box.x + box.width * 0.7, box.y + box.height / 2] }`, offset)))
	p.do(chromedp.MouseClickXY(point[0], point[1]))
}

func (p page) picture(name string) {
	if *screenshots != "" {
		png := result(p, chromedp.FullScreenshot(100))
		if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), png, 0o600); err != nil {
			p.Fatal(err)
		}
	}
}

func TestStepper(t *testing.T) {
	browser := startBrowser(t)
	const scope = "let x = 5\nin let f = proc (y) +(x, y)\n   in let x = 28 in -(print((f 1)), x)"
	for name, test := range map[string]func(page){
		"steps and jumps": func(p page) {
			p.open(scope, interp.TraceOptions{})
			p.shows("#source", scope)
			p.click("forward")
			p.shows("#caption", "5 gives 5")
			p.press(kb.ArrowLeft + "nn")
			p.shows("#caption", "env2 extends env1")
			p.click("nextCall")
			p.shows("#source mark", "+(x, y)")
			p.shows("#calls code", "(f 1)")
			p.press(kb.ArrowRight)
			p.shows("#caption", "x is sought from env4 and found in env1: 5")
			p.shows(".lit b", "env1|env4")
			p.shows(".found", "x=5")
			p.picture("lookup")
			p.press("f")
			p.shows("#caption", "+(x, y) gives 6")
			p.shows("#output", "")
			p.press(kb.End)
			p.shows("#caption", "the program's value is -27")
			p.shows("#output", "6")
			p.evaluate(`(slider.value = 1, slider.dispatchEvent(new Event("input")))`)
			p.shows("#caption", "5 gives 5")
		},
		"a click on an expression": func(p page) {
			p.open(scope, interp.TraceOptions{})
			p.clickSource(strings.LastIndex(scope, "x"))
			p.shows("#caption", "x is sought from env3 and found in env3: 28")
			p.shows(".unreachable b", "env4")
		},
		"an error, in Spanish": func(p page) {
			p.open("{with {a {+ 1 w}} {* a a}}", interp.TraceOptions{Locale: source.Spanish})
			p.click("toError")
			p.shows("#source mark", "w")
			if caption := p.evaluate("byId('caption').textContent"); !strings.Contains(caption, `variable libre "w"`) {
				p.Errorf("the caption is %q", caption)
			}
			p.picture("error")
		},
		"text stays text": func(p page) {
			const text = "; </script><script>document.title = 'taken'</script> \"&amp;\" <!--\n{with {</script><img> 1} {+ </script><img> 1}}"
			p.open(text, interp.TraceOptions{})
			p.press(kb.End)
			p.shows("#source", text)
			p.shows("#caption", "the program's value is 2")
			p.shows("title, img", "program · valueof")
		},
		"a long run at phone width": func(p page) {
			p.do(chromedp.EmulateViewport(375, 700))
			p.open("letrec count(n) = if zero?(n) then 0 else add1((count sub1(n))) in (count 5000)", interp.TraceOptions{})
			p.press(kb.End)
			p.shows("#caption", "… stopped after 10000 steps; --steps N shows more")
			p.picture("phone")
			if fits := p.evaluate("[document.documentElement.scrollWidth <= 375, document.querySelectorAll('*').length < 500]"); fits != "true,true" {
				p.Errorf("fits the width, and draws little: %s", fits)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := page{t, browser}
			p.do(chromedp.EmulateViewport(1300, 900))
			test(p)
		})
	}
}

func parse(t testing.TB, text string, options grammar.Options) *grammar.Program {
	t.Helper()
	program, err := grammar.ParseString("program", text, options)
	if err != nil {
		t.Fatal(err)
	}
	return program
}
