package value

import (
	"cmp"
	"strconv"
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
