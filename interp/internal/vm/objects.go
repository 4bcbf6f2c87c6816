package vm

import (
	"fmt"
	"maps"
	"slices"

	"github.com/valueof-lang/valueof/grammar"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// An object is one block: a head, and then its fields. A method is a closed function whose
// last parameter is self, and a selector remembers for each class which one it finds.

type object struct {
	value.Label
	class int64
}

type class struct {
	*eval.Class
	// methods holds the functions of those that any class declares.
	methods map[*eopl.MethodDecl]*lambda
}

// A selector is the name of a message, with its number of arguments.
type selector struct {
	number    int32
	arguments int
	// found holds the closure for each class that has been sent it.
	found []*block
}

// objects is what a lowering knows of the classes.
type objects struct {
	declared  eval.Classes
	numbers   map[*eval.Class]int64
	methods   map[*eopl.MethodDecl]*variable
	selectors map[string]*selector
	// holder is the class of the method being lowered.
	holder *eval.Class
}

const selfName = "self"

func (l *lowering) ClassProgram(e *eopl.ClassProgram, _ nothing) expr {
	return orFailure(func() expr {
		l.objects = objects{eval.NewClasses(e), map[*eval.Class]int64{}, map[*eopl.MethodDecl]*variable{}, map[string]*selector{}, nil}
		all, functions := &letrec{}, map[*eopl.MethodDecl]*lambda{}
		for _, name := range slices.Sorted(maps.Keys(l.declared)) {
			l.numbers[l.declared[name]], l.classes = int64(len(l.classes)), append(l.classes, &class{l.declared[name], functions})
			for _, field := range l.declared[name].Decl.Fields {
				l.noteBinder(field.Text, nil)
			}
			for _, decl := range l.declared[name].Decl.Methods {
				functions[decl] = &lambda{sources: []source.Node{decl.Body}, isMethod: true}
				l.methods[decl] = &variable{value: functions[decl], uses: 1} // A message may use it too.
				all.variables, all.lambdas = append(all.variables, l.methods[decl]), append(all.lambdas, functions[decl])
			}
		}
		visible, bound := l.visible, l.bound
		l.visible, l.bound = map[string][]*variable{}, nil // A method sees no name of the program.
		for _, c := range l.classes {
			for _, decl := range c.Decl.Methods {
				l.holder = c.Class
				l.define(functions[decl], append(slices.Clip(decl.Vars), source.Name{Text: selfName}), decl.Body)
			}
		}
		l.holder, l.visible, l.bound = nil, visible, bound
		all.body = l.lower(e.Body)
		return all
	})
}

// orFailure turns an error of the program that is met while lowering into one for the run.
func orFailure(lower func() expr) (form expr) {
	err := budget.Catch(func() { form = lower() })
	if err != nil && (err.Kind == source.Limit || err.Kind == source.Interrupted) {
		panic(err)
	} else if err != nil {
		return failing(err)
	}
	return form
}

func (l *lowering) fieldNamed(name string) *variable {
	for c := l.holder; c != nil; c = c.Parent {
		l.Charge(1 + len(c.Decl.Fields)/8)
		for i, declared := range slices.Backward(c.Decl.Fields) {
			if declared.Text == name {
				return &variable{depth: 1, assigned: true, field: &field{object: l.self(nil), index: 1 + c.FieldCount - len(c.Decl.Fields) + i}}
			}
		}
	}
	return nil
}

func (l *lowering) self(node source.Node) expr {
	switch v := l.resolve(selfName); {
	case v == nil:
		return failing(value.OutsideMethods(node))
	case v.inherited:
		return &checked{place: read(v, node), err: func(value.Value) *source.Error { return value.OutsideMethods(node) }}
	default:
		return read(v, node)
	}
}

func (l *lowering) SelfExp(e *eopl.SelfExp, _ nothing) expr { return l.self(e) }

// callMethod calls one that is known as the program is compiled.
func (l *lowering) callMethod(node source.Node, from *eval.Class, name source.Name, arguments []expr, self expr) expr {
	var callee expr
	if failed := orFailure(func() expr {
		callee = read(l.methods[methodFor(from, name, len(arguments), node)], node)
		return nil
	}); failed != nil {
		return sequence(append(arguments, failed)...)
	}
	return l.call(node, callee, append(arguments, self)...)
}

func methodFor(from *eval.Class, name source.Name, arguments int, node source.Node) *eopl.MethodDecl {
	method := from.Method(name, node)
	if len(method.Vars) != arguments {
		panic(value.WrongArity(len(method.Vars), arguments, node))
	}
	return method.MethodDecl
}

func (l *lowering) NewObjectExp(e *eopl.NewObjectExp, _ nothing) expr {
	c := l.declared[e.Class.Text]
	if c == nil {
		return sequence(append(l.passEach(nodes(e.Rands)), orFailure(func() expr { l.declared.Named(e.Class, e); return nil }))...)
	}
	return temporaries([]expr{&instance{class: l.numbers[c]}}, e, func(self []expr) expr {
		return sequence(l.passingTo(nodes(e.Rands), func(arguments []expr) expr {
			return l.callMethod(e, c, source.Name{Text: "initialize"}, arguments, self[0])
		}), self[0])
	})
}

func (l *lowering) MethodCallExp(e *eopl.MethodCallExp, _ nothing) expr {
	key := fmt.Sprint(e.Method.Text, " ", len(e.Rands))
	if l.objects.selectors[key] == nil {
		l.objects.selectors[key] = &selector{number: int32(len(l.program.selectors)), arguments: len(e.Rands)}
		l.program.selectors = append(l.program.selectors, l.objects.selectors[key])
	}
	return l.passingTo(nodes(e.Rands), func(arguments []expr) expr {
		send := func(receiver []expr) expr {
			message := l.call(e, nil, append(arguments, receiver[0])...)
			message.selector = l.objects.selectors[key]
			return message
		}
		if l.lazy { // The receiver is never delayed.
			return temporaries([]expr{l.lower(e.Object)}, e, send)
		}
		return send([]expr{l.lower(e.Object)})
	})
}

func (l *lowering) SuperCallExp(e *eopl.SuperCallExp, _ nothing) expr {
	if l.Settings.Scope == grammar.Dynamic && (l.depth > 1 || l.depth == 1 && l.holder == nil) {
		leaveToReference(source.Msg("under dynamic scope the fast engine cannot run super inside a procedure; use --engine env"))
	}
	return l.passingTo(nodes(e.Rands), func(arguments []expr) expr {
		if l.holder == nil {
			return sequence(append(arguments, failing(value.OutsideMethods(e)))...)
		}
		return l.callMethod(e, l.holder.Parent, e.Method, arguments, l.self(e))
	})
}

// onObject applies a function to an object, which is a part of a form, and to its class.
func (l *lowering) onObject(form, part source.Node, apply func(*eval.Class, value.Value) value.Value) expr {
	return native(form, func(operands []value.Value) value.Value {
		l.Expect(value.Object, source.Msg("an object"), operands[0], form, part)
		return apply(l.classes[value.Unwrap[object](operands[0]).class].Class, operands[0])
	}, l.lower(part))
}

func (l *lowering) InstanceofExp(e *eopl.InstanceofExp, _ nothing) expr {
	return l.onObject(e, e.Object, func(c *eval.Class, _ value.Value) value.Value { return l.Truth(c.Is(l.declared.Named(e.Class, e))) })
}

func (l *lowering) CastExp(e *eopl.CastExp, _ nothing) expr {
	return l.onObject(e, e.Object, func(c *eval.Class, v value.Value) value.Value {
		if !c.Is(l.declared.Named(e.Class, e)) {
			panic(c.FailedCast(e))
		}
		return v
	})
}

// fieldBox gives the place of a field that a form names, as a box.
func (l *lowering) fieldBox(form, part source.Node, name source.Name) expr {
	return l.onObject(form, part, func(c *eval.Class, v value.Value) value.Value {
		return value.Wrap(value.Reference, value.Unwrap[object](v).at(int32(1+c.FieldIndex(name, form))*slot))
	})
}

func (l *lowering) FieldrefExp(e *eopl.FieldrefExp, _ nothing) expr {
	return tooEarly(&primitive{op: value.Deref, operands: []expr{l.fieldBox(e, e.Object, e.Field)}, node: e}, e.Field.Text, e)
}

func (l *lowering) FieldsetExp(e *eopl.FieldsetExp, _ nothing) expr {
	store := &primitive{op: value.Setref, operands: []expr{l.fieldBox(e, e.Object, e.Field), l.lower(e.Value)}, node: e}
	return sequence(store, &constant{value: value.Int(l.Assigned)})
}

func (m *machine) newObject(number int32) value.Value {
	c := m.classes[number]
	m.Charge(1 + c.FieldCount)
	made := newObject(c.FieldCount)
	*made = object{c.Label, int64(number)}
	for i := range int32(c.FieldCount) {
		*made.at((1 + i) * slot) = value.NoValue
	}
	return value.Wrap(value.Object, made)
}

// findMethod fills in what the selector of the current instruction finds, so that it can be tried again.
func (m *machine) findMethod() {
	send, receiver, s := m.site().node.(*eopl.MethodCallExp), *m.fp.at(m.pc.b), m.selectors[m.pc.c]
	m.Expect(value.Object, source.Msg("an object"), receiver, send, send.Object)
	number := value.Unwrap[object](receiver).class
	if missing := int(number) + 1 - len(s.found); missing > 0 {
		m.Charge(missing)
		s.found = append(s.found, make([]*block, missing)...)
	}
	s.found[number] = &block{function: m.classes[number].methods[methodFor(m.classes[number].Class, send.Method, s.arguments, send)].code}
}

func init() {
	visit.Add(lowerings, (*lowering).ClassProgram)
	visit.Add(lowerings, (*lowering).SelfExp)
	visit.Add(lowerings, (*lowering).NewObjectExp)
	visit.Add(lowerings, (*lowering).MethodCallExp)
	visit.Add(lowerings, (*lowering).SuperCallExp)
	visit.Add(lowerings, (*lowering).InstanceofExp)
	visit.Add(lowerings, (*lowering).CastExp)
	visit.Add(lowerings, (*lowering).FieldrefExp)
	visit.Add(lowerings, (*lowering).FieldsetExp)
}
