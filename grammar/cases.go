package grammar

import (
	"cmp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/directive"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Case is one #test of a test file or a language file.
type Case struct {
	Name string
	Span source.Span
	// Expect is the text of #expect: a printed value, or error and a kind. It is
	// empty if the case has none.
	Expect string
	// Type is the text of #type, or empty.
	Type string
	// Prints holds the text of each #prints.
	Prints []string

	header *header
	err    error
}

// Parse parses the case's program.
func (c Case) Parse() (*Program, error) {
	if c.err != nil {
		return nil, c.err
	}
	return c.header.parse(nil)
}

// Polling returns the case with another Options.Poll, so that it has limits of its own.
func (c Case) Polling(poll func() error) Case {
	if c.header != nil {
		c.header = new(*c.header)
		c.header.poll = poll
	}
	return c
}

// Malformed returns what is wrong with the case itself, as against its program, or nil.
func (c Case) Malformed() error { return c.err }

// Cases returns the cases of a file. The options override its directives.
func Cases(file *source.File, options Options) ([]Case, error) {
	l := newLoader(options)
	var own *Language
	items := directive.Items(file.Whole())
	shared := items[:nextCase(items)]
	if isLanguageFile(file.Name()) {
		l.noFiles = options.NoFiles
		var err error
		if own, err = l.load(file, items); err != nil {
			return nil, err
		}
		items, shared = items[len(shared):], nil
	}
	for _, item := range shared {
		if item.Name == "" || item.Name == "expect" || item.Name == "prints" || item.Name == "type" {
			return nil, source.NewError(source.Syntax, item.Span, source.Msg("this belongs to no case: a #test line must come before it"))
		}
	}
	var cases []Case
	for items = items[len(shared):]; len(items) > 0; {
		end := 1 + nextCase(items[1:])
		c := Case{Name: items[0].Argument.Text(), Span: items[0].Span}
		directives, program, err := c.read(items[1:end])
		if c.err = err; err == nil {
			directives = slices.Concat(shared, directives)
			var named *Language
			if named, c.err = l.named(directives, program, options); c.err == nil {
				c.header, c.err = newHeader(cmp.Or(named, own, firstGuess(program)), directives, program, options)
			}
		}
		cases, items = append(cases, c), items[end:]
	}
	return cases, nil
}

func nextCase(items []directive.Item) int {
	if i := slices.IndexFunc(items, func(item directive.Item) bool { return item.Name == "test" }); i >= 0 {
		return i
	}
	return len(items)
}

// read takes the expectations out of a case's items, and returns the rest.
func (c *Case) read(items []directive.Item) (directives []directive.Item, program directive.Item, err error) {
	for _, item := range items {
		switch item.Name {
		case "":
			if program.Span.File != nil {
				return nil, program, source.NewError(source.Syntax, item.Span, source.Msg("a case holds one program, and this is a second"))
			}
			program = item
		case "expect", "type":
			expected := map[string]*string{"expect": &c.Expect, "type": &c.Type}[item.Name]
			if *expected != "" {
				return nil, program, source.NewError(source.Syntax, item.Span, source.Msg("#%s is given twice", item.Name))
			}
			if *expected = expectedText(item); *expected == "" {
				return nil, program, needsArgument(item)
			}
		case "prints":
			c.Prints = append(c.Prints, expectedText(item))
		default:
			directives = append(directives, item)
		}
	}
	if program.Span.File == nil {
		program = directive.Item{Span: c.Span.Slice(0, 0), Comments: c.Span.Start}
	}
	if c.Expect == "" && c.Type == "" && c.Prints == nil {
		return nil, program, source.NewError(source.Syntax, c.Span, source.Msg("this case expects nothing: give it an #expect line"))
	}
	return directives, program, nil
}

// expectedText drops a trailing comment and evens out blanks. Only a function of
// fwae, which ends in a brace, can print with a % in it.
func expectedText(item directive.Item) string {
	text := item.Word().Text()
	if strings.HasPrefix(text, "{") {
		text, _, _ = strings.Cut(item.Argument.Text(), ";")
	}
	return strings.Join(strings.Fields(text), " ")
}
