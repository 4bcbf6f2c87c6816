package eval

import (
	"maps"
	"slices"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/table"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A Class has its own fields and methods, and those of its ancestors.
type Class struct {
	value.Label
	Parent *Class
	Decl   *eopl.ClassDecl
	// FieldCount includes the ancestors' fields, which come first in an object.
	FieldCount int
	Methods    *table.Table[*Method]
	// supertypes holds the class itself, its ancestors and their interfaces.
	supertypes *table.Table[*Class]
	fieldNames []source.Name
}

// A Method belongs to the class that declares it.
type Method struct {
	*eopl.MethodDecl
	Holder *Class
	// names is what a call binds: self, the holder's parent, and the parameters.
	names []source.Name
}

// The names under which a method's body finds its object and its class's parent. No program can bind them.
const (
	selfName  = "self"
	superName = "%super"
)

// Classes holds classes and interfaces by name.
type Classes map[string]*Class

// NewClasses declares the classes of a program, each after its parent.
func NewClasses(program *eopl.ClassProgram) Classes {
	classes := Classes{}
	classes.declare(&eopl.ClassDecl{Name: source.Name{Text: "object"}}, &Class{})
	for _, decl := range program.Classes {
		if decl, ok := decl.(*eopl.InterfaceDecl); ok {
			classes.declare(&eopl.ClassDecl{Name: decl.Name}, &Class{})
		}
	}
	for _, decl := range program.Classes {
		switch decl := decl.(type) {
		case *eopl.ClassDecl:
			classes.declare(decl, classes.Named(decl.Super, decl))
		case *eopl.TypedClassDecl:
			class := classes.declare(decl.Erased(), classes.Named(decl.Super, decl))
			for _, name := range decl.Interfaces {
				class.supertypes = class.supertypes.With(name.Text, classes.Named(name, decl))
			}
		}
	}
	return classes
}

func (classes Classes) declare(decl *eopl.ClassDecl, parent *Class) *Class {
	class := &Class{Label: value.Label{Name: &decl.Name.Text}, Decl: decl, FieldCount: parent.FieldCount + len(decl.Fields), Methods: parent.Methods}
	if class.supertypes = parent.supertypes.With(decl.Name.Text, class); parent.Decl != nil {
		class.Parent = parent
	}
	for _, method := range slices.Backward(decl.Methods) { // Of two with one name, the first counts.
		names := append([]source.Name{{Text: selfName}, {Text: superName}}, method.Vars...)
		class.Methods = class.Methods.With(method.Name.Text, &Method{method, class, names})
	}
	classes[decl.Name.Text] = class
	return class
}

// Named returns the class that a form names.
func (classes Classes) Named(name source.Name, form source.Node) *Class {
	if classes[name.Text] == nil {
		panic(value.UnknownClass(name, form, slices.Sorted(maps.Keys(classes))))
	}
	return classes[name.Text]
}

// Method returns the nearest method of a name, from the class upwards.
func (c *Class) Method(name source.Name, form source.Node) *Method {
	method, found := c.Methods.Get(name.Text)
	if !found {
		panic(value.UnknownMethod(*c.Name, name, form, c.Methods.Names()))
	}
	return method
}

// Is reports whether the class is another, descends from it or implements it.
func (c *Class) Is(other *Class) bool {
	supertype, _ := c.supertypes.Get(*other.Name)
	return supertype == other
}

// FieldNames returns the names of an object's fields, the root class's first.
func (c *Class) FieldNames() []source.Name {
	if len(c.fieldNames) < c.FieldCount {
		c.fieldNames = make([]source.Name, c.FieldCount)
		for class := c; class != nil; class = class.Parent {
			copy(c.fieldNames[class.FieldCount-len(class.Decl.Fields):], class.Decl.Fields)
		}
	}
	return c.fieldNames
}

// FieldIndex returns the place of the latest field of a name.
func (c *Class) FieldIndex(name source.Name, form source.Node) int {
	for i, field := range slices.Backward(c.FieldNames()) {
		if field.Text == name.Text {
			return i
		}
	}
	panic(value.Unknown(source.Msg("%s has no field %q", *c.Name, name.Text), name, form, texts(c.FieldNames())))
}

// FailedCast returns the error for an object of the class that is not of the one wanted.
func (c *Class) FailedCast(e *eopl.CastExp) *source.Error {
	return source.NewError(source.Type, e.Span(), source.Msg("an object of class %s cannot be cast to %s", *c.Name, e.Class.Text))
}
