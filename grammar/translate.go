package grammar

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/show/translate"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// translation returns a tree without sugar in the form that DumpOptions.To names.
func (p *Program) translation(tree source.Node, to string) (source.Node, error) {
	initial, forms := p.forAdvice().Initial, p.language.traits.Forms
	refuse := func(reason source.Message) (source.Node, error) {
		return nil, source.NewError(source.Usage, source.Span{}, reason)
	}
	switch {
	case to == "":
		return tree, nil
	case to != "nameless" && to != "cps":
		return refuse(source.Msg("%s cannot be %q: its values are %s", "to", to, "nameless, cps"))
	case p.settings.Scope != Static:
		return refuse(source.Msg("the translation to %s needs static scope", to))
	case to == "nameless" && !forms.Has(^(LetrecForms | StateForms | ControlForms | FWAEForms | CurriedForms)):
		return translate.Nameless(tree, initial, p.language.grammar().Reserves("let*"))
	case to == "nameless", forms.Has(^(LetrecForms | StateForms)):
		return refuse(source.Msg("the translation to %s does not support %s", to, p.language.name))
	case p.settings.Pass != ByValue:
		return refuse(source.Msg("the translation to cps needs arguments passed by value"))
	case slices.ContainsFunc(p.bindings, func(b Binding) bool { return makesProcedure(b.Value.core) }):
		return refuse(source.Msg("an initial binding makes a procedure, which would take no continuation; bind it with let"))
	}
	return translate.CPS(tree, initial, builtin.EOPL().Reserves)
}

func makesProcedure(tree source.Node) bool {
	return tree == nil || ast.Any(tree, func(node source.Node) bool { return ast.Describe(node).MakesProcedure() })
}
