package value

import "github.com/valueof-lang/valueof/grammar/source"

// A Sort is the type of a primitive's operand or result. A run checks its outermost
// constructor, and the type checker all of it.
type Sort struct {
	// Name is a constructor of types or, if it is one letter, a variable.
	Name string
	Of   []Sort

	// admits is nil where any value will do as the program runs.
	admits func(Value) bool
	wanted source.Message
}

func only(kind Kind, name string, wanted source.Message, of ...Sort) Sort {
	return Sort{Name: name, Of: of, admits: func(v Value) bool { return v.Is(kind) }, wanted: wanted}
}

var (
	a       = Sort{Name: "a"}
	number  = Sort{Name: "int", admits: Value.IsNumber, wanted: source.Msg("a number")}
	integer = Sort{Name: "int", admits: Value.isInteger, wanted: source.Msg("an integer")}
	boolean = only(Boolean, "bool", source.Msg("a boolean"))
	// test is checked by its primitive, as the setting truth says.
	test = Sort{Name: "bool", wanted: boolean.wanted}
	list = Sort{Name: "listof", Of: []Sort{a}}
	pair = only(Pair, "listof", source.Msg("a pair or a list that is not empty"), a)

	b           = Sort{Name: "b"}
	void        = Sort{Name: "void"}
	reference   = only(Reference, "refto", source.Msg("a reference"), a)
	box         = only(Box, "boxof", source.Msg("a box"), a)
	mutablePair = only(MutablePair, "pairof", source.Msg("a mutable pair"), a, b)
	array       = only(Array, "arrayof", source.Msg("an array"), a)
	str         = only(String, "string", source.Msg("a string"))
	properList  = Sort{Name: "listof", Of: []Sort{a}, admits: isList, wanted: source.Msg("a list")}
	sized       = Sort{Name: "a", admits: func(v Value) bool { return v.Is(String) || isList(v) }, wanted: source.Msg("a string or a list")}
	mutex       = Sort{Name: "mutex"}
)
