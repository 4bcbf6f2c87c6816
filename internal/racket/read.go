package racket

import (
	"iter"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// maxDepth bounds how data nest, so that a pass over them can recurse.
const maxDepth = 2000

// A Datum is an atom, or a list or vector of Items. 'x is the list (quote x).
type Datum struct {
	Kind  Kind
	Value string // as in a Lexeme
	Items []Datum
	Span  source.Span
}

// Head returns the symbol that a list starts with, or "".
func (d Datum) Head() string {
	if d.Kind == List && len(d.Items) > 0 && d.Items[0].Kind == Symbol {
		return d.Items[0].Value
	}
	return ""
}

// Quoted returns the datum under a quote or a quasiquote.
func (d Datum) Quoted() (_ Datum, ok bool) {
	if len(d.Items) == 2 && (d.Head() == "quote" || d.Head() == "quasiquote") {
		return d.Items[1], true
	}
	return d, false
}

// Lists yields every list among some data, each before those inside it.
func Lists(data []Datum) iter.Seq[Datum] {
	return func(yield func(Datum) bool) { walk(data, yield) }
}

func walk(data []Datum, yield func(Datum) bool) bool {
	return !slices.ContainsFunc(data, func(d Datum) bool { return d.Kind == List && (!yield(d) || !walk(d.Items, yield)) })
}

// Read returns the data of a text.
func Read(span source.Span) ([]Datum, error) {
	r := reader{span: span, text: span.Text()}
	var data []Datum
	for r.peek() {
		d, err := r.datum(0)
		if err != nil {
			return data, err
		}
		data = append(data, d)
	}
	return data, nil
}

type reader struct {
	span source.Span
	text string
	at   int
	next Lexeme
}

// peek passes over blanks and comments, and reports whether there is a next lexeme.
func (r *reader) peek() bool {
	for ; r.at < len(r.text); r.at += r.next.Size {
		if r.next = Scan(r.text[r.at:]); r.next.Kind != Space && r.next.Kind != Comment {
			return true
		}
	}
	return false
}

// datum reads the one that starts with the next lexeme.
func (r *reader) datum(depth int) (Datum, error) {
	d := Datum{Kind: r.next.Kind, Value: r.next.Value, Span: r.span.Slice(r.at, r.at+r.next.Size)}
	r.at += r.next.Size
	refuse := func(message source.Message) (Datum, error) { return d, source.NewError(source.Syntax, d.Span, message) }
	switch {
	case depth > maxDepth:
		return d, source.NewError(source.Limit, d.Span, source.Msg("the program nests deeper than the limit of %d levels", maxDepth))
	case d.Kind == Invalid:
		d.Span = d.Span.Slice(0, lineLength(d.Span.Text()))
		return refuse(source.Msg("Racket cannot read %q, or it is never closed", d.Span.Excerpt(30)))
	case d.Kind == Close:
		return refuse(source.Msg("this %q closes nothing", d.Span.Text()))
	case d.Kind == Open:
		return r.list(d, depth)
	case d.Kind != Prefix:
		return d, nil
	case !r.peek():
		return refuse(source.Msg("%s needs a value", d.Span.Text()))
	}
	quoted, err := r.datum(depth + 1)
	d.Kind, d.Items = List, []Datum{{Kind: Symbol, Value: d.Value, Span: d.Span}, quoted}
	d.Span.End = quoted.Span.End
	return d, err
}

func (r *reader) list(d Datum, depth int) (Datum, error) {
	opener := d.Span.Text()
	closer := string(Closing[strings.IndexByte(Opening, opener[len(opener)-1])])
	if d.Kind = List; len(opener) > 1 {
		d.Kind = Vector
	}
	for r.peek() && r.next.Kind != Close {
		item, err := r.datum(depth + 1)
		if err != nil {
			return d, err
		}
		d.Items = append(d.Items, item)
	}
	if r.at == len(r.text) {
		return d, source.NewError(source.Syntax, d.Span, source.Msg("%q at %s is never closed: a %q is missing", opener, d.Span.Position().String(), closer))
	}
	end := r.span.Slice(r.at, r.at+1)
	if r.at++; end.Text() != closer {
		return d, source.NewError(source.Syntax, end, source.Msg("%q does not match %q at %s: expected %q", end.Text(), opener, d.Span.Position().String(), closer))
	}
	d.Span.End = end.End
	return d, nil
}
