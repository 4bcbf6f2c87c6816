package grammar

import (
	"github.com/valueof-lang/valueof/grammar/internal/define/meanings"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/sample"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// A Template is one spelling of a form, with holes: what a generator of programs needs.
type Template = sample.Template

// A TemplatePart is a word or sign of a Template, or one of its holes.
type TemplatePart = sample.Part

// Templates returns the short spellings of the language's programs and expressions.
func (l *Language) Templates() []Template { return sample.Templates(l.grammar()) }

// Parse parses a program in this language, whichever the options or its directives name.
func (l *Language) Parse(file *source.File, options Options) (*Program, error) {
	directives, program := directive.Header(file.Whole())
	h, err := newHeader(l, directives, program, options)
	if err != nil {
		return nil, err
	}
	return h.parse(nil)
}

// Rewritten returns a program that runs as if rewrite had replaced each of its nodes, the
// innermost first. rewrite sees no declared form, but does see sugar.
func (p *Program) Rewritten(rewrite func(source.Node) source.Node) *Program {
	var each func(source.Node) source.Node
	each = func(node source.Node) source.Node { return rewrite(ast.Replace(node, each)) }
	changed := *p
	if p.coreErr == nil {
		changed.expanded = each(p.expanded)
		changed.coreErr = changed.removeSugar()
	}
	return &changed
}

// A Production is one of an SLLGEN grammar.
type Production struct {
	Variant string
	// Inferred is the #means line that valueof inferred for it, if any.
	Inferred string
}

// Productions returns those of a language whose syntax is an SLLGEN grammar, the program's own aside.
func (l *Language) Productions() (all []Production) {
	g := l.grammar()
	for _, variant := range g.Variants {
		if l.ownGrammar != "" && (variant.Category != g.Program.Rule.Text || len(g.Of(variant.Category)) > 1) {
			all = append(all, Production{variant.Name, variant.Form.Inferred})
		}
	}
	return all
}

// LeavesOpen reports whether a setting of the language is only a default that nobody chose. That holds
// for an SLLGEN grammar with inferred meanings, and for a file of those that does not state the setting.
func (l *Language) LeavesOpen(setting string) bool {
	base := l
	for base != nil && base.name != meanings.Base {
		base = base.base
	}
	stated := l.stated.Named(setting)
	return l.ownGrammar != "" && base != nil && stated != nil && *stated == ""
}
