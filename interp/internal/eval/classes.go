package eval

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds chapter 9.

// An Object has a location for each field of its class, hidden ones too.
type Object struct {
	value.Label
	Class  *Class
	Fields []*Location
}

func (r eoplRules) ClassProgram(e *eopl.ClassProgram, env *Env) Step {
	r.classes = NewClasses(e)
	return ValueOf(e.Body, env)
}

// (value-of new c(a, …) ρ) = a new object o of c, after (apply-method initialize o (a …))
func (r eoplRules) NewObjectExp(e *eopl.NewObjectExp, env *Env) Step {
	arguments, class := r.passEach(e.Rands, env), r.classes.Named(e.Class, e)
	r.Charge(class.FieldCount)
	fields := newLocations(slices.Repeat([]value.Value{value.NoValue}, class.FieldCount))
	object := value.Wrap(value.Object, &Object{class.Label, class, fields})
	r.Await(r.applyMethod(e, class, source.Name{Text: "initialize"}, object, arguments, env))
	return Is(object)
}

// (value-of send o m(a, …) ρ) = (apply-method m o (a …)), with m sought from the class of o
func (r eoplRules) MethodCallExp(e *eopl.MethodCallExp, env *Env) Step {
	arguments := r.passEach(e.Rands, env)
	self, object := r.object(e.Object, e, env)
	return r.applyMethod(e, object.Class, e.Method, self, arguments, env)
}

// (value-of super m(a, …) ρ) = (apply-method m self (a …)), with m sought from the parent of the class that holds this method
func (r eoplRules) SuperCallExp(e *eopl.SuperCallExp, env *Env) Step {
	arguments := r.passEach(e.Rands, env)
	return r.applyMethod(e, value.Unwrap[Class](hidden(superName, e, env)), e.Method, hidden(selfName, e, env), arguments, env)
}

func (r eoplRules) SelfExp(e *eopl.SelfExp, env *Env) Step { return Is(hidden(selfName, e, env)) }

func (r eoplRules) InstanceofExp(e *eopl.InstanceofExp, env *Env) Step {
	_, object := r.object(e.Object, e, env)
	return Is(r.Truth(object.Class.Is(r.classes.Named(e.Class, e))))
}

func (r eoplRules) CastExp(e *eopl.CastExp, env *Env) Step {
	v, object := r.object(e.Object, e, env)
	if !object.Class.Is(r.classes.Named(e.Class, e)) {
		panic(object.Class.FailedCast(e))
	}
	return Is(v)
}

func (r eoplRules) FieldrefExp(e *eopl.FieldrefExp, env *Env) Step {
	_, object := r.object(e.Object, e, env)
	return Is(r.contents(e.Field.Text, e, object.Fields[object.Class.FieldIndex(e.Field, e)]))
}

func (r eoplRules) FieldsetExp(e *eopl.FieldsetExp, env *Env) Step {
	v, object := r.object(e.Object, e, env)
	location := object.Fields[object.Class.FieldIndex(e.Field, e)]
	location.Value = r.Evaluate(e.Value, env)
	r.Observe(Event{Kind: Update, Value: v, Place: &location.Value})
	return Is(value.Int(r.Assigned))
}

// applyMethod runs a body that sees its parameters, then the fields of the class that holds it.
func (r eoplRules) applyMethod(call source.Node, from *Class, name source.Name, self value.Value, arguments []*Location, caller *Env) Step {
	method, object := from.Method(name, call), value.Unwrap[Object](self)
	if r.Observer != nil {
		r.Observer(Event{Kind: Seek, Name: name.Text, Site: call, Path: pathOfSearch(from, method.Holder)})
	}
	if len(arguments) != len(method.Vars) {
		panic(value.WrongArity(len(method.Vars), len(arguments), call))
	}
	env, count := (*Env)(nil), method.Holder.FieldCount
	if r.Settings.Scope == grammar.Dynamic {
		env = caller
	}
	if count > 0 {
		env = &Env{Names: object.Class.FieldNames()[:count], Locations: object.Fields[:count], Parent: env}
		r.Observe(Event{Kind: Extend, Site: call, Env: env, From: caller})
	}
	locations := append(newLocations([]value.Value{self, value.Wrap(value.Class, method.Holder.Parent)}), arguments...)
	env = &Env{Names: method.names, Locations: locations, Parent: env}
	r.Observe(Event{Kind: Extend, Site: call, Env: env, From: caller})
	return r.thenCopyBack(r.Call(call, method.Body, env), call, arguments, caller)
}

func pathOfSearch(from, holder *Class) (path []string) {
	const longest = 8
	for ; from != holder && len(path) < longest; from = from.Parent {
		path = append(path, *from.Name)
	}
	if from != holder {
		path = append(path, "…")
	}
	return append(path, *holder.Name)
}

func (r eoplRules) object(part, form source.Node, env *Env) (value.Value, *Object) {
	v := r.Evaluate(part, env)
	r.Expect(value.Object, source.Msg("an object"), v, form, part)
	return v, value.Unwrap[Object](v)
}

func hidden(name string, form source.Node, env *Env) value.Value {
	location, _ := env.Find(name)
	if location == nil {
		panic(value.OutsideMethods(form))
	}
	return location.Value
}

func init() {
	visit.Add(directRules, eoplRules.ClassProgram)
	visit.Add(directRules, eoplRules.NewObjectExp)
	visit.Add(directRules, eoplRules.MethodCallExp)
	visit.Add(directRules, eoplRules.SuperCallExp)
	visit.Add(directRules, eoplRules.SelfExp)
	visit.Add(directRules, eoplRules.InstanceofExp)
	visit.Add(directRules, eoplRules.CastExp)
	visit.Add(directRules, eoplRules.FieldrefExp)
	visit.Add(directRules, eoplRules.FieldsetExp)
}
