package vm

import (
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
	"github.com/valueof-lang/valueof/interp/internal/visit"
)

// A module is the values that its body defined, or else a procedure of another module.
type module struct {
	value.Label
	names     []string
	members   map[string]value.Value
	procedure value.Value
}

// moduleMark sets the names of modules apart from those of variables, which hold no blank.
const moduleMark = "module "

func (l *lowering) moduleNamed(name source.Name, node source.Node) expr {
	if v := l.resolve(moduleMark + name.Text); v != nil {
		return read(v, node)
	}
	var known []string
	for _, bound := range slices.Backward(l.bound) {
		if name, ok := strings.CutPrefix(bound, moduleMark); ok {
			known = append(known, name)
		}
	}
	return failing(value.UnknownModule(name, node, known))
}

// ModuleProgram makes the definitions of each module variables of the program, so that a
// member of one is found as the program is compiled.
func (l *lowering) ModuleProgram(e *eopl.ModuleProgram, _ nothing) expr {
	result := &let{}
	for _, defn := range e.Modules {
		var made expr
		var members map[string]*variable
		if body, ok := defn.Body.(*eopl.DefnsModuleBody); ok {
			made, members = l.definitions(body, result)
		} else {
			made = l.lower(defn.Body)
		}
		v := l.bind(moduleMark+defn.Name.Text, nil)
		v.members, result.bindings = members, append(result.bindings, binding{v, made})
	}
	result.body = l.lower(e.Body)
	return result
}

// definitions adds those of a body to a let, and returns the form that then makes the module.
func (l *lowering) definitions(e *eopl.DefnsModuleBody, to *let) (expr, map[string]*variable) {
	defer l.unbindTo(len(l.bound))
	var names []string
	var reads []expr
	members := map[string]*variable{}
	for _, defn := range e.Defns {
		if defn, ok := defn.(*eopl.ValDefn); ok {
			bound := l.lower(defn.Value)
			v := l.bind(defn.Name.Text, bound)
			if to.bindings = append(to.bindings, binding{v, bound}); members[defn.Name.Text] == nil {
				members[defn.Name.Text], names, reads = v, append(names, defn.Name.Text), append(reads, read(v, e))
			}
		}
	}
	return native(e, func(values []value.Value) value.Value {
		made := &module{names: names, members: make(map[string]value.Value, len(names))}
		for i, name := range names {
			made.members[name] = values[i]
		}
		return value.Wrap(value.Module, made)
	}, reads...), members
}

func (l *lowering) DefnsModuleBody(e *eopl.DefnsModuleBody, _ nothing) expr {
	result := &let{}
	result.body, _ = l.definitions(e, result)
	return result
}

func (l *lowering) QualifiedVarExp(e *eopl.QualifiedVarExp, _ nothing) expr {
	from := l.moduleNamed(e.Module, e)
	if r, ok := from.(*reference); ok && r.variable.members[e.Var.Text] != nil {
		return read(r.variable.members[e.Var.Text], e)
	}
	return native(e, func(operands []value.Value) value.Value {
		m := value.Unwrap[module](operands[0])
		member, ok := m.members[e.Var.Text]
		if !ok {
			panic(value.UnknownMember(e.Module, e.Var, e, m.names))
		}
		return member
	}, from)
}

func (l *lowering) ProcModuleBody(e *eopl.ProcModuleBody, _ nothing) expr {
	return native(e, func(operands []value.Value) value.Value {
		return value.Wrap(value.Module, &module{procedure: operands[0]})
	},
		l.procedure(e, []source.Name{{Text: moduleMark + e.Param.Text}}, e.Body))
}

func (l *lowering) VarModuleBody(e *eopl.VarModuleBody, _ nothing) expr {
	return l.moduleNamed(e.Name, e)
}

func (l *lowering) AppModuleBody(e *eopl.AppModuleBody, _ nothing) expr {
	return l.call(e, native(e, func(operands []value.Value) value.Value {
		procedure := value.Unwrap[module](operands[0]).procedure
		if !procedure.Is(value.Procedure) {
			panic(value.NoModuleProcedure(e.Rator, e))
		}
		return procedure
	}, l.moduleNamed(e.Rator, e), l.moduleNamed(e.Rand, e)), l.moduleNamed(e.Rand, e))
}

func init() {
	visit.Add(lowerings, (*lowering).ModuleProgram)
	visit.Add(lowerings, (*lowering).DefnsModuleBody)
	visit.Add(lowerings, (*lowering).QualifiedVarExp)
	visit.Add(lowerings, (*lowering).ProcModuleBody)
	visit.Add(lowerings, (*lowering).VarModuleBody)
	visit.Add(lowerings, (*lowering).AppModuleBody)
}
