package grammar

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/grammar/internal/load"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/answer"
	"github.com/valueof-lang/valueof/internal/racket"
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
	// Points is the weight of #points, or 1.
	Points float64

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

// Text returns the case's program as it is written, from its first token on.
func (c Case) Text() string {
	if c.header == nil {
		return ""
	}
	_, program := directive.Header(c.header.body)
	return strings.TrimSpace(program.Span.Text())
}

// Given returns the case with a name bound to the value of a file's program, in the
// case's own language. The file's directives are passed over.
func (c Case) Given(name string, file *source.File) Case {
	if c.header != nil {
		_, program := directive.Header(file.Whole())
		c.header = new(*c.header)
		c.header.given, c.header.givenName = program.Span, name
	}
	return c
}

// ParseGiven parses the program of Given alone, as the case sees it.
func (c Case) ParseGiven() (*Program, error) {
	if c.err != nil {
		return nil, c.err
	}
	return c.header.expression(c.header.given)
}

// Malformed returns what is wrong with the case itself, as against its program, or nil.
func (c Case) Malformed() error { return c.err }

// Cases returns the cases of a file. The options override its directives.
func Cases(file *source.File, options Options) ([]Case, error) {
	l := newLoader(options)
	var own *Language
	items := directive.Items(file.Whole())
	shared := items[:directive.NextCase(items)]
	if load.IsLanguageFile(file.Name()) {
		l.NoFiles = options.NoFiles
		var err error
		if own, err = loaded(l.File(file, items)); err != nil {
			return nil, err
		}
		items, shared = items[len(shared):], nil
	}
	for _, item := range shared {
		if item.Name == "" || slices.Contains(caseDirectives, item.Name) {
			return nil, source.NewError(source.Syntax, item.Span, source.Msg("this belongs to no case: a #test line must come before it"))
		}
	}
	var cases []Case
	for items = items[len(shared):]; len(items) > 0; {
		end := 1 + directive.NextCase(items[1:])
		c := Case{Name: items[0].Argument.Text(), Span: items[0].Span, Points: 1}
		directives, program, err := c.read(items[1:end])
		if c.err = err; err == nil {
			directives = slices.Concat(shared, directives)
			var named *Language
			usual := firstGuess(program)
			if _, isType := answer.TypeIn(c.Expect); (isType || c.Type != "") && usual.family == PLAI {
				usual = builtIn("unam")
			}
			if named, c.err = namedLanguage(l, directives, program, options); c.err == nil {
				c.header, c.err = newHeader(cmp.Or(named, own, usual), directives, program, options)
			}
		}
		cases, items = append(cases, c), items[end:]
	}
	return cases, nil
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
				return nil, program, item.GivenTwice()
			}
			if *expected = expectedText(item); *expected == "" {
				return nil, program, item.NeedsArgument()
			}
		case "points":
			if c.Points, err = strconv.ParseFloat(item.Word().Text(), 64); err != nil || !(c.Points >= 0 && c.Points <= 1e9) {
				return nil, program, source.NewError(source.Syntax, item.Span, source.Msg("#points needs a number that is not negative"))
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

// expectedText drops a trailing comment and evens out blanks, but not inside a string. Only a
// function of fwae, which ends in a brace, can otherwise print with a % in it.
func expectedText(item directive.Item) string {
	text, comments := item.Argument.Text(), "%;"
	if strings.HasPrefix(text, "{") {
		comments = ";"
	}
	var words strings.Builder
	for at := 0; at < len(text) && strings.IndexByte(comments, text[at]) < 0; {
		size := 1
		if next := racket.Scan(text[at:]); next.Kind == racket.String {
			size = next.Size
			words.WriteString(norm.NFC.String(item.Argument.Slice(at, at+size).Saved()))
		} else if blanks := parser.Prefix(text[at:], unicode.IsSpace); blanks != "" {
			size = len(blanks)
			words.WriteByte(' ')
		} else {
			words.WriteByte(text[at])
		}
		at += size
	}
	return strings.TrimSpace(words.String())
}

// CaseOf returns a case that has a text for its program, in the language that the options
// name or that is guessed. It expects nothing yet.
func CaseOf(text source.Span, options Options) (c Case) {
	program := directive.Item{Span: text, Comments: text.Start}
	program.Span.Start += len(parser.Prefix(text.Text(), unicode.IsSpace))
	first := builtIn("eopl")
	if strings.IndexAny(program.Span.Text(), "{'`") == 0 {
		first = builtIn("plai")
	}
	var language *Language
	if options.Language == "" {
		language = (&guess{nil, program, options, first, map[*Language]*attempt{}}).language()
	} else if language, c.err = options.LookupLanguage(); c.err != nil {
		return c
	}
	c.header, c.err = newHeader(language, nil, program, options)
	return c
}
