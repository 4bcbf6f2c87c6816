// Package browser drives Chromium for the tests of pages.
package browser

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

	"github.com/valueof-lang/valueof/internal/testkit/needs"
)

var screenshots = flag.String("screenshots", "", "a folder for pictures of the pages")

// A Page is a tab that a test works in.
type Page struct {
	*testing.T
	Tab context.Context
}

// Start opens a browser for the length of a test, which is skipped where there is none.
func Start(t *testing.T) context.Context {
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

// Result returns that of an action.
func Result[T any](p Page, action chromedp.Action[T]) T {
	p.Helper()
	value, err := chromedp.Run(p.Tab, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// Do carries out an action.
func (p Page) Do(action chromedp.Action[chromedp.Void]) { p.Helper(); Result(p, action) }

// Press types keys.
func (p Page) Press(keys string) { p.Helper(); p.Do(chromedp.KeyEvent(keys)) }

// Click clicks the element of an id.
func (p Page) Click(id string) { p.Helper(); p.Do(chromedp.Click(chromedp.ID(id))) }

// Evaluate returns the value of a script, as text.
func (p Page) Evaluate(script string) string {
	p.Helper()
	return Result(p, chromedp.Evaluate[string]("String("+script+")"))
}

// Texts returns those of the elements that a selector finds, joined by |.
func (p Page) Texts(selector string) string {
	p.Helper()
	return p.Evaluate(fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => e.textContent).join('|')", selector))
}

// Shows checks Texts.
func (p Page) Shows(selector, want string) {
	p.Helper()
	if got := p.Texts(selector); got != want {
		p.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

// Awaits waits until Texts holds something.
func (p Page) Awaits(selector, want string) {
	p.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(p.Texts(selector), want); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("%s shows %q, and never %q", selector, p.Texts(selector), want)
		}
	}
}

// Picture saves a screenshot, if -screenshots names a folder.
func (p Page) Picture(name string) {
	if *screenshots != "" {
		time.Sleep(time.Second) // Let what flashes come to rest.
		if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), Result(p, chromedp.FullScreenshot(100)), 0o600); err != nil {
			p.Fatal(err)
		}
	}
}
