package value

import (
	"cmp"
	"errors"
	"reflect"
	"sync"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/plai"
	"github.com/valueof-lang/valueof/grammar/source"
)

// An Op is a row of the table of primitives.
type Op int

// The primitives that an engine treats in a way of its own. No other needs a constant.
const (
	Add Op = iota
	Sub
	Mul
	Div
	Modulo
	Expt
	Add1
	Sub1
	Less
	LessOrEqual
	Equal
	Greater
	GreaterOrEqual
	Zero
	Not
	And
	Or
	Null
	Car
	Cdr
	MakePair
	MakeList
	Deref
	Setref
	Left
	Right
	Setleft
	Setright
	Arrayref
	Arrayset
	Openbox
	Setbox
	unequal
	Concatenate
)

// A Primitive is an operation on the values of its operands.
type Primitive struct {
	// Name is how an operator of the PLAI family, or a sign, spells it.
	Name     string
	variants []reflect.Type
	// Takes holds the sorts of the operands. The last stands for any further ones too.
	Takes []Sort
	Gives Sort
	apply function
}

// A function gets operands of the sorts that its primitive takes, and the node to blame.
type function func(r *Runtime, node source.Node, operands []Value) Value

func rows() []Primitive {
	takes := func(sorts ...Sort) []Sort { return sorts }
	of := func(variants ...source.Node) (types []reflect.Type) {
		for _, variant := range variants {
			types = append(types, reflect.TypeOf(variant))
		}
		return types
	}
	return []Primitive{
		Add:            {"+", of(&eopl.PlusExp{}, &plai.Add{}), takes(number), number, folding(Add)},
		Sub:            {"-", of(&eopl.DiffExp{}, &eopl.MinusExp{}, &plai.Sub{}), takes(number), number, folding(Sub)},
		Mul:            {"*", of(&eopl.MultExp{}, &plai.Mul{}), takes(number), number, folding(Mul)},
		Div:            {"/", of(&eopl.DivExp{}, &plai.Div{}), takes(number), number, folding(Div)},
		Modulo:         {"modulo", nil, takes(integer), number, modulo},
		Expt:           {"expt", nil, takes(number), number, expt},
		Add1:           {"add1", of(&eopl.Add1Exp{}), takes(number), number, byOne(Add)},
		Sub1:           {"sub1", of(&eopl.Sub1Exp{}), takes(number), number, byOne(Sub)},
		Less:           {"<", of(&eopl.LessExp{}), takes(number), boolean, ordering(Less)},
		LessOrEqual:    {"<=", nil, takes(number), boolean, ordering(LessOrEqual)},
		Equal:          {"=", of(&eopl.EqualExp{}), takes(number), boolean, ordering(Equal)},
		Greater:        {">", of(&eopl.GreaterExp{}), takes(number), boolean, ordering(Greater)},
		GreaterOrEqual: {">=", nil, takes(number), boolean, ordering(GreaterOrEqual)},
		Zero:           {"zero?", of(&eopl.ZeroExp{}), takes(number), boolean, isZero},
		Not:            {"not", of(&eopl.NotExp{}), takes(test), boolean, not},
		And:            {"and", nil, takes(boolean), boolean, and},
		Or:             {"or", nil, takes(boolean), boolean, or},
		Null:           {"empty?", of(&eopl.NullExp{}), takes(list), boolean, isNull},
		Car:            {"car", of(&eopl.CarExp{}), takes(pair), a, car},
		Cdr:            {"cdr", of(&eopl.CdrExp{}), takes(pair), list, cdr},
		MakePair:       {"cons", of(&eopl.ConsExp{}), takes(a, list), list, cons},
		MakeList:       {"list", of(&eopl.ListExp{}, &plai.ListT{}), takes(a), list, makeList},
		Deref:          {"deref", of(&eopl.DerefExp{}), takes(reference), a, fetching(content)},
		Setref:         {"setref", of(&eopl.SetrefExp{}), takes(reference, a), void, storing(content, SetrefGives)},
		Left:           {"left", of(&eopl.LeftExp{}), takes(mutablePair), a, fetching(leftHalf)},
		Right:          {"right", of(&eopl.RightExp{}), takes(mutablePair), b, fetching(rightHalf)},
		Setleft:        {"setleft", of(&eopl.SetleftExp{}), takes(mutablePair, a), void, storing(leftHalf, SetleftGives)},
		Setright:       {"setright", of(&eopl.SetrightExp{}), takes(mutablePair, b), void, storing(rightHalf, SetrightGives)},
		Arrayref:       {"arrayref", of(&eopl.ArrayrefExp{}), takes(array, number), a, fetching(element)},
		Arrayset:       {"arrayset", of(&eopl.ArraysetExp{}), takes(array, number, a), void, storing(element, ArraysetGives)},
		Openbox:        {"openbox", of(&plai.Openbox{}), takes(box), a, fetching(content)},
		Setbox:         {"setbox", of(&plai.Setbox{}), takes(box, a), a, setBox},
		unequal:        {"!=", nil, takes(number), boolean, differ},
		Concatenate:    {"string-append", nil, takes(str), str, stringAppend},

		{"print", of(&eopl.PrintExp{}), takes(a), number, printLine},
		{"number?", of(&eopl.NumberExp{}), takes(a), boolean, isNumber},
		{"newref", of(&eopl.NewrefExp{}), takes(a), reference, holding(Reference)},
		{"newpair", of(&eopl.NewpairExp{}), takes(a, b), mutablePair, newPair},
		{"newarray", of(&eopl.NewarrayExp{}), takes(number, a), array, newArray},
		{"arraylength", of(&eopl.ArraylengthExp{}), takes(array), number, arrayLength},
		{"mutex", of(&eopl.MutexExp{}), nil, mutex, newMutex},
		{"newbox", of(&plai.Newbox{}), takes(a), box, holding(Box)},
		{"min", nil, takes(number), number, extreme(Less)},
		{"max", nil, takes(number), number, extreme(Greater)},
		{"sqrt", nil, takes(number), number, sqrt},
		{"boolean?", nil, takes(a), boolean, having("boolean")},
		{"string?", nil, takes(a), boolean, having("string")},
		{"list?", nil, takes(a), boolean, having("list")},
		{"string-length", nil, takes(str), number, stringLength},
		{"string=?", nil, takes(str), boolean, sameStrings},
		{"length", nil, takes(properList), number, length},
		{"size", nil, takes(sized), number, length},
		{"append", nil, takes(properList), list, appendLists},
	}
}

