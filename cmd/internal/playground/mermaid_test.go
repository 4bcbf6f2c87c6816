package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/valueof-lang/valueof/cmd/internal/playground/engine"
	"github.com/valueof-lang/valueof/internal/testkit/browser"
)

func TestMermaidDrawsEachNameAsText(t *testing.T) {
	tab := browser.Start(t)
	library, _ := filepath.Abs("node_modules/mermaid/dist/mermaid.min.js")
	if _, err := os.Stat(library); err != nil && os.Getenv("VALUEOF_NEEDS_TOOLS") == "" {
		t.Skip("Mermaid is not installed: run npm ci in this folder")
	}
	const name = "a\\\"]-->b<i>*c*#1;`end`"
	for _, view := range []string{"tree", "environments"} {
		chart := engine.Answer(engine.Request{View: view, Format: "mermaid", Language: "unam", Program: `{with {{end {newbox "` + name + `"}} {f {fun {x} x}}} {f end}}`}).SVG
		path := filepath.Join(t.TempDir(), "chart.html")
		page := fmt.Sprintf(`<meta charset="utf-8"><script src="file://%s"></script><div id="chart"></div><script>
			mermaid.render("drawn", %q).then(({svg}) => chart.innerHTML = svg, (error) => chart.textContent = error)</script>`, library, chart)
		if err := os.WriteFile(path, []byte(page), 0o600); err != nil || !strings.HasPrefix(chart, "flowchart") {
			t.Fatal(err, chart)
		}
		p := browser.Page{T: t, Tab: tab}
		p.Do(chromedp.Navigate("file://" + path))
		p.Awaits("#chart svg .nodes", name)
		p.Picture("mermaid-" + view)
	}
}
