package value

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/interp/internal/budget"
)

// A kindRow is all that printing, traces and results need to know of a kind of value.
type kindRow struct {
	// name is the type that a result reports.
	name string
	// eopl and plai are the constructors that each book's interpreter wraps around such a value.
	eopl, plai string
	// text gives what is shown of a value. If it is nil, the value is opaque: #<name>, or (constructor …).
	// tagged is set where the text goes inside a constructor.
	text func(p *printer, v Value, tagged bool) string
	// stem starts the labels of such values in a trace, such as ref1. It is the name unless it is set.
	stem string
}

// rowOf returns the row of a kind. Pairs and procedures are printed by print.go, which takes them apart.
func rowOf(kind Kind) *kindRow { return &kindRows[kind] }

var (
	numberRow    = kindRow{name: "number", eopl: "num-val", plai: "numV", text: (*printer).digits}
	procedureRow = kindRow{name: "procedure", eopl: "proc-val", plai: "closureV"}
	kindRows     = [kindCount]kindRow{
		Small: numberRow, Big: numberRow, Ratio: numberRow, Float: numberRow,
		Boolean:      {name: "boolean", eopl: "bool-val", plai: "boolV", text: (*printer).truth},
		Empty:        {name: "list", eopl: "emptylist-val", plai: "listV"},
		String:       {name: "string", eopl: "str-val", plai: "strV", text: (*printer).quoted},
		Pair:         {name: "pair", eopl: "pair-val", plai: "listV"},
		Procedure:    procedureRow,
		Partial:      procedureRow,
		Reference:    {name: "reference", eopl: "ref-val", plai: "ref-val", stem: "ref"},
		Box:          {name: "box", eopl: "boxV", plai: "boxV"},
		MutablePair:  {name: "mutable-pair", eopl: "mutpair-val", plai: "mutpair-val", stem: "pair"},
		Array:        {name: "array", eopl: "array-val", plai: "array-val"},
		Continuation: {name: "continuation", eopl: "cont-val", plai: "contV", stem: "cont"},
		Mutex:        {name: "mutex", eopl: "mutex-val", plai: "mutex-val"},
		Object:       {name: "object", eopl: "an-object", plai: "an-object", text: (*printer).object},
		Class:        {name: "class", eopl: "a-class", plai: "a-class"},
		Module:       {name: "module", eopl: "a-module", plai: "a-module"},
		Constructed:  {name: "constructed", eopl: "constructed-val", plai: "constructedV"},
		Symbol:       {name: "name", eopl: "symbol-val", plai: "symV", text: (*printer).symbol},
		Phrase:       {name: "phrase", eopl: "phrase-val", plai: "exprV", text: (*printer).phrase},
		Environment:  {name: "environment", eopl: "env-val", plai: "envV"},
		Sequence:     {name: "sequence", eopl: "sequence-val", plai: "sequenceV"},
		Unset:        {name: "unset", eopl: "unset", plai: "unset"},
		Thunk:        {name: "thunk", eopl: "a-thunk", plai: "exprV"},
		Slot:         {name: "location", eopl: "a-location", plai: "a-location"},
	}
)

// TypeName returns number, boolean, list, pair, procedure, or the name that the value prints with.
func (v Value) TypeName() string {
	end := v
	for end.Is(Pair) {
		end = end.Cell().Cdr
	}
	if end == EmptyList {
		v = end
	}
	return rowOf(v.Kind()).name
}

// Stem returns the start of the label that a trace gives to an opaque value.
func (v Value) Stem() string { return cmp.Or(rowOf(v.Kind()).stem, v.TypeName()) }

func (*printer) truth(v Value, tagged bool) string {
	if tagged {
		return "#" + strconv.FormatBool(v == True)[:1]
	}
	return strconv.FormatBool(v == True)
}

func (*printer) object(v Value, tagged bool) string {
	if tagged {
		return *Unwrap[Label](v).Name + " …"
	}
	return "#<object " + *Unwrap[Label](v).Name + ">"
}

func (*printer) symbol(v Value, _ bool) string { return Unwrap[source.Name](v).Text }

func (*printer) phrase(v Value, _ bool) string {
	return "<<" + ast.String(*Unwrap[source.Node](v)) + ">>"
}

// data prints a constructed value as it is written. It loops over last parts, where such a value nests deepest.
func (p *printer) data(v Value) {
	if p.depth++; p.depth > maxDataDepth {
		budget.Fail(source.Limit, source.Span{}, source.Msg("this value nests too deeply to be printed"))
	}
	open := 0
	for ; v.Is(Constructed) && p.write(Unwrap[Data](v).Constructor) && len(Unwrap[Data](v).Parts) > 0; open++ {
		parts := Unwrap[Data](v).Parts
		p.write("(")
		for _, part := range parts[:len(parts)-1] {
			p.print(part)
			p.write(", ")
		}
		v = parts[len(parts)-1]
	}
	if !v.Is(Constructed) {
		p.print(v)
	}
	p.write(strings.Repeat(")", open))
	p.depth--
}

const maxDataDepth = 10_000
