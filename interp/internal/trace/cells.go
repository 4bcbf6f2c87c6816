package trace

import (
	"slices"
	"strconv"
	"unsafe"

	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A cell is a value with places that can change, and that several names may share.

// A place is one part of a cell. That of a reference or a box has no name.
type place struct {
	name  string
	holds *value.Value
}

// shownElements bounds the places of one array that a trace follows.
const shownElements = 24

// mostFields bounds the fields of one object that are searched for being hidden.
const mostFields = 200

func hasPlaces(v value.Value) bool {
	return slices.Contains([]value.Kind{value.Reference, value.Box, value.MutablePair, value.Array, value.Object, value.Module}, v.Kind())
}

func placesOf(cell value.Value) (places []place) {
	switch cell.Kind() {
	case value.Reference, value.Box:
		return []place{{"", value.Unwrap[value.Value](cell)}}
	case value.MutablePair:
		return []place{{"left", &cell.Cell().Car}, {"right", &cell.Cell().Cdr}}
	case value.Object:
		object := value.Unwrap[eval.Object](cell)
		for class := object.Class; class != nil; class = class.Parent {
			for i, field := range slices.Backward(class.Decl.Fields) {
				index, name := class.FieldCount-len(class.Decl.Fields)+i, field.Text
				if len(places) < mostFields && object.Class.FieldIndex(field, class.Decl) != index {
					name = *class.Name + "." + name // A later field hides it.
				}
				places = append(places, place{name, &object.Fields[index].Value})
			}
		}
		slices.Reverse(places)
	case value.Module:
		members := value.Unwrap[eval.Module](cell).Members
		for i, name := range members.Names {
			places = append(places, place{name.Text, &members.Locations[i].Value})
		}
	case value.Array:
		for i := range min(len(cell.Elements()), shownElements) {
			places = append(places, place{strconv.Itoa(i), &cell.Elements()[i]})
		}
		if rest := len(cell.Elements()) - shownElements; rest > 0 {
			places = append(places, place{"… length", new(value.Int(int64(len(cell.Elements()))))})
		}
	}
	return places
}

func placeName(cell value.Value, holds *value.Value) string {
	if cell.Is(value.Array) {
		first := &cell.Elements()[0]
		return strconv.Itoa(int((uintptr(unsafe.Pointer(holds)) - uintptr(unsafe.Pointer(first))) / unsafe.Sizeof(*first)))
	}
	places := placesOf(cell)
	return places[slices.IndexFunc(places, func(p place) bool { return p.holds == holds })].name
}

// label names an opaque value by its kind and the order of first mention: ref1, cont2.
func (n *notation) label(v value.Value) string {
	if v == value.NoValue {
		return "?"
	}
	if v.Is(value.Class) {
		return *value.Unwrap[value.Label](v).Name
	}
	if label, known := n.labels[v]; known {
		return label
	}
	stem := v.Stem()
	n.labelled[stem]++
	label := stem + strconv.Itoa(n.labelled[stem])
	if v.Is(value.Object) {
		label += ":" + *value.Unwrap[value.Label](v).Name
	}
	if n.labels[v] = label; hasPlaces(v) && n.allowance > 0 {
		n.allowance--
		n.onCell(label, placesOf(v))
	}
	return label
}
