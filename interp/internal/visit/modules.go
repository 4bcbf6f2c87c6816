package visit

import (
	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A ModulesRules has a method for each variant of chapter 8 that is a program or an expression.
type ModulesRules[C, R any] interface {
	ModuleProgram(*eopl.ModuleProgram, C) R
	QualifiedVarExp(*eopl.QualifiedVarExp, C) R
}

// Modules calls the method of v for the variant of e, if it is one of these.
func Modules[C, R any](v ModulesRules[C, R], e source.Node, context C) (result R, visited bool) {
	switch e := e.(type) {
	case *eopl.ModuleProgram:
		return v.ModuleProgram(e, context), true
	case *eopl.QualifiedVarExp:
		return v.QualifiedVarExp(e, context), true
	}
	return result, false
}

// A ModuleBodyRules has a method for each variant of the bodies of modules.
type ModuleBodyRules[C, R any] interface {
	DefnsModuleBody(*eopl.DefnsModuleBody, C) R
	ProcModuleBody(*eopl.ProcModuleBody, C) R
	VarModuleBody(*eopl.VarModuleBody, C) R
	AppModuleBody(*eopl.AppModuleBody, C) R
}

// ModuleBody calls the method of v for the variant of e, if it is one of these.
func ModuleBody[C, R any](v ModuleBodyRules[C, R], e source.Node, context C) (result R, visited bool) {
	switch e := e.(type) {
	case *eopl.DefnsModuleBody:
		return v.DefnsModuleBody(e, context), true
	case *eopl.ProcModuleBody:
		return v.ProcModuleBody(e, context), true
	case *eopl.VarModuleBody:
		return v.VarModuleBody(e, context), true
	case *eopl.AppModuleBody:
		return v.AppModuleBody(e, context), true
	}
	return result, false
}
