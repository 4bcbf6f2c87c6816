package eval

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// This file holds chapter 8.

// A Module has the values that a body defined or, if it is a module procedure, a body that
// waits for another module.
type Module struct {
	value.Label
	// Members has the first definition of each name.
	Members   Env
	procedure *eopl.ProcModuleBody
	env       *Env
}

// moduleMark sets the names of modules apart from those of variables, which hold no blank.
const moduleMark = "module "

func (r eoplRules) bindModule(site source.Node, name source.Name, module value.Value, env *Env) *Env {
	if label := &value.Unwrap[Module](module).Label; label.Name == nil {
		label.Name = &name.Text
	}
	return r.extendEnv(site, []source.Name{{Text: moduleMark + name.Text}}, []*Location{newLocation(module)}, env)
}

func lookupModule(name source.Name, form source.Node, env *Env) value.Value {
	if location, _ := env.Find(moduleMark + name.Text); location != nil {
		return location.Value
	}
	var known []string
	for ; env != nil; env = env.Parent {
		for _, bound := range env.Names {
			if module, ok := strings.CutPrefix(bound.Text, moduleMark); ok {
				known = append(known, module)
			}
		}
	}
	panic(value.UnknownModule(name, form, known))
}

// (value-of module m interface i body b … e ρ) = (value-of … e [m=(value-of b ρ)]ρ)
func (r eoplRules) ModuleProgram(e *eopl.ModuleProgram, env *Env) Step {
	for _, module := range e.Modules {
		env = r.bindModule(module.Body, module.Name, r.Evaluate(module.Body, env), env)
	}
	return ValueOf(e.Body, env)
}

// (value-of from m take x ρ) = the first x of the module m
func (r eoplRules) QualifiedVarExp(e *eopl.QualifiedVarExp, env *Env) Step {
	members := &value.Unwrap[Module](lookupModule(e.Module, e, env)).Members
	location, _ := members.Find(e.Var.Text)
	if location == nil {
		panic(value.UnknownMember(e.Module, e.Var, e, texts(members.Names)))
	}
	return Is(location.Value)
}

// (value-of [x = a …] ρ) = the module of x=v and (value-of […] [x=v]ρ), where v = (value-of a ρ)
func (r eoplRules) DefnsModuleBody(e *eopl.DefnsModuleBody, env *Env) Step {
	module, defined := &Module{}, map[string]bool{}
	for _, defn := range e.Defns {
		if defn, ok := defn.(*eopl.ValDefn); ok {
			location := newLocation(r.Evaluate(defn.Value, env))
			if env = r.extendEnv(defn, []source.Name{defn.Name}, []*Location{location}, env); !defined[defn.Name.Text] {
				module.Members.Names, module.Members.Locations = append(module.Members.Names, defn.Name), append(module.Members.Locations, location)
			}
			defined[defn.Name.Text] = true
		}
	}
	return Is(value.Wrap(value.Module, module))
}

// (value-of module-proc (m : i) b ρ) = (proc-module m b ρ)
func (r eoplRules) ProcModuleBody(e *eopl.ProcModuleBody, env *Env) Step {
	return Is(value.Wrap(value.Module, &Module{procedure: e, env: env}))
}

func (r eoplRules) VarModuleBody(e *eopl.VarModuleBody, env *Env) Step {
	return Is(lookupModule(e.Name, e, env))
}

// (value-of (f a) ρ) = (value-of b [m=a]ρ′), where f is (proc-module m b ρ′)
func (r eoplRules) AppModuleBody(e *eopl.AppModuleBody, env *Env) Step {
	rator, rand := value.Unwrap[Module](lookupModule(e.Rator, e, env)), lookupModule(e.Rand, e, env)
	if rator.procedure == nil {
		panic(value.NoModuleProcedure(e.Rator, e))
	}
	return r.Call(e, rator.procedure.Body, r.bindModule(e, rator.procedure.Param, rand, rator.env))
}

func texts(names []source.Name) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = name.Text
	}
	return all
}

func init() {
	visit.Add(directRules, eoplRules.ModuleProgram)
	visit.Add(directRules, eoplRules.QualifiedVarExp)
	visit.Add(directRules, eoplRules.DefnsModuleBody)
	visit.Add(directRules, eoplRules.ProcModuleBody)
	visit.Add(directRules, eoplRules.VarModuleBody)
	visit.Add(directRules, eoplRules.AppModuleBody)
}
