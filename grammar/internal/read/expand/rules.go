package expand

import (
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
	"github.com/valueof-lang/valueof/internal/rules"
)

// A form that rules are about is not expanded away. It stays in the tree, inside a rules.Exp.

func (x *expander) expand(form *parser.Form, span source.Span, captures []syntax.Capture) (_ source.Node, err error) {
	if !x.grammar.HasRulesFor(form.Name) {
		return x.expandMeaning(form, span, captures)
	}
	e := &rules.Exp{Set: x.grammar.Rules, Form: x.grammar.WrapForm(span, syntax.Use{Variant: form.Name, Captures: unmarked(captures)})}
	if e.SetSpan(span); x.built || x.active > 0 {
		e.Spell = func() string { return spelled("", form.Rule, captures) }
	}
	if x.expansions++; form.Means != nil {
		e.Otherwise, err = x.expandMeaning(form, span, captures)
	}
	return e, err
}

// unmarked gives up hygiene for the names that a meaning passes to a form with rules.
func unmarked(captures []syntax.Capture) []syntax.Capture {
	for i := range captures {
		captures[i].Text, _, _ = strings.Cut(captures[i].Text, mark)
		for _, round := range captures[i].Rounds {
			unmarked(round)
		}
	}
	return captures
}

func (x *expander) withRules(tree source.Node) source.Node {
	if x.grammar.Rules == nil || tree == nil {
		return tree
	}
	return x.grammar.Rules.Wrap(tree)
}

// Built parses a phrase that a rule builds.
func Built(g *parser.Grammar, phrase *parser.Meaning, category string) (source.Node, error) {
	x := &expander{grammar: g, budget: maxExpansion, measured: map[source.Node]extent{}, built: true}
	tree, err := g.ParseMeaning(phrase, category, parser.Job{Expand: x.expand})
	if err != nil {
		return nil, err
	}
	if x.tokens > 0 {
		settleNames(tree, map[string]bool{})
	}
	if tree = x.withRules(tree); g.Rules.Desugar != nil {
		if tree, err = g.Rules.Desugar(tree); err != nil {
			return nil, err
		}
	}
	return rules.Released(tree), nil
}

// spelled appends the text of a declared form's use.
func spelled(text string, rule *ebnf.Rule, captures []syntax.Capture) string {
	word := rule.Text
	for _, capture := range captures {
		switch {
		case capture.Repetition == rule:
			for i, round := range capture.Rounds {
				if i > 0 && rule.Separator != nil {
					text = spelled(text, rule.Separator, nil)
				}
				text = spelled(text, rule.Items[0], round)
			}
			return text
		case rule.Field != "" && capture.Hole == rule.Field && capture.Expression != nil:
			word = ast.String(capture.Expression)
		case rule.Field != "" && capture.Hole == rule.Field:
			word = capture.Text
		}
	}
	for _, item := range rule.Items {
		text = spelled(text, item, captures)
	}
	if word == "" || rule.Items != nil {
		return text
	} else if text != "" && word != "(" && ast.Spaced(text[len(text)-1:], word) {
		text += " "
	}
	return text + word
}
