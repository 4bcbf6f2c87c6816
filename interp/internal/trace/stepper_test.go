package trace_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/testkit/browser"
	"github.com/valueof-lang/valueof/interp"
)

// A page is the stepper of one program.
type page struct{ browser.Page }

func (p page) open(text string, options interp.TraceOptions) {
	p.Helper()
	var html strings.Builder
	options.Format = "html"
	_ = interp.Trace(p.Context(), &html, parse(p, text, grammar.Options{}), options) // An error is part of the page.
	path := filepath.Join(p.TempDir(), "stepper.html")
	if err := os.WriteFile(path, []byte(html.String()), 0o600); err != nil {
		p.Fatal(err)
	}
	p.Do(chromedp.Navigate("file://" + path))
}

// clickSource clicks the character at an offset into the program, whose first step marks all of it.
func (p page) clickSource(offset int) {
	p.Helper()
	point := browser.Result(p.Page, chromedp.Evaluate[[2]float64](fmt.Sprintf(`{
		const range = new Range(), text = document.querySelector("#source mark").firstChild;
		range.setStart(text, %d); range.setEnd(text, %[1]d + 1);
		const box = range.getBoundingClientRect();
		[box.x + box.width * 0.7, box.y + box.height / 2] }`, offset)))
	p.Do(chromedp.MouseClickXY(point[0], point[1]))
}

func TestStepper(t *testing.T) {
	tab := browser.Start(t)
	const scope = "let x = 5\nin let f = proc (y) +(x, y)\n   in let x = 28 in -(print((f 1)), x)"
	for name, test := range map[string]func(page){
		"steps and jumps": func(p page) {
			p.open(scope, interp.TraceOptions{})
			p.Shows("#source", scope)
			p.Click("forward")
			p.Shows("#caption", "5 gives 5")
			p.Press(kb.ArrowLeft + "nn")
			p.Shows("#caption", "env2 extends env1")
			p.Click("nextCall")
			p.Shows("#source mark", "+(x, y)")
			p.Shows("#waiting li", "print(□)env3|-(□, x)env3")
			p.Shows(".current i", "the call of f")
			p.Press(kb.ArrowRight)
			p.Shows("#caption", "x is sought from env4 and found in env1: 5")
			p.Shows(".lit b", "env1|env4")
			p.Shows(".found", "x=5")
			p.Picture("lookup")
			p.Press("f")
			p.Shows("#caption", "+(x, y) gives 6")
			p.Shows("#output", "")
			p.Press(kb.End)
			p.Shows("#caption", "the program's value is -27")
			p.Shows("#output", "6")
			p.Shows(".unreachable", "")
			p.Evaluate(`(slider.value = 1, slider.dispatchEvent(new Event("input")))`)
			p.Shows("#caption", "5 gives 5")
		},
		"a click on an expression": func(p page) {
			p.open(scope, interp.TraceOptions{})
			p.clickSource(strings.LastIndex(scope, "x"))
			p.Shows("#caption", "x is sought from env3 and found in env3: 28")
			p.Shows(".unreachable b", "env4")
		},
		"an error, in Spanish": func(p page) {
			p.open("{with {a {+ 1 w}} {* a a}}", interp.TraceOptions{Locale: source.Spanish})
			p.Click("toError")
			p.Shows("#source mark", "w")
			if caption := p.Evaluate("byId('caption').textContent"); !strings.Contains(caption, `variable libre "w"`) {
				p.Errorf("the caption is %q", caption)
			}
			p.Picture("error")
		},
		"what waits, at a step of the address": func(p page) {
			p.open("letrec fact(n) =\n  if zero?(n)\n  then 1\n  else *(n,\n    (fact\n      -(n, 1)))\nin\n  (fact\n    20)", interp.TraceOptions{})
			p.Press("ccc")
			p.Shows("#waiting li", "*(19, □)env3|*(20, □)env2")
			caption, step := p.Texts("#caption"), p.Evaluate("location.hash")
			p.Press(strings.Repeat("c", 16))
			p.Picture("deep")
			if clipped := p.Evaluate("[...document.querySelectorAll('#source, #diagram')].some(e => e.scrollHeight > e.clientHeight)"); clipped != "false" {
				p.Error("the program or the diagram is clipped")
			}
			p.Evaluate(fmt.Sprintf("location.hash = %q", step))
			p.Awaits("#caption", caption)
		},
		"cells and their aliases": func(p page) {
			p.open("#pass reference\nlet r = newref(1) in let f = proc (s) setref(s, 2) in (f r)", interp.TraceOptions{})
			p.Press(kb.End + kb.ArrowLeft + kb.ArrowLeft)
			p.Shows(".cell .changed", "2")
			p.Shows(".cell i", "held by env1.r, env3.s")
			p.Shows(".frame sup", "1|1")
			p.Picture("cells")
		},
		"handlers and threads": func(p page) {
			p.open("let m = mutex() in begin wait(m); spawn(proc (d) add1(wait(m))); yield(); try -(1, (proc () raise 2)) catch (e) e end", interp.TraceOptions{})
			p.Press(kb.End)
			for !strings.HasPrefix(p.Texts("#caption"), "the call") {
				p.Press(kb.ArrowLeft)
			}
			p.Shows("#waiting .handler code", "try □ catch (e) e")
			p.Shows("#waiting .thread", "thread 1waits for a mutex")
			p.Picture("threads")
		},
		"Y is folded unless asked for": func(p page) {
			p.open("{rec {{f {fun {n} {if {zero? n} 0 {add1 {f {sub1 n}}}}}}} {f 2}}", interp.TraceOptions{})
			narrated := func() (all string) {
				for p.Press(kb.Home); !strings.Contains(all, "the program's value"); p.Press(kb.ArrowRight) {
					all += p.Texts("#caption, #waiting, #diagram")
				}
				return all
			}
			if all := narrated(); strings.Contains(all, "{x x}") {
				p.Errorf("Y shows in %s", all[max(0, strings.Index(all, "{x x}")-200):][:220])
			}
			p.Picture("lazy")
			if p.Press("y"); !strings.Contains(narrated(), "{x x}") {
				p.Error("Y does not show")
			}
		},
		"text stays text": func(p page) {
			const text = "; </script><script>document.title = 'taken'</script> \"&amp;\" <!--\n{with {</script><img> 1} {+ </script><img> 1}}"
			p.open(text, interp.TraceOptions{})
			p.Press(kb.End)
			p.Shows("#source", text)
			p.Shows("#caption", "the program's value is 2")
			p.Shows("title, img", "program · valueof")
		},
		"a long run at phone width": func(p page) {
			p.Do(chromedp.EmulateViewport(390, 700))
			p.open("letrec count(n) = if zero?(n) then 0 else add1((count sub1(n))) in (count 5000)", interp.TraceOptions{})
			p.Press(kb.End)
			p.Shows("#caption", "… stopped after 10000 steps; --steps N shows more")
			p.Picture("phone")
			if fits := p.Evaluate("[document.documentElement.scrollWidth <= 390, document.querySelectorAll('*').length < 700]"); fits != "true,true" {
				p.Errorf("fits the width, and draws little: %s", fits)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := page{browser.Page{T: t, Tab: tab}}
			p.Do(chromedp.EmulateViewport(1366, 768))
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