type table struct {
	rows      []Primitive
	byName    map[string]Op
	byVariant map[reflect.Type]Op
}

var primitives = sync.OnceValue(func() *table {
	t := &table{rows: rows(), byName: map[string]Op{"==": Equal}, byVariant: map[reflect.Type]Op{}}
	for op, row := range t.rows {
		t.byName[row.Name] = Op(op)
		for _, variant := range row.variants {
			t.byVariant[variant] = Op(op)
		}
	}
	return t
})

// ErrNoRule is the cause of the error for a variant that a pass has no rule for.
var ErrNoRule = errors.New("no rule")

// OpOf returns the primitive that a node applies.
func (r *Runtime) OpOf(node source.Node) Op {
	switch node := node.(type) {
	case *eopl.DiffExp: // The commonest are spared the map.
		return Sub
	case *eopl.PlusExp:
		return Add
	case *eopl.MultExp:
		return Mul
	case *eopl.ZeroExp:
		return Zero
	case *eopl.LessExp:
		return Less
	case *eopl.EqualExp:
		return Equal
	case *eopl.CompareExp:
		return r.primitives.byName[node.Sign]
	case *plai.Op:
		return r.primitives.byName[string(node.F)]
	case interface{ Primitive() string }:
		return r.primitives.byName[node.Primitive()]
	}
	op, ok := r.primitives.byVariant[reflect.TypeOf(node)]
	if !ok {
		// Only a prompt can bring a procedure of one language into a program of another.
		message := source.Msg("this form cannot run among those of the present language")
		panic(&source.Error{Kind: source.Type, Span: node.Span(), Message: message, Cause: ErrNoRule})
	}
	return op
}

// OpNamed returns the primitive of a name.
func (r *Runtime) OpNamed(name string) Op { return r.primitives.byName[name] }

// Primitive returns a row of the table.
func (r *Runtime) Primitive(op Op) *Primitive { return &r.primitives.rows[op] }

// Apply applies a primitive to the values of the operands of node.
func (r *Runtime) Apply(op Op, node source.Node, operands ...Value) Value {
	row := r.Primitive(op)
	for i, v := range operands {
		if sort := &row.Takes[min(i, len(row.Takes)-1)]; sort.admits != nil && !sort.admits(v) {
			if result, ok := r.equalStrings(op, node, operands); ok {
				return result
			}
			r.badOperand(row, node, i, v)
		}
	}
	return row.apply(r, node, operands)
}

// OnSmall is Apply for the commonest case: arithmetic or a comparison on two small integers.
func (r *Runtime) OnSmall(op Op, a, b Value) (_ Value, ok bool) {
	switch {
	case !a.IsSmall() || !b.IsSmall():
	case op <= Mul:
		result, fits := r.small(op, a.word, b.word)
		return Int(result), fits
	case op >= Less && op <= GreaterOrEqual:
		return r.Truth(holds(op, cmp.Compare(a.word, b.word))), true
	}
	return a, false
}
