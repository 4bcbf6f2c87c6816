package value

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/valueof-lang/valueof/internal/ast"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// A notation says how lists are spelt, and which constructors go around other values.
type notation struct {
	// constructor is nil for plain text.
	constructor                     func(*kindRow) string
	empty, open, gap, dot, shutting string
	// nested spells each pair by itself, where others spell a whole list.
	nested bool
}

var (
	plain     = notation{empty: "()", open: "(", gap: " ", dot: " . ", shutting: ")"}
	expressed = notation{
		constructor: func(row *kindRow) string { return row.eopl },
		empty:       "(emptylist-val)", open: "(pair-val ", dot: " ", shutting: ")", nested: true,
	}
	sugarValues = notation{
		constructor: func(row *kindRow) string { return row.plai },
		empty:       "(listV '())", open: "(listV (list ", gap: " ", dot: " . ", shutting: "))",
	}
	fwaeValues = notation{constructor: func(row *kindRow) string { return strings.TrimSuffix(row.plai, "V") }}
)

// maxFunctionText bounds a printed function, which substitution can double at each step.
const maxFunctionText = 8 << 20

// A printer keeps its own stack, since a value may nest to any depth.
type printer struct {
	*Runtime
	*notation
	// room is the length at which a brief text is cut, or 0 for a whole one.
	room      int
	procedure func(Value) string
	out       strings.Builder
	// depth counts the constructed values that are open.
	depth int
}

// Show returns the whole text of a value: plain, or tagged as its course does.
func (r *Runtime) Show(v Value, tagged bool) string {
	p := &printer{Runtime: r, notation: &plain}
	if tagged {
		p.notation = [...]*notation{grammar.ExpressedValues: &expressed, grammar.SyntaxValues: &fwaeValues, grammar.TaggedValues: &sugarValues}[r.Values]
	}
	r.reserveFor(v)
	p.print(v)
	return p.out.String()
}

// Brief returns the start of a value's text.
func (r *Runtime) Brief(v Value) string { return r.BriefWith(v, nil) }

// BriefWith is Brief with the text of procedures and other opaque values given by a function.
func (r *Runtime) BriefWith(v Value, procedure func(Value) string) string {
	p := &printer{Runtime: r, notation: &plain, room: 80, procedure: procedure}
	if procedure != nil && v.Is(Procedure) {
		return procedure(v)
	}
	p.print(v)
	return Cut(p.out.String(), p.room)
}

// Cut shortens a text to about room bytes.
func Cut(text string, room int) string {
	if len(text) <= room {
		return text
	}
	for !utf8.RuneStart(text[room]) {
		room--
	}
	return text[:room] + "…"
}

// reserveFor fails early on a value that shares so much that its text cannot fit.
func (r *Runtime) reserveFor(v Value) {
	const bytesPerPair = 8 // A text is copied as it grows, and a pair takes three bytes or so.
	var pending []Value
	for pairs := int64(1); v.Is(Pair); pairs++ {
		if pairs%(1<<18) == 0 {
			r.Reserve(bytesPerPair * pairs)
		}
		cell := v.Cell()
		switch {
		case !cell.Car.Is(Pair):
			v = cell.Cdr
		case cell.Cdr.Is(Pair):
			v, pending = cell.Car, append(pending, cell.Cdr)
		default:
			v = cell.Car
		}
		if last := len(pending) - 1; !v.Is(Pair) && last >= 0 {
			v, pending = pending[last], pending[:last]
		}
	}
}

// write reports whether there is room for more.
func (p *printer) write(text string) bool {
	p.out.WriteString(text)
	if p.room > 0 {
		return p.out.Len() <= p.room
	}
	p.Charge(1 + len(text)/16)
	return true
}

func (p *printer) print(v Value) {
	var rests []Value // what is left of each open list
	for {
		for ; v.Is(Pair); v = v.Cell().Car {
			if rests = append(rests, v.Cell().Cdr); !p.write(p.open) {
				return
			}
		}
		p.atom(v)
		last := len(rests) - 1
		for ; last >= 0 && (rests[last].Is(Slot) || rests[last] == EmptyList && !p.nested); last-- {
			p.write(p.shutting)
		}
		if last < 0 {
			return
		}
		rests = rests[:last+1]
		separator := p.dot
		// After a dotted tail only the bracket is left; a Slot, which no list holds, says so.
		if v, rests[last] = rests[last], Wrap(Slot, &constants); v.Is(Pair) && !p.nested {
			v, rests[last], separator = v.Cell().Car, v.Cell().Cdr, p.gap
		}
		if !p.write(separator) {
			return
		}
	}
}

func (p *printer) atom(v Value) {
	switch row := rowOf(v.Kind()); {
	case v == EmptyList:
		p.write(p.empty)
	case v.Is(Constructed):
		p.data(v)
	case p.procedure != nil && v.Kind() > Pair && !v.Is(Symbol) && !v.Is(Phrase):
		p.write(p.procedure(v))
	case v.Is(Procedure), v.Is(Partial):
		p.function(v)
	case p.constructor == nil && row.text == nil:
		p.write("#<" + row.name + ">")
	case p.constructor == nil:
		p.write(row.text(p, v, false))
	case row.text == nil:
		p.write("(" + p.constructor(row) + " …)")
	default:
		p.write("(" + p.constructor(row) + " " + row.text(p, v, true) + ")")
	}
}

func (p *printer) digits(v Value, _ bool) string {
	switch size := v.bits(); {
	case v.IsSmall():
		return strconv.FormatInt(v.word, 10)
	case v.IsFloat():
		return string(source.Decimal(v.float()))
	case p.room > 0 && size > 1<<13:
		return "#<" + strconv.Itoa(size) + "-bit number>"
	case size >= slowBits:
		return budget.Await(p.Budget, v.ratio().RatString)
	}
	return v.ratio().RatString()
}

func (p *printer) function(v Value) {
	start := p.out.Len()
	write := func(text string) bool {
		if p.out.Len()-start > maxFunctionText {
			budget.Fail(source.Limit, source.Span{}, source.Msg("the text of this function is longer than the limit of 8 MiB"))
		}
		return p.write(text)
	}
	switch {
	case p.notation == &expressed:
		p.write("(proc-val …)")
	case p.notation == &sugarValues:
		params, body := functionParts(p.SourceOf(v))
		p.write("(closureV '" + params + " ")
		grammar.PrintConstructors(body, write)
		p.write(" …)")
	case p.notation == &fwaeValues:
		grammar.PrintConstructors(p.SourceOf(v), write)
	case p.Values == grammar.SyntaxValues:
		ast.Print(p.SourceOf(v), write)
	default:
		p.write("#<procedure>")
	}
}

func functionParts(function source.Node) (params string, body source.Node) {
	fun, ok := function.(*plai.MultiFun)
	if !ok {
		return function.(*plai.Fun).Param.Text, function.(*plai.Fun).Body
	}
	names := make([]string, len(fun.Params))
	for i, param := range fun.Params {
		names[i] = param.Text
	}
	if len(names) == 1 {
		return names[0], fun.Body
	}
	return "(" + strings.Join(names, " ") + ")", fun.Body
}
