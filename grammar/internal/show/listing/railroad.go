package listing

import (
	"bufio"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/draw/svg"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

//go:embed railroad.html
var railroadPage string

// Sizes in a diagram, in pixels.
const (
	radius    = 10
	halfBox   = 13
	charWidth = 9
	gap       = 10
)

// A track is a piece of a diagram that is entered on the left and left on the
// right, on a line that has up pixels above it and down below.
type track struct {
	width, up, down int
	draw            func(out *strings.Builder, x, y int)
}

// Railroad writes a page with a diagram for each production.
func Railroad(w *bufio.Writer, name string, g *parser.Grammar, locale source.Locale) error {
	type diagram struct {
		Heading, Variant, EBNF string
		SVG                    template.HTML
	}
	var diagrams []diagram
	previous := ""
	for _, p := range productions(g) {
		d := diagram{Variant: p.variant, EBNF: spell(g, p.rule, false), SVG: picture(trackOf(g, p.rule))}
		if p.category != previous {
			d.Heading, previous = p.category, p.category
		}
		diagrams = append(diagrams, d)
	}
	return template.Must(template.New("").Parse(railroadPage)).Execute(w, struct {
		Locale                source.Locale
		Title, Legend, Tokens source.Message
		Diagrams              []diagram
		Classes               []parser.TokenClass
	}{
		cmp.Or(locale, source.English), source.Msg("The grammar of %s", name),
		source.Msg("Follow a track from left to right. A round box is written literally; a square box is another rule. The name above a track is its variant in the abstract syntax."),
		source.Msg("Tokens"), diagrams, g.TokenClasses(),
	})
}

func picture(t track) template.HTML {
	var out strings.Builder
	y := t.up + 4
	fmt.Fprintf(&out, `<svg width="%d" height="%d" role="img"><path d="M2 %dv16m0-8h16M%d %dh16m0-8v16"/>`,
		t.width+36, y+t.down+4, y-8, t.width+18, y)
	t.draw(&out, 18, y)
	return template.HTML(out.String() + "</svg>") // Every label in it is escaped.
}

func trackOf(g *parser.Grammar, rule *ebnf.Rule) track {
	var items []track
	for _, item := range rule.Items {
		items = append(items, trackOf(g, item))
	}
	switch rule.Kind {
	case ebnf.Literal:
		return station(rule.Text, "word", halfBox)
	case ebnf.Slot:
		return station(g.Category(rule.Text), "rule", 3)
	case ebnf.Terminal, ebnf.Part:
		return station(rule.Text, "rule", 3)
	case ebnf.Choice:
		return branches(items)
	case ebnf.Optional:
		return branches([]track{series(nil), items[0]})
	case ebnf.ZeroOrMore, ebnf.OneOrMore:
		back := series(nil)
		if rule.Separator != nil {
			back = trackOf(g, rule.Separator)
		}
		if rule.Kind == ebnf.ZeroOrMore {
			return branches([]track{series(nil), loop(items[0], back)})
		}
		return loop(items[0], back)
	}
	return series(items)
}

func station(label, class string, rounding int) track {
	width := source.Width(label)*charWidth + 2*radius
	return track{width, halfBox, halfBox, func(out *strings.Builder, x, y int) {
		box := fmt.Sprintf(`<rect class="%s" x="%d" y="%d" width="%d" height="%d" rx="%d"/><text x="%d" y="%d">%s</text>`,
			class, x, y-halfBox, width, 2*halfBox, rounding, x+width/2, y+5, svg.Text(label))
		if class == "rule" {
			box = fmt.Sprintf(`<a href="#%s">%s</a>`, svg.Text(label), box)
		}
		out.WriteString(box)
	}}
}

func series(items []track) track {
	var t track
	for i, item := range items {
		t.width, t.up, t.down = t.width+item.width+min(i, 1)*gap, max(t.up, item.up), max(t.down, item.down)
	}
	t.draw = func(out *strings.Builder, x, y int) {
		for i, item := range items {
			if i > 0 {
				fmt.Fprintf(out, `<path d="M%d %dh%d"/>`, x, y, gap)
				x += gap
			}
			item.draw(out, x, y)
			x += item.width
		}
	}
	return t
}

// centred draws a track in the middle of a stretch of line.
func centred(out *strings.Builder, t track, x, y, width int) {
	left := (width - t.width) / 2
	fmt.Fprintf(out, `<path d="M%d %dh%dm%d 0h%d"/>`, x, y, left, t.width, width-left-t.width)
	t.draw(out, x+left, y)
}

func branches(items []track) track {
	inner, drops := 0, make([]int, len(items))
	for i, item := range items {
		if inner = max(inner, item.width); i > 0 {
			drops[i] = drops[i-1] + max(2*radius, items[i-1].down+gap+item.up)
		}
	}
	last := len(items) - 1
	return track{inner + 4*radius, items[0].up, drops[last] + items[last].down, func(out *strings.Builder, x, y int) {
		centred(out, items[0], x, y, inner+4*radius)
		for i := 1; i <= last; i++ {
			fmt.Fprintf(out, `<path d="M%d %dq10 0 10 10v%dq0 10 10 10m%d 0q10 0 10-10v-%[3]dq0-10 10-10"/>`, x, y, drops[i]-2*radius, inner)
			centred(out, items[i], x+2*radius, y+drops[i], inner)
		}
	}}
}

func loop(item, back track) track {
	inner, drop := max(item.width, back.width), max(2*radius, item.down+gap+back.up)
	return track{inner + 4*radius, item.up, drop + back.down, func(out *strings.Builder, x, y int) {
		centred(out, item, x, y, inner+4*radius)
		fmt.Fprintf(out, `<path d="M%d %dq-10 0-10 10v%dq0 10 10 10m%d 0q10 0 10-10v-%[3]dq0-10-10-10"/>`, x+2*radius, y, drop-2*radius, inner)
		centred(out, back, x+2*radius, y+drop, inner)
	}}
}
