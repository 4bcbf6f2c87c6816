package ast

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// A field is one field of a variant's struct, with the facts in its tags.
type field struct {
	index  []int
	timing Timing
	uses   string
	// binds holds the places, among the struct's fields, of those where this field's names are in scope.
	binds []int
	// bindsLater is set if each binding of a list is in scope in those after it.
	bindsLater bool
	// valueOf is the place of the field whose name this one gives a value to, or -1.
	valueOf int
}

var fieldsByType sync.Map // from reflect.Type to []field

func fieldsOf(t reflect.Type) []field {
	if known, ok := fieldsByType.Load(t); ok {
		return known.([]field)
	}
	tagged := ebnf.StructOf(t).Fields
	placeOf := func(name string) int {
		place := slices.IndexFunc(tagged, func(f reflect.StructField) bool { return f.Name == name })
		if place < 0 {
			panic(fmt.Sprintf("a tag of %s names the field %s, which it does not have", t, name))
		}
		return place
	}
	fields := make([]field, len(tagged))
	for i, f := range tagged {
		fields[i] = field{index: f.Index, timing: Timing(f.Tag.Get("eval")), uses: f.Tag.Get("uses"), valueOf: -1}
		for target := range strings.FieldsSeq(f.Tag.Get("binds")) {
			if target == "later" {
				fields[i].bindsLater = true
			} else {
				fields[i].binds = append(fields[i].binds, placeOf(target))
			}
		}
	}
	for i, f := range tagged {
		if to := f.Tag.Get("to"); to != "" {
			fields[placeOf(to)].valueOf = i
		}
	}
	fieldsByType.Store(t, fields)
	return fields
}

type describer struct {
	Facts
	node source.Node
}

// record describes a struct: the node itself, or a helper inside it such as a binding.
func (d *describer) record(record reflect.Value, timing Timing, around *Frame) {
	fields := fieldsOf(record.Type())
	scopes, binders := slices.Repeat([]*Frame{around}, len(fields)), make([][]*Binder, len(fields))
	for i, f := range fields {
		if f.binds != nil {
			binders[i] = d.bindersIn(record.FieldByIndex(f.index))
		}
		if f.binds != nil && !f.bindsLater {
			frame := d.frame(binders[i], scopes[f.binds[0]])
			for _, target := range f.binds {
				scopes[target] = frame
			}
		}
	}
	for i, f := range fields {
		value := record.FieldByIndex(f.index)
		switch {
		case f.uses != "":
			d.use(value, f.uses == "assigned")
		case f.bindsLater:
			last := d.bindingsInTurn(value, binders[i], slices.Contains(f.binds, i), scopes[i])
			for _, target := range f.binds {
				scopes[target] = last
			}
		case f.timing != Never:
			for j := range count(value) {
				var named *Binder
				if f.valueOf >= 0 {
					named = binders[f.valueOf][0]
				} else if f.binds != nil {
					named = binders[i][j]
				}
				d.element(elementOf(value, j), f.timingOf(j == count(value)-1, timing), scopes[i], named)
			}
		}
	}
}

func (f field) timingOf(isLast bool, inherited Timing) Timing {
	switch {
	case f.timing == inOrder && isLast:
		return Tail
	case f.timing == inOrder:
		return Maybe
	}
	return cmp.Or(f.timing, inherited)
}

// bindingsInTurn gives each binding a frame of its own, and returns the last.
func (d *describer) bindingsInTurn(list reflect.Value, binders []*Binder, seesItself bool, frame *Frame) *Frame {
	for i, binder := range binders {
		scope := frame
		if frame = d.frame([]*Binder{binder}, frame); seesItself {
			scope = frame
		}
		d.element(list.Index(i), First, scope, binder)
	}
	return frame
}

// element adds the parts in one value of a field. The last of them is the value of named, unless that is nil.
func (d *describer) element(value reflect.Value, timing Timing, frame *Frame, named *Binder) {
	before := len(d.Parts)
	switch kind := value.Kind(); {
	case kind != reflect.Interface && kind != reflect.Pointer, value.IsNil():
	case kind == reflect.Interface:
		d.Parts = append(d.Parts, Part{Node: value.Interface().(source.Node), Timing: timing, Frame: frame})
	default:
		d.record(value.Elem(), timing, frame)
	}
	if named != nil && len(d.Parts) > before {
		last := d.Parts[len(d.Parts)-1]
		if named.Value = last.Node; last.Timing == Called {
			named.Params = len(last.Frame.Binders)
		}
	}
}

// bindersIn returns the binders of a name, of a list of names, or of a list of helpers that each have one.
func (d *describer) bindersIn(value reflect.Value) []*Binder {
	binders := make([]*Binder, count(value))
	for i := range binders {
		binders[i] = &Binder{Name: nameIn(reflect.Indirect(elementOf(value, i))), Form: d.node, Params: -1}
	}
	return binders
}

func nameIn(value reflect.Value) *source.Name {
	if name, ok := value.Addr().Interface().(*source.Name); ok {
		return name
	}
	for _, f := range fieldsOf(value.Type()) {
		if name, ok := value.FieldByIndex(f.index).Addr().Interface().(*source.Name); ok {
			return name
		}
	}
	panic(fmt.Sprintf("a field of %s has the tag binds, and no name", value.Type()))
}

func (d *describer) frame(binders []*Binder, outer *Frame) *Frame {
	for i, binder := range binders {
		binder.Position = i
	}
	d.Frames = append(d.Frames, &Frame{binders, outer})
	return d.Frames[len(d.Frames)-1]
}

func (d *describer) use(value reflect.Value, assigned bool) {
	switch name := value.Addr().Interface().(type) {
	case *string:
		d.Variable = &Reference{Name: name, Span: d.node.Span(), Assigned: assigned}
	case *source.Name:
		d.Variable = &Reference{Name: &name.Text, Span: name.In(d.node), Assigned: assigned}
	}
}

// count and elementOf treat a field that is no list as a list of one.
func count(value reflect.Value) int {
	if value.Kind() == reflect.Slice {
		return value.Len()
	}
	return 1
}

func elementOf(value reflect.Value, i int) reflect.Value {
	if value.Kind() == reflect.Slice {
		return value.Index(i)
	}
	return value
}
